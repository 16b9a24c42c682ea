//! Tests of the binary. They are one crate, so that they are linked once.

mod analyze;
mod checks;
mod cosets;
mod diff;
mod experiments;
mod export;
mod guava;
mod memory;
mod papers;
mod report;
mod resume;
mod search;
mod spectrum;
mod support;

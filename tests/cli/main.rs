//! Tests of the binary. They are one crate, so that they are linked once.

mod analyze;
mod checks;
mod cosets;
mod diff;
mod experiments;
mod guava;
mod papers;
mod report;
mod resume;
mod spectrum;
mod support;

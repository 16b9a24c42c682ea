//! Tests of the binary. They are one crate, so that they are linked once.

mod analyze;
mod bounds;
mod checks;
mod compatibility;
mod cosets;
mod crc;
mod diff;
mod docs;
mod experiments;
mod export;
mod faults;
mod guava;
mod hazards;
mod library;
mod matrices;
mod memory;
mod papers;
mod publications;
mod readers;
mod report;
mod resume;
mod saved_files;
mod search;
mod spectrum;
mod support;
mod unordered;

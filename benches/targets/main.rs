//! The speed targets, each as a ratio within one run or against a stated limit. Every answer is checked.
//!
//! `make bench` runs them all, and `make bench ONLY=enumeration` one topic.

mod cosets;
mod crc;
mod deduced;
mod engineers;
mod enumeration;
mod estimates;
mod fields;
mod harness;
mod light_words;
mod optimal;
mod orbits;
mod papers;
mod search;
mod shards;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/cli/support.rs"]
mod support;

use std::process::ExitCode;

use harness::Bench;

type Topic = (&'static str, fn(&mut Bench));

const TOPICS: &[Topic] = &[
    // In the order of docs/performance.md.
    ("enumeration", enumeration::run),
    ("orbits", orbits::run),
    ("fields", fields::run),
    ("reading", fields::reading),
    ("crc", crc::run),
    ("cosets", cosets::run),
    ("search", search::run),
    ("light-words", light_words::run),
    ("deduced", deduced::run),
    ("optimal", optimal::run),
    ("engineers", engineers::run),
    ("estimates", estimates::run),
    ("shards", shards::run),
    ("papers", papers::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names: Vec<&str> = TOPICS.iter().map(|(name, _)| *name).collect();
    assert!(wanted.iter().all(|name| names.contains(&name.as_str())), "the topics are {}", names.join(", "));
    let mut bench = Bench::new();
    for (name, run) in TOPICS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name)) {
        println!("\n{name}");
        run(&mut bench);
    }
    bench.finish()
}

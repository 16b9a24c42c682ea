//! Every table kind and spectrum method at a size of about a second, beside its estimate.

use crate::harness::Bench;
use crate::harness::Target::{AtLeast, AtMost};

/// The arguments of `weightlab table`, one to a line.
const CASES: &str = include_str!("estimates.txt");
/// An estimate may be off by this factor.
const LEEWAY: f64 = 5.0;
/// Shorter times are all alike to a user, and mostly the start of the process.
const SHORTEST: f64 = 0.1;

pub fn run(bench: &mut Bench) {
    let cases: Vec<&str> = CASES.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    assert_all_are_tried(bench, &cases);
    for case in cases {
        let outline = bench.weightlab(&format!("table {case} --dry-run --format csv")).stdout;
        let estimate = outline.trim_end().rsplit(',').next().unwrap();
        let measured = bench.weightlab(&format!("table {case} --threads 1 --format csv")).cpu;
        let ratio = measured.max(SHORTEST) / seconds(estimate).max(SHORTEST);
        let work: String = case.chars().take(64).collect();
        if estimate.starts_with("at most") {
            bench.hold(&work, ratio, "x upper limit", AtMost(LEEWAY));
        } else if estimate.starts_with("at least") || estimate.contains("foreseen") {
            bench.hold(&work, ratio, "x lower limit", AtLeast(1.0 / LEEWAY));
        } else {
            bench.hold(
                &work,
                ratio.max(1.0 / ratio),
                if ratio > 1.0 { "x too low" } else { "x too high" },
                AtMost(LEEWAY),
            );
        }
    }
}

/// From "about 3 CPU minutes".
fn seconds(estimate: &str) -> f64 {
    let number = estimate.split(' ').find_map(|word| word.parse::<f64>().ok()).unwrap_or(0.0);
    let units = [("minutes", 60.0), ("hours", 3600.0), ("days", 86_400.0), ("years", 3e7)];
    number * units.iter().find(|(unit, _)| estimate.contains(unit)).map_or(1.0, |&(_, length)| length)
}

fn assert_all_are_tried(bench: &Bench, cases: &[&str]) {
    for item in bench.sandbox.weightlab("list --format json").succeeds().json().as_array().unwrap() {
        let name = item["name"].as_str().unwrap();
        let is_tried = match item["group"].as_str().unwrap() {
            "table kind" => cases.iter().any(|case| case.split(' ').next() == Some(name)),
            "method" => cases.iter().any(|case| case.contains(&format!(" method={name} "))),
            _ => true,
        };
        assert!(is_tried, "estimates.txt has no line for {name}");
    }
}

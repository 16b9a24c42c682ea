//! `weightlab analyze`.

use serde_json::json;

use crate::support::{Sandbox, random_rows};

#[test]
fn the_hamming_code_has_its_textbook_figures() {
    let answer = Sandbox::new().weightlab("analyze hamming r=3 --p 0.5,1e-400 --format json").succeeds().json();
    let figures = json!({ "n": 7, "k": 4, "q": 2, "d": 3, "proper": true, "good": true, "covering_radius": 1 });
    figures.as_object().unwrap().iter().for_each(|(name, value)| assert_eq!(answer[name], *value, "{name}"));
    // 15, 8 and 120 of the 128 patterns. A perfect code detects nothing when it corrects.
    let half = ["undetected", "correct", "miscorrected", "detected"].map(|name| answer["channels"][0][name].clone());
    assert_eq!(half, ["1.171875000e-1", "6.250000000e-2", "9.375000000e-1", "0"]);
    let tiny = answer["channels"][1]["undetected"].as_str().unwrap();
    assert!(tiny.starts_with("6.9999999999") && tiny.ends_with("e-1200"), "{tiny}");
    assert_eq!(answer["memory"]["class"], "SEC");
}

#[test]
fn a_radius_of_zero_is_detection_alone() {
    let sandbox = Sandbox::new();
    let channel =
        &sandbox.weightlab("analyze hamming r=4 --p 1e-3 --radius 0 --format json").succeeds().json()["channels"][0];
    assert_eq!(channel["miscorrected"], channel["undetected"]);
    sandbox.weightlab("analyze hamming r=4 --p 1e-3 --radius 2").exits(2).says("radius");
    sandbox.weightlab("analyze hamming r=4 --p 1.5").exits(2).says("between 0 and 1");
}

#[test]
fn a_figure_out_of_reach_is_null_and_holds_up_no_other() {
    let sandbox = Sandbox::new();
    // One word of weight 2 among random ones: the distance is easy, and the spectrum hopeless.
    sandbox.write("g.txt", format!("{}11{}\n", random_rows(3, 2, 70, 150), "0".repeat(148)));
    let ran = sandbox.weightlab("analyze generator file=g.txt --p 1e-3 --format json").succeeds();
    let answer = ran.says("proper and good: out of reach").says("covering_radius: out of reach").json();
    assert_eq!((&answer["k"], &answer["d"]), (&json!(71), &json!(2)));
    assert!(
        answer["proper"].is_null() && answer["covering_radius"].is_null() && answer["channels"][0]["correct"].is_null()
    );
}

#[test]
fn every_format_shows_the_figures() {
    let sandbox = Sandbox::new();
    for (format, text) in
        [("table", "SEC-DED"), ("csv", "\n22,16,2,4,"), ("markdown", "| d | 4 |"), ("latex", "d & 4 \\\\")]
    {
        sandbox
            .weightlab(&format!("analyze hsiao k=16 --p 1e-9 --format {format}"))
            .succeeds()
            .prints(text)
            .prints("undetected");
    }
}

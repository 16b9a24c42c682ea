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

#[test]
fn a_memory_engineer_reads_headings_and_percentages() {
    let ran = Sandbox::new().weightlab("analyze hsiao k=64 --symbol 4 --p 1e-9").succeeds();
    let lines = Vec::from_iter(ran.stdout.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
    for line in [
        "As a memory code",
        "2-bit errors all flagged",
        "3-bit errors 56.3% miscorrected",
        "4-bit errors 0.816% unseen",
        "stuck words all-zero unseen, all-one flagged",
        "flagged 152 of 198 (76.8%)",
        "p = 1e-9 3.36e-23 miscorrected, 2.56e-15 flagged",
    ] {
        assert!(lines.iter().any(|shown| shown == line), "{line} is not in\n{}", ran.stdout);
    }
}

#[test]
fn a_crc_is_shown_detection_alone_unless_a_decoder_is_named() {
    let sandbox = Sandbox::new();
    let shown =
        sandbox.weightlab("analyze crc name=crc-16/ccitt k=48 --p 1e-9").succeeds().prints("8.40e-35 undetected");
    assert!(["XOR", "orrect", "SEC"].iter().all(|word| !shown.stdout.contains(word)), "{}", shown.stdout);
    sandbox.weightlab("analyze crc name=crc-16/ccitt k=48 --p 1e-9 --radius 1").prints("Correcting single errors");
}

#[test]
fn a_wide_crc_gets_bounds_that_are_marked_as_such() {
    let sandbox = Sandbox::new();
    let command = "analyze crc name=crc-64/go-iso k=200 --p 1e-6 --seconds 0";
    sandbox.weightlab(command).succeeds().prints("at most").prints("bounds");
    let channel = &sandbox.weightlab(&format!("{command} --format json")).succeeds().json()["channels"][0];
    let [least, most] =
        ["undetected_at_least", "undetected_at_most"].map(|it| channel[it].as_str().unwrap().parse::<f64>().unwrap());
    // The polynomial has five terms, and 200 shifts.
    assert!(channel["undetected"].is_null() && 1.99e-28 < least && least <= most && most < 1e-26, "{channel}");
}

#[test]
fn further_columns_follow_those_that_programs_know() {
    let csv = Sandbox::new().weightlab("analyze bch n=15 k=7 --p 1e-3 --symbol 3 --format csv").succeeds().stdout;
    let [header, row] = [0, 1].map(|line| Vec::from_iter(csv.lines().nth(line).unwrap().split(',')));
    assert!(
        header
            .join(",")
            .starts_with("n,k,q,d,covering_radius,proper,good,witness_p,peak_p,peak,peak_excess,reason,class,")
    );
    assert_eq!(header[34..41], ["xor_depth", "p", "radius", "undetected", "correct", "miscorrected", "detected"]);
    let cell = |name: &str| row[row.len() - header.len() + header.iter().position(|it| *it == name).unwrap()];
    let names = ["dec", "all_zero_word", "all_one_word", "symbol_errors", "symbol_errors_corrected"];
    assert_eq!(names.map(cell), ["true", "unseen", "unseen", "20", "15"]);
}

#[test]
fn a_quick_figure_of_a_long_code_is_not_left_out() {
    let ran = Sandbox::new().weightlab("analyze reed-muller r=1 m=16 --p 1e-2 --format json").succeeds();
    assert!(ran.json()["channels"][0]["miscorrected"].is_string());
}

#[test]
fn a_distance_that_is_out_of_reach_is_shown_as_a_range() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", random_rows(5, 2, 100, 200));
    let answer = sandbox.weightlab("analyze generator file=g.txt --seconds 0 --format json").succeeds().json();
    let [least, most] = ["at_least", "at_most"].map(|name| answer[name].as_u64().unwrap());
    assert!(answer["d"].is_null() && 4 <= least && least < most && most < 40, "{answer}");
    sandbox.weightlab("analyze generator file=g.txt --seconds 0").prints(&format!("at least {least}, at most {most}"));
}

//! The analysis of memory codes, and the two papers on them.

use std::collections::BTreeMap;

use crate::support::{Sandbox, project};

/// The one row of a `memory-errors` table for a parity-check matrix.
pub fn figures(sandbox: &Sandbox, file: &str) -> BTreeMap<String, String> {
    let code = format!("codes.c = {{ family = 'parity-check', file = '{file}' }}");
    sandbox.write("e.toml", format!("{code}\ntables.t = {{ kind = 'memory-errors', codes = ['c'] }}"));
    sandbox.weightlab("run e.toml").succeeds();
    csv::Reader::from_path(sandbox.path("results/e/t.csv")).unwrap().deserialize().next().unwrap().unwrap()
}

fn figures_of(code: &str) -> BTreeMap<String, String> {
    let sandbox = Sandbox::new();
    sandbox.weightlab(&format!("export {code} --out H.txt")).succeeds();
    figures(&sandbox, "H.txt")
}

#[test]
fn a_code_that_narrowly_fails_is_shown_the_columns_at_fault() {
    for (code, class, flaw) in [
        ("parity-check rows=11011000/10110100/01110010/11110001", "SEC", "not SEC-DED: columns 2, 3, 4 sum to zero"),
        ("columns columns=1,2,4,7,2", "none", "not SEC: columns 1, 4 sum to zero"),
        ("columns columns=1,2,4,8,15", "SEC-DED", "not DEC-TED: columns 0, 1, 2, 3, 4 sum to zero"),
        ("columns columns=1,2,4,8,16,32,7", "SEC-DED", "not DEC-TED: columns 0, 1, 2, 6 sum to zero"),
        ("hsiao k=64", "SEC-DED", ""),
        ("ebch n=32 d=6", "DEC-TED", ""),
    ] {
        let figures = figures_of(code);
        assert_eq!([&figures["class"], figures["flaw"].trim_end_matches(", counting from 0")], [class, flaw], "{code}");
    }
}

#[test]
fn the_shares_are_those_of_the_decoder_that_is_named() {
    // In the [8,4,4] code every triple lies in one word, and 14 of the 70 quadruples are words.
    let figures = figures_of("extended-hamming r=4");
    assert_eq!(figures["decoder"], "corrects single errors and flags every other non-zero syndrome");
    let shares = ["triples_miscorrected", "triples_unseen", "quadruples_miscorrected", "quadruples_unseen"];
    assert_eq!(shares.map(|name| &figures[name]), ["1", "0", "0", "2e-1"]);
    assert_eq!(["ones", "row_weights", "xor_depth"].map(|name| &figures[name]), ["20", "8 4 4 4", "3"]);
}

#[test]
fn the_even_weight_bound_stands_only_beside_even_weight_codes() {
    let even = figures_of("hsiao k=64");
    assert_eq!([&even["lower_bound"], &even["bound_among"]], ["8157", "even-weight codes"]);
    let odd = figures_of(r#"panchenko r=8 'steps=[{ shorten = { to = 72, rule = "panchenko-1" } }]'"#);
    assert_eq!([&odd["words"], &odd["bound_among"]], ["6654", "all codes"]);
    assert!(odd["lower_bound"].parse::<u32>().unwrap() <= 6654);
}

#[test]
fn every_printed_cell_of_the_two_papers_is_checked() {
    for (paper, cells) in [("davydov1981", 89), ("afanassiev2017", 39)] {
        let mut check = Sandbox::new().command(&format!("check experiments/{paper}"));
        crate::support::run(check.current_dir(project(""))).succeeds().says(&format!("{cells} cells in print"));
    }
}

//! The committed results are what the committed experiments give.

use crate::support::{Sandbox, files, project};

#[test]
fn an_empty_cache_gives_the_committed_results() {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("experiments"), "experiments");
    sandbox.weightlab("run").succeeds().says(" 0 mismatch");
    let (fresh, committed) = (files(&sandbox.path("results")), files(&project("results")));
    assert!(fresh.contains_key("afanassiev2016/checks.csv"));
    // Parquet is compared by value in another test, and the manifest holds its hashes.
    for (name, bytes) in fresh.iter().filter(|(name, _)| name.ends_with(".csv")) {
        assert!(committed.get(name) == Some(bytes), "results/{name} is not what `make` computes");
    }

    let again = sandbox.weightlab("run").succeeds();
    assert!(!again.stderr.contains(" rows in "), "a second run computed something:\n{}", again.stderr);
    assert!(files(&sandbox.path("results")) == fresh, "a second run changed the results");
}

#[test]
fn no_committed_result_is_stale_and_none_is_orphaned() {
    let sandbox = Sandbox::new();
    crate::support::run(sandbox.command("check").current_dir(project(""))).succeeds().says(" 0 mismatch");
    let experiments = files(&project("experiments"));
    for folder in files(&project("results")).keys().filter_map(|name| name.strip_suffix("/manifest.json")) {
        let file = format!("/{folder}.toml");
        assert!(experiments.keys().any(|name| format!("/{name}").ends_with(&file)), "no experiment gives {folder}");
    }
}

#[test]
fn a_changed_printed_cell_fails_and_is_named() {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("experiments/afanassiev2016"), "experiments/afanassiev2016");
    sandbox.weightlab("run").succeeds().says("488 cells in print: 464 match, 22 erratum, 2 unreproduced, 0 mismatch");
    sandbox.edit("experiments/afanassiev2016/published/table2.csv", "I,5,A,38587", "I,5,A,38588");
    for command in ["check", "run"] {
        sandbox.weightlab(command).exits(1).says("table2, A at type=I;weight=5: printed 38588, computed 38587");
    }
}

#[test]
fn the_corrected_doubling_formulas_equal_enumeration() {
    let table = std::fs::read_to_string(project("results/afanassiev2017/theorems7-8.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let place = |name| rows[0].iter().position(|&column| column == name).unwrap();
    for (column, side) in [("count", ""), ("dual_count", "--dual")] {
        let listed =
            Sandbox::new().weightlab(&format!("spectrum hamming r=3 steps=double --method gray --format csv {side}"));
        let count = |weight: &str| {
            listed.stdout.lines().find_map(|line| line.strip_prefix(&format!("{weight},"))).unwrap_or("0")
        };
        let doubled = rows.iter().filter(|row| row[0] == "hamming-seed");
        assert_eq!(doubled.filter(|row| row[place(column)] == count(row[place("w")])).count(), 6, "{column}");
    }
}

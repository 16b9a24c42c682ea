//! What the first release stored must open in every later one. Never regenerate the fixture.

use crate::support::{Sandbox, files, project};

fn stored() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("tests/fixtures/format-1"), ".");
    sandbox
}

#[test]
fn stored_results_are_checked_reported_and_reproduced() {
    let sandbox = stored();
    sandbox.weightlab("check").succeeds().says("3 cells in print: 2 match, 1 erratum");
    sandbox.weightlab("run --out fresh --no-cache").succeeds();
    sandbox.weightlab("diff results fresh").succeeds();
    sandbox.weightlab("report").succeeds();
}

#[test]
fn saved_work_units_are_used() {
    let sandbox = stored();
    sandbox.copy(&sandbox.path("saved"), ".cache");
    let before = files(&sandbox.path("results"));
    assert!(!sandbox.weightlab("run").succeeds().stderr.contains("damaged"));
    assert!(sandbox.read(".cache/logs/weightlab-run.log").contains("4 of 128 work units were saved earlier"));
    // A manifest may gain fields.
    sandbox.edit("results/small/manifest.json", "  \"source\": \"small.toml\",\n", "");
    assert!(files(&sandbox.path("results")) == before);
}

#[test]
fn stored_results_that_name_no_source_follow_their_experiment() {
    let sandbox = stored();
    sandbox
        .write("small.toml", sandbox.read("small.toml") + "\n[tables.more]\nkind = 'formulas'\ncolumns = { x = '1' }");
    sandbox.weightlab("run").succeeds();
    sandbox.weightlab("check").succeeds();
}

//! Other people's programs read what we write: DuckDB the Parquet, and a validator the JSON Schema.

use crate::experiments::COMPARISON;
use crate::support::{Sandbox, files, project, python, run};

#[test]
fn duckdb_reads_from_every_parquet_file_the_rows_of_its_csv() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    let count = files(&project("results")).keys().filter(|name| name.ends_with(".parquet")).count();
    let mut script = python(&sandbox);
    script.arg(project("tests/cli/compare_parquet.py"));
    run(script.arg("results").arg(project("results"))).succeeds().prints(&format!("{} tables agree", count + 2));
}

#[test]
fn the_schema_accepts_every_experiment_and_refuses_slips() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.write("schema.json", sandbox.weightlab("schema").succeeds().stdout);
    let validate = || {
        let mut script = python(&sandbox);
        script.arg(project("tests/cli/validate_toml.py"));
        script
    };
    let experiments = files(&project("experiments")).into_keys().filter(|name| name.ends_with(".toml"));
    run(validate().args(["schema.json", "e.toml"]).args(experiments.map(|name| project("experiments").join(name))))
        .succeeds();
    for (right, wrong) in
        [("max_weight", "max_wieght"), ("\"hsiao\"\n", "\"hsaio\"\n"), ("r = 8", "r = 8.5"), ("rule", "rules")]
    {
        sandbox.write("e.toml", COMPARISON.replace(right, wrong));
        run(validate().args(["schema.json", "e.toml"])).exits(1).says("is not valid");
    }
}

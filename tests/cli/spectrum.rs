//! `weightlab spectrum` and `weightlab list`.

use crate::support::{Sandbox, run};

#[test]
fn a_spectrum_comes_in_every_format() {
    let sandbox = Sandbox::new();
    let shown = |flags: &str| sandbox.weightlab(&format!("spectrum hamming r=3 {flags}")).succeeds();
    assert_eq!(shown("--format csv").says("by gray").stdout, "weight,count\n0,1\n3,7\n4,7\n7,1\n");
    assert_eq!(shown("--format csv --dual").says("from the cache").stdout, "weight,count\n0,1\n4,7\n");
    assert_eq!(shown("--format csv --max-weight 3 --method transform").stdout, "weight,count\n0,1\n3,7\n");
    assert_eq!(shown("--format json").json()[1], serde_json::json!({ "weight": 3, "count": "7" }));
    shown("--format markdown").prints("| 3 | 7 |");
    shown("--format latex").prints("3 & 7 \\\\");
}

#[test]
fn a_dry_run_shows_the_plan_and_computes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", crate::support::random_rows(1, 2, 60, 200));
    sandbox.weightlab("spectrum generator file=g.txt --dry-run").succeeds().prints("transform").prints("CPU years");
    sandbox.weightlab("spectrum generator file=g.txt").exits(2).says("CPU years").says("--force");
}

#[test]
fn a_step_outside_its_proven_range_says_so() {
    let step = "'steps=[{ shorten = { by = 8, rule = \"panchenko-1\" } }]'";
    Sandbox::new().weightlab(&format!("spectrum panchenko r=7 {step}")).succeeds().says("only for n >= 35");
}

#[test]
fn a_slip_on_the_command_line_gets_the_nearest_name() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("spectrum haming r=3").exits(2).says("did you mean `hamming`?");
    sandbox.weightlab("spectrum hamming r=3 --method grey").exits(2).says("did you mean `gray`?");
    run(sandbox.command("spectrum hamming r=3").env("WEIGHTLAB_KERNEL", "sse")).exits(2).says("portable");
}

#[test]
fn the_list_gives_everything_an_example() {
    let list = Sandbox::new().weightlab("list --format json").succeeds().json();
    for group in ["family", "step", "method", "table kind"] {
        let items: Vec<_> = list.as_array().unwrap().iter().filter(|item| item["group"] == group).collect();
        assert!(!items.is_empty() && items.iter().all(|item| item["example"].is_string()), "{group}");
    }
}

//! `weightlab search` and its table kind.

use crate::error_shapes::fates;
use crate::support::{Sandbox, project};

#[test]
fn the_matrix_that_is_written_has_the_figures_that_are_shown() {
    let sandbox = Sandbox::new();
    for (goal, d, words, among) in [
        ("n=39 k=32", 4, "1071", "all codes"),
        ("n=72 k=64", 4, "6654", "all codes"),
        ("n=72 k=64 even=true max_ones=216", 4, "8392", "even-weight codes"),
        ("n=38 k=32", 3, "96", "all codes"),
        ("n=45 k=32", 6, "2071", "even-weight codes"),
    ] {
        let found =
            sandbox.weightlab(&format!("search {goal} d={d} effort=5 --out H.txt --format json")).succeeds().json();
        assert_eq!([&found[0]["words"], &found[0]["bound_among"]], [words, among], "{goal}");
        assert_eq!(found[0]["ones"], sandbox.read("H.txt").matches('1').count());
        let spectrum = sandbox.weightlab(&format!("spectrum parity-check file=H.txt --max-weight {d} --format csv"));
        assert_eq!(spectrum.stdout, format!("weight,count\n0,1\n{d},{words}\n"));
    }
}

#[test]
fn no_error_inside_a_nibble_gets_through_and_no_word_is_added() {
    let sandbox = Sandbox::new();
    for (options, words) in [("", "6654"), ("even=true max_ones=216", "8392")] {
        let search = format!("search n=72 k=64 d=4 symbol=4 {options} effort=5 --out H.txt --format json");
        assert_eq!(sandbox.weightlab(&search).succeeds().json()[0]["words"], words);
        assert_eq!(fates(&sandbox, "shape=symbol size=4", "parity-check file=H.txt"), [198, 0, 198, 0, 0]);
    }
}

#[test]
fn adjacent_pairs_and_bounded_faults_can_be_asked_for() {
    let (sandbox, found) = (Sandbox::new(), "parity-check file=H.txt");
    sandbox.weightlab("search n=39 k=32 d=4 adjacent=true effort=1 --out H.txt").succeeds();
    assert_eq!(fates(&sandbox, "shape=burst size=2 decoder=adjacent", found), [38, 38, 0, 0, 0]);
    sandbox.weightlab("search n=38 k=32 d=3 region=8 effort=1 --out H.txt").succeeds();
    let faults = sandbox.weightlab(&format!("table error-shapes shape=region size=8 --code {found} --format json"));
    assert_eq!(faults.json()[0]["escaped"], 0);
    sandbox.weightlab("search n=72 k=64 d=4 symbol=8").exits(2).says("more than 8 check bits");
    sandbox.weightlab("search n=136 k=128 d=3 adjacent=true").exits(2).says("272 syndromes");
}

#[test]
fn the_cost_in_four_bit_errors_is_said_beside_the_gain() {
    let ran = Sandbox::new().weightlab("search n=72 k=64 d=4 effort=5").succeeds();
    ran.prints("44.6% of three-bit errors and 19.4% of four-bit")
        .prints("56.3% of three-bit errors and 0.816% of four");
}

#[test]
fn a_seed_gives_one_matrix_at_any_thread_count() {
    let sandbox = Sandbox::new();
    let search =
        |flags| sandbox.weightlab(&format!("search n=30 k=23 d=4 effort=5 --no-cache {flags}")).succeeds().stdout;
    assert_eq!(search("--seed 7 --threads 1"), search("--seed 7 --threads 3"));
    let matrix = |flags| search(flags).split_once("\n\n").unwrap().1.to_owned();
    assert_ne!(matrix("--seed 7"), matrix("--seed 8"));
}

#[test]
fn shards_give_the_table_of_a_single_run() {
    let sandbox = Sandbox::with_experiment("tables.t = { kind = 'search', n = 30, k = 23, d = 4, effort = 5 }");
    sandbox.weightlab("run e.toml --no-cache --out whole").succeeds();
    sandbox.weightlab("run e.toml --shard 1/2").succeeds();
    sandbox.weightlab("run e.toml --shard 2/2").succeeds();
    sandbox.weightlab("run e.toml").succeeds();
    assert_eq!(sandbox.read("results/e/t.csv"), sandbox.read("whole/e/t.csv"));
}

#[test]
fn a_time_limit_ends_with_a_matrix() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("search n=22 k=16 d=4 --seconds 0.1 --out H.txt").succeeds();
    sandbox.weightlab("spectrum parity-check file=H.txt --max-weight 4 --format csv").prints("0,1\n4,250\n");
}

#[test]
fn the_impossible_is_told_from_the_unfound() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("search n=72 k=65 d=4").exits(2).says("no [72,65,4] code exists").says("Hamming bound");
    sandbox.weightlab("search n=8 k=6 d=4").exits(2).says("Singleton bound");
    sandbox
        .weightlab("search n=16 k=8 d=6 effort=1 --out H.txt")
        .exits(1)
        .says("found no [16,8,6] code. One may still exist");
    assert!(!sandbox.path("H.txt").exists());
    sandbox.weightlab("search n=72 k=64").exits(2).says("`d` is missing");
    sandbox.weightlab("search n=72 k=64 d=4 maxones=216").exits(2).says("did you mean `max_ones`");
    sandbox.weightlab("search n=72 k=64 d=4 --seconds nan").exits(2).says("a number of seconds");
}

#[test]
fn the_matrices_that_are_recounted_are_those_that_the_long_searches_found() {
    let read = |path: &str| std::fs::read_to_string(project(path)).unwrap();
    let columns =
        |csv: String| Vec::from_iter(csv.lines().skip(1).map(|line| line.rsplit(',').next().unwrap().to_owned()));
    for (input, result) in [
        ("input_best.csv", "memory-search/best.csv"),
        ("input_trade.csv", "memory-trade/trade.csv"),
        ("input_layouts.csv", "memory-layouts/layouts.csv"),
    ] {
        assert_eq!(columns(read(&format!("experiments/memory/{input}"))), columns(read(&format!("results/{result}"))));
    }
}

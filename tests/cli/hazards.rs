//! Impossible requests, hostile names and a failing system: a clear end, and nothing lost.

use std::process::Stdio;

use crate::experiments::COMPARISON;
use crate::support::{BINARY, Ran, Sandbox, files, run};

/// Runs under limits that the shell sets, such as `ulimit -v 4000000`.
fn limited(sandbox: &Sandbox, limits: &str, arguments: &str) -> Ran {
    let script = format!("{limits}; exec \"$0\" {arguments} --threads 2");
    run(sandbox.tool("sh").args(["-c", &script, BINARY]))
}

/// 4 GB of address space, and CPU seconds enough for a slow machine but not for a wrong turn.
const TIGHT: &str = "ulimit -v 4000000; ulimit -t 20";

#[test]
fn the_impossible_is_refused_before_anything_large_is_allocated() {
    let sandbox = Sandbox::new();
    sandbox.write("ragged.txt", "1011\n011\n1101\n");
    sandbox.write("symbol.txt", "1011\n0121\n");
    sandbox.write("hidden.txt", "[[1 0 0 ... 1 0 1]\n [0 1 0 ... 0 1 1]]\n");
    sandbox.write("claims.mtx", "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 1\n");
    std::fs::File::create(sandbox.path("huge.txt")).unwrap().set_len(1 << 33).unwrap();
    for (arguments, message) in [
        ("spectrum generator file=lost.txt", "cannot read lost.txt"),
        ("spectrum generator file=ragged.txt", "line 2"),
        ("spectrum generator file=symbol.txt", "GF(2)"),
        ("spectrum generator file=hidden.txt", "..."),
        ("spectrum generator file=claims.mtx", "limit"),
        ("spectrum generator file=huge.txt", "the size of a file"),
        ("spectrum hamming r=60", "r is 60"),
        ("spectrum hsiao k=99999999999", "k is 99999999999"),
        ("spectrum ebch n=128 k=65", "64 and 71"),
        ("spectrum ebch n=1024 k=513", "CPU years"),
        ("spectrum ebch n=4194304 d=1000000", "limit"),
        ("spectrum reed-muller r=11 m=22", "limit"),
        ("spectrum crc poly=0x104C11DB7 k=100000", "--max-weight"),
        ("spectrum reed-muller r=7 m=15", "elimination"),
        ("spectrum bch n=65535 d=4001", "elimination"),
        ("spectrum quadratic-residue n=65537", "elimination"),
        ("analyze hamming r=3 --p 0,001", "decimal comma"),
        ("analyze hamming r=3 --p=-0.1", "between 0 and 1"),
        ("analyze hamming r=3 --p 1e-999999999", "limit"),
    ] {
        limited(&sandbox, TIGHT, arguments).exits(2).says(message);
    }
}

#[test]
fn an_experiment_past_a_limit_is_refused() {
    let sandbox = Sandbox::new();
    let column = |expression: &str| format!("columns = {{ x = '{expression}' }}");
    for (right, wrong, limit) in [
        ("[32, 64, 128]", "{ from = 1, to = 99999999999 }".to_owned(), "cases in a sweep"),
        ("max_weight = 8", "max_weight = { from = 1, to = 99999 }".to_owned(), "cases in a sweep"),
        ("max_weight = 8", column("2^2^2^99"), "size in bits"),
        ("max_weight = 8", column("factorial(10^9)"), "size in bits"),
        ("max_weight = 8", column("sum(j, 1, 10^12, j)"), "terms"),
        ("max_weight = 8", column(&"(".repeat(100_000)), "depth"),
        ("max_weight = 8", column(&["1"; 100_000].join("+")), "depth"),
    ] {
        sandbox.write("e.toml", COMPARISON.replace(right, &wrong));
        limited(&sandbox, TIGHT, "run").exits(2).says(limit);
        assert!(!sandbox.path("results").exists());
    }
}

#[test]
fn names_stay_text_and_inside_the_results() {
    let sandbox = Sandbox::with_experiment(&COMPARISON.replace("tables.errors", "tables.'../errors'"));
    sandbox.weightlab("run").exits(2).says("becomes a file name");
    let named =
        COMPARISON.replace("codes.hsiao", "codes.'=HYPERLINK(1)'").replace(", \"hsiao\"]", ", '=HYPERLINK(1)']");
    sandbox.write("e.toml", named);
    sandbox.weightlab("run").succeeds();
    assert!(sandbox.read("results/e/spectra.csv").contains("\n'=HYPERLINK(1),39,32,0,1\n"));
    sandbox.weightlab("check").succeeds();
}

#[test]
fn a_write_that_fails_loses_no_earlier_result() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    let before = files(&sandbox.path("results"));
    sandbox.edit("e.toml", "max_weight = 8", "max_weight = 80");
    // A cap on the size of files fails a write midway, as a full disk does, and binds root too.
    limited(&sandbox, "trap '' XFSZ; ulimit -f 4", "run").exits(2).says("without the cache").says("cannot write");
    assert!(files(&sandbox.path("results")) == before);
    sandbox.write("file", "");
    sandbox.weightlab("run --out file/results").exits(2).says("cannot");
}

#[test]
fn a_closed_pipe_ends_quietly_and_a_full_one_loudly() {
    let sandbox = Sandbox::new();
    let mut child =
        sandbox.command("spectrum hamming r=11").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(!Ran::from(child.wait_with_output().unwrap()).succeeds().stderr.contains("panicked"));
    limited(&sandbox, "trap '' XFSZ; ulimit -f 1", "spectrum hamming r=11 >out.txt").exits(2).says("standard output");
}

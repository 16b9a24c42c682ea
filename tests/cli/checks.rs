//! The four verdicts on a printed cell.

use crate::support::Sandbox;

const HAMMING: &str = "
[codes.hamming]
family = 'hamming'
r = 4

[tables.spectrum]
kind = 'spectrum'
codes = 'hamming'
columns = { share = 'count / 2^k' }
published = 'printed.csv'
";

/// The line of `checks.csv` for one printed cell and one row of errata, and the exit code.
fn verdicts(cell: &str, erratum: &str) -> (String, Option<i32>) {
    let sandbox = Sandbox::with_experiment(HAMMING);
    sandbox.write("printed.csv", format!("weight,quantity,printed\n{cell}\n"));
    sandbox.write("errata.csv", format!("table,key,quantity,printed,correct,kind,evidence\n{erratum}\n"));
    let code = sandbox.weightlab("run").code;
    (sandbox.read("results/e/checks.csv").lines().nth(1).unwrap().replace("printed,spectrum,1,", ""), code)
}

#[test]
fn each_cell_gets_exactly_one_verdict() {
    let [matches, erratum, unreproduced] = ["1,0,0,0", "0,1,0,0", "0,0,1,0"].map(|counts| (counts, 0));
    let mismatch = ("0,0,0,1", 1);
    for (cell, row, (counts, code)) in [
        ("3,count,35", "", matches),
        ("3,count,36", "", mismatch),
        ("3,share,0.0170", "", matches),
        ("3,share,0.0172", "", mismatch),
        ("3,count,\"C(n,2)/3\"", "", matches),
        ("99,count,1", "", mismatch),
        ("3,colour,1", "", mismatch),
        ("3,count,36", "printed,weight=3,count,36,35,misprint,listed by hand", erratum),
        ("3,count,36", "printed,weight=3,count,36,34,misprint,a wrong correction", mismatch),
        ("3,count,35", "printed,weight=3,count,36,35,misprint,no longer applies", mismatch),
        ("3,count,36", "printed,weight=3,count,36,,unreproduced,the matrix is not printed", unreproduced),
        ("3,count,36", "printed,weight=3,count,36,34,unreproduced,not our value", mismatch),
    ] {
        assert_eq!(verdicts(cell, row), (counts.to_owned(), Some(code)), "{cell} with {row}");
    }
}

#[test]
fn a_false_expectation_fails_the_run() {
    let toml = HAMMING.replace("published = 'printed.csv'", "expect = 'share'").replace("count / 2^k", "count < 400");
    Sandbox::with_experiment(&toml).weightlab("run").exits(1).says("weight=7: computed false");
}

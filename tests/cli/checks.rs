//! The four verdicts on a printed cell.

use crate::support::{Ran, Sandbox};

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

/// Runs an experiment whose table `t` is held against these cells and errata.
fn paper(toml: &str, cells: &str, errata: &str) -> (Sandbox, Ran) {
    let sandbox = Sandbox::with_experiment(toml);
    sandbox.write("t.csv", cells);
    sandbox.write("errata.csv", format!("table,key,quantity,printed,correct,kind,evidence\n{errata}\n"));
    let ran = sandbox.weightlab("run");
    (sandbox, ran)
}

fn spectra(code: &str, keys: &str) -> String {
    let published = "published = { file = 't.csv', names = { A = 'count' } }";
    format!("codes.c = {{ {code} }}\n[tables.t]\nkind = 'spectrum'\ncodes = 'c'\n{published}\n{keys}")
}

const ERRORS: &str = "
codes.c = { family = 'hamming', r = 3 }
channels.p.p = [1e-4, 2e-4, 1e-5]
tables.t = { kind = 'channel-errors', codes = 'c', channel = 'p', published = 't.csv' }
";

#[test]
fn a_printed_cell_matches_only_if_ours_implies_it() {
    let ran = |cell: &str| paper(ERRORS, &format!("p,quantity,printed\n1e-4,{cell}\n"), "").1;
    ran("miscorrected,2e-7").succeeds();
    for wrong in ["miscorrected,1e-5", "detected,1e-3", "correct,correct"] {
        ran(wrong).exits(1).says("1 mismatch");
    }
    // Ours has 28 decimals, of which 20 are stored.
    ran("correct,0.999999790069989500839").exits(1).says("cannot confirm the further digits");
}

#[test]
fn a_blank_key_does_not_loosen_the_keys_of_other_rows() {
    let cells = "p,quantity,printed\n1e-4,miscorrected,2.1e-7\n2e-4,miscorrected,8.4e-7\n,detected,0\n";
    paper(ERRORS, cells, "").1.succeeds().says("3 match");
}

#[test]
fn a_printed_zero_matches_a_weight_that_was_counted_and_does_not_occur() {
    let code = "family = 'extended-hamming', r = [4, 5]";
    for (keys, cells, verdicts) in [
        ("", "n,A2,A4,A7\n8,0,14,0\n16,0,140,0", "6 match"),
        ("", "n,weight,A\n*,3,0\n8,n-1,0\n8,*,>0", "3 match"),
        ("max_weight = 3", "n,A2,A3,A4\n8,0,0,0", "2 match, 0 erratum, 0 unreproduced, 1 mismatch"),
        ("max_weight = 'n / 4'", "n,A3\n8,0\n16,0", "1 match, 0 erratum, 0 unreproduced, 1 mismatch"),
        ("where = 'weight < 4'", "n,A2,A4\n8,0,0", "1 match, 0 erratum, 0 unreproduced, 1 mismatch"),
        ("where = 'count > 20'", "n,A16\n16,0", " 0 match"),
        ("", "n,A2\n32,0", " 0 match"),
        // The shorter code has no word of this weight.
        ("", "n,A6\n*,448", " 0 match"),
    ] {
        let (sandbox, ran) = paper(&spectra(code, keys), cells, "");
        assert_eq!(sandbox.weightlab("check").says(verdicts).code, ran.says(verdicts).code);
    }
    paper(&spectra(code, ""), "n,A2\n8,3", "").1.exits(1).says("printed 3, computed 0");
    paper(&spectra(code, ""), "n,A2\n8,3", "t,n=8,A2,3,0,misprint,d is 4").1.succeeds().says("1 erratum");
}

#[test]
fn an_erratum_finds_its_cell_however_the_numbers_are_written() {
    let toml = spectra("family = 'ebch', n = 32, k = [16, 21]", "");
    for (cell, erratum) in [("21.0,6.0,929.0", "k=21;weight=6,A,929"), ("21,6,929", "k=21.0; weight=6.0,A,929.0")] {
        let (cells, erratum) = (format!("k,weight,A\n16,8,620\n{cell}"), format!("t,{erratum},992,misprint,listed"));
        assert!(!paper(&toml, &cells, &erratum).1.succeeds().says("1 match, 1 erratum").stderr.contains("warning"));
    }
}

#[test]
fn an_erratum_that_matches_nothing_is_reported() {
    let toml = spectra("family = 'hamming', r = 3", "");
    for (erratum, advice) in [
        ("t,weight=33,A", "check its key and quantity"),
        ("t,weight=3,B", "check its key and quantity"),
        ("t,,A", "check its key and quantity"),
        ("tt,weight=3,A", "is its table t?"),
    ] {
        let (sandbox, ran) = paper(&toml, "weight,A\n3,7", &format!("{erratum},8,7,misprint,listed"));
        let warning = format!("errata.csv, line 2: `{erratum}` matches no printed cell; {advice}");
        ran.succeeds().says(&warning);
        sandbox.weightlab("check").succeeds().says(&warning);
    }
}

#[test]
fn a_case_out_of_reach_is_left_out_only_while_the_errata_mark_it() {
    let toml = spectra("family = 'ebch', cases = [{ n = 1024, k = 513 }, { n = 32, k = 16 }]", "");
    let cells = "n,weight,A\n32,8,620\n1024,512,1\n1024,514,1";
    for marks in
        ["t,n=1024,,,,unreproduced,far", "t,weight=512,A,1,,unreproduced,far\nt,weight=514,A,,,unreproduced,far"]
    {
        let (sandbox, ran) = paper(&toml, cells, marks);
        ran.succeeds().says("is left out").says("1 match, 0 erratum, 2 unreproduced");
        sandbox.weightlab("check").succeeds();
        assert!(!sandbox.weightlab("run").succeeds().says("is left out").stderr.contains(" rows in "));
        std::fs::remove_file(sandbox.path("errata.csv")).unwrap();
        sandbox.weightlab("run").exits(2).says("CPU years");
    }
    for marks in ["t,n=32,,,,unreproduced,the other case", "t,weight=512,A,,,unreproduced,one of its two cells"] {
        paper(&toml, cells, marks).1.exits(2).says("CPU years");
    }
}

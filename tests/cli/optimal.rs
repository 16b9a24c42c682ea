//! Constructing, excluding and classifying codes.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::support::{Sandbox, project, run};

type Row = BTreeMap<String, String>;

fn parsed(csv: &str) -> Vec<Row> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn table(arguments: &str) -> Vec<Row> {
    parsed(&Sandbox::new().weightlab(&format!("table {arguments} --format csv")).succeeds().stdout)
}

#[test]
fn a_seed_gives_one_matrix_at_any_thread_count_and_it_reads_back() {
    let sandbox = Sandbox::new();
    let matrix = |options: &str| {
        sandbox.weightlab(&format!("construct q=5 n=82 k=4 d=64 --out G.txt {options}")).succeeds();
        sandbox.read("G.txt")
    };
    let first = matrix("--seed 3 --threads 1");
    assert_eq!(first, matrix("--seed 3 --threads 5"));
    assert_ne!(first, matrix("--seed 4 --seconds 600"));
    sandbox.weightlab("spectrum generator file=G.txt q=5 --format csv").succeeds().prints("weight,count\n0,1\n64,");
}

#[test]
fn what_is_impossible_or_too_large_is_refused_and_what_is_not_found_is_left_open() {
    let sandbox = Sandbox::new();
    for (goal, code, message) in [
        ("q=4 n=17 k=5 d=12", 2, "no [17,5,12] code over GF(4): the Griesmer bound needs length 18"),
        ("q=5 n=17 k=4 d=12", 2, "the classification finds no such code"),
        ("n=72 k=65 d=4", 2, "the Hamming bound"),
        ("n=72 k=36 d=12", 2, "the limit is 5500"),
        ("q=6 n=5 k=2 d=2", 2, "prime power"),
        ("n=5 k=0 d=2", 2, "from 1 to 5"),
        ("n=7 k=4 d=3 effort=5 --seconds 1", 2, "either effort or --seconds"),
        ("q=5 n=103 k=4 d=81 effort=1", 1, "found no [103,4,81] code over GF(5). One may still exist"),
    ] {
        sandbox.weightlab(&format!("construct {goal} --out G.txt")).exits(code).says(message);
    }
    assert!(!sandbox.path("G.txt").exists());
}

#[test]
fn the_six_classes_over_gf5_are_those_that_were_printed() {
    let classes = table("classification q=5 n=16 k=3 d=12");
    let printed =
        std::fs::read_to_string(project("experiments/acct1994/published/input_bouklev_matrices.csv")).unwrap();
    let form = |row: &Row| {
        let form = table(&format!("canonical-form --code generator q=5 'rows={}'", row["generator"]));
        classes.iter().position(|class| class["generator"] == form[0]["generator"]).unwrap()
    };
    let mut places = Vec::from_iter(parsed(&printed).iter().map(form));
    places.sort_unstable();
    assert_eq!((places, classes.len()), (Vec::from_iter(0..6), 6));
}

#[test]
fn codes_with_one_spectrum_are_told_apart_and_equivalent_ones_are_not() {
    let is_equivalent = |arguments: &str| table(&format!("equivalence {arguments}"))[0]["equivalent"] == "true";
    assert!(is_equivalent("'with=bch n=23 d=5 extend' --code golay n=24"));
    assert!(!is_equivalent("rows=110000/101000/111111 --code generator rows=110000/001100/000011"));
    let hexacode = &table("automorphisms subgroups=true --code generator q=4 rows=100122/010212/001221")[0];
    assert_eq!([&hexacode["code_group"], &hexacode["monomial_group"]], ["2160", "1080"]);
}

#[test]
fn the_least_lengths_in_dimension_3_over_gf5_are_settled() {
    let rows = table("optimal-length q=5 k=3 'd={from=1,to=30}'");
    assert!(rows.iter().all(|row| row["n_at_least"] == row["n_at_most"]));
    let above = rows.iter().filter(|row| row["n_at_least"] != row["griesmer"]);
    // Lemma 2.1 of Bouklev and Kapralov.
    assert_eq!(Vec::from_iter(above.map(|row| &row["d"])), ["5", "9", "10", "13", "14", "15"]);
}

/// GUAVA has Brouwer's tables for q <= 4. At each k and d it is enough to try the shortest code that they list.
#[test]
fn no_code_in_the_tables_of_guava_is_excluded() {
    let sandbox = Sandbox::new();
    let script = r#"LoadPackage("guava");; Print("q,n,k,d\n");
        for q in [2..4] do for k in [1..6] do best := 0; for n in [k..60] do
            d := LowerBoundMinimumDistance(n, k, q);
            if d > best then Print(q, ",", n, ",", k, ",", d, "\n"); best := d; fi;
        od; od; od; QUIT;"#;
    sandbox.write("script.g", script);
    sandbox
        .write("known.csv", run(sandbox.tool("gap").args(["-q", "-b", "--quitonbreak", "script.g"])).succeeds().stdout);
    sandbox.write("e.toml", "tables.t = { kind = 'exclusion', cases = 'known.csv', effort = 1 }");
    sandbox.weightlab("run").succeeds();
    let rows = parsed(&sandbox.read("results/e/t.csv"));
    assert!(rows.len() > 600, "{}", rows.len());
    assert_eq!(rows.iter().find(|row| row["excluded"] != "false"), None);
}

/// K_j(w), as a coefficient of (1 - z)^w (1 + (q - 1) z)^(n - w).
fn krawtchouk(q: i64, n: i64, j: usize, w: i64) -> BigRational {
    let mut series = Vec::from_iter((0..=j).map(|t| BigInt::from(t == 0)));
    for slope in (0..n).map(|i| if i < w { -1 } else { q - 1 }) {
        (1..=j).rev().for_each(|t| series[t] = &series[t] + &series[t - 1] * slope);
    }
    series[j].clone().into()
}

/// Sums the conditions of one branch as docs/methods/optimal.md tells a reader to.
fn is_contradiction(sum: &str, [q, n, k, d]: [i64; 4], weights: &[i64]) -> bool {
    let whole = |value: i64| BigRational::from(BigInt::from(value));
    let (mut left, mut right) = (vec![whole(0); weights.len()], whole(0));
    for term in sum.split(' ') {
        let (multiplier, condition) = term.trim_end_matches(')').split_once("*(").unwrap();
        let (name, value) = condition.split_once('=').unwrap();
        let (multiplier, mut value): (BigRational, BigRational) = (multiplier.parse().unwrap(), value.parse().unwrap());
        assert!(!(name.ends_with('<') && multiplier.is_negative() || name.ends_with('>') && multiplier.is_positive()));
        let name = name.trim_end_matches(['<', '>']);
        let dual = name.strip_prefix('b').map(|j| j.parse().unwrap());
        if let Some(j) = dual {
            value = value * whole(q.pow(k as u32)) - krawtchouk(q, n, j, 0) / whole(q - 1);
        }
        for (left, &w) in left.iter_mut().zip(weights) {
            let counted = if name == "heavy" { 2 * w + (q - 1) * d > q * n } else { name == format!("a{w}") };
            *left += &multiplier * dual.map_or(whole(counted.into()), |j| krawtchouk(q, n, j, w));
        }
        right += multiplier * value;
    }
    !left.iter().any(Signed::is_negative) && right < BigRational::zero()
}

#[test]
fn the_certificates_sum_to_contradictions() {
    let mut checked = 0;
    for code in ["q=5 n=117 k=4 d=93", "q=4 n=33 k=5 d=23", "q=3 n=39 k=5 d=25", "q=4 n=28 k=5 d=19"] {
        let steps = table(&format!("exclusion {code} effort=5 certificate=true"));
        assert!(steps.iter().all(|step| step["excluded"] == "true"), "{code}");
        for step in steps.iter().filter(|step| step["reason"].contains("MacWilliams")) {
            let numbers = step["parameters"].trim_matches(['[', ']']).split(',');
            let code = Vec::from_iter([&*step["q"]].into_iter().chain(numbers).map(|it| it.parse().unwrap()));
            let listed = step["reason"].split("among ").nth(1).unwrap().split(';').next().unwrap().split(' ');
            let runs = listed.map(|run| run.split_once("..").unwrap_or((run, run)));
            let weights =
                Vec::from_iter(runs.flat_map(|(from, to)| from.parse::<i64>().unwrap()..=to.parse().unwrap()));
            for sum in step["multipliers"].trim_start_matches('\'').rsplit(" | ").next().unwrap().split("; ") {
                assert!(is_contradiction(sum, code[..].try_into().unwrap(), &weights), "{step:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 6);
}

#[test]
fn the_codes_that_are_recounted_are_those_that_the_long_search_found() {
    let read = |path: String| std::fs::read(project(&path)).unwrap();
    for paper in ["bogdanova", "bouklev", "hill"] {
        let found = format!("results/acct1994-{paper}-lengths/lengths.csv");
        let copy = format!("experiments/acct1994/published/input_{paper}_found.csv");
        assert!(read(found.clone()) == read(copy.clone()), "copy {found} to {copy}");
    }
}

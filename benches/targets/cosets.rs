//! The covering radius of a ternary cyclic code, and the distance of codes whose spectrum is out of reach.

use crate::harness::Target::AtMost;
use crate::harness::{Bench, Measured, best_of};
use crate::support::random_rows;

const TERNARY: &str = "family = 'cyclic'\nq = 3\nn = 20\nzeros = [0, 1, 2, 4, 5]";

pub fn run(bench: &mut Bench) {
    assert_eq!(table(bench, TERNARY, "kind = 'distance'").1, "c,3,20,5,11,11,11");
    let (measured, row) = table(bench, TERNARY, "kind = 'covering-radius'");
    assert_eq!(row, "c,3,20,5,10");
    assert_eq!(table(bench, TERNARY, "kind = 'covering-radius'\nby = 'syndromes'").1, row);
    bench.hold("covering radius of the ternary cyclic [20,5,11] code", measured.cpu, "CPU seconds", AtMost(2.0));

    let (measured, row) = table(bench, "family = 'quadratic-residue'\nn = 128", "kind = 'distance'");
    assert_eq!(row, "c,128,64,20,20,20");
    bench.note("distance of the quadratic-residue [128,64,20] code", measured.cpu, "CPU seconds");

    bench.sandbox.write("g.txt", random_rows(100, 2, 34, 100));
    let random = "family = 'generator'\nfile = 'g.txt'";
    let [sets, spectrum] =
        ["information-sets", "spectrum"].map(|by| table(bench, random, &format!("kind = 'distance'\nby = '{by}'")));
    assert_eq!(sets.1, spectrum.1);
    bench.note("distance of a random [100,34] code by information sets", spectrum.0.cpu / sets.0.cpu, "x spectrum");
}

/// The whole run of an experiment with one code and one table, and that table's row.
fn table(bench: &Bench, code: &str, table: &str) -> (Measured, String) {
    bench.sandbox.write("cosets.toml", format!("[codes.c]\n{code}\n[tables.t]\ncodes = ['c']\n{table}"));
    let measured = best_of(2, || bench.weightlab("run cosets.toml"));
    (measured, bench.sandbox.read("results/cosets/t.csv").lines().nth(1).unwrap().to_owned())
}

//! The tables of cosets and distances, as a user asks for them.

use crate::support::{Ran, Sandbox};

fn table(code: &str, table: &str) -> (Ran, Sandbox) {
    let sandbox = Sandbox::with_experiment(&format!("codes.c = {{ {code} }}\ntables.t = {{ codes = ['c'], {table} }}"));
    (sandbox.weightlab("run e.toml"), sandbox)
}

/// The last `columns` cells of each row.
fn rows(code: &str, keys: &str, columns: usize) -> Vec<String> {
    let (ran, sandbox) = table(code, keys);
    ran.succeeds();
    let end = |row: &str| row.split(',').skip(row.split(',').count() - columns).collect::<Vec<_>>().join(",");
    sandbox.read("results/e/t.csv").lines().skip(1).map(end).collect()
}

const TETRACODE: &str = "family = 'generator', rows = '1011/0112', q = 3";

#[test]
fn each_kind_describes_the_tetracode() {
    assert_eq!(rows(TETRACODE, "kind = 'coset-leaders'", 2), ["0,1", "1,8"]);
    let coset = "kind = 'coset-spectrum', positions = [3], symbols = [2]";
    assert_eq!(rows(TETRACODE, coset, 2), ["1,1", "2,3", "3,3", "4,2"]);
    assert_eq!(rows(TETRACODE, "kind = 'coset-classes', max_weight = 0", 6), ["1,1,0,1,0,1", "2,8,,,0,0"]);
    assert_eq!(rows(TETRACODE, "kind = 'distance', witness = true", 5), ["3,3,3,0 2 3,1 1 1"]);
    assert_eq!(rows(TETRACODE, "kind = 'minimal-words'", 2), ["3,4"]);
    assert_eq!(rows(TETRACODE, "kind = 'weight-hierarchy'", 2), ["1,3", "2,4"]);
}

#[test]
fn the_zero_code_has_a_radius_and_no_distance() {
    let zero = "family = 'generator', rows = '000'";
    assert_eq!(rows(zero, "kind = 'covering-radius'", 1), ["3"]);
    assert_eq!(rows(zero, "kind = 'distance', witness = true", 5), [",,,,"]);
}

#[test]
fn what_is_wrong_or_out_of_reach_is_refused_with_the_reason() {
    let large = "family = 'ebch', n = 1024, k = 513";
    for (code, keys, reason) in [
        (large, "kind = 'covering-radius'", "2^511 cosets"),
        (large, "kind = 'coset-classes', max_weight = 3", "out of reach"),
        (large, "kind = 'minimal-words'", "out of reach"),
        (large, "kind = 'weight-hierarchy'", "out of reach"),
        (large, "kind = 'bch-bound'", "not cyclic"),
        (TETRACODE, "kind = 'coset-spectrum', positions = [4]", "from 0 to 3"),
        (TETRACODE, "kind = 'coset-spectrum', positions = [0, 1], symbols = [2]", "give one for each"),
        (TETRACODE, "kind = 'covering-radius', by = 'word'", "did you mean `words`"),
    ] {
        table(code, keys).0.exits(2).says(reason);
    }
}

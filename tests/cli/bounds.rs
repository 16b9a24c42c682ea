//! The tables of bounds, designs and convolutional encoders.

use num_bigint::{BigInt, Sign};

use crate::support::{Sandbox, project};

fn experiment(keys: &str) -> Sandbox {
    Sandbox::with_experiment(&format!("[tables.t]\n{}", keys.replace("; ", "\n")))
}

/// The rows of a table, without its header.
fn rows(keys: &str) -> Vec<String> {
    let sandbox = experiment(keys);
    sandbox.weightlab("run").succeeds();
    sandbox.read("results/e/t.csv").lines().skip(1).map(str::to_owned).collect()
}

#[test]
fn each_parameter_of_the_golay_code_is_the_best_that_the_bounds_allow() {
    assert_eq!(
        rows("kind = 'size-bounds'; n = 24; d = 8"),
        ["2,24,8,131072,4096,8192,8192,4096,128,7,12,4096,7772,8192"]
    );
    assert_eq!(rows("kind = 'length-bounds'; k = 12; d = 8"), ["2,12,8,19,24,23,23,24,24,30,24,24,23"]);
    assert_eq!(rows("kind = 'distance-bounds'; n = 24; k = 12"), ["2,24,12,13,8,8,8,8,6,8,8,8,8"]);
}

#[test]
fn a_code_is_promised_or_excluded_or_left_open() {
    let expected = ["2,24,7,8,true,gilbert-varshamov,", "2,24,12,8,,,", "2,24,13,8,false,hamming,"];
    assert_eq!(rows("kind = 'existence'; n = 24; k = [7, 12, 13]; d = 8; linear_program = false"), expected);
}

#[test]
fn bad_keys_and_hopeless_sizes_are_refused() {
    for (keys, reason) in [
        ("kind = 'size-bounds'; q = 6; n = 5; d = 2", "no field has 6 elements"),
        ("kind = 'size-bounds'; n = 5; d = 6", "from 1 to 5"),
        ("kind = 'existence'; n = 2000; k = 9; d = 9; linear_program = true", "the limit is 1024"),
        ("kind = 'length-bounds'; k = 16000; d = 16000", "the limit is 16384"),
        ("kind = 'macwilliams-spectra'; n = 40; k = 20; d = 8", "use `macwilliams-ranges`"),
        ("kind = 'gleason'; class = 'doubly-even'; n = 24; d = 12", "leaves no doubly-even code"),
        ("kind = 'gleason'; class = 'singly-even'; n = 40; d = 8; values = [1, 2]", "[S4]"),
        ("kind = 'path-spectrum'; octal = '6 5'", "catastrophic"),
        ("kind = 'path-spectrum'; octal = '7777777777 7777777771'", "the limit is 24"),
        ("kind = 'triple-systems'; v = 19", "billions"),
    ] {
        experiment(keys).weightlab("run").exits(2).says(reason);
    }
}

#[test]
fn an_erratum_for_many_cells_never_gives_a_match_and_they_are_still_held_against_the_bound() {
    let published = "published = { file = 'p.csv', require = { size_at_least = 'printed >= size_at_least' } }";
    let sandbox = experiment(&format!("kind = 'covering-bounds'; n = [3, 7]; radius = 1; {published}"));
    sandbox.write("p.csv", "n,quantity,printed\n3,size_at_least,2\n7,size_at_least,16\n");
    let header = "table,key,quantity,printed,correct,kind,evidence";
    sandbox.write("errata.csv", format!("{header}\np,n=7,size_at_least,,,unreproduced,no code is printed\n"));
    sandbox.weightlab("run").succeeds().says("1 match, 0 erratum, 1 unreproduced");
    sandbox.edit("p.csv", "16", "15");
    sandbox.weightlab("run").exits(1).says("breaks `require`");
    sandbox.edit("p.csv", "15", "many");
    sandbox.weightlab("run").exits(1).says("breaks `require`");
}

/// The Krawtchouk values come from their generating function, which the solver does not use.
#[test]
fn the_stored_certificates_exclude_their_codes() {
    let stored = std::fs::read_to_string(project("results/acct1994-daskalov/exclusions.csv")).unwrap();
    let excluded: Vec<Vec<&str>> =
        stored.lines().filter(|line| line.contains(",false,")).map(|line| line.split(',').collect()).collect();
    assert_eq!(excluded.len(), 179);
    for cells in excluded {
        let [q, n, k, d] = [0, 1, 2, 3].map(|j| cells[j].parse::<u32>().unwrap());
        let y: Vec<BigInt> = cells[7].split(' ').map(|it| it.parse().unwrap()).collect();
        let f = |w: u32| -> BigInt {
            // (1 - z)^w (1 + (q - 1) z)^(n - w)
            let mut series: Vec<i128> = (0..y.len()).map(|t| (t == 0).into()).collect();
            for slope in (0..n).map(|i| if i < w { -1 } else { i128::from(q) - 1 }) {
                (1..y.len()).rev().for_each(|t| series[t] = series[t].strict_add(slope.strict_mul(series[t - 1])));
            }
            y.iter().zip(series).map(|(y, value)| y * value).sum()
        };
        assert!(y.iter().all(|y| y.sign() != Sign::Minus) && (d..=n).all(|w| f(w).sign() != Sign::Plus), "{cells:?}");
        assert!(f(0) < &y[0] * BigInt::from(q).pow(k), "{cells:?}");
    }
}

//! Printed tables that are matched as multisets of rows.

use crate::support::{Ran, Sandbox};

/// Our rows 1, 2 and 3 have the same `parity` twice, and only `square` tells them all apart.
const EXPERIMENT: &str = "
[tables.rows]
kind = 'formulas'
labels = ['m']
m = [1, 2, 3]
columns = { parity = 'mod(m, 2)', square = 'm^2', cube = 'm^3' }
published = [
    { file = 'first.csv', names = { no = 'm' }, unordered = { no = 'rows' } },
    { file = 'second.csv', names = { no = 'm' }, unordered = { no = 'rows' } },
]

[tables.pairs]
kind = 'formulas'
labels = ['m', 'other']
m = [1, 2, 3]
other = [1, 2, 3]
columns = { D = 'm - other' }
published = { file = 'pairs.csv', names = { no = 'm' }, unordered = { no = 'rows', D = 'rows' } }
";

fn run_with(file: &str, old: &str, new: &str) -> Ran {
    let sandbox = Sandbox::with_experiment(EXPERIMENT);
    sandbox.write("first.csv", "no,parity\n7,1\n8,1\n9,0\n");
    sandbox.write("second.csv", "no,square,cube\n7,9,27\n8,1,1\n");
    sandbox.write("pairs.csv", "no,quantity,printed\n7,D_8,2\n9,D_7,-1\n");
    sandbox.edit(file, old, new);
    sandbox.weightlab("run")
}

#[test]
fn files_settle_one_numbering_together_and_a_matrix_follows_it() {
    run_with("first.csv", "", "").succeeds().says("9 cells in print: 9 match");
    run_with("pairs.csv", "D_8,2", "D_8,-2").exits(1).says("pairs, D_8 at no=7: printed -2, computed 2");
}

#[test]
fn a_wrong_cell_is_one_mismatch_under_its_printed_label() {
    run_with("second.csv", "27", "28").exits(1).says("cube at no=7: printed 28, computed 27").says(" 1 mismatch");
}

#[test]
fn no_row_serves_twice_and_none_may_be_left_over() {
    run_with("second.csv", "7,9,27", "7,1,1").exits(1);
    run_with("first.csv", "9,0\n", "9,0\n10,0\n").exits(1).says("computed nothing");
    run_with("e.toml", "m = [1, 2, 3]", "m = [1, 2, 3, 4]").exits(1).says("no printed row is paired with it");
}

#[test]
fn a_key_that_the_file_lacks_is_refused() {
    run_with("e.toml", "unordered = { no = 'rows' }", "unordered = 'nr'").exits(2).says("unknown key column `nr`");
}

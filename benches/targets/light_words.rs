//! Light words and distances, beside two plain C programs and GUAVA's `minimum-weight`.

use std::fs::File;

use weightlab::Code;

use crate::harness::Target::AtLeast;
use crate::harness::{Bench, Measured, best_of};
use crate::support::{project, random_rows};

type Rows = Vec<Vec<u8>>;

pub fn run(bench: &mut Bench) {
    bench.sandbox.write("g.txt", text(&pac()));
    let ours = weightlab(bench, "spectrum generator file=g.txt --max-weight 16");
    let plain = plain_program(bench, "two_sets", &["16"], "g.txt", 1);
    compare(bench, "A16 of the PAC (128,64) code", [ours, plain], "16:3120", "x popcount loop", 3.0);

    // The PAC code has a symmetry, which the plain loop does not use. A random code has none.
    bench.sandbox.write("g.txt", random_rows(128, 2, 64, 128));
    let ours = weightlab(bench, "spectrum generator file=g.txt --max-weight 16");
    let plain = plain_program(bench, "two_sets", &["16"], "g.txt", 1);
    assert_eq!(counts(&ours), plain.stdout.trim());
    bench.note("weights up to 16 of a random [128,64] code", plain.cpu / ours.cpu, "x popcount loop");
    beside_guava(bench);

    let (x_checks, z_checks) = bicycle();
    bench.sandbox.write("hx.txt", text(&x_checks));
    bench.sandbox.write("hz.txt", text(&z_checks));
    bench.sandbox.write("both.txt", text(&with_logical_checks(x_checks, &z_checks)));
    let ours = weightlab(bench, "spectrum parity-check file=hx.txt --outside 'generator file=hz.txt' --max-weight 12");
    let plain = plain_program(bench, "clusters", &["12", "72"], "both.txt", 5);
    compare(bench, "logical words of weight 12 of [[144,12,12]]", [ours, plain], "12:1884", "x plain clusters", 2.0);

    bench.sandbox.write("h.txt", text(&wimax()));
    let ours = weightlab(bench, "spectrum parity-check file=h.txt --max-weight 13");
    let plain = plain_program(bench, "clusters", &["13", "288"], "h.txt", 1);
    compare(bench, "A13 of the WiMAX (576,288) code", [ours, plain], "13:24", "x plain clusters", 2.0);
}

fn weightlab(bench: &Bench, arguments: &str) -> Measured {
    best_of(3, || bench.weightlab(&format!("{arguments} --format csv --threads 1 --no-cache")))
}

/// Builds one of the programs beside this file for this CPU, and runs it on a matrix.
fn plain_program(bench: &Bench, name: &str, arguments: &[&str], matrix: &str, runs: usize) -> Measured {
    let source = project(&format!("benches/targets/{name}.c"));
    bench.measure(bench.sandbox.tool("cc").args(["-O3", "-march=native", "-o", "plain"]).arg(source));
    let matrix = || File::open(bench.sandbox.path(matrix)).unwrap();
    best_of(runs, || bench.measure(bench.sandbox.tool("./plain").args(arguments).stdin(matrix())))
}

/// The non-zero words of a spectrum, as the plain programs print them.
fn counts(ours: &Measured) -> String {
    let rows = ours.stdout.lines().skip(1).filter(|row| *row != "0,1");
    Vec::from_iter(rows.map(|row| row.replace(',', ":"))).join(" ")
}

fn compare(bench: &mut Bench, work: &str, [ours, plain]: [Measured; 2], expected: &str, unit: &str, least: f64) {
    assert_eq!([counts(&ours).as_str(), plain.stdout.trim()], [expected; 2]);
    bench.hold(work, plain.cpu / ours.cpu, unit, AtLeast(least));
}

/// The distance of the [128,64] code in `g.txt`.
fn beside_guava(bench: &mut Bench) {
    let script = r#"LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;
        Print(Filename(DirectoriesPackagePrograms("guava"), "minimum-weight"), "\n"); QUIT;"#;
    bench.sandbox.write("script.g", script);
    let program = bench.measure(bench.sandbox.tool("gap").args(["-q", "-b", "--quitonbreak", "script.g"])).stdout;
    let spaced: String = bench.sandbox.read("g.txt").chars().flat_map(|symbol| [symbol, ' ']).collect();
    bench.sandbox.write("guava.txt", format!("64 128 2\n{spaced}"));
    let theirs = bench.measure(bench.sandbox.tool(program.trim()).args(["--out", "guava.out", "guava.txt"]));
    let ours = weightlab(bench, "distance generator file=g.txt");
    let d = ours.stdout.lines().nth(1).unwrap().split(',').next().unwrap();
    assert_eq!(String::from_iter(bench.sandbox.read("guava.out").matches(char::is_numeric)), d);
    bench.hold("distance of a random [128,64] code", theirs.cpu / ours.cpu, "x minimum-weight", AtLeast(30.0));
}

fn text(rows: &Rows) -> String {
    rows.iter().flat_map(|row| row.iter().map(|&bit| char::from(b'0' + bit)).chain(['\n'])).collect()
}

fn matrix(height: usize, width: usize, is_one: impl Fn(usize, usize) -> bool) -> Rows {
    (0..height).map(|i| (0..width).map(|j| u8::from(is_one(i, j))).collect()).collect()
}

/// The rows of the polar transform that RM(3,7) has, after the convolution 1011011.
fn pac() -> Rows {
    let information = Vec::from_iter((0..128usize).filter(|row| row.count_ones() >= 4));
    matrix(64, 128, |i, j| {
        let rows = [0, 2, 3, 5, 6].map(|delay| information[i] + delay);
        rows.iter().filter(|&&row| row < 128 && row & j == j).count() % 2 == 1
    })
}

/// The checks [A | B] and [B' | A'] with A = x^3 + y + y^2 and B = y^3 + x + x^2, where x^12 = y^6 = 1.
fn bicycle() -> (Rows, Rows) {
    let has = |terms: [(usize, usize); 3], i: usize, j: usize| {
        terms.iter().any(|(x, y)| j == (i / 6 + x) % 12 * 6 + (i + y) % 6)
    };
    let (a, b) = ([(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]);
    let x_checks = matrix(72, 144, |i, j| if j < 72 { has(a, i, j) } else { has(b, i, j - 72) });
    (x_checks, matrix(72, 144, |i, j| if j < 72 { has(b, j, i) } else { has(a, j - 72, i) }))
}

/// `checks`, and then enough further ones to leave only the span of `stabilizers`.
fn with_logical_checks(mut checks: Rows, stabilizers: &Rows) -> Rows {
    let rank = |rows: &Rows| Code::from_generator(2, rows).unwrap().dimension();
    for row in Code::from_generator(2, stabilizers).unwrap().parity_check_matrix().unwrap() {
        let before = rank(&checks);
        checks.push(row);
        if rank(&checks) == before {
            checks.pop();
        }
    }
    checks
}

/// The rate-1/2 code of IEEE 802.16e, model-transcribed: the blocks of each row before its two identities, with
/// their shifts for blocks of 96.
const WIMAX_BLOCKS: [&[(usize, usize)]; 12] = [
    &[(1, 94), (2, 73), (8, 55), (9, 83), (12, 7)],
    &[(1, 27), (5, 22), (6, 79), (7, 9), (11, 12)],
    &[(3, 24), (4, 22), (5, 81), (7, 33), (11, 0)],
    &[(0, 61), (2, 47), (8, 65), (9, 25)],
    &[(2, 39), (6, 84), (9, 41), (10, 72)],
    &[(4, 46), (5, 40), (7, 82), (11, 79), (12, 0)],
    &[(2, 95), (3, 53), (9, 14), (10, 18)],
    &[(1, 11), (2, 73), (6, 2), (9, 47)],
    &[(0, 12), (4, 83), (5, 24), (7, 43), (11, 51)],
    &[(5, 94), (7, 59), (10, 70), (11, 72)],
    &[(2, 7), (3, 65), (8, 39), (9, 49)],
    &[(0, 43), (5, 66), (7, 41), (11, 26), (12, 7)],
];

fn wimax() -> Rows {
    matrix(288, 576, |i, j| {
        let (row, column) = (i / 24, j / 24);
        let identity = (column > 12 && (12..14).contains(&(column - row))).then_some(0);
        let shift = WIMAX_BLOCKS[row].iter().find(|block| block.0 == column).map(|block| block.1 / 4).or(identity);
        shift.is_some_and(|shift| j % 24 == (i + shift) % 24)
    })
}

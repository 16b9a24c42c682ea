//! Enumeration and orbits over GF(q), and the time to read large matrices.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use weightlab::Kernel;

use crate::harness::Target::{AtLeast, AtMost};
use crate::harness::{Bench, Measured, best_of, gap_code};
use crate::support::random_rows;

pub fn run(bench: &mut Bench) {
    beside_guava(bench, 3, 19, 15);
    beside_guava(bench, 4, 15, 12);
    large_field(bench);
    ternary_bch(bench);
}

/// A spectrum on one core, with the kernel that the targets are set for if the CPU has it.
fn on_avx2(bench: &Bench, arguments: &str) -> Measured {
    let kernel = "avx2".parse::<Kernel>().unwrap_or_default();
    let arguments = format!("spectrum {arguments} --format csv --no-cache --threads 1");
    bench.measure(bench.sandbox.command(&arguments).env("WEIGHTLAB_KERNEL", kernel.to_string()))
}

/// The planner would take `ranks` for so short a code, so that gives the answer to check.
fn large_field(bench: &mut Bench) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(40);
    let mut row = || Vec::from_iter((0..40).map(|_| random.random::<u8>().to_string())).join(" ") + "\n";
    bench.sandbox.write("g.txt", String::from_iter((0..5).map(|_| row())));
    let [ranks, lines, lookup] = ["ranks", "lines", "lookup"]
        .map(|method| on_avx2(bench, &format!("generator file=g.txt q=256 --method {method}")));
    assert_eq!([&lines.stdout, &lookup.stdout], [&ranks.stdout; 2]);
    let work = "random [40,5] over GF(256), by lines";
    bench.note(work, lines.cpu, "CPU seconds");
    bench.hold(work, lookup.cpu / lines.cpu, "x lookup", AtLeast(15.0));
}

/// The run checks its own MacWilliams transform, and no word may lie below the designed distance of 10.
fn ternary_bch(bench: &mut Bench) {
    let run = on_avx2(bench, "bch q=3 n=242 k=212");
    assert!(run.stdout.starts_with("weight,count\n0,1\n10,"), "{}", run.stdout);
    bench.hold("ternary BCH [242,212]", run.cpu, "CPU seconds", AtMost(120.0));
}

/// GUAVA's rate is taken from the first `fewer` rows.
fn beside_guava(bench: &mut Bench, q: u32, k: usize, fewer: usize) {
    let arguments = format!("spectrum generator file=g.txt q={q} --format csv --no-cache --threads 1");
    let first_rows = random_rows(60, q, fewer, 60);
    let (seconds, expected) = bench.guava_spectrum(&gap_code(&first_rows, q));
    bench.sandbox.write("g.txt", first_rows);
    assert_eq!(bench.weightlab(&arguments).stdout, expected);

    bench.sandbox.write("g.txt", random_rows(60, q, k, 60));
    let ours = best_of(5, || bench.weightlab(&arguments));
    assert_eq!(ours.stdout, bench.weightlab(&format!("{arguments} --method gray")).stdout);
    let words = |rows: usize| f64::from(q).powi(rows as i32);
    let (work, rate) = (format!("random [60,{k}] over GF({q})"), words(k) / ours.cpu);
    bench.note(&work, rate, "words/s");
    bench.hold(&work, rate / (words(fewer) / seconds), "x GUAVA", AtLeast(500.0));
}

/// A name, the usual number of columns, and the file for any number.
type Form = (&'static str, usize, fn(usize) -> String);

/// Ten times the columns may take fifteen times as long, which leaves room for caches and for sorting.
pub fn reading(bench: &mut Bench) {
    let forms: [Form; 6] = [
        ("packed digits", 100_000, |n| random_rows(1, 2, 32, n)),
        ("CSV", 20_000, |n| spelled(n, |row| row.join(",") + "\n")),
        ("a list in GAP", 10_000, |n| format!("[{}]", spelled(n, |row| format!("[{}*Z(2)],\n", row.join("*Z(2), "))))),
        ("XOR equations", 5_000, equations),
        ("sparse MatrixMarket", 6_480, market),
        ("a sparse alist", 6_480, alist),
    ];
    for (name, usual, file) in forms {
        let [small, large] = [usual, 10 * usual].map(|n| {
            bench.sandbox.write("h.txt", file(n));
            let toml =
                "[codes.h]\nfamily = 'parity-check'\nfile = 'h.txt'\n[tables.t]\nkind = 'parameters'\ncodes = ['h']";
            bench.sandbox.write("e.toml", toml);
            let measured = best_of(3, || bench.weightlab("run e.toml --threads 1"));
            assert!(bench.sandbox.read("results/e/t.csv").contains(&format!("\nh,{n},")));
            measured.cpu
        });
        let work = format!("{name} of {} columns", 10 * usual);
        bench.note(&work, large, "CPU seconds");
        bench.hold(&work, large / small, "x a tenth of them", AtMost(15.0));
    }
}

fn spelled(n: usize, row: impl Fn(Vec<&str>) -> String) -> String {
    random_rows(1, 2, 32, n).lines().map(|line| row(line.split_inclusive(|_| true).collect())).collect()
}

fn equations(n: usize) -> String {
    let equation = |(i, line): (usize, &str)| {
        let terms: Vec<String> = line.match_indices('1').map(|(j, _)| format!("c[{j}]")).collect();
        format!("assign s[{i}] = {};\n", terms.join(" ^ "))
    };
    random_rows(1, 2, 32, n).lines().enumerate().map(equation).collect()
}

/// The rows of each column, from 1, of a code of rate 1/2 in the manner of DVB-S2: three scattered
/// checks for each data bit, and a staircase.
fn ldpc_columns(n: usize) -> Vec<Vec<usize>> {
    let (rows, third) = (n / 2, n / 6);
    let data = (0..rows)
        .map(|j| [1, 7919, 104_729].iter().zip(0..).map(|(step, i)| i * third + j * step % third + 1).collect());
    data.chain((1..=rows).map(|i| (i..=rows.min(i + 1)).collect())).collect()
}

fn market(n: usize) -> String {
    let entries: Vec<String> =
        (1..).zip(ldpc_columns(n)).flat_map(|(j, rows)| rows.into_iter().map(move |i| format!("{i} {j}\n"))).collect();
    format!("%%MatrixMarket matrix coordinate pattern general\n{} {n} {}\n{}", n / 2, entries.len(), entries.concat())
}

fn alist(n: usize) -> String {
    let (columns, mut rows) = (ldpc_columns(n), vec![Vec::new(); n / 2]);
    (1..).zip(&columns).for_each(|(j, column)| column.iter().for_each(|i| rows[i - 1].push(j)));
    let degrees = [&columns, &rows].map(|lists| lists.iter().map(Vec::len).collect::<Vec<_>>());
    let head = [vec![n, n / 2], degrees.iter().flat_map(|list| list.iter().max()).copied().collect()];
    let line = |numbers: &Vec<usize>| numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ") + "\n";
    head.iter().chain(&degrees).chain(&columns).chain(&rows).map(line).collect()
}

//! Extended BCH codes. Each answer is held against the committed results, which are held against print.

use crate::harness::Bench;
use crate::harness::Target::AtMost;
use crate::shards::four_shards;
use crate::support::{project, random_rows};

const LENGTH_64: [usize; 11] = [7, 10, 16, 18, 24, 30, 36, 39, 45, 51, 57];
const LENGTH_128: [usize; 11] = [29, 36, 43, 50, 57, 64, 71, 78, 85, 92, 99];
/// Each dimension with the last zero, alpha^z, of its cyclic code.
#[rustfmt::skip]
const LENGTH_256: [(usize, usize); 15] = [
    (9, 126), (13, 118), (21, 110), (29, 94), (37, 90), (45, 86), (47, 84), (55, 62), (63, 60),
    (207, 12), (215, 10), (223, 8), (231, 6), (239, 4), (247, 2),
];

pub fn run(bench: &mut Bench) {
    let (guava, expected) = bench.guava_spectrum("ExtendedCode(BCHCode(127, 43, GF(2)))");
    assert_eq!(expected, committed("desaki1997/spectra-128", 128, 29));
    let (mut cpu, mut peak) = (0.0, 0.0f64);
    for (n, k) in LENGTH_64.map(|k| (64, k)).into_iter().chain(LENGTH_128.map(|k| (128, k))) {
        let run = bench.weightlab(&format!("spectrum ebch n={n} k={k} --format csv --threads 1"));
        assert_eq!(run.stdout, committed(&format!("desaki1997/spectra-{n}"), n, k));
        (cpu, peak) = (cpu + run.cpu, peak.max(run.peak_megabytes));
    }
    bench.hold("Desaki's 22 spectra", cpu / guava, "x GUAVA's (128,29)", AtMost(3.0));
    bench.note("Desaki's 22 spectra", cpu, "CPU seconds");

    let mut longest = [0.0f64; 2];
    for (k, last_zero) in LENGTH_256 {
        bench.sandbox.write("h.txt", parity_checks(last_zero));
        for (code, longest) in [&format!("ebch n=256 k={k}"), "parity-check file=h.txt"].iter().zip(&mut longest) {
            let run = bench.weightlab(&format!("spectrum {code} --format csv --threads 2"));
            assert_eq!(run.stdout, committed("length-256/bch", 256, k));
            (*longest, peak) = (longest.max(run.wall), peak.max(run.peak_megabytes));
        }
    }
    bench.hold("the slowest (256,k), k <= 63 or k >= 207, by name", longest[0], "seconds", AtMost(60.0));
    bench.hold("the same from a bare matrix", longest[1], "seconds", AtMost(60.0));
    bench.hold("peak memory", peak, "MB", AtMost(1000.0));
    four_shards(bench, "extended BCH (256,187)", "family = 'ebch'\nn = 256\nk = 187");
    whole_group(bench);
    quartic_cosets(bench);
}

/// The time beside that of |C| / |G| words, at the rate of a random code of the same length.
fn whole_group(bench: &mut Bench) {
    for (n, k) in [(512usize, 58), (1024, 963), (2048, 1992)] {
        bench.sandbox.write("g.txt", random_rows(n as u64, 2, 30, n));
        let word_seconds = bench.weightlab("spectrum generator file=g.txt --threads 1").cpu / 30f64.exp2();
        let run = bench.weightlab(&format!("spectrum ebch n={n} k={k} --format csv --threads 1"));
        if n <= 1024 {
            assert_eq!(run.stdout, committed(&format!("long-bch/spectra-{n}"), n, k));
        }
        let words = (k.min(n - k) as f64).exp2() / (n * (n - 1) * n.ilog2() as usize) as f64;
        bench.hold(&format!("extended BCH ({n},{k})"), run.cpu / (words * word_seconds), "x |C|/|G|", AtMost(3.0));
    }
    let flash = bench.weightlab("spectrum ebch n=8192 k=8139 --format csv --threads 1");
    assert!(flash.stdout.starts_with("weight,count\n0,1\n10,"));
    bench.hold("extended BCH (8192,8139)", flash.cpu, "CPU seconds", AtMost(10.0));
}

/// The duals of both codes have the same cosets, of all of RM(2,8) in one and of a part of it in the other.
fn quartic_cosets(bench: &mut Bench) {
    let [whole, part] = [187, 191].map(|k| {
        let run = bench.weightlab(&format!("spectrum ebch n=256 k={k} --format csv --threads 1"));
        assert_eq!(run.stdout, committed("long-bch/spectra-256", 256, k));
        run.cpu
    });
    bench.note("extended BCH (256,187)", whole, "CPU seconds");
    bench.hold("extended BCH (256,191)", part / whole, "x (256,187)", AtMost(20.0));
}

/// Dependent checks over another field than the default, with the parity bit first.
fn parity_checks(last_zero: usize) -> String {
    let powers = std::iter::successors(Some(1usize), |x| Some((x << 1) ^ ((x >> 7) * 0x187)));
    let powers: Vec<usize> = powers.take(255).collect();
    let row = |z: usize, bit: usize| (0..255).map(|j| (powers[z * j % 255] >> bit & 1).to_string()).collect::<String>();
    let rows = (1..=last_zero).step_by(2).flat_map(|z| (0..8).map(move |bit| format!("0{}\n", row(z, bit))));
    rows.chain(["1".repeat(256)]).collect()
}

/// One spectrum of a committed table, as `spectrum --format csv` has it.
fn committed(table: &str, n: usize, k: usize) -> String {
    let text = std::fs::read_to_string(project(&format!("results/{table}.csv"))).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    let [length, dimension, weight, count] =
        ["n", "k", "weight", "count"].map(|name| rows[0].iter().position(|&column| column == name).unwrap());
    let wanted = rows.iter().filter(|row| row[length] == n.to_string() && row[dimension] == k.to_string());
    let lines = wanted.filter(|row| row[count] != "0").map(|row| format!("{},{}\n", row[weight], row[count]));
    lines.fold("weight,count\n".to_owned(), |all, line| all + &line)
}

//! Constructing and excluding codes.

use crate::harness::Bench;
use crate::harness::Target::AtMost;

const CODES: [(usize, usize, usize, usize); 4] = [(5, 82, 4, 64), (4, 30, 5, 20), (4, 40, 5, 28), (3, 49, 5, 31)];
const SEEDS: u64 = 20;

pub fn run(bench: &mut Bench) {
    for (q, n, k, d) in CODES {
        let mut slowest = 0f64;
        for seed in 0..SEEDS {
            let search = bench.weightlab(&format!("construct q={q} n={n} k={k} d={d} --seed {seed} --out G.txt"));
            slowest = slowest.max(search.cpu);
            let spectrum = bench.weightlab(&format!("spectrum generator file=G.txt q={q} --format csv")).stdout;
            assert!(spectrum.starts_with(&format!("weight,count\n0,1\n{d},")), "{spectrum}");
        }
        let work = format!("[{n},{k},{d}] over GF({q}), worst of {SEEDS} seeds");
        bench.hold(&work, slowest, "CPU seconds", AtMost(2.0));
    }

    bench
        .sandbox
        .write("lengths.toml", "tables.t = { kind = 'optimal-length', q = 5, k = 4, d = { from = 1, to = 175 } }");
    let lengths = bench.weightlab("run lengths.toml");
    assert!(bench.sandbox.read("results/lengths/t.csv").contains("\n5,4,64,81,82,82,"));
    bench.hold("optimal-length for q = 5, k = 4 and d <= 175", lengths.cpu, "CPU seconds", AtMost(120.0));
}

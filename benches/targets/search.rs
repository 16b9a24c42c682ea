//! The six searches at their default effort, each from several seeds, and the analysis of a long memory code.

use crate::harness::Bench;
use crate::harness::Target::AtMost;

const TARGETS: [(usize, usize, usize, f64); 6] = [
    (39, 32, 4, 1071.0),
    (72, 64, 4, 6654.0),
    (137, 128, 4, 45422.0),
    (266, 256, 4, 330325.0),
    (45, 32, 6, 2071.0),
    (79, 64, 6, 17005.0),
];
const SEEDS: u64 = 3;

pub fn run(bench: &mut Bench) {
    for (n, k, d, most) in TARGETS {
        let (mut words, mut seconds, mut megabytes) = (0f64, 0f64, 0f64);
        for seed in 0..SEEDS {
            let search = bench.weightlab(&format!("search n={n} k={k} d={d} --seed {seed} --threads 2 --out H.txt"));
            (seconds, megabytes) = (seconds.max(search.wall), megabytes.max(search.peak_megabytes));
            words = words.max(recount(bench, d));
        }
        let work = format!("[{n},{k},{d}], worst of {SEEDS} seeds");
        bench.hold(&work, words, &format!("words of weight {d}"), AtMost(most));
        bench.hold(&work, seconds, "s", AtMost(60.0));
        bench.hold(&work, megabytes, "MB", AtMost(1000.0));
    }

    let experiment =
        "codes.long = { family = 'hsiao', k = 1024 }\ntables.t = { kind = 'memory-errors', codes = ['long'] }";
    bench.sandbox.write("memory.toml", experiment);
    let analysis = bench.weightlab("run memory.toml");
    assert!(bench.sandbox.read("results/memory/t.csv").contains("1036,1024,4,SEC-DED"));
    bench.hold("memory errors of [1036,1024]", analysis.wall, "s", AtMost(1.0));
}

/// The words of weight d of the matrix that was written, which must have no lighter ones.
fn recount(bench: &Bench, d: usize) -> f64 {
    let spectrum = bench.weightlab(&format!("spectrum parity-check file=H.txt --max-weight {d} --format csv")).stdout;
    spectrum.strip_prefix(&format!("weight,count\n0,1\n{d},")).expect(&spectrum).trim().parse().unwrap()
}

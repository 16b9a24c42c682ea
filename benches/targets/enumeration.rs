//! Random binary codes, beside GUAVA and a plain popcount loop.

use std::fs::File;

use weightlab::Kernel;

use crate::harness::Target::{AtLeast, AtMost};
use crate::harness::{Bench, Measured, best_of, gap_code};
use crate::support::{project, random_rows};

pub fn run(bench: &mut Bench) {
    let short = beside_guava(bench, 128, 32, 28, 260.0);
    let (loop_seconds, expected) = popcount_loop(bench);
    assert_eq!(short.stdout, expected);
    for (kernel, least) in [("avx512", 10.0), ("avx2", 3.0), ("portable", 0.5)] {
        let work = format!("random [128,32] on the {kernel} kernel");
        let Ok(kernel) = kernel.parse() else {
            println!("  {work}: NOT MEASURED, since this CPU lacks it; the target is {least} x popcount loop");
            continue;
        };
        let measured = spectrum(bench, kernel, 1);
        assert_eq!(measured.stdout, expected);
        bench.hold(&work, loop_seconds / measured.cpu, "x popcount loop", AtLeast(least));
    }

    let long = beside_guava(bench, 1024, 28, 26, 220.0);
    assert_eq!(long.stdout, bench.weightlab("spectrum generator file=g.txt --format csv --method gray").stdout);

    // Three more rows, so that starting the process does not count.
    bench.sandbox.write("g.txt", random_rows(128, 2, 35, 128));
    let [one, two] = [1, 2].map(|threads| spectrum(bench, Kernel::default(), threads));
    assert_eq!(one.stdout, two.stdout);
    bench.hold("random [128,35] on two threads", one.wall / two.wall, "x one thread", AtLeast(1.8));
    let peak = [short, long, two].iter().map(|run| run.peak_megabytes).fold(0.0, f64::max);
    bench.hold("peak memory", peak, "MB", AtMost(100.0));
}

fn spectrum(bench: &Bench, kernel: Kernel, threads: usize) -> Measured {
    let arguments = format!("spectrum generator file=g.txt --format csv --no-cache --threads {threads}");
    best_of(5, || bench.measure(bench.sandbox.command(&arguments).env("WEIGHTLAB_KERNEL", kernel.to_string())))
}

/// Leaves the matrix in `g.txt`. GUAVA's rate is taken from its first `fewer` rows.
fn beside_guava(bench: &mut Bench, n: usize, k: usize, fewer: usize, least: f64) -> Measured {
    let first_rows = random_rows(n as u64, 2, fewer, n);
    let (seconds, expected) = bench.guava_spectrum(&gap_code(&first_rows, 2));
    bench.sandbox.write("g.txt", first_rows);
    assert_eq!(bench.weightlab("spectrum generator file=g.txt --format csv").stdout, expected);

    bench.sandbox.write("g.txt", random_rows(n as u64, 2, k, n));
    let ours = spectrum(bench, Kernel::default(), 1);
    let (rate, theirs) = ((k as f64).exp2() / ours.cpu, (fewer as f64).exp2() / seconds);
    bench.note(&format!("random [{n},{k}] on the {} kernel", Kernel::default()), rate, "words/s");
    bench.hold(&format!("random [{n},{k}]"), rate / theirs, "x GUAVA", AtLeast(least));
    if let Ok(avx2) = "avx2".parse::<Kernel>() {
        let rate = (k as f64).exp2() / spectrum(bench, avx2, 1).cpu;
        bench.note(&format!("random [{n},{k}] on the avx2 kernel"), rate / theirs, "x GUAVA");
    }
    ours
}

/// The seconds and the spectrum of `g.txt` by the plain loop, built for this CPU.
fn popcount_loop(bench: &Bench) -> (f64, String) {
    let source = project("benches/targets/popcount.c");
    bench.measure(bench.sandbox.tool("cc").args(["-O3", "-march=native", "-o", "popcount"]).arg(source));
    let matrix = || File::open(bench.sandbox.path("g.txt")).unwrap();
    let printed = best_of(3, || bench.measure(bench.sandbox.tool("./popcount").stdin(matrix()))).stdout;
    let (seconds, counts) = printed.split_once('\n').unwrap();
    (seconds.parse().unwrap(), format!("weight,count\n{}", counts.replace(':', ",").replace(' ', "\n")))
}

//! Spectra that follow from structure, each beside plain enumeration in the same run.

use crate::harness::Bench;
use crate::harness::Target::AtMost;
use crate::support::project;

/// The transform takes about 4 CPU seconds for the 2^35 words that it lists here, on an AVX2 core.
const YARDSTICK: &str = "spectrum polar n=128 k=36 --method transform --format csv --threads 1";

pub fn run(bench: &mut Bench) {
    let yardstick = bench.weightlab(YARDSTICK);
    let (mut slowest, mut peak) = (0.0f64, 0.0f64);
    for (k, reversed) in (1..128).flat_map(|k| [(k, false), (k, true)]) {
        let run =
            bench.weightlab(&format!("spectrum polar n=128 k={k} bit_reversed={reversed} --format csv --threads 1"));
        assert!(k != 36 || run.stdout == yardstick.stdout);
        assert!(k != 64 || run.stdout == committed("polar"));
        (slowest, peak) = (slowest.max(run.cpu), peak.max(run.peak_megabytes));
    }
    bench.hold("the slowest 5G polar code of length 128", slowest / yardstick.cpu, "x 2^35 words", AtMost(1.0));
    bench.note("the same", slowest, "CPU seconds");

    for (code, light_words, most) in [
        ("reed-solomon q=256 k=223", "\n33,", 0.5),
        ("reed-muller r=2 m=10", "\n256,697004\n", 0.5),
        ("quadratic-residue n=104", "\n20,1138150\n", 1.25),
        ("quadratic-residue n=97", "\n15,", 30.0),
        ("quadratic-residue n=128", "\n20,56896\n", 30.0),
    ] {
        let run = bench.weightlab(&format!("spectrum {code} --format csv --threads 1"));
        assert!(run.stdout.starts_with(&format!("weight,count\n0,1{light_words}")), "{code}");
        bench.hold(code, run.cpu / yardstick.cpu, "x 2^35 words", AtMost(most));
        bench.note("the same", run.cpu, "CPU seconds");
        peak = peak.max(run.peak_megabytes);
    }
    bench.hold("peak memory", peak, "MB", AtMost(1000.0));
}

/// One spectrum of the experiment on (128,64) codes, as `spectrum --format csv` has it.
fn committed(code: &str) -> String {
    let text = std::fs::read_to_string(project("results/short-codes/spectra.csv")).unwrap();
    let rows = text.lines().filter_map(|line| line.strip_prefix(&format!("{code},128,64,")));
    rows.fold("weight,count\n".to_owned(), |all, row| all + row + "\n")
}

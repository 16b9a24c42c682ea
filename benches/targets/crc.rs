//! CRC-32 at real lengths, beside GUAVA.

use crate::harness::Target::{AtLeast, AtMost};
use crate::harness::{Bench, best_of, gap_code};

const CRC: &str = "crc poly=0x104C11DB7";
/// GUAVA's rate is taken from so many rows of the dual.
const FEWER_ROWS: usize = 26;

pub fn run(bench: &mut Bench) {
    let spectrum = |bench: &Bench, keys: &str| {
        best_of(3, || bench.weightlab(&format!("spectrum {CRC} {keys} --format csv --threads 1")))
    };
    let rows = dual_rows(1024);
    let (seconds, expected) = bench.guava_spectrum(&gap_code(&rows, 2));
    bench.sandbox.write("g.txt", rows);
    assert_eq!(bench.weightlab("spectrum generator file=g.txt --format csv").stdout, expected);

    let full = spectrum(bench, "k=992");
    assert!(full.stdout.starts_with(&spectrum(bench, "k=992 --max-weight 6 --method counting").stdout));
    bench.note("CRC-32 at n = 1024, full spectrum", full.cpu, "CPU seconds");
    let ratio = seconds * ((32 - FEWER_ROWS) as f64).exp2() / full.cpu;
    bench.hold("CRC-32 at n = 1024, full spectrum", ratio, "x GUAVA", AtLeast(100.0));

    let (short, mut peak) = (spectrum(bench, "k=992 --dual"), full.peak_megabytes);
    for k in [12112, 121120] {
        let long = spectrum(bench, &format!("k={k} --dual"));
        // The first comes from the dual spectrum that is now in the cache.
        let low_weights = |method| bench.sandbox.weightlab(&format!("spectrum {CRC} k={k} --max-weight 4 {method}"));
        assert_eq!(low_weights("").says("from the cache").stdout, low_weights("--method counting").succeeds().stdout);
        bench.hold(&format!("CRC-32 at k = {k}, dual spectrum"), long.cpu / short.cpu, "x k = 992", AtMost(3.0));
        peak = peak.max(long.peak_megabytes);
    }

    let analysis = bench.weightlab(&format!("analyze {CRC} k=12112 --p 1e-6,1e-30 --format json --threads 2"));
    let figures: serde_json::Value = serde_json::from_str(&analysis.stdout).unwrap();
    assert!(figures["d"] == 4 && figures["proper"].is_boolean() && figures["good"].is_boolean(), "{figures}");
    bench.hold("analyze CRC-32 at k = 12112 on two threads", analysis.wall, "seconds", AtMost(30.0));

    let code = "codes.c = { family = 'crc', name = 'crc-32' }";
    bench.sandbox.write(
        "e.toml",
        format!("{code}\ntables.t = {{ kind = 'distance-profile', codes = ['c'], max_distance = 7 }}"),
    );
    let limits = best_of(3, || bench.weightlab("run e.toml --threads 1"));
    let profile = bench.sandbox.read("results/e/t.csv");
    assert!([",5,2974,true,", ",6,268,true,", ",7,171,true,"].iter().all(|row| profile.contains(row)), "{profile}");
    bench.hold("CRC-32's limits for distances 3 to 7", limits.cpu, "CPU seconds", AtMost(1.0));
    bench.hold("peak memory", peak.max(analysis.peak_megabytes).max(limits.peak_megabytes), "MB", AtMost(1000.0));
}

/// The first parity checks of CRC-32 at this length, as digit rows.
fn dual_rows(length: usize) -> String {
    let powers = std::iter::successors(Some(1u64), |power| Some((power << 1) ^ (0x1_04c1_1db7 * (power >> 31))));
    let row =
        |i: usize| powers.clone().take(length).map(|power| (power >> i & 1).to_string()).collect::<String>() + "\n";
    (0..FEWER_ROWS).map(row).collect()
}

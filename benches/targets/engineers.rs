//! Searches for memory codes and CRCs, the safety table, and the double-error decoder.

use serde_json::Value;

use crate::harness::Bench;
use crate::harness::Target::{AtLeast, AtMost};

const SEEDS: u64 = 3;

pub fn run(bench: &mut Bench) {
    nibbles(bench);
    double_error_decoder(bench);
    best_polynomials(bench);
    safety_table(bench);
}

fn first_row(stdout: &str) -> Value {
    serde_json::from_str::<Value>(stdout).unwrap()[0].take()
}

fn nibbles(bench: &mut Bench) {
    for (options, most) in [("symbol=4", 6654.0), ("symbol=4 even=true max_ones=216", 8392.0)] {
        let (mut words, mut seconds) = (0f64, 0f64);
        for seed in 0..SEEDS {
            let command = format!("search n=72 k=64 d=4 {options} --seed {seed} --threads 2 --out H.txt --format json");
            let search = bench.weightlab(&command);
            let fates =
                bench.weightlab("table error-shapes shape=symbol size=4 --code parity-check file=H.txt --format json");
            assert_eq!(first_row(&fates.stdout)["flagged"], "198");
            words = words.max(first_row(&search.stdout)["words"].as_str().unwrap().parse().unwrap());
            seconds = seconds.max(search.wall);
        }
        let work = format!("[72,64,4] {options}, worst of {SEEDS} seeds");
        bench.hold(&work, words, "words of weight 4", AtMost(most));
        bench.hold(&work, seconds, "s", AtMost(60.0));
    }
}

fn double_error_decoder(bench: &mut Bench) {
    bench.weightlab("search n=79 k=64 d=6 effort=5 --out H.txt");
    for decoder in ["single", "double"] {
        bench.weightlab(&format!("export parity-check file=H.txt --as verilog --decoder {decoder} --name e --out e.v"));
        let script = "read_verilog e.v; synth -top e_decoder; stat; ltp";
        let log = bench.measure(bench.sandbox.tool("yosys").args(["-p", script])).stdout;
        let after = |text: &str| {
            let rest = log.rsplit_once(text).unwrap().1.trim_start();
            rest[..rest.find(|it: char| !it.is_ascii_digit()).unwrap()].parse::<f64>().unwrap()
        };
        let work = format!("[79,64,6], the {decoder}-error decoder in Yosys");
        bench.hold(&work, after("Number of cells:"), "cells", AtMost(6000.0));
        bench.note(&work, after("(length="), "gates deep");
    }
}

fn best_polynomials(bench: &mut Bench) {
    let mut seconds = 0f64;
    for (k, d) in [(19, 7), (135, 6), (136, 5), (2048, 4), (32751, 4), (40000, 3), (100000, 2)] {
        let search = bench.weightlab(&format!("table best-crc width=16 k={k} --format json"));
        assert_eq!(first_row(&search.stdout)["d"], d);
        seconds = seconds.max(search.cpu);
    }
    bench.hold("the best 16-bit CRC, at the slowest of 7 lengths", seconds, "CPU seconds", AtMost(30.0));
}

/// The lengths in the middle of 1 to 1500 bytes cost what all do on average.
fn safety_table(bench: &mut Bench) {
    let sweep = |keys: &str| {
        let code = "--code crc name=crc-32 k=6080 --p 0.5 --format csv";
        bench.weightlab(&format!("table worst-residual-error from_k=6008 step=8 each_length=true {keys} {code}"))
    };
    let (shared, alone) = (sweep(""), sweep("method=long-transform"));
    assert_eq!(shared.stdout, alone.stdout);
    bench.hold("CRC-32's safety table, 10 byte lengths", alone.cpu / shared.cpu, "x one at a time", AtLeast(2.5));
    bench.hold("the same for 1500 byte lengths, scaled", shared.cpu * 150.0 / 60.0, "CPU minutes", AtMost(20.0));
}

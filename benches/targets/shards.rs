//! What saving and sharding cost.

use crate::harness::Target::AtMost;
use crate::harness::{Bench, Measured};
use crate::support::{files, random_rows};

pub fn run(bench: &mut Bench) {
    bench.sandbox.write("g.txt", random_rows(38, 2, 38, 128));
    let whole = four_shards(bench, "random [128,38]", "family = 'generator'\nfile = 'g.txt'");
    // Two runs differ by more than saving costs. It is file operations, and the computation makes no system call.
    bench.hold(
        "random [128,38], system time while saving its units",
        100.0 * whole.system / whole.cpu,
        "%",
        AtMost(2.0),
    );
}

/// Returns the run of the whole.
pub fn four_shards(bench: &mut Bench, name: &str, keys: &str) -> Measured {
    bench.sandbox.write("e.toml", format!("[codes.c]\n{keys}\n[tables.t]\nkind = 'spectrum'\ncodes = 'c'\n"));
    let unsplit = bench.weightlab("run e.toml --threads 1 --out whole");
    let whole = unsplit.cpu;
    bench.empty_cache();
    let cpu = |flags: &str| bench.measure(&mut bench.sandbox.command(&format!("run e.toml --threads 1 {flags}"))).cpu;
    let shards = [1, 2, 3, 4].map(|index| cpu(&format!("--shard {index}/4")));
    let merge = cpu("--out merged");
    assert!(files(&bench.sandbox.path("whole")) == files(&bench.sandbox.path("merged")));
    bench.hold(&format!("{name} in four shards"), shards.iter().sum::<f64>() / whole, "x the whole", AtMost(1.1));
    bench.note(&format!("{name}, the longest shard"), shards.into_iter().fold(0.0, f64::max) / whole, "x the whole");
    bench.hold(&format!("{name}, the merge"), merge / whole, "x the whole", AtMost(0.1));
    unsplit
}

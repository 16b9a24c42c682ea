//! Every experiment that is not marked long, from an empty cache and then again.

use crate::harness::Bench;
use crate::harness::Target::AtMost;
use crate::support::project;

pub fn run(bench: &mut Bench) {
    bench.sandbox.copy(&project("experiments"), "experiments");
    // A run that succeeds has checked every printed cell.
    let first = bench.weightlab("run --out papers");
    bench.hold("a bare run from an empty cache", first.cpu, "CPU seconds", AtMost(240.0));
    bench.note("the same", first.wall, "seconds");
    bench.hold("peak memory", first.peak_megabytes, "MB", AtMost(1000.0));
    let second = bench.measure(&mut bench.sandbox.command("run --out papers"));
    bench.hold("a second run", second.wall, "seconds", AtMost(1.0));
}

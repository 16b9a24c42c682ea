//! Measures whole processes, and holds figures against their targets.

use std::fs::File;
use std::process::{Command, ExitCode};
use std::time::Instant;

use wait4::Wait4;

use crate::support::Sandbox;
pub use crate::support::gap_code;

pub struct Bench {
    pub sandbox: Sandbox,
    missed: usize,
}

pub struct Measured {
    /// User and system seconds, over all threads.
    pub cpu: f64,
    /// The part of `cpu` that the operating system took.
    pub system: f64,
    pub wall: f64,
    /// At least that of this process, which the child starts as a copy of.
    pub peak_megabytes: f64,
    pub stdout: String,
}

pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

impl Bench {
    pub fn new() -> Self {
        Self { sandbox: Sandbox::new(), missed: 0 }
    }

    /// Runs a command that must succeed.
    pub fn measure(&self, command: &mut Command) -> Measured {
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(self.sandbox.path(name)).unwrap());
        let start = Instant::now();
        let used = command.stdout(stdout).stderr(stderr).spawn().and_then(Wait4::wait4);
        let (wall, used) = (start.elapsed().as_secs_f64(), used.unwrap_or_else(|error| panic!("{command:?}: {error}")));
        assert!(used.status.success(), "{command:?}: {}", self.sandbox.read("stderr"));
        Measured {
            cpu: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            system: used.rusage.stime.as_secs_f64(),
            wall,
            peak_megabytes: used.rusage.maxrss as f64 / 1e6,
            stdout: self.sandbox.read("stdout"),
        }
    }

    /// Runs the binary from an empty cache.
    pub fn weightlab(&self, arguments: &str) -> Measured {
        self.empty_cache();
        self.measure(&mut self.sandbox.command(arguments))
    }

    pub fn empty_cache(&self) {
        self.sandbox.weightlab("cache clear").succeeds();
    }

    /// GUAVA's seconds for `WeightDistribution` alone, and its answer as `spectrum --format csv` has it.
    ///
    /// `code` is an expression in GAP, such as [`gap_code`] gives.
    pub fn guava_spectrum(&self, code: &str) -> (f64, String) {
        let script = format!(
            r#"LoadPackage("guava");; code := {code};; start := Runtime();; counts := WeightDistribution(code);;
            Print(Runtime() - start, "\nweight,count\n");
            for w in [1..Length(counts)] do if counts[w] > 0 then Print(w - 1, ",", counts[w], "\n"); fi; od; QUIT;"#
        );
        self.sandbox.write("script.g", script);
        let printed = self.measure(self.sandbox.tool("gap").args(["-q", "-b", "--quitonbreak", "script.g"])).stdout;
        let (milliseconds, spectrum) = printed.split_once('\n').unwrap();
        (milliseconds.parse::<f64>().unwrap() / 1e3, spectrum.to_owned())
    }

    /// A figure that has no target.
    pub fn note(&self, work: &str, figure: f64, unit: &str) {
        println!("  {work:<64} {:>9} {unit}", rounded(figure));
    }

    pub fn hold(&mut self, work: &str, figure: f64, unit: &str, target: Target) {
        let (met, target) = match target {
            Target::AtLeast(least) => (figure >= least, format!("at least {least}")),
            Target::AtMost(most) => (figure <= most, format!("at most {most}")),
        };
        self.missed += usize::from(!met);
        self.note(work, figure, &format!("{unit:<18} {target:<16} {}", if met { "met" } else { "MISSED" }));
    }

    pub fn finish(self) -> ExitCode {
        println!("\nEvery answer was right. Targets missed: {}.", self.missed);
        ExitCode::from(u8::from(self.missed > 0))
    }
}

fn rounded(figure: f64) -> String {
    match figure {
        1e6.. => format!("{figure:.2e}"),
        100.0.. => format!("{figure:.0}"),
        10.0.. => format!("{figure:.1}"),
        _ => format!("{figure:.2}"),
    }
}

/// The run with the least wall time out of several: other load only ever adds to it.
pub fn best_of(runs: usize, mut measure: impl FnMut() -> Measured) -> Measured {
    (0..runs).map(|_| measure()).min_by(|a, b| a.wall.total_cmp(&b.wall)).unwrap()
}

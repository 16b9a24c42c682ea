//! The command line: arguments, progress and exit codes.

mod analyze;
mod cache;
mod check;
mod console;
mod construct;
mod context;
mod diff;
mod distance;
mod export;
mod finding;
mod heartbeat;
mod init;
mod list;
mod manual;
mod probabilities;
mod progress;
mod report;
mod run;
mod search;
mod signals;
mod slurm;
mod spectrum;
mod table;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[cfg(feature = "python")]
pub(crate) use self::context::cache_folder;
use self::context::{Context, Options};
use crate::{Error, Result};

/// Exact weight spectra, bounds and error probabilities of linear codes.
#[derive(Parser)]
#[command(name = "weightlab", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

const AFTER_HELP: &str = "\
Example:
  weightlab spectrum ebch n=128 k=29

Exit codes: 0 fine; 1 a check failed or diff found a difference; 2 bad input or a refused job.
WEIGHTLAB_CACHE moves the cache, and WEIGHTLAB_KERNEL=portable|avx2|avx512|neon forces a kernel.";

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Check(check::Check),
    Diff(diff::Diff),
    Report(report::Report),
    Init(init::Init),
    Spectrum(spectrum::Spectrum),
    Distance(distance::Distance),
    Analyze(analyze::Analyze),
    Table(table::TableCommand),
    Search(search::SearchCommand),
    Construct(construct::Construct),
    Export(export::Export),
    List(list::List),
    Cache(cache::Cache),
    #[command(flatten)]
    Manual(manual::Manual),
}

/// How a command ended that could do its job.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    Fine,
    CheckFailed,
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    run(None, std::env::args_os().collect()).into()
}

/// Returns the exit code. `program` starts the command again, where that is not the running executable.
pub(crate) fn run(program: Option<PathBuf>, arguments: Vec<OsString>) -> u8 {
    let Arguments { command, options } = Arguments::parse_from(arguments);
    let signals = signals::Watch::start();
    match Context::new(options, program, signals.stop()).and_then(|context| execute(command, &context)) {
        Ok(Status::Fine) => 0,
        Ok(Status::CheckFailed) => 1,
        Err(Error::Interrupted) => signals.end(),
        Err(error) => {
            console::say(&format!("error: {error}"));
            if matches!(error, Error::SelfCheck(_)) { 1 } else { 2 }
        }
    }
}

fn execute(command: Command, context: &Context) -> Result<Status> {
    // A run may wait for a cluster, and tells its own progress.
    let _busy = (!matches!(command, Command::Run(_))).then(|| heartbeat::Busy::new("preparing".to_owned()));
    match command {
        Command::Run(command) => command.execute(context),
        Command::Check(command) => command.execute(context),
        Command::Diff(command) => command.execute(context),
        Command::Report(command) => command.execute(context),
        Command::Init(command) => command.execute(),
        Command::Spectrum(command) => command.execute(context),
        Command::Distance(command) => command.execute(context),
        Command::Analyze(command) => command.execute(context),
        Command::Table(command) => command.execute(context),
        Command::Search(command) => command.execute(context),
        Command::Construct(command) => command.execute(context),
        Command::Export(command) => command.execute(),
        Command::List(command) => command.execute(context),
        Command::Cache(command) => command.execute(context),
        Command::Manual(command) => command.execute(),
    }
}

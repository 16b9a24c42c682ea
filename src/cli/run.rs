//! `weightlab run`.

use std::path::PathBuf;
use std::sync::Arc;

use super::Status;
use super::check::show_verdicts;
use super::console::{Console, say};
use super::context::{Context, Effort, cache_folder};
use crate::Result;
use crate::experiment::{discover, runner};

/// Compute experiments, store their tables and check them against print
#[derive(clap::Args)]
#[command(after_help = "Example:\n  weightlab run experiments/afanassiev2016")]
pub struct Run {
    /// Experiment files, or folders of them [default: experiments/, or else this folder]
    #[arg(value_name = "FILE|DIR")]
    paths: Vec<PathBuf>,
    /// The folder of results
    #[arg(long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
    /// Also run the experiments marked `long = true`
    #[arg(long)]
    long: bool,
    /// Show each table's method and estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
}

impl Run {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let found = discover(&self.paths)?;
        let (wanted, skipped): (Vec<_>, Vec<_>) =
            found.iter().partition(|(experiment, named)| !experiment.long || self.long || *named);
        let log = cache_folder().filter(|_| !self.effort.no_cache && !self.dry_run);
        let console = Arc::new(Console::logging(log.as_deref()));
        let work = context.work_with(&self.effort, console.clone());
        let experiments: Vec<_> = wanted.iter().map(|(experiment, _)| experiment).collect();
        let run = runner::Run::plan(&experiments, &self.out, &work)?;
        if !skipped.is_empty() {
            let names: Vec<&str> = skipped.iter().map(|(experiment, _)| experiment.name.as_str()).collect();
            say(&format!("kept as stored, since they are long (--long runs them): {}", names.join(", ")));
        }
        if self.dry_run {
            return context.show(&run.schedule()).map(|()| Status::Fine);
        }
        let checked = run.execute(&|line| console.tell(line))?;
        say(&format!("results are in {}", self.out.display()));
        show_verdicts(&checked, context)
    }
}

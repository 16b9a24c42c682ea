//! `weightlab run`.

use std::path::PathBuf;
use std::sync::Arc;

use super::Status;
use super::check::show_verdicts;
use super::console::{Console, say};
use super::context::{Context, Effort, cache_folder, required_cache_folder};
use super::slurm::SlurmOptions;
use crate::experiment::run::{self, Destination};
use crate::experiment::{Experiment, discover};
use crate::work::{Shard, Share, cache};
use crate::{Error, Result, Work};

/// Compute experiments, store their tables and check them against print
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  weightlab run experiments/afanassiev2016\n  weightlab run big.toml --shard 1/4\n  \
    weightlab run big.toml --executor slurm --shards 64 --time 4:00:00"
)]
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
    /// Replace results that came from another experiment file of the same name
    #[arg(long)]
    replace: bool,
    /// Show each table's method and estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
    /// Compute only share I of N, into the cache; a plain run then merges the shares
    #[arg(long, value_name = "I/N", conflicts_with_all = ["no_cache", "executor"])]
    shard: Option<Shard>,
    /// Where the work runs
    #[arg(long, value_enum, default_value_t)]
    executor: Executor,
    #[command(flatten)]
    slurm: SlurmOptions,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Executor {
    /// In this process
    #[default]
    Local,
    /// As a Slurm job array of shards, which this process follows and merges
    Slurm,
}

impl Run {
    pub fn execute(self, context: &Context) -> Result<Status> {
        self.refuse_idle_flags()?;
        let found = discover(&self.paths)?;
        let (wanted, skipped): (Vec<_>, Vec<_>) =
            found.iter().partition(|(experiment, named)| !experiment.long || self.long || *named);
        let log = cache_folder().filter(|_| !self.effort.no_cache && !self.dry_run && self.shard.is_none());
        log.iter().for_each(|folder| cache::tidy(folder));
        let console = Arc::new(Console::logging(log.as_deref()));
        let work = context.work_with(&self.effort, console.clone());
        let experiments: Vec<_> = wanted.iter().map(|(experiment, _)| experiment).collect();
        if !skipped.is_empty() {
            let names: Vec<&str> = skipped.iter().map(|(experiment, _)| experiment.name.as_str()).collect();
            say(&format!("kept as stored, since they are long (--long runs them): {}", names.join(", ")));
        }
        let to = Destination { out: &self.out, replace: self.replace };
        if self.executor == Executor::Slurm {
            self.slurm.execute(&experiments, to, &self.effort, self.dry_run, context.program()?, &work)?;
            if self.dry_run {
                return Ok(Status::Fine);
            }
        }
        if let Some(shard) = self.shard.filter(|_| !self.dry_run) {
            return self.contribute(&experiments, shard, work);
        }
        if self.dry_run {
            return context.show(&run::Run::schedule(&experiments, to, &work)?).map(|()| Status::Fine);
        }
        let checked = run::Run::plan(&experiments, to, &work)?.execute(&|line| console.tell(line))?;
        say(&format!("results are in {}", self.out.display()));
        show_verdicts(&checked, context)
    }

    fn refuse_idle_flags(&self) -> Result<()> {
        match self.executor {
            Executor::Local if self.slurm != SlurmOptions::default() => {
                Err(Error::invalid("the Slurm options have no effect without --executor slurm; add it"))
            }
            Executor::Slurm if self.effort.no_cache => {
                Err(Error::invalid("shards pass their work on through the cache; leave out --no-cache"))
            }
            _ => Ok(()),
        }
    }

    fn contribute(&self, experiments: &[&Experiment], shard: Shard, work: Work) -> Result<Status> {
        let folder = required_cache_folder()?;
        cache::require_writable(&folder)?;
        // A shard writes no results, so it has none to protect.
        let to = Destination { out: &self.out, replace: true };
        run::Run::plan(experiments, to, &Work { share: Share::Shard(shard), ..work })?.contribute()?;
        let Shard { index, count } = shard;
        say(&format!("shard {index}/{count} is in {}; a plain run merges the shards", folder.display()));
        Ok(Status::Fine)
    }
}

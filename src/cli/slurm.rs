//! The Slurm options of `weightlab run`.

use std::path::{Path, PathBuf};

use super::console::say;
use super::context::{Effort, print, required_cache_folder};
use crate::experiment::Experiment;
use crate::experiment::cluster::{self, Array, ArrayLimits, Directive};
use crate::experiment::run::{self, Destination};
use crate::{Error, Result, Work};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Slurm")]
pub struct SlurmOptions {
    /// The number of tasks [default: 16]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=16384))]
    shards: Option<u64>,
    /// The partition
    #[arg(long, value_name = "NAME", value_parser = word)]
    partition: Option<String>,
    /// The account to charge
    #[arg(long, value_name = "NAME", value_parser = word)]
    account: Option<String>,
    /// The time limit of each task, as Slurm writes it: 30, 4:00:00 or 2-00
    #[arg(long, value_name = "TIME", value_parser = word)]
    time: Option<String>,
    /// The CPUs of each task [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    cpus: Option<u16>,
    /// The memory of each task, such as 2G
    #[arg(long, visible_alias = "memory", value_name = "SIZE", value_parser = word)]
    mem: Option<String>,
    /// A further option of sbatch, as in --sbatch=--qos=long; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true, value_parser = Directive::parse)]
    sbatch: Vec<Directive>,
    /// How often a lost task is submitted again [default: 3]
    #[arg(long, value_name = "N")]
    retries: Option<u32>,
}

/// sbatch reads its directives by rules of its own, so a value that would need quotes is refused.
fn word(text: &str) -> Result<String> {
    match !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_.,:@+/".contains(c)) {
        true => Ok(text.to_owned()),
        false => Err(Error::invalid("use only letters, digits and - _ . , : @ + /")),
    }
}

impl SlurmOptions {
    /// Has the cluster fill the cache, or with `dry_run` prints the scripts that would do it.
    pub fn execute(
        &self,
        experiments: &[&Experiment],
        to: Destination,
        effort: &Effort,
        dry_run: bool,
        program: PathBuf,
        work: &Work,
    ) -> Result<()> {
        let named =
            [("partition", &self.partition), ("account", &self.account), ("time", &self.time), ("mem", &self.mem)];
        let own = named.into_iter().filter_map(|(name, value)| Some(Directive::new(name, value.as_ref()?)));
        let files = experiments.iter().map(|experiment| experiment.path.clone().into());
        let flags = effort.flags().map(Into::into).chain(["--out".into(), to.out.into(), "--".into()]);
        let array = Array {
            name: format!("weightlab-{}", &run::identity(experiments)?.to_string()[..12]),
            shards: self.shards.unwrap_or(16),
            cpus: self.cpus.unwrap_or(1),
            directives: self.sbatch.iter().cloned().chain(own).collect(),
            program,
            folder: std::env::current_dir().map_err(Error::io("find", Path::new("the current folder")))?,
            cache: required_cache_folder()?,
            arguments: flags.chain(files).collect(),
        };
        if dry_run {
            run::Run::schedule(experiments, to, work)?;
            // A dry run needs no cluster, so it does not ask one for its limits.
            let batches = ArrayLimits::default().batches(&Vec::from_iter(1..=array.shards));
            return print(&batches.iter().map(|batch| array.script(batch)).collect::<Result<Vec<_>>>()?.join("\n"));
        }
        let contribute = |work: &Work| run::Run::plan(experiments, to, work)?.contribute();
        cluster::fill_cache(&array, self.retries.unwrap_or(3), work, &contribute, &say)
    }
}

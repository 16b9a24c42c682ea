//! The batch script of a job array of shards.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::batches::{Batch, ranges};
use super::directive::Directive;
use crate::work::cache::LOGS;
use crate::{Error, Result};

pub struct Array {
    /// Depends on what is computed alone, so that a repeated command finds its job.
    pub name: String,
    pub shards: u64,
    pub cpus: u16,
    /// Further options of sbatch.
    pub directives: Vec<Directive>,
    pub program: PathBuf,
    pub folder: PathBuf,
    pub cache: PathBuf,
    /// Those of `run`, without the shard and the threads.
    pub arguments: Vec<OsString>,
}

impl Array {
    pub fn logs(&self) -> PathBuf {
        self.cache.join(LOGS)
    }

    /// The log of one shard of a batch.
    pub fn log(&self, batch: &Batch, shard: u64) -> PathBuf {
        self.logs().join(self.log_name(batch).replace("%a", &(shard - batch.offset).to_string()))
    }

    /// Slurm puts the task's index for `%a`, and cannot add the offset to it.
    fn log_name(&self, batch: &Batch) -> String {
        match batch.offset {
            offset if batch.indices.is_empty() => format!("{}-{offset}.log", self.name),
            0 => format!("{}-%a.log", self.name),
            offset => format!("{}-{offset}+%a.log", self.name),
        }
    }

    /// Every option of sbatch for one batch. Of two that clash the later wins, so those that the run relies on go last.
    pub fn options(&self, batch: &Batch) -> Vec<Directive> {
        let mut options = self.directives.clone();
        options.push(Directive::new("job-name", &self.name));
        if !batch.indices.is_empty() {
            options.push(Directive::new("array", ranges(&batch.indices)));
        }
        options.push(Directive::new("cpus-per-task", self.cpus));
        options.push(Directive::new("output", self.log_name(batch)));
        options.push(Directive::new("open-mode", "append"));
        options
    }

    /// The script for one batch. Its logs lie in the folder that it is submitted from.
    pub fn script(&self, batch: &Batch) -> Result<String> {
        let directives: String = self.options(batch).iter().map(Directive::line).collect();
        let shard = match batch.offset {
            offset if batch.indices.is_empty() => offset.to_string(),
            0 => "$SLURM_ARRAY_TASK_ID".to_owned(),
            offset => format!("$((SLURM_ARRAY_TASK_ID + {offset}))"),
        };
        let arguments = self.arguments.iter().map(quoted).collect::<Result<Vec<_>>>()?.join(" ");
        // A task sees every core of its node, so it is told how many are its own.
        Ok(format!(
            "#!/bin/sh\n{directives}set -eu\ncd {}\nexport WEIGHTLAB_CACHE={}\n\
             exec {} run --shard \"{shard}/{}\" --threads {} {arguments}\n",
            quoted(&self.folder)?,
            quoted(&self.cache)?,
            quoted(&self.program)?,
            self.shards,
            self.cpus,
        ))
    }
}

fn quoted(word: &impl AsRef<OsStr>) -> Result<String> {
    let plain = word.as_ref().to_str().filter(|word| !word.contains(char::is_control));
    let quoted = plain.and_then(|word| shlex::try_quote(word).ok()).map(String::from);
    quoted.ok_or_else(|| Error::invalid(format!("the path {:?} cannot go into a script; rename it", word.as_ref())))
}

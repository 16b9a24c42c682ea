//! The batch script of a job array of shards.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::work::cache::LOGS;
use crate::{Error, Result};

pub struct Array {
    /// Depends on what is computed alone, so that a repeated command finds its job.
    pub name: String,
    pub shards: u64,
    pub cpus: u16,
    /// Further options of sbatch. Their values need no quotes.
    pub directives: Vec<(&'static str, String)>,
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

    pub fn log(&self, shard: u64) -> PathBuf {
        self.logs().join(format!("{}-{shard}.log", self.name))
    }

    /// The script for some of the shards. Its log lies in the folder that it is submitted from.
    pub fn script(&self, shards: &[u64]) -> Result<String> {
        let own = [
            ("job-name", self.name.clone()),
            ("array", ranges(shards)),
            ("cpus-per-task", self.cpus.to_string()),
            ("output", format!("{}-%a.log", self.name)),
            ("open-mode", "append".to_owned()),
        ];
        let directives: String =
            own.iter().chain(&self.directives).map(|(name, value)| format!("#SBATCH --{name}={value}\n")).collect();
        let arguments = self.arguments.iter().map(quoted).collect::<Result<Vec<_>>>()?.join(" ");
        // A task sees every core of its node, so it is told how many are its own.
        Ok(format!(
            "#!/bin/sh\n{directives}set -eu\ncd {}\nexport WEIGHTLAB_CACHE={}\n\
             exec {} run --shard \"$SLURM_ARRAY_TASK_ID/{}\" --threads {} {arguments}\n",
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

/// Ascending numbers as `1-3,7`.
pub fn ranges(numbers: &[u64]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        single => single[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(",")
}

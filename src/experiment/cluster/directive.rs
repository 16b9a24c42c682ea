//! One option of sbatch, for its command line and for the script.

use crate::{Error, Result};

/// The options that a user cannot add, each with the way to get the same.
const TAKEN: [(&[&str], &str); 5] = [
    (&["array"], "use --shards"),
    (&["cpus-per-task"], "use --cpus"),
    (&["job-name", "output", "error", "open-mode"], "weightlab finds the job and its logs by their names"),
    (&["wait", "wrap", "test-only", "quiet", "parsable"], "weightlab submits a script, and follows the job itself"),
    (&["cluster", "clusters"], "set SLURM_CLUSTERS, so that squeue looks there too"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Directive {
    name: String,
    value: Option<String>,
}

impl Directive {
    pub fn new(name: &str, value: impl ToString) -> Self {
        Self { name: name.to_owned(), value: Some(value.to_string()) }
    }

    /// A user's `--qos=long` or `--exclusive`. The dashes may be left out.
    pub fn parse(text: &str) -> Result<Self> {
        let bare = text.strip_prefix("--").unwrap_or(text);
        let (name, value) = bare.split_once('=').map_or((bare, None), |(name, value)| (name, Some(value)));
        let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        if !is_name {
            return Err(Error::invalid("give one long option, with `=` before its value, as in --sbatch=--qos=long"));
        }
        if let Some((_, advice)) = TAKEN.iter().find(|(names, _)| names.contains(&name)) {
            return Err(Error::invalid(format!("--{name} cannot be passed on; {advice}")));
        }
        if value.is_some_and(|value| value.contains(|c: char| c.is_control() || "\"\\".contains(c))) {
            return Err(Error::invalid(
                "a value with a double quote, a backslash or a line break cannot go into a script",
            ));
        }
        Ok(Self { name: name.to_owned(), value: value.map(str::to_owned) })
    }

    pub fn is_about_memory(&self) -> bool {
        ["mem", "mem-per-cpu", "mem-per-gpu"].contains(&self.name.as_str())
    }

    pub fn argument(&self) -> String {
        match &self.value {
            Some(value) => format!("--{}={value}", self.name),
            None => format!("--{}", self.name),
        }
    }

    /// In a script, a blank would end the value and `#` begin a comment.
    pub fn line(&self) -> String {
        match self.value.as_ref().filter(|value| value.contains([' ', '#', '\''])) {
            Some(value) => format!("#SBATCH --{}=\"{value}\"\n", self.name),
            None => format!("#SBATCH {}\n", self.argument()),
        }
    }
}

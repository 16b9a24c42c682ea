//! `weightlab diff`.

use std::path::PathBuf;

use super::Status;
use super::console::say;
use super::context::Context;
use crate::experiment::store::revision::Revision;
use crate::report::Format;
use crate::{Error, Result};

/// Show how results differ between two git revisions or folders
#[derive(clap::Args)]
#[command(after_help = "Example:\n  weightlab diff HEAD~3 HEAD --format markdown")]
pub struct Diff {
    /// A git revision or a folder of results
    #[arg(default_value = "HEAD")]
    old: String,
    /// Another [default: the results as they are now]
    new: Option<String>,
    /// The folder of results, now and in git
    #[arg(long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
}

impl Diff {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let old = Revision::read(&self.old, &self.out)?;
        let new = self.new.map_or_else(|| Revision::of_folder(&self.out), |new| Revision::read(&new, &self.out))?;
        if old.experiments.is_empty() && new.experiments.is_empty() {
            return Err(Error::invalid("neither side holds results; name the folders that `weightlab run` wrote"));
        }
        let changes = old.diff(new)?;
        match context.format {
            Format::Table if changes.rows.is_empty() => say("no differences"),
            _ => context.show(&changes)?,
        }
        Ok(if changes.rows.is_empty() { Status::Fine } else { Status::CheckFailed })
    }
}

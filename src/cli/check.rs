//! `weightlab check`.

use std::path::{Path, PathBuf};

use super::Status;
use super::console::say;
use super::context::Context;
use crate::Result;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::run;
use crate::experiment::store::origin::orphans;
use crate::experiment::{Experiment, discover};
use crate::quantity::table::ColumnType;
use crate::report::Format;

/// Check stored results against print, and fail if they are stale; computes nothing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  weightlab check experiments/afanassiev2016")]
pub struct Check {
    /// Experiment files, or folders of them [default: experiments/, or else this folder]
    #[arg(value_name = "FILE|DIR")]
    paths: Vec<PathBuf>,
    /// The folder of results
    #[arg(long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
}

impl Check {
    pub fn execute(self, context: &Context) -> Result<Status> {
        name_orphans(&self.out, &self.paths)?;
        let experiments = discover(&self.paths)?;
        let (mut checked, mut complaints) = (Vec::new(), Vec::new());
        for (experiment, _) in &experiments {
            let (checks, stale) = run::check_stored(experiment, &self.out)?;
            checked.extend(checks.map(|checks| (experiment, checks)));
            complaints.extend(stale);
        }
        let status = show_verdicts(&checked, context)?;
        complaints.iter().for_each(|complaint| say(&format!("stale: {complaint}")));
        Ok(if complaints.is_empty() { status } else { Status::CheckFailed })
    }
}

/// Warns of the results in `out` that no longer have an experiment.
pub fn name_orphans(out: &Path, paths: &[PathBuf]) -> Result<()> {
    orphans(out, paths)?.iter().for_each(|line| say(line));
    Ok(())
}

/// The counts per printed table on standard output; every mismatch and the totals on standard error.
pub fn show_verdicts(checked: &[(&Experiment, Checks)], context: &Context) -> Result<Status> {
    let all = Checks::summary_of(checked.iter().map(|(experiment, checks)| (experiment.name.as_str(), checks)));
    match context.format {
        Format::Table if all.rows.is_empty() => {}
        Format::Table => context.show(&all.keeping(|column| column.name != "table"))?,
        _ => context.show(&all)?,
    }
    let mut status = Status::Fine;
    for (experiment, checks) in checked {
        checks.warnings.iter().for_each(|warning| say(&format!("warning: {}: {warning}", experiment.name)));
        for mismatch in checks.mismatches() {
            say(&format!("mismatch: {}: {mismatch}", experiment.name));
            status = Status::CheckFailed;
        }
    }
    let totals =
        all.columns.iter().enumerate().filter(|(_, column)| column.holds == ColumnType::Integer).map(|(j, column)| {
            format!("{} {}", all.rows.iter().filter_map(|row| row[j].parse::<usize>().ok()).sum::<usize>(), column.name)
        });
    if let [cells, verdicts @ ..] = &totals.collect::<Vec<_>>()[..]
        && !all.rows.is_empty()
    {
        say(&format!("{cells} in print: {}", verdicts.join(", ")));
    }
    Ok(status)
}

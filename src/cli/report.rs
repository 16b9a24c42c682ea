//! `weightlab report`.

use std::path::{Path, PathBuf};

use super::Status;
use super::check::name_orphans;
use super::console::say;
use super::context::{Context, print};
use crate::experiment::spec::names::is_table_name;
use crate::experiment::store::revision::Revision;
use crate::quantity::table::Table;
use crate::report::{self, Format};
use crate::work::files::{remove_old_leftovers, replace};
use crate::{Error, Result};

const RESULTS: &str = "results";
const PAGE: &str = "report.html";
/// Every saved plot starts with this, and only a file that does is ever replaced.
const PLOT_SIGNATURE: &str = "<!-- weightlab -->";

/// Make one self-contained HTML page from stored results, or print their tables; computes nothing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  weightlab report
  weightlab report desaki1997 --plots figures
  weightlab report afanassiev2016/table2 --format latex")]
pub struct Report {
    /// Only these experiments or tables; `acct1994` also takes every `acct1994-...` [default: all]
    #[arg(value_name = "EXPERIMENT[/TABLE]")]
    only: Vec<String>,
    /// The folder of results, which gets report.html; one that holds none gets the page of results/
    #[arg(long, value_name = "DIR", default_value = RESULTS)]
    out: PathBuf,
    /// Also save every plot, as DIR/EXPERIMENT/PLOT.svg
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
    /// The heading of the page
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

impl Report {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let mut revision = self.results()?;
        let wanted = self.wanted(&revision)?;
        revision.experiments.retain(|name, _| wanted.iter().any(|(experiment, _)| experiment == name));
        for (name, stored) in revision.experiments.iter().filter(|(_, stored)| !stored.altered.is_empty()) {
            say(&format!("warning: {name}: missing, or changed after the run: {}", stored.altered.join(", ")));
        }
        if let Some(folder) = &self.plots {
            save_plots(&revision, folder)?;
        }
        if context.format != Format::Table {
            let table = |(experiment, name): &(String, String)| -> (String, &Table) {
                let stored = &revision.experiments[experiment];
                let title =
                    stored.own_tables().find(|(entry, _)| entry.name == *name).and_then(|it| it.0.title.clone());
                (title.unwrap_or_else(|| format!("{experiment}/{name}")), &stored.tables[name])
            };
            print(&report::document(&wanted.iter().map(table).collect::<Vec<_>>(), context.format)?)?;
            return Ok(Status::Fine);
        }
        let path = self.out.join(PAGE);
        write_ours(&path, report::SIGNATURE, &report::page(&revision, self.title.as_deref()))?;
        say(&format!("the report is {}", path.display()));
        Ok(Status::Fine)
    }

    fn results(&self) -> Result<Revision> {
        for folder in [&self.out, Path::new(RESULTS)].into_iter().filter(|folder| folder.is_dir()) {
            let revision = Revision::of_folder(folder)?;
            if !revision.experiments.is_empty() {
                name_orphans(folder, &[])?;
                if folder != self.out {
                    say(&format!("note: {} holds no results, so these are from {RESULTS}", self.out.display()));
                }
                return Ok(revision);
            }
        }
        Err(Error::invalid(format!("there are no results in {}; `weightlab run` computes them", self.out.display())))
    }

    /// The experiment and name of every table that was asked for.
    fn wanted(&self, revision: &Revision) -> Result<Vec<(String, String)>> {
        let all_of = |experiment: &String| {
            let stored = &revision.experiments[experiment];
            let own = stored.own_tables().map(|(entry, _)| entry.name.as_str());
            let names = own.chain(["checks", "findings"].into_iter().filter(|name| stored.tables.contains_key(*name)));
            names.map(|name| (experiment.clone(), name.to_owned())).collect::<Vec<_>>()
        };
        if self.only.is_empty() {
            return Ok(revision.experiments.keys().flat_map(all_of).collect());
        }
        let mut wanted = Vec::new();
        for text in &self.only {
            let (experiment, table) = text.split_once('/').unwrap_or((text, ""));
            let fits = |name: &&String| *name == experiment || name.starts_with(&format!("{experiment}-"));
            let mut tables: Vec<_> = revision.experiments.keys().filter(fits).flat_map(all_of).collect();
            if tables.is_empty() {
                return Err(Error::unknown("experiment", experiment, revision.experiments.keys()));
            }
            if !table.is_empty() {
                let found = tables.iter().find(|(_, name)| name == table).cloned();
                tables = vec![found.ok_or_else(|| Error::unknown("table", table, tables.iter().map(|it| &it.1)))?];
            }
            wanted.extend(tables);
        }
        Ok(wanted)
    }
}

fn save_plots(revision: &Revision, folder: &Path) -> Result<()> {
    let mut saved = 0;
    for (experiment, stored) in &revision.experiments {
        // A manifest from elsewhere must not name a file outside the folder.
        for figure in report::figures(stored).into_iter().filter(|figure| is_table_name(&figure.name)) {
            match figure.svg {
                Ok(svg) => {
                    let path = folder.join(experiment).join(format!("{}.svg", figure.name));
                    write_ours(&path, PLOT_SIGNATURE, &format!("{PLOT_SIGNATURE}\n{svg}\n"))?;
                    saved += 1;
                }
                Err(error) => say(&format!("warning: {experiment}: no plot {}: {error}", figure.name)),
            }
        }
    }
    say(&format!("plots saved in {}: {saved}", folder.display()));
    Ok(())
}

fn write_ours(path: &Path, signature: &str, text: &str) -> Result<()> {
    if path.exists()
        && !String::from_utf8_lossy(&std::fs::read(path).map_err(Error::io("read", path))?).contains(signature)
    {
        return Err(Error::in_file(
            path.display(),
            "weightlab did not write this file and will not replace it; move it away",
        ));
    }
    path.parent().into_iter().for_each(remove_old_leftovers);
    replace(path, text.as_bytes())
}

//! A run: validate every experiment, compute what the cache lacks, check, and only then write.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::Instant;

use rayon::prelude::*;

use super::checks::Checks;
use super::definition::Definition;
use super::file::Experiment;
use super::plan::Plan;
use super::published;
use super::results::Folder;
use crate::algebra::Digest;
use crate::table::Table;
use crate::work::describe_seconds;
use crate::{Result, Work};

enum Task<'a> {
    Cached(Table),
    Planned(Plan<'a>),
}

impl<'a> Task<'a> {
    fn plan(&self) -> Option<&Plan<'a>> {
        if let Self::Planned(plan) = self { Some(plan) } else { None }
    }
}

/// Experiments that are known to be valid and within reach.
pub struct Run<'a> {
    experiments: Vec<(&'a Experiment, Folder, Vec<Task<'a>>)>,
    work: &'a Work,
}

impl<'a> Run<'a> {
    pub fn plan(experiments: &[&'a Experiment], out: &Path, work: &'a Work) -> Result<Self> {
        let tasks = |experiment: &&'a Experiment| experiment.tables.iter().map(|table| task(table, work)).collect();
        let all_tasks: Vec<Result<Vec<Task>>> = experiments.par_iter().map(tasks).collect();
        let mut planned = Vec::new();
        for (&experiment, tasks) in experiments.iter().zip(all_tasks) {
            let tasks = tasks?;
            for (table, task) in experiment.tables.iter().zip(&tasks) {
                let columns = match task {
                    Task::Cached(cached) => cached.columns.clone(),
                    Task::Planned(plan) => plan.stored_columns(),
                };
                super::plots::check_columns(&experiment.root, &table.name, &columns)?;
            }
            let plans = tasks.iter().filter_map(Task::plan);
            // A sweep over lengths repeats its notes, so each is given for its first case alone.
            let mut given = BTreeSet::new();
            let notes = plans.flat_map(Plan::notes).filter(|&(note, _)| given.insert(note));
            notes.for_each(|(note, about)| work.warn(&format!("{about}: {note}")));
            planned.push((experiment, Folder::open(out, experiment)?, tasks));
        }
        Ok(Self { experiments: planned, work })
    }

    /// What the run would do.
    pub fn schedule(&self) -> Table {
        let rows = self.experiments.iter().flat_map(|(experiment, _, tasks)| {
            experiment.tables.iter().zip(tasks).map(|(table, task)| {
                let [cases, method, cost] = match task {
                    Task::Cached(_) => ["", "cache", ""].map(str::to_owned),
                    Task::Planned(plan) => [plan.size().to_string(), plan.methods(), describe_seconds(plan.seconds())],
                };
                [experiment.name.clone(), table.name.clone(), cases, method, cost]
            })
        });
        Table::of_text(["experiment", "table", "cases", "method", "estimate"], rows)
    }

    /// Computes the share of the work that falls to this process, and writes only to the cache.
    pub fn contribute(&self) -> Result<()> {
        self.experiments.iter().flat_map(|(_, _, tasks)| tasks).filter_map(Task::plan).try_for_each(Plan::contribute)
    }

    pub fn execute(self, tell: &dyn Fn(&str)) -> Result<Vec<(&'a Experiment, Checks)>> {
        let mut computed = Vec::new();
        for (experiment, folder, tasks) in self.experiments {
            let tables = experiment.tables.iter().zip(tasks).map(|(definition, task)| match task {
                Task::Cached(table) => Ok(table),
                Task::Planned(plan) => {
                    let start = Instant::now();
                    let table = plan.finish()?;
                    let (rows, seconds) = (table.rows.len(), start.elapsed().as_secs_f64());
                    tell(&format!(
                        "{}/{}: {rows} rows in {seconds:.1} s ({})",
                        experiment.name,
                        definition.name,
                        plan.methods()
                    ));
                    Ok(table)
                }
            });
            computed.push((experiment, folder, tables.collect::<Result<Vec<_>>>()?));
        }
        let staged = computed.par_iter().map(|(experiment, folder, tables)| {
            let checks = Checks::of(experiment, tables)?;
            Ok((folder.stage(experiment, tables, &checks)?, (*experiment, checks)))
        });
        let staged = staged.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>>>()?;
        self.work.go_on()?;
        staged.into_iter().map(|(files, checked)| files.commit().map(|()| checked)).collect()
    }
}

fn task<'a>(table: &'a Definition, work: &'a Work) -> Result<Task<'a>> {
    let id = cache_id(table)?.with([u8::from(work.confirm)]);
    if let Some(cached) = work.load(id).and_then(|text| serde_json::from_str(&text).ok()) {
        return Ok(Task::Cached(cached));
    }
    let plan = Plan::new(table, id, work)?;
    published::comparisons(table, &plan.stored_columns())?;
    Ok(Task::Planned(plan))
}

/// Any change to weightlab retires cached tables. The costly parts stay, under their methods' versions.
fn cache_id(table: &Definition) -> Result<Digest> {
    let order = table.columns.iter().map(|(name, _)| name);
    let id = table.digest()?.with(env!("WEIGHTLAB_SOURCE")).with(format!("{:?}", table.request));
    Ok(order.fold(id, Digest::with))
}

/// Names all that these experiments compute.
pub fn identity(experiments: &[&Experiment]) -> Result<Digest> {
    let mut tables = experiments.iter().flat_map(|experiment| &experiment.tables);
    tables.try_fold(Digest::of("run"), |id, table| Ok(id.with(table.digest()?)))
}

/// The verdicts on stored results, or else why they are stale. Nothing is computed.
pub fn check_stored(experiment: &Experiment, out: &Path) -> Result<(Option<Checks>, Option<String>)> {
    let folder = Folder::open(out, experiment)?;
    match folder.load(experiment)? {
        Err(reason) => Ok((None, Some(reason))),
        Ok(tables) => {
            let checks = Checks::of(experiment, &tables)?;
            let stale =
                (!folder.has_checks(&checks)).then(|| "the printed values or their errata have changed".to_owned());
            Ok((Some(checks), stale))
        }
    }
}

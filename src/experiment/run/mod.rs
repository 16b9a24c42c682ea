//! A run: validate every experiment, compute what the cache lacks, check, and only then write.

mod derived;
mod draft;
mod layout;
mod saved_rows;
mod scope;
mod survey;
mod table_plan;

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::time::Instant;

use rayon::prelude::*;

use self::table_plan::{Finished, TablePlan};
use super::Experiment;
use super::check::verdicts::Checks;
use super::spec::definition::Definition;
use super::spec::plots;
use super::store::results::Folder;
use crate::algebra::Digest;
use crate::quantity::table::{Column, Table};
use crate::{Result, Work};

/// Of notes that differ in their numbers alone, so many are shown.
const ALIKE_NOTES: usize = 8;

/// One table, in the cache or planned.
pub enum Task<'a> {
    Cached(Finished),
    Planned(Box<TablePlan<'a>>),
}

impl<'a> Task<'a> {
    /// A task for a dry run may have costed a sample of its codes, and cannot be finished.
    pub fn new(table: &'a Definition, dry_run: bool, work: &'a Work) -> Result<Self> {
        let id = cache_id(table)?.with([u8::from(work.confirm)]);
        let cached = |id| work.load(id).and_then(|text| serde_json::from_str(&text).ok()).map(Self::Cached);
        if let Some(task) = cached(id) {
            return Ok(task);
        }
        let _busy = work.busy(&"planning");
        let plan = TablePlan::new(table, id, dry_run, work)?;
        // A table that leaves cases out has a name of its own.
        Ok(cached(plan.id()).unwrap_or_else(|| Self::Planned(Box::new(plan))))
    }

    fn plan(&self) -> Option<&TablePlan<'a>> {
        if let Self::Planned(plan) = self { Some(plan) } else { None }
    }

    fn columns(&self) -> Vec<Column> {
        match self {
            Self::Cached(cached) => cached.table.columns.clone(),
            Self::Planned(plan) => plan.stored_columns(),
        }
    }

    /// The number of cases, their methods and their estimate.
    pub fn outline(&self) -> [String; 3] {
        self.plan().map_or_else(|| ["", "cache", ""].map(str::to_owned), TablePlan::outline)
    }

    /// The table. Its remarks are given under `name`.
    pub fn finish(self, name: &str, work: &Work) -> Result<Table> {
        let _busy = work.busy(&name);
        let Finished { table, remarks } = match self {
            Self::Cached(cached) => cached,
            Self::Planned(plan) => plan.finish()?,
        };
        remarks.iter().for_each(|remark| work.warn(&format!("{name}: {remark}")));
        Ok(table)
    }
}

/// Tells how the codes were built. A sweep repeats its notes, so each is given for its first code alone.
pub fn show_notes<'a>(tasks: impl Iterator<Item = &'a Task<'a>>, work: &Work) {
    let (mut given, mut alike, mut unshown) = (HashSet::new(), HashMap::<String, usize>::new(), 0);
    let notes = tasks.filter_map(Task::plan).flat_map(TablePlan::notes);
    for (note, about) in notes.filter(|(note, _)| given.insert(note)) {
        let count = alike.entry(note.replace(|c: char| c.is_ascii_digit(), "")).or_default();
        *count += 1;
        if *count <= ALIKE_NOTES {
            work.warn(&format!("{about}: {note}"));
        } else {
            unshown += 1;
        }
    }
    if unshown > 0 {
        work.warn(&format!("{unshown} further notes differ from these in their numbers alone"));
    }
}

/// Where results go.
#[derive(Clone, Copy)]
pub struct Destination<'a> {
    pub out: &'a Path,
    /// Whether they may take the place of those of another experiment with the same name.
    pub replace: bool,
}

/// Experiments that are known to be valid and within reach.
pub struct Run<'a> {
    experiments: Vec<(&'a Experiment, Folder, Vec<Task<'a>>)>,
    work: &'a Work,
}

impl<'a> Run<'a> {
    pub fn plan(experiments: &[&'a Experiment], to: Destination, work: &'a Work) -> Result<Self> {
        Self::new(experiments, to, false, work)
    }

    /// What a run would do.
    pub fn schedule(experiments: &[&'a Experiment], to: Destination, work: &'a Work) -> Result<Table> {
        let mut rows = Vec::new();
        for (experiment, _, tasks) in Self::new(experiments, to, true, work)?.experiments {
            for (table, task) in experiment.tables.iter().zip(tasks) {
                let [cases, method, estimate] = task.outline();
                rows.push([experiment.name.clone(), table.name.clone(), cases, method, estimate]);
            }
        }
        Ok(Table::of_text(["experiment", "table", "cases", "method", "estimate"], rows))
    }

    fn new(experiments: &[&'a Experiment], to: Destination, dry_run: bool, work: &'a Work) -> Result<Self> {
        let tasks = |it: &&'a Experiment| it.tables.iter().map(|table| Task::new(table, dry_run, work)).collect();
        let all_tasks: Vec<Result<Vec<Task>>> = experiments.par_iter().map(tasks).collect();
        let mut planned = Vec::new();
        for (&experiment, tasks) in experiments.iter().zip(all_tasks) {
            let tasks = tasks?;
            for (table, task) in experiment.tables.iter().zip(&tasks) {
                plots::check_columns(&experiment.root, &table.name, &task.columns())?;
            }
            let folder = Folder::open(to.out, experiment)?;
            if !to.replace {
                folder.protect(experiment, work)?;
            }
            planned.push((experiment, folder, tasks));
        }
        show_notes(planned.iter().flat_map(|(_, _, tasks)| tasks), work);
        Ok(Self { experiments: planned, work })
    }

    /// Computes the share of the work that falls to this process, and writes only to the cache.
    pub fn contribute(&self) -> Result<()> {
        let mut plans = self.experiments.iter().flat_map(|(_, _, tasks)| tasks).filter_map(Task::plan);
        plans.try_for_each(TablePlan::contribute)
    }

    pub fn execute(self, tell: &dyn Fn(&str)) -> Result<Vec<(&'a Experiment, Checks)>> {
        let mut computed = Vec::new();
        for (experiment, folder, tasks) in self.experiments {
            let mut tables = Vec::new();
            for (definition, task) in experiment.tables.iter().zip(tasks) {
                let name = format!("{}/{}", experiment.name, definition.name);
                let (start, methods) = (Instant::now(), task.plan().map(TablePlan::methods));
                let table = task.finish(&name, self.work)?;
                if let Some(methods) = methods {
                    tell(&format!(
                        "{name}: {} rows in {:.1} s ({methods})",
                        table.rows.len(),
                        start.elapsed().as_secs_f64()
                    ));
                }
                tables.push(table);
            }
            computed.push((experiment, folder, tables));
        }
        let staged = computed.par_iter().map(|(experiment, folder, tables)| {
            let checks = Checks::of(experiment, tables)?;
            Ok((folder.stage(experiment, tables, &checks)?, checks))
        });
        let staged = staged.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>>>()?;
        self.work.go_on()?;
        let mut checked = Vec::new();
        for ((experiment, folder, _), (files, checks)) in computed.iter().zip(staged) {
            for path in files.obsolete().iter().filter(|path| path.extension().is_some_and(|it| it == "csv")) {
                tell(&format!("removing {}: {} has no such table", path.display(), experiment.path.display()));
            }
            files.commit()?;
            folder.remember_owner(experiment, self.work);
            checked.push((*experiment, checks));
        }
        Ok(checked)
    }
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

/// The verdicts on stored results, if they can be given, and a complaint if they are stale. Nothing is computed.
pub fn check_stored(experiment: &Experiment, out: &Path) -> Result<(Option<Checks>, Option<String>)> {
    let folder = Folder::open(out, experiment)?;
    let tables = match folder.load(experiment)? {
        Ok(tables) => tables,
        Err(reason) => return Ok((None, Some(folder.complaint(experiment, &reason)))),
    };
    let checks = Checks::of(experiment, &tables)?;
    let reason = match folder.has_checks(&checks) {
        true => folder.changed_plot(experiment).map(|plot| format!("the plot {plot} has changed")),
        false => Some("the printed values or their errata have changed".to_owned()),
    };
    Ok((Some(checks), reason.map(|reason| folder.complaint(experiment, &reason))))
}

//! The verdicts of one experiment, as `checks.csv` and `findings.csv`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::published;
use super::zeros::Zeros;
use super::{CellOutcome, Comparison, Errata, Erratum, Numberings, Published, Verdict};
use crate::Result;
use crate::algebra::expression::Value;
use crate::experiment::spec::definition::Definition;
use crate::experiment::spec::file::Experiment;
use crate::experiment::spec::node::{Item, Node};
use crate::quantity::table::{Column, ColumnType, Table};

const FINDINGS: [&str; 9] =
    ["published", "key", "quantity", "verdict", "printed", "computed", "correct", "kind", "evidence"];

/// A cell of a table that differs from print, and the row of `findings.csv` that says how.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mark {
    /// Counted from 0.
    pub row: usize,
    pub column: String,
    /// The finding's `published`, `key` and `quantity`.
    pub finding: [String; 3],
}

/// A file of printed values, with the gravest outcome so far of each cell.
struct Claimed {
    file: Arc<Published>,
    tables: Vec<String>,
    outcomes: Vec<Option<CellOutcome>>,
}

#[derive(Default)]
pub struct Checks {
    /// For each printed table: our tables that it was held against, and the count of each verdict.
    counts: Vec<(String, String, [usize; 4])>,
    findings: Vec<[String; 9]>,
    /// For each of our tables, the cells that are no match.
    pub marks: BTreeMap<String, Vec<Mark>>,
    /// The rows of the errata that seem to have missed their cell.
    pub warnings: Vec<String>,
}

impl Checks {
    /// `tables` are the experiment's own, in its order.
    pub fn of(experiment: &Experiment, tables: &[Table]) -> Result<Self> {
        let mut checks = Self::default();
        let mut files: BTreeMap<PathBuf, Claimed> = BTreeMap::new();
        let compared = experiment.tables.iter().zip(tables).map(|(definition, table)| compared(definition, table));
        let compared = compared.collect::<Result<Vec<_>>>()?;
        let pairs = compared.iter().flat_map(|(table, each)| each.iter().map(move |it| (it, &**table)));
        let numberings = Numberings::of(pairs)?;
        for (name, label) in &numberings.unprinted {
            let finding = [name, label, "row", "mismatch", "", "a row", "", "", "no printed row is paired with it"];
            checks.findings.push(finding.map(str::to_owned));
        }
        for ((definition, stored), (table, comparisons)) in experiment.tables.iter().zip(tables).zip(&compared) {
            for (node, comparison) in definition.published.iter().zip(comparisons) {
                let file = comparison.file.clone();
                let claimed = files.entry(file.path.clone()).or_insert_with(|| Claimed {
                    outcomes: vec![None; file.cells.len()],
                    tables: Vec::new(),
                    file,
                });
                claimed.tables.extend((!claimed.tables.contains(&definition.name)).then(|| definition.name.clone()));
                for (cell, outcome) in comparison.judge(table, &numberings).map_err(|error| node.place.blame(error))? {
                    if let Some((row, column)) = outcome.place.filter(|_| outcome.verdict != Verdict::Match) {
                        let (file, cell) = (&comparison.file, &comparison.file.cells[cell]);
                        let finding = [file.name.clone(), file.key_of(cell), cell.quantity.clone()];
                        let mark = Mark { row, column: table.columns[column].name.clone(), finding };
                        checks.marks.entry(definition.name.clone()).or_default().push(mark);
                    }
                    let Some(known) = claimed.outcomes.get_mut(cell) else { continue };
                    if known.as_ref().is_none_or(|known| known.verdict < outcome.verdict) {
                        *known = Some(outcome);
                    }
                }
            }
            for node in &definition.expected {
                checks.expect(&definition.name, stored, node)?;
            }
        }
        for claimed in files.values_mut() {
            claimed.settle_rest(experiment)?;
            checks.count(claimed);
        }
        checks.note_faults(experiment, &files)?;
        Ok(checks)
    }

    /// A column that is false somewhere, or true nowhere, is a mismatch.
    fn expect(&mut self, name: &str, table: &Table, node: &Node) -> Result<()> {
        let column = node.with(|column| table.find(column))?;
        let value = |row: &usize| table.value(*row, column);
        let failed = (0..table.rows.len()).filter(|row| ![Value::Null, true.into()].contains(&value(row)));
        let mut failed: Vec<[String; 2]> =
            failed.map(|row| [table.key_of(row), table.rows[row][column].clone()]).collect();
        if (0..table.rows.len()).all(|row| value(&row) == Value::Null) {
            failed.push(Default::default());
        }
        for [key, computed] in failed {
            let (quantity, verdict) = (node.text()?, Verdict::Mismatch.to_string());
            let finding =
                [name, &key, quantity, &verdict, "", &computed, "", "", "the experiment expects this to be true"];
            self.findings.push(finding.map(str::to_owned));
        }
        Ok(())
    }

    fn count(&mut self, Claimed { file, tables, outcomes }: &Claimed) {
        let mut counts = [0; 4];
        for (cell, outcome) in file.cells.iter().zip(outcomes) {
            let Some(CellOutcome { verdict, computed, reason, .. }) = outcome else { continue };
            counts[*verdict as usize] += 1;
            let erratum = file.erratum_of(cell);
            let [correct, kind, evidence] = erratum.map_or([""; 3], |it| [&it.correct, &it.kind, &it.evidence]);
            let evidence = if *verdict == Verdict::Mismatch { reason } else { evidence };
            if *verdict != Verdict::Match {
                let (key, verdict) = (file.key_of(cell), verdict.to_string());
                let finding =
                    [&file.name, &key, &cell.quantity, &verdict, &cell.printed, computed, correct, kind, evidence];
                self.findings.push(finding.map(str::to_owned));
            }
        }
        self.counts.push((file.name.clone(), tables.join(" "), counts));
        file.errata_without_cell().for_each(|erratum| self.note(erratum));
        self.warnings.extend(file.stray_errata());
    }

    /// Shows the errata about formulas and inputs, which belong to no file of cells.
    fn note_faults(&mut self, experiment: &Experiment, files: &BTreeMap<PathBuf, Claimed>) -> Result<()> {
        let folder_name = experiment.path.parent().and_then(Path::file_name);
        let (path, tables) = match (&experiment.notes, files.keys().next()) {
            (Some(node), _) => {
                let file = match node.item {
                    Item::Table(_) => {
                        node.allow(&["file", "tables"]).and_then(|()| node.required("file", "the errata file"))?
                    }
                    _ => node,
                };
                let path = file.place.resolve(file.text()?);
                path.metadata().map_err(|error| file.place.blame(crate::Error::io("read", &path)(error)))?;
                (path, node.texts_of("tables")?)
            }
            (None, Some(first))
                if folder_name == Some(experiment.name.as_ref()) || experiment.siblings()?.is_empty() =>
            {
                (first.with_file_name("errata.csv"), Vec::new())
            }
            _ => return Ok(()),
        };
        let has_cells =
            |table: &str| !table.starts_with("input") && path.with_file_name(format!("{table}.csv")).exists();
        let wanted = |erratum: &&Erratum| {
            if tables.is_empty() { !has_cells(&erratum.table) } else { tables.contains(&erratum.table) }
        };
        Errata::read(&path)?.0.iter().filter(wanted).for_each(|erratum| self.note(erratum));
        Ok(())
    }

    fn note(&mut self, Erratum { table, key, quantity, printed, correct, kind, evidence, .. }: &Erratum) {
        self.findings.push([table, key, quantity, "note", printed, "", correct, kind, evidence].map(str::to_owned));
    }

    /// The count of each verdict, per printed table.
    pub fn summary(&self) -> Table {
        let counted = ["cells".to_owned()].into_iter().chain(Verdict::ALL.map(|verdict| verdict.to_string()));
        let columns = [Column::key("published", ColumnType::Text), Column::value("table", ColumnType::Text)];
        let rows = self.counts.iter().map(|(published, tables, counts)| {
            let numbers = [counts.iter().sum()].into_iter().chain(*counts).map(|count: usize| count.to_string());
            [published.clone(), tables.clone()].into_iter().chain(numbers).collect()
        });
        Table {
            columns: columns.into_iter().chain(counted.map(|name| Column::value(&name, ColumnType::Integer))).collect(),
            rows: rows.collect(),
        }
    }

    /// The summaries of several experiments, each under its name.
    pub fn summary_of<'a>(experiments: impl Iterator<Item = (&'a str, &'a Self)>) -> Table {
        let mut all = Self::default().summary();
        all.columns.insert(0, Column::key("experiment", ColumnType::Text));
        for (name, checks) in experiments {
            all.rows.extend(checks.summary().rows.into_iter().map(|row| [vec![name.to_owned()], row].concat()));
        }
        all
    }

    /// Every cell that is no match, and the notes.
    pub fn findings(&self) -> Table {
        let mut table = Table::of_text(FINDINGS, self.findings.iter().cloned());
        table.columns[..3].iter_mut().for_each(|column| column.key = true);
        table
    }

    /// A line for each mismatch, with the cell, the printed value and ours.
    pub fn mismatches(&self) -> impl Iterator<Item = String> {
        let mismatches = self.findings.iter().filter(|finding| finding[3] == Verdict::Mismatch.to_string());
        mismatches.map(|[table, key, quantity, _, printed, computed, _, _, reason]| {
            let printed = if printed.is_empty() { String::new() } else { format!("printed {printed}, ") };
            let computed = if computed.is_empty() { "nothing" } else { computed };
            let reason = if reason.is_empty() { String::new() } else { format!(" ({reason})") };
            format!("{table}, {quantity} at {key}: {printed}computed {computed}{reason}")
        })
    }
}

/// A table's files of printed values, and the rows that they are held against.
fn compared<'a>(definition: &Definition, table: &'a Table) -> Result<(Cow<'a, Table>, Vec<Comparison>)> {
    let comparisons = definition.published.iter().map(|node| published::read(node, table));
    let mut comparisons = comparisons.collect::<Result<Vec<_>>>()?;
    let Some(zeros) = Zeros::of(definition, table).filter(|_| !comparisons.is_empty()) else {
        return Ok((Cow::Borrowed(table), comparisons));
    };
    comparisons.iter_mut().for_each(|comparison| comparison.zeros = Some(zeros));
    Ok((zeros.added(definition, table, &comparisons), comparisons))
}

impl Claimed {
    /// A cell that no table takes is uncomputed, unless it is left to another experiment in the folder.
    fn settle_rest(&mut self, experiment: &Experiment) -> Result<()> {
        if self.outcomes.iter().all(Option::is_some) {
            return Ok(());
        }
        let mut elsewhere = Vec::new();
        // A sibling that cannot be read fails when it is run itself.
        for sibling in experiment.siblings()?.iter().filter_map(|path| Node::read(path).ok()) {
            let nodes = sibling
                .entries_of("tables")
                .unwrap_or_default()
                .iter()
                .flat_map(|table| table.value.items_of("published"));
            let comparisons = nodes.filter_map(|node| published::read(node, &Table::default()).ok());
            elsewhere.extend(
                comparisons.filter(|other| other.file.path.canonicalize().ok() == self.file.path.canonicalize().ok()),
            );
        }
        for (cell, outcome) in self.file.cells.iter().zip(&mut self.outcomes) {
            if outcome.is_none() && !elsewhere.iter().any(|other| other.takes(cell)) {
                *outcome = Some(CellOutcome::uncomputed(self.file.erratum_of(cell)));
            }
        }
        Ok(())
    }
}

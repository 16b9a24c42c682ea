//! A table that has been validated and costed, and its computation.

use std::collections::{BTreeSet, HashSet};
use std::time::Instant;

use rayon::prelude::*;

use super::definition::Definition;
use super::derived::{Draft, Formulas};
use super::kind::Estimate;
use super::layout::{self, Named};
use super::saved_rows;
use crate::algebra::Digest;
use crate::algebra::expression::Value;
use crate::table::{Column, Holds, Table};
use crate::work::{Share, WORTH_SAVING, describe_seconds};
use crate::{Error, Result, Work, limits};

/// Cases that are quicker than this run side by side, and go whole to one shard. Longer ones get
/// every thread in turn, and every shard takes some of their units.
const QUICK_SECONDS: f64 = 1.0;

pub struct Plan<'a> {
    table: &'a Definition,
    /// Names the table in the cache.
    id: Digest,
    work: &'a Work,
    cases: Vec<(Named<'a>, Estimate)>,
    /// Those that name the case, then the kind's.
    columns: Vec<Column>,
    naming: usize,
    formulas: Formulas<'a>,
}

impl<'a> Plan<'a> {
    pub fn new(table: &'a Definition, id: Digest, work: &'a Work) -> Result<Self> {
        let (cases, mut columns) = layout::cases(table, work)?;
        let naming = columns.len();
        for field in table.kind.columns.iter().filter(|field| field.needs.is_none_or(|key| table.gives(key))) {
            // A swept key and a result may share a name, such as `radius` or `d`.
            for clashing in columns.iter_mut().filter(|column| column.name == field.name) {
                clashing.name = format!("given_{}", field.name);
            }
            columns.push(Column { name: field.name.to_owned(), holds: field.holds, key: field.key });
        }
        let formulas = Formulas::new(table, &columns, &cases)?;
        let estimates: Vec<Result<Estimate>> = cases
            .par_iter()
            .map(|named| estimate(table, named, formulas.reads_spectrum()).map_err(|error| named.blame(error)))
            .collect();
        let cases = cases.into_iter().zip(estimates.into_iter().collect::<Result<Vec<_>>>()?).collect();
        Ok(Self { table, id, work, cases, columns, naming, formulas })
    }

    /// The columns that the table will have. The types of its expressions are not known yet.
    pub fn stored_columns(&self) -> Vec<Column> {
        let derived = self.table.columns.iter().map(|(name, _)| Column::value(name, Holds::Text));
        self.columns.iter().cloned().chain(derived).collect()
    }

    pub fn seconds(&self) -> f64 {
        self.cases.iter().map(|(_, estimate)| estimate.seconds).sum()
    }

    pub fn size(&self) -> usize {
        self.cases.len()
    }

    pub fn methods(&self) -> String {
        let methods: BTreeSet<&str> = self.cases.iter().map(|(_, estimate)| estimate.method).collect();
        methods.into_iter().collect::<Vec<_>>().join(", ")
    }

    /// What the user should know about how the codes were built.
    pub fn notes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.cases.iter().flat_map(|(named, _)| named.notes())
    }

    fn case_id(&self, case: usize) -> Digest {
        self.id.with(format!("case {case}"))
    }

    fn is_quick(&self, case: usize) -> bool {
        self.cases[case].1.seconds < QUICK_SECONDS
    }

    /// The kind's rows for one case, which are saved so that a broken run does not lose them.
    fn rows_of(&self, case: usize, work: &Work) -> Result<Vec<Vec<Value>>> {
        work.go_on()?;
        if let Some(rows) = work.load(self.case_id(case)).and_then(|text| saved_rows::decode(&text)) {
            return Ok(rows);
        }
        let (named, start) = (&self.cases[case].0, Instant::now());
        let rows = (self.table.kind.rows)(&named.case.with_work(work)).map_err(|error| named.blame(error))?;
        if start.elapsed() > WORTH_SAVING || !matches!(self.work.share, Share::Whole) {
            work.save(self.case_id(case), &saved_rows::encode(&rows));
        }
        Ok(rows)
    }

    /// Computes this process's share into the cache.
    pub fn contribute(&self) -> Result<()> {
        let attempt = |case: usize, work: &Work| {
            let spectrum = self.formulas.reads_spectrum().then(|| self.cases[case].0.case.with_work(work));
            let attempts = spectrum.iter().map(|case| case.enumerator().map(drop));
            attempts.chain([self.rows_of(case, work).map(drop)]).try_for_each(|outcome| match outcome {
                Err(Error::Unfinished) => Ok(()),
                other => other,
            })
        };
        let (share, whole) = (&self.work.share, Work { share: Share::Whole, ..self.work.clone() });
        let (quick, long): (Vec<usize>, Vec<usize>) = (0..self.size()).partition(|&case| self.is_quick(case));
        quick.par_iter().try_for_each(|&case| {
            if share.takes(self.id, case as u64) {
                return attempt(case, &whole);
            }
            if matches!(share, Share::Audit(_)) && self.work.load(self.case_id(case)).is_none() {
                share.notes_missing(self.id, case as u64);
            }
            Ok(())
        })?;
        long.into_iter().try_for_each(|case| attempt(case, self.work))
    }

    /// Computes the table, and saves it in place of its cases.
    pub fn finish(&self) -> Result<Table> {
        let table = self.compute()?;
        self.work.save(self.id, &serde_json::json!(table).to_string());
        (0..self.size()).for_each(|case| self.work.forget(self.case_id(case)));
        Ok(table)
    }

    fn compute(&self) -> Result<Table> {
        let rows_of = |case| self.rows_of(case, self.work);
        let quick = (0..self.size()).into_par_iter().map(|case| self.is_quick(case).then(|| rows_of(case)));
        let mut draft = Draft { columns: self.columns.clone(), rows: Vec::new(), cases: Vec::new() };
        for (case, done) in quick.collect::<Vec<_>>().into_iter().enumerate() {
            let (named, rows) = (&self.cases[case].0, done.unwrap_or_else(|| rows_of(case))?);
            limits::TABLE_ROWS.admit(draft.rows.len() + rows.len()).map_err(|error| self.table.place.blame(error))?;
            draft.cases.extend(std::iter::repeat_n(named, rows.len()));
            draft.rows.extend(rows.into_iter().map(|row| self.whole_row(named, row)));
        }
        let table = self.formulas.complete(draft)?;
        let mut keys = HashSet::new();
        match (0..table.rows.len()).map(|row| table.key_of(row)).find(|key| !keys.insert(key.clone())) {
            Some(key) => Err(self.table.place.error(format!(
                "two rows have the key `{key}`; remove the repeated case, or keep the column that tells them apart"
            ))),
            None => Ok(table),
        }
    }

    fn whole_row(&self, named: &Named, row: Vec<Value>) -> Vec<Value> {
        let variable = |column: &Column| {
            let clashing = column
                .name
                .strip_prefix("given_")
                .filter(|name| self.columns[self.naming..].iter().any(|it| it.name == *name));
            named.variables.get(clashing.unwrap_or(&column.name)).cloned().unwrap_or(Value::Null)
        };
        let fields = self.table.kind.columns;
        assert_eq!(row.len(), fields.len(), "a kind fills each of its columns");
        let kept = fields
            .iter()
            .zip(row)
            .filter(|(field, _)| self.columns[self.naming..].iter().any(|it| it.name == field.name));
        self.columns[..self.naming].iter().map(variable).chain(kept.map(|(_, value)| value)).collect()
    }
}

fn estimate(table: &Definition, named: &Named, reads_spectrum: bool) -> Result<Estimate> {
    let mut estimate = (table.kind.estimate)(&named.case)?;
    if reads_spectrum && !table.kind.name.ends_with("spectrum") {
        estimate.seconds = estimate.seconds.max(Estimate::spectrum(&named.case)?.seconds);
    }
    if estimate.seconds > limits::UNFORCED_SECONDS.most as f64 && !named.case.work.forced {
        let time = describe_seconds(estimate.seconds);
        return Err(Error::Refused(format!(
            "this would take {time} by {}. Pass --force to run it all the same",
            estimate.method
        )));
    }
    Ok(estimate)
}

//! A table that has been validated and costed, and its computation.

use std::collections::{BTreeSet, HashSet};
use std::time::Instant;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::derived::Formulas;
use super::draft::Draft;
use super::layout::NamedCase;
use super::saved_rows;
use super::survey::{Survey, counts_for_formulas};
use crate::algebra::Digest;
use crate::algebra::expression::Value;
use crate::experiment::check::{is_excused, published};
use crate::experiment::spec::definition::Definition;
use crate::quantity::table::{Column, ColumnType, Table};
use crate::quantity::{Case, DeclaredColumn, Rows};
use crate::work::{Estimate, Share, WORTH_SAVING};
use crate::{Error, Result, Work, limits};

/// Cases that are quicker than this run side by side, and go whole to one shard. Longer ones get
/// every thread in turn, and every shard takes some of their units.
const QUICK_SECONDS: f64 = 1.0;
/// The bits to which enclosures are computed again, in turn, while an expression cancels their digits.
const PRECISIONS: [u64; 3] = [1 << 10, 1 << 13, 1 << 16];

/// A table as it is cached.
#[derive(Serialize, Deserialize)]
pub struct Finished {
    pub table: Table,
    /// Why some cells are empty, or some cases missing.
    pub remarks: Vec<String>,
}

pub struct TablePlan<'a> {
    table: &'a Definition,
    /// Names the table in the cache.
    id: Digest,
    work: &'a Work,
    survey: Survey<'a>,
    /// Those that name the case, then the kind's.
    columns: Vec<Column>,
    /// Whether each column that the kind declares is among them.
    kept: Vec<bool>,
    formulas: Formulas<'a>,
    /// A remark on each case that is out of reach and excused.
    left_out: Vec<String>,
}

impl<'a> TablePlan<'a> {
    /// A plan that `may_sample` its codes is for a dry run alone.
    pub fn new(table: &'a Definition, id: Digest, may_sample: bool, work: &'a Work) -> Result<Self> {
        let survey = Survey::of(table, may_sample, work)?;
        let (mut columns, declared) = (survey.columns.clone(), table.kind.columns());
        let is_taken =
            |name| table.columns.iter().any(|(own, _)| own == name) || columns.iter().any(|it| it.name == name);
        let is_kept = |column: &DeclaredColumn| {
            column.is_shown(|key| table.gives(key)) && !(column.yields && is_taken(column.name))
        };
        let kept: Vec<bool> = declared.iter().map(is_kept).collect();
        for (own, _) in declared.iter().zip(&kept).filter(|(_, kept)| **kept) {
            // A swept key and a result may share a name, such as `radius` or `d`.
            for clashing in columns.iter_mut().filter(|column| column.name == own.name) {
                clashing.name = format!("given_{}", own.name);
            }
            columns.push(own.column());
        }
        let formulas = Formulas::new(table, &columns, survey.named())?;
        let mut plan = Self { table, id, work, survey, columns, kept, formulas, left_out: Vec::new() };
        plan.leave_out_excused()?;
        Ok(plan)
    }

    /// Tries the printed files against the columns, and fails at a case out of reach that their errata do not excuse.
    fn leave_out_excused(&mut self) -> Result<()> {
        let comparisons = published::comparisons(self.table, &self.stored_columns())?;
        for (named, refusal) in std::mem::take(&mut self.survey.refused) {
            if !is_excused(&comparisons, &named.variables) {
                return Err(named.blame(refusal));
            }
            // The cache must not take these rows for the whole table, nor number its cases as the whole table's.
            self.id = self.id.with(format!("without {}", named.about));
            self.left_out
                .push(format!("{} is left out, since the errata mark it unreproduced: {refusal}", named.about));
        }
        Ok(())
    }

    /// Names the rows that it will give.
    pub fn id(&self) -> Digest {
        self.id
    }

    /// The columns that the table will have. The types of its expressions are not known yet.
    pub fn stored_columns(&self) -> Vec<Column> {
        let derived = self.table.columns.iter().map(|(name, _)| Column::value(name, ColumnType::Text));
        self.columns.iter().cloned().chain(derived).collect()
    }

    /// The number of cases, their methods, and the time of them all.
    pub fn outline(&self) -> [String; 3] {
        let [costed, all] = self.survey.codes;
        let estimates = self.survey.cases.iter().map(|(_, estimate)| estimate.clone());
        let longest = estimates.clone().max_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap_or(Estimate::new(0.0));
        let seconds = estimates.map(|estimate| estimate.seconds).sum::<f64>() * all as f64 / costed as f64;
        let sample = if costed < all { format!(", judged by {costed} of the codes") } else { String::new() };
        [(self.size() * all / costed).to_string(), self.methods(), Estimate { seconds, ..longest }.time() + &sample]
    }

    fn size(&self) -> usize {
        self.survey.cases.len()
    }

    pub fn methods(&self) -> String {
        let methods: BTreeSet<&str> = self.survey.cases.iter().map(|(_, estimate)| estimate.method).collect();
        methods.into_iter().collect::<Vec<_>>().join(", ")
    }

    /// What the user should know about how the codes were built, each with the code that it is about.
    pub fn notes(&self) -> &[(String, String)] {
        &self.survey.notes
    }

    fn named(&self, case: usize) -> &NamedCase<'a> {
        &self.survey.cases[case].0
    }

    fn case_id(&self, case: usize) -> Digest {
        self.id.with(format!("case {case}"))
    }

    fn is_quick(&self, case: usize) -> bool {
        self.survey.cases[case].1.seconds < QUICK_SECONDS
    }

    /// The kind's rows for one case, which are saved so that a broken run does not lose them.
    fn rows_of(&self, case: usize, work: &Work) -> Result<Rows> {
        if let Some(rows) = work.load(self.case_id(case)).and_then(|text| saved_rows::decode(&text)) {
            return Ok(rows);
        }
        let start = Instant::now();
        let rows = self.computed_rows(case, 0, work)?;
        if start.elapsed() > WORTH_SAVING || !matches!(self.work.share, Share::Whole) {
            work.save(self.case_id(case), &saved_rows::encode(&rows));
        }
        Ok(rows)
    }

    fn computed_rows(&self, case: usize, precision: u64, work: &Work) -> Result<Rows> {
        work.go_on()?;
        let named = self.named(case);
        let (code, quantity) = (named.code()?, self.table.kind.read(named.args())?);
        let case = Case { precision, ..named.case(code.as_deref(), work) };
        quantity.plan_rows(&case).and_then(|plan| plan.run(work)).map_err(|error| named.blame(error))
    }

    /// Computes this process's share into the cache.
    pub fn contribute(&self) -> Result<()> {
        let own_part = |outcome: Result<()>| if matches!(outcome, Err(Error::Unfinished)) { Ok(()) } else { outcome };
        let attempt = |case: usize, work: &Work| {
            if self.formulas.reads_spectrum() {
                let (named, code) = (self.named(case), self.named(case).code()?);
                let counts = counts_for_formulas(self.table, named, &named.case(code.as_deref(), work))?;
                counts.into_iter().try_for_each(|plan| own_part(plan.run(work)))?;
            }
            own_part(self.rows_of(case, work).map(drop))
        };
        let (share, whole) = (&self.work.share, self.work.unshared());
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
    pub fn finish(&self) -> Result<Finished> {
        let finished = self.compute()?;
        self.work.save(self.id, &serde_json::json!(finished).to_string());
        (0..self.size()).for_each(|case| self.work.forget(self.case_id(case)));
        Ok(finished)
    }

    fn compute(&self) -> Result<Finished> {
        let mut draft = self.draft()?;
        let mut doubts = self.formulas.fill(&mut draft, self.work)?;
        for precision in PRECISIONS {
            let cases = doubts.cases_to_refine(&draft);
            if cases.is_empty() {
                break;
            }
            let refined = cases.par_iter().map(|&case| self.computed_rows(case, precision, self.work));
            for (&case, rows) in cases.iter().zip(refined.collect::<Vec<_>>()) {
                let first = draft.origins.partition_point(|&origin| origin < case);
                for (old, new) in draft.rows[first..].iter_mut().zip(rows?) {
                    *old = self.whole_row(case, new);
                }
            }
            doubts = self.formulas.fill(&mut draft, self.work)?;
        }
        let remarks = [self.left_out.clone(), doubts.remarks(&draft, PRECISIONS[PRECISIONS.len() - 1])].concat();
        let (table, mut keys) = (self.formulas.stored(draft)?, HashSet::new());
        match (0..table.rows.len()).map(|row| table.key_of(row)).find(|key| !keys.insert(key.clone())) {
            Some(key) => Err(self.table.place.error(format!(
                "two rows have the key `{key}`; remove the repeated case, or keep the column that tells them apart"
            ))),
            None => Ok(Finished { table, remarks }),
        }
    }

    /// The rows of every case, before any expression.
    fn draft(&self) -> Result<Draft<'_>> {
        let progress = (self.size() > 1).then(|| self.work.begin(&self.table.name, 0, self.size() as u64));
        let rows_of = |case| self.rows_of(case, self.work).inspect(|_| progress.iter().for_each(|advance| advance()));
        let quick = (0..self.size()).into_par_iter().map(|case| self.is_quick(case).then(|| rows_of(case)));
        let mut draft = Draft::new(self.columns.clone(), self.survey.cases.iter().map(|(named, _)| named).collect());
        for (case, done) in quick.collect::<Vec<_>>().into_iter().enumerate() {
            let rows = done.unwrap_or_else(|| rows_of(case))?;
            limits::TABLE_ROWS.admit(draft.rows.len() + rows.len()).map_err(|error| self.table.place.blame(error))?;
            draft.origins.extend(std::iter::repeat_n(case, rows.len()));
            draft.rows.extend(rows.into_iter().map(|row| self.whole_row(case, row)));
        }
        Ok(draft)
    }

    /// The values that name the case, and then those of the kind's row that have a column.
    fn whole_row(&self, case: usize, row: Vec<Value>) -> Vec<Value> {
        let variable = |column: &Column| self.named(case).variables.get(&column.name).cloned().unwrap_or(Value::Null);
        let kept = row.into_iter().zip(&self.kept).filter(|(_, kept)| **kept).map(|(value, _)| value);
        self.survey.columns.iter().map(variable).chain(kept).collect()
    }
}

//! Expression columns, `where` and `drop`, applied while the values are still exact or enclosed.

use std::collections::BTreeSet;

use super::draft::Draft;
use super::layout::NamedCase;
use super::scope::{Memory, RowScope};
use crate::algebra::expression::Value;
use crate::experiment::spec::definition::{Definition, Formula};
use crate::quantity::table::{Column, ColumnType, LOG_SUFFIX, Table};
use crate::{Error, Result, Work};

/// The rows in which enclosures were too wide for an expression.
pub struct Doubts {
    /// What befalls them, such as "the column x is empty", and the rows.
    rows: Vec<(String, Vec<usize>)>,
    /// Whether an expression reads other rows than its own.
    spreads: bool,
}

impl Doubts {
    /// The cases whose enclosures might settle them at a higher precision.
    pub fn cases_to_refine(&self, draft: &Draft) -> Vec<usize> {
        let mut rows: Vec<usize> = self.rows.iter().flat_map(|(_, rows)| rows).copied().collect();
        if self.spreads && !rows.is_empty() {
            rows = (0..draft.rows.len()).collect();
        }
        rows.retain(|&row| draft.rows[row][..draft.computed].iter().any(|value| matches!(value, Value::Enclosed(..))));
        rows.into_iter().map(|row| draft.origins[row]).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn remarks(&self, draft: &Draft, bits: u64) -> Vec<String> {
        let remark = |(outcome, rows): &(String, Vec<usize>)| {
            format!(
                "{outcome} in {} of {} rows, first at {}: {bits} bits of precision do not make it certain, as happens \
                 when a difference is exactly zero",
                rows.len(),
                draft.rows.len(),
                draft.describe(rows[0])
            )
        };
        self.rows.iter().map(remark).collect()
    }
}

pub struct Formulas<'a> {
    table: &'a Definition,
    /// Indices into the table's expression columns, each after those that it uses.
    order: Vec<usize>,
}

impl<'a> Formulas<'a> {
    /// Checks every name, so that a slip is found before anything is computed.
    pub fn new<'b>(
        table: &'a Definition,
        columns: &[Column],
        cases: impl Iterator<Item = &'b NamedCase<'b>>,
    ) -> Result<Self> {
        let mut names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        for (name, formula) in &table.columns {
            if names.contains(&name.as_str()) || name.ends_with(LOG_SUFFIX) || name.is_empty() {
                return Err(formula.place.error(format!("the name `{name}` is taken; choose another")));
            }
            names.push(name);
        }
        for node in table.dropped.iter().chain(&table.expected) {
            node.with(|name| if names.contains(&name) { Ok(()) } else { Err(Error::unknown("column", name, &names)) })?;
        }
        let variables: BTreeSet<&str> =
            cases.flat_map(|named| &named.variables.0).map(|(name, _)| name.as_str()).collect();
        names.extend(variables);
        for formula in table.formulas() {
            if let Some(name) = formula.expression.names().into_iter().find(|name| !names.contains(name)) {
                return Err(formula.place.blame(Error::unknown("name", name, &names)));
            }
            if formula.expression.reads_spectrum() && !table.kind.takes_code() {
                return Err(formula.place.error("A(w) and B(w) need a code, and this kind of table has none"));
            }
        }
        let mut formulas = Self { table, order: Vec::new() };
        while let Some(waiting) = (0..table.columns.len()).find(|i| !formulas.order.contains(i)) {
            let ready = (waiting..table.columns.len()).find(|&i| !formulas.order.contains(&i) && formulas.is_ready(i));
            let circular =
                || table.columns[waiting].1.place.error("this column depends on itself, or on one that does");
            formulas.order.push(ready.ok_or_else(circular)?);
        }
        Ok(formulas)
    }

    fn is_ready(&self, index: usize) -> bool {
        let used = self.table.columns[index].1.expression.names();
        let mut columns = self.table.columns.iter().enumerate();
        columns.all(|(i, (name, _))| self.order.contains(&i) || !used.contains(&name.as_str()))
    }

    pub fn reads_spectrum(&self) -> bool {
        self.table.formulas().any(|formula| formula.expression.reads_spectrum())
    }

    fn is_dropped(&self, name: &str) -> bool {
        self.table.dropped.iter().any(|node| node.text().is_ok_and(|text| text == name))
    }

    /// Evaluates every expression, also anew after some rows have been refined.
    pub fn fill(&self, draft: &mut Draft, work: &Work) -> Result<Doubts> {
        draft.columns.truncate(draft.computed);
        draft.columns.extend(self.table.columns.iter().map(|(name, _)| Column::value(name, ColumnType::Count)));
        draft.rows.iter_mut().for_each(|row| row.resize(draft.columns.len(), Value::Null));
        let memory = Memory::new(work);
        for &i in &self.order {
            let (values, j) = (evaluate(&self.table.columns[i].1, draft, &memory)?, draft.computed + i);
            draft.columns[j].holds = ColumnType::of(values.iter(), ColumnType::Count);
            draft.rows.iter_mut().zip(values).for_each(|(row, value)| row[j] = value);
        }
        if let Some(filter) = &self.table.filter {
            draft.wanted = evaluate(filter, draft, &memory)?;
        }
        let rows =
            |is_doubtful: &dyn Fn(usize) -> bool| (0..draft.rows.len()).filter(|&row| is_doubtful(row)).collect();
        let is_shown = |row: usize| draft.wanted.get(row).is_none_or(|wanted| *wanted == Value::Flag(true));
        let mut doubts: Vec<(String, Vec<usize>)> = Vec::new();
        for (j, Column { name, .. }) in draft.columns.iter().enumerate().skip(draft.computed) {
            let is_empty = |row| !self.is_dropped(name) && is_shown(row) && !draft.rows[row][j].is_certain();
            doubts.push((format!("the column {name} is empty"), rows(&is_empty)));
        }
        let is_undecided = |row| draft.wanted.get(row) == Some(&Value::Uncertain);
        doubts.push(("`where` is undecided, which leaves the row out,".to_owned(), rows(&is_undecided)));
        doubts.retain(|(_, rows)| !rows.is_empty());
        Ok(Doubts { rows: doubts, spreads: memory.has_folded() })
    }

    /// The rows that `where` keeps and the columns that `drop` does, with their digits fixed.
    pub fn stored(&self, mut draft: Draft) -> Result<Table> {
        if let Some(filter) = &self.table.filter {
            let flag =
                |value: &Value| if matches!(value, Value::Null | Value::Uncertain) { Ok(false) } else { value.flag() };
            let wanted = draft.wanted.iter().map(flag).collect::<Result<Vec<_>>>();
            let mut wanted = wanted.map_err(|error| filter.place.blame(error))?.into_iter();
            draft.rows.retain(|_| wanted.next() == Some(true));
        }
        Ok(Table::from_values(&draft.columns, &draft.rows).keeping(|column| {
            let logarithm_of = column.name.strip_suffix(LOG_SUFFIX).filter(|_| column.holds == ColumnType::Float);
            !self.is_dropped(logarithm_of.unwrap_or(&column.name))
        }))
    }
}

fn evaluate(formula: &Formula, draft: &Draft, memory: &Memory) -> Result<Vec<Value>> {
    let values = (0..draft.rows.len()).map(|row| {
        let value = formula.expression.evaluate(&RowScope { draft, memory, row });
        value.map_err(|error| formula.place.blame(error.about(&draft.describe(row))))
    });
    values.collect()
}

//! Holds a table against print. Nothing here computes, and nothing that computes comes here.

mod cells;
pub mod diff;
mod errata;
mod excused;
mod join;
mod known;
mod locate;
mod number;
mod numbering;
mod printed;
pub mod published;
pub mod verdicts;
mod zeros;

use std::fmt;
use std::sync::Arc;

pub use cells::{Cell, Published};
pub use errata::{Errata, Erratum};
pub use excused::is_excused;
use locate::Target;
pub use number::NumberStyle;
pub use numbering::Numberings;
use printed::{Claim, is_finer, same};
use zeros::Zeros;

use crate::algebra::expression::{Expression, Scope, Value};
use crate::quantity::table::{StoredRow, Table};
use crate::{Error, Result};

/// In order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Match,
    Erratum,
    Unreproduced,
    Mismatch,
}

impl Verdict {
    pub const ALL: [Self; 4] = [Self::Match, Self::Erratum, Self::Unreproduced, Self::Mismatch];
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// How one cell ended.
#[derive(Clone, Debug)]
pub struct CellOutcome {
    pub verdict: Verdict,
    pub computed: String,
    /// Why it is a mismatch, where the two values do not say it.
    pub reason: &'static str,
    /// The row and column of the computed value, if it is stored.
    pub place: Option<(usize, usize)>,
}

impl CellOutcome {
    /// The outcome of a cell for which nothing was computed.
    pub fn uncomputed(erratum: Option<&Erratum>) -> Self {
        match erratum.is_some_and(Erratum::asks_no_value) {
            true => Self { verdict: Verdict::Unreproduced, computed: String::new(), reason: "", place: None },
            false => Self {
                verdict: Verdict::Mismatch,
                computed: String::new(),
                reason: "no computed cell has this key and quantity",
                place: None,
            },
        }
    }
}

/// A file of printed values, and how its cells correspond to a table's.
#[derive(Debug)]
pub struct Comparison {
    pub file: Arc<Published>,
    /// Takes only the cells that have one of these values in each of these columns.
    pub only: Vec<(String, Vec<String>)>,
    /// The file's name for a key or a quantity, and the table's.
    pub names: Vec<(String, String)>,
    pub ignore: Vec<String>,
    /// Keys and numbered quantities whose printed labels are not ours, each with the name of its numbering.
    pub unordered: Vec<(String, String)>,
    /// Compares only the table's rows for which this is true.
    pub rows: Option<Expression>,
    /// For a quantity, a further condition on the row and on `printed` and `printed_most`.
    pub require: Vec<(String, Expression)>,
    pub decimals: Option<usize>,
    pub decimal_mark: Option<char>,
    /// For a table of spectra, to which the weights that do not occur have been added.
    zeros: Option<Zeros>,
}

impl Comparison {
    pub fn takes(&self, cell: &Cell) -> bool {
        self.only.iter().all(|(name, values)| values.iter().any(|value| self.file.has(cell, name, value)))
    }

    /// The outcome of every cell that this takes, with its place in the file.
    pub fn judge(&self, table: &Table, numberings: &Numberings) -> Result<Vec<(usize, CellOutcome)>> {
        let (places, cells): (Vec<usize>, Vec<&Cell>) =
            self.file.cells.iter().enumerate().filter(|(_, cell)| self.takes(cell)).unzip();
        let relabelled: Vec<Option<Cell>> = cells.iter().map(|cell| numberings.relabelled(self, cell)).collect();
        let mut targets = self.locate(table, &Vec::from_iter(relabelled.iter().flatten().cloned()))?.into_iter();
        let outcomes = cells.iter().zip(relabelled).map(|(cell, relabelled)| {
            let target = relabelled.and_then(|_| targets.next().flatten());
            let at_line = |error| Error::at_line(self.file.path.display(), cell.line, error);
            self.judge_cell(table, cell, target).map_err(at_line)
        });
        Ok(places.into_iter().zip(outcomes.collect::<Result<Vec<_>>>()?).collect())
    }

    fn judge_cell(&self, table: &Table, cell: &Cell, target: Option<Target>) -> Result<CellOutcome> {
        let erratum = self.file.erratum_of(cell);
        let Some(Target { column, rows }) = target.filter(|target| !target.rows.is_empty()) else {
            // A condition that was asked for and cannot be tested must not pass.
            return Ok(CellOutcome::uncomputed(erratum.filter(|_| self.requirement(cell).is_none())));
        };
        let failing = |text: &str, column: usize| -> Result<Option<usize>> {
            for &row in &rows {
                if !printed::holds(text, StoredRow(table, row), column, self.style())? {
                    return Ok(Some(row));
                }
            }
            Ok(None)
        };
        let differs = failing(&cell.printed, column)?;
        let as_printed = table.position(&format!("{}_as_printed", table.columns[column].name));
        let mismatch = |reason| (Verdict::Mismatch, reason);
        let (verdict, reason) = match erratum {
            _ if !self.meets_requirement(table, &rows, cell)? => mismatch("the printed value breaks `require`"),
            None if differs.is_none() => (Verdict::Match, ""),
            None if differs.is_some_and(|row| is_finer(&cell.printed, StoredRow(table, row), column, self.style())) => {
                mismatch("they agree as far as ours is stored, which cannot confirm the further digits")
            }
            None => mismatch(""),
            Some(erratum) if erratum.is_blanket() => (Verdict::Unreproduced, ""),
            Some(_) if differs.is_none() => mismatch("print and ours agree, so its erratum no longer applies"),
            Some(erratum) if !same(&cell.printed, &erratum.printed, self.style()) => {
                mismatch("its erratum is about another printed value")
            }
            Some(erratum) if erratum.asks_no_value() => (Verdict::Unreproduced, ""),
            Some(erratum) if failing(&erratum.correct, column)?.is_some() => {
                mismatch("ours is not the correction in its erratum")
            }
            Some(erratum) if erratum.is_unreproduced() => (Verdict::Unreproduced, ""),
            Some(erratum) => match as_printed.filter(|_| erratum.kind == "formula") {
                Some(column) if failing(&cell.printed, column)?.is_some() => {
                    mismatch("the formula as printed does not give the printed value either")
                }
                _ => (Verdict::Erratum, ""),
            },
        };
        let row = differs.unwrap_or(rows[0]);
        let place = self.zeros.is_none_or(|zeros| row < zeros.first_row).then_some((row, column));
        Ok(CellOutcome { verdict, computed: table.rows[row][column].clone(), reason, place })
    }

    fn requirement(&self, cell: &Cell) -> Option<&Expression> {
        self.require.iter().find(|(quantity, _)| quantity.eq_ignore_ascii_case(&cell.quantity)).map(|(_, it)| it)
    }

    fn meets_requirement(&self, table: &Table, rows: &[usize], cell: &Cell) -> Result<bool> {
        let Some(condition) = self.requirement(cell) else { return Ok(true) };
        let claim = Claim::parse(&cell.printed, self.style())?;
        for row in rows.iter().map(|&row| StoredRow(table, row)) {
            let ends = claim.ends(&row);
            // Only a claim such as `>=1` may leave a condition undecided, at its open end.
            let is_open = (ends[0] == Value::Null) != (ends[1] == Value::Null);
            match condition.evaluate(&Beside(row, ends))? {
                Value::Flag(true) => {}
                Value::Null if is_open => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// The place of a key among the file's.
    pub fn key_named(&self, name: &str) -> Option<usize> {
        self.file.keys.iter().position(|key| key.eq_ignore_ascii_case(name))
    }

    fn renamed<'a>(&'a self, name: &'a str) -> &'a str {
        let loosely = || self.names.iter().find(|(theirs, _)| theirs.eq_ignore_ascii_case(name));
        self.names.iter().find(|(theirs, _)| theirs == name).or_else(loosely).map_or(name, |(_, ours)| ours)
    }

    fn style(&self) -> NumberStyle {
        NumberStyle { decimal_mark: self.decimal_mark.or(self.file.decimal_mark), decimals: self.decimals }
    }
}

/// A row with the ends of a printed value beside it.
struct Beside<'a>(StoredRow<'a>, [Value; 2]);

impl Scope for Beside<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        match name {
            "printed" => Ok(self.1[0].clone()),
            "printed_most" => Ok(self.1[1].clone()),
            _ => self.0.variable(name),
        }
    }
}

/// For the fuzzer: holds a printed text against one value, in a row that has the letters `n`, `r` and `k` of this scope.
#[cfg(any(test, fuzzing))]
pub fn holds(text: &str, ours: &Value, letters: &dyn Scope, style: NumberStyle) -> Result<bool> {
    use crate::quantity::table::{Column, ColumnType};

    let keys = ["n", "r", "k"];
    let mut columns = vec![Column::value("ours", ColumnType::Real)];
    columns.extend(keys.map(|name| Column::key(name, ColumnType::Integer)));
    let row = [Ok(ours.clone())].into_iter().chain(keys.map(|name| letters.variable(name))).collect::<Result<_>>()?;
    printed::holds(text, StoredRow(&Table::from_values(&columns, &[row]), 0), 0, style)
}

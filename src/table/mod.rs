//! The typed table, its stored forms, and its comparison with print and with another revision.

pub mod check;
mod csv_form;
pub mod diff;
mod frames;
pub mod sheet;

use serde::{Deserialize, Serialize};

use crate::algebra::decimal::{self, Decimal};
use crate::algebra::expression::{Scope, Value};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_traits::Signed;

/// What the cells of a column are. Any cell may also be empty, for "does not apply".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Holds {
    /// A parameter that fits 64 bits.
    Integer,
    /// An exact integer of any size.
    Count,
    /// Certain decimal digits, with a `_log10` column beside it.
    Real,
    Float,
    Flag,
    Text,
}

impl Holds {
    /// The narrowest type for values that a user's expression or label gave.
    pub fn of<'a>(values: impl Iterator<Item = &'a Value>, integers: Self) -> Self {
        let each = values.filter_map(|value| match value {
            Value::Null => None,
            Value::Flag(_) => Some(Self::Flag),
            Value::Text(_) => Some(Self::Text),
            Value::Number(number) if !number.is_integer() => Some(Self::Real),
            Value::Number(_) => Some(if value.small_integer().is_ok() { integers } else { Self::Count }),
        });
        let wider = |a: Self, b: Self| match (a, b) {
            _ if a == b => a,
            _ if !a.is_number() || !b.is_number() => Self::Text,
            (Self::Real, _) | (_, Self::Real) => Self::Real,
            _ => Self::Count,
        };
        each.reduce(wider).unwrap_or(integers)
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Flag | Self::Text)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub name: String,
    #[serde(rename = "type")]
    pub holds: Holds,
    /// The key columns together tell the rows apart.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub key: bool,
}

impl Column {
    pub fn key(name: &str, holds: Holds) -> Self {
        Self { name: name.to_owned(), holds, key: true }
    }

    pub fn value(name: &str, holds: Holds) -> Self {
        Self { name: name.to_owned(), holds, key: false }
    }
}

/// Tidy rows. A cell is held as the text that is stored, so a table read back is the table written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<String>>,
}

pub const LOG_SUFFIX: &str = "_log10";

impl Table {
    /// Fixes the digits of exact values, and puts a logarithm beside every real number.
    pub fn from_values(columns: &[Column], rows: &[Vec<Value>]) -> Self {
        let cells = |(column, value): (&Column, &Value)| {
            let log = (column.holds == Holds::Real).then(|| logarithm(value));
            std::iter::once(value.to_string()).chain(log)
        };
        let rows = rows.iter().map(|row| columns.iter().zip(row).flat_map(cells).collect()).collect();
        let columns = columns.iter().flat_map(|column| {
            let log = Column::value(&format!("{}{LOG_SUFFIX}", column.name), Holds::Float);
            std::iter::once(column.clone()).chain((column.holds == Holds::Real).then_some(log))
        });
        Self { columns: columns.collect(), rows }
    }

    /// A table of words, for messages and listings.
    pub fn of_text<const N: usize>(names: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> Self {
        let columns = names.iter().map(|name| Column::value(name, Holds::Text)).collect();
        Self { columns, rows: rows.into_iter().map(Vec::from).collect() }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        position_of(name, self.columns.iter().map(|column| &column.name))
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        self.position(name).ok_or_else(|| Error::unknown("column", name, self.names()))
    }

    pub fn value(&self, row: usize, column: usize) -> Value {
        let cell = self.rows[row][column].as_str();
        let real = || Decimal::parse(cell).ok().map(|decimal| decimal.stored_value().into());
        match self.columns[column].holds {
            _ if cell.is_empty() => Value::Null,
            Holds::Flag => Value::Flag(cell == "true"),
            Holds::Text => cell.into(),
            _ => cell.parse::<BigInt>().ok().map(Value::from).or_else(real).unwrap_or_else(|| cell.into()),
        }
    }

    /// As `code=hsiao;n=72;weight=4`.
    pub fn key_of(&self, row: usize) -> String {
        let keys = self.columns.iter().zip(&self.rows[row]).filter(|(column, cell)| column.key && !cell.is_empty());
        keys.map(|(column, cell)| format!("{}={cell}", column.name)).collect::<Vec<_>>().join(";")
    }

    /// Every row of this table with every row of the other, whose columns are added where they are new.
    pub fn beside(&self, other: &Self) -> Self {
        let new = other.keeping(|column| self.names().all(|name| name != column.name));
        let rows = self.rows.iter().flat_map(|left| new.rows.iter().map(|right| [&left[..], right].concat()));
        Self { rows: rows.collect(), columns: [&self.columns[..], &new.columns].concat() }
    }

    /// The same rows with only some columns.
    pub fn keeping(&self, keep: impl Fn(&Column) -> bool) -> Self {
        let kept: Vec<usize> = (0..self.columns.len()).filter(|&j| keep(&self.columns[j])).collect();
        Self {
            columns: kept.iter().map(|&j| self.columns[j].clone()).collect(),
            rows: self.rows.iter().map(|row| kept.iter().map(|&j| row[j].clone()).collect()).collect(),
        }
    }
}

/// Finds a column by its exact name, or else in any letter case.
fn position_of<'a>(name: &str, mut names: impl Iterator<Item = &'a String> + Clone) -> Option<usize> {
    let exactly = names.clone().position(|known| known == name);
    exactly.or_else(|| names.position(|known| known.to_lowercase() == name.to_lowercase()))
}

/// Six decimals, which every platform's logarithm agrees on.
fn logarithm(value: &Value) -> String {
    match value {
        Value::Number(number) if number.is_positive() => {
            format!("{:.6}", decimal::log10(number)).replace("-0.000000", "0.000000")
        }
        _ => String::new(),
    }
}

/// One stored row, as the names that an expression can use.
#[derive(Clone, Copy)]
pub struct Row<'a>(pub &'a Table, pub usize);

impl Scope for Row<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        Ok(self.0.value(self.1, self.0.find(name)?))
    }
}

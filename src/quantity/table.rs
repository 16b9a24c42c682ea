//! The typed table that the rows of a quantity make.

use crate::algebra::expression::{Scope, Value};
use crate::algebra::real::decimal::{self, Decimal};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_traits::Signed;

/// What the cells of a column are. Any cell may also be empty, for "does not apply".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
#[cfg_attr(feature = "cli", serde(rename_all = "lowercase"))]
pub enum ColumnType {
    /// A parameter that fits 64 bits.
    Integer,
    /// An exact integer of any size.
    Count,
    /// Certain decimal digits, with a `_log10` column beside it.
    Real,
    /// The logarithm of a real number, to six decimals.
    Float,
    /// `true` or `false`.
    Flag,
    /// Words, or a list with blanks between its items.
    Text,
}

impl ColumnType {
    /// The narrowest type for values that a user's expression or label gave.
    pub(crate) fn of<'a>(values: impl Iterator<Item = &'a Value>, integers: Self) -> Self {
        let each = values.filter_map(|value| match value {
            Value::Null | Value::Uncertain => None,
            Value::Enclosed(_) => Some(Self::Real),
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

    pub(crate) fn is_number(self) -> bool {
        !matches!(self, Self::Flag | Self::Text)
    }
}

/// One column of a [`Table`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Column {
    /// Its header.
    pub name: String,
    /// What its cells are.
    #[cfg_attr(feature = "cli", serde(rename = "type"))]
    pub holds: ColumnType,
    /// The key columns together tell the rows apart.
    #[cfg_attr(feature = "cli", serde(default, skip_serializing_if = "std::ops::Not::not"))]
    pub key: bool,
}

impl Column {
    pub(crate) fn key(name: &str, holds: ColumnType) -> Self {
        Self { name: name.to_owned(), holds, key: true }
    }

    pub(crate) fn value(name: &str, holds: ColumnType) -> Self {
        Self { name: name.to_owned(), holds, key: false }
    }
}

/// Tidy rows. A cell is held as the text that is stored, so a table read back is the table written.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Table {
    /// The columns, in order.
    pub columns: Vec<Column>,
    /// A cell for each column in each row. An empty one does not apply.
    pub rows: Vec<Vec<String>>,
}

pub const LOG_SUFFIX: &str = "_log10";

impl Table {
    /// Fixes the digits of exact values, and puts a logarithm beside every real number.
    pub(crate) fn from_values(columns: &[Column], rows: &[Vec<Value>]) -> Self {
        let cells = |(column, value): (&Column, &Value)| {
            let log = (column.holds == ColumnType::Real).then(|| logarithm(value));
            std::iter::once(value.to_string()).chain(log)
        };
        let rows = rows.iter().map(|row| columns.iter().zip(row).flat_map(cells).collect()).collect();
        let columns = columns.iter().flat_map(|column| {
            let log = Column::value(&format!("{}{LOG_SUFFIX}", column.name), ColumnType::Float);
            std::iter::once(column.clone()).chain((column.holds == ColumnType::Real).then_some(log))
        });
        Self { columns: columns.collect(), rows }
    }

    /// A table of words, for messages and listings.
    pub(crate) fn of_text<const N: usize>(names: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> Self {
        let columns = names.iter().map(|name| Column::value(name, ColumnType::Text)).collect();
        Self { columns, rows: rows.into_iter().map(Vec::from).collect() }
    }

    /// The names of the columns.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        position_of(name, self.columns.iter().map(|column| &column.name))
    }

    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        self.position(name).ok_or_else(|| Error::unknown("column", name, self.names()))
    }

    pub(crate) fn value(&self, row: usize, column: usize) -> Value {
        let cell = self.rows[row][column].as_str();
        let real = || Decimal::parse(cell).ok().map(|decimal| decimal.stored_value().into());
        match self.columns[column].holds {
            _ if cell.is_empty() => Value::Null,
            ColumnType::Flag => Value::Flag(cell == "true"),
            ColumnType::Text => cell.into(),
            _ => cell.parse::<BigInt>().ok().map(Value::from).or_else(real).unwrap_or_else(|| cell.into()),
        }
    }

    /// As `code=hsiao;n=72;weight=4`.
    pub(crate) fn key_of(&self, row: usize) -> String {
        let keys = self.columns.iter().zip(&self.rows[row]).filter(|(column, cell)| column.key && !cell.is_empty());
        keys.map(|(column, cell)| format!("{}={cell}", column.name)).collect::<Vec<_>>().join(";")
    }

    /// Every row of this table with every row of the other, whose columns are added where they are new.
    pub(crate) fn beside(&self, other: &Self) -> Self {
        let new = other.keeping(|column| self.names().all(|name| name != column.name));
        let rows = self.rows.iter().flat_map(|left| new.rows.iter().map(|right| [&left[..], right].concat()));
        Self { rows: rows.collect(), columns: [&self.columns[..], &new.columns].concat() }
    }

    /// The same rows with only some columns.
    pub(crate) fn keeping(&self, keep: impl Fn(&Column) -> bool) -> Self {
        let kept: Vec<usize> = (0..self.columns.len()).filter(|&j| keep(&self.columns[j])).collect();
        Self {
            columns: kept.iter().map(|&j| self.columns[j].clone()).collect(),
            rows: self.rows.iter().map(|row| kept.iter().map(|&j| row[j].clone()).collect()).collect(),
        }
    }
}

/// Finds a column by its exact name, or else in any letter case.
pub(crate) fn position_of<'a>(name: &str, mut names: impl Iterator<Item = &'a String> + Clone) -> Option<usize> {
    let exactly = names.clone().position(|known| known == name);
    exactly.or_else(|| names.position(|known| known.to_lowercase() == name.to_lowercase()))
}

/// Six decimals, which every platform's logarithm agrees on.
fn logarithm(value: &Value) -> String {
    let number = value.real().ok().filter(|_| value.is_certain()).and_then(|real| real.like_ends());
    match number {
        Some([low, _]) if low.is_positive() => format!("{:.6}", decimal::log10(&low)).replace("-0.000000", "0.000000"),
        _ => String::new(),
    }
}

/// One stored row, as the names that an expression can use.
#[derive(Clone, Copy)]
pub struct StoredRow<'a>(pub &'a Table, pub usize);

impl Scope for StoredRow<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        Ok(self.0.value(self.1, self.0.find(name)?))
    }
}

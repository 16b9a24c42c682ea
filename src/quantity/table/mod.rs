//! The typed table that the rows of a quantity make.

#[cfg(feature = "cli")]
mod lookup;

use num_traits::Signed;

#[cfg(feature = "cli")]
pub(crate) use self::lookup::{StoredRow, position_of};
use crate::algebra::expression::Value;
use crate::algebra::real::decimal;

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
}

/// Six decimals, which every platform's logarithm agrees on.
fn logarithm(value: &Value) -> String {
    let number = value.real().ok().filter(|_| value.is_certain()).and_then(|real| real.like_ends());
    match number {
        Some([low, _]) if low.is_positive() => format!("{:.6}", decimal::log10(&low)).replace("-0.000000", "0.000000"),
        _ => String::new(),
    }
}

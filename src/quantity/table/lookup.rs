//! What experiments and reports ask of a table: its cells by name, and tables made from tables.

use num_bigint::BigInt;

use super::{Column, ColumnType, Table};
use crate::algebra::expression::{Scope, Value};
use crate::algebra::real::decimal::Decimal;
use crate::{Error, Result};

impl ColumnType {
    /// The narrowest type for values that a user's expression or label gave.
    pub(crate) fn of<'a>(values: impl Iterator<Item = &'a Value>, integers: Self) -> Self {
        let each = values.filter_map(|value| match value {
            Value::Null | Value::Uncertain => None,
            Value::Enclosed(..) => Some(Self::Real),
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

impl Column {
    pub(crate) fn key(name: &str, holds: ColumnType) -> Self {
        Self { name: name.to_owned(), holds, key: true }
    }
}

impl Table {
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

/// One stored row, as the names that an expression can use.
#[derive(Clone, Copy)]
pub struct StoredRow<'a>(pub &'a Table, pub usize);

impl Scope for StoredRow<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        Ok(self.0.value(self.1, self.0.find(name)?))
    }
}

//! Finds the computed values that each printed cell speaks of.

use super::join::join;
use super::number::Style;
use super::printed::{Claim, holds, words};
use super::{Cell, Comparison};
use crate::algebra::expression::Value;
use crate::keys::{parse_flag, parse_integer};
use crate::quantity::table::{ColumnType, StoredRow, Table};
use crate::{Error, Result};

/// A column, and the rows in which a cell must hold.
pub struct Target {
    pub column: usize,
    pub rows: Vec<usize>,
}

impl Comparison {
    /// The target of each of `cells`, or `None` where the table has no such column.
    pub(super) fn locate(&self, table: &Table, cells: &[Cell]) -> Result<Vec<Option<Target>>> {
        let keys = self.key_columns(table)?;
        let style = self.style();
        let literal = |cell: &Cell, &(i, j): &(usize, usize)| spelled(&cell.keys[i], table.columns[j].holds, style);
        // Keys that are formulas, such as `2^(r-3)`, depend on the row and cannot be joined on.
        let (joined, symbolic): (Vec<_>, Vec<_>) =
            keys.iter().partition(|key| cells.iter().all(|cell| literal(cell, key).is_some()));
        let printed: Vec<Vec<String>> =
            cells.iter().map(|cell| joined.iter().filter_map(|key| literal(cell, key)).collect()).collect();
        let compared = self.compared_rows(table)?;
        let computed: Vec<Vec<String>> =
            compared.iter().map(|&row| joined.iter().map(|&(_, j)| words(&table.rows[row][j])).collect()).collect();

        let index = (0..table.columns.len()).rfind(|&j| table.columns[j].key && !keys.iter().any(|key| key.1 == j));
        let columns: Vec<_> = cells.iter().map(|cell| self.column_of(table, &cell.quantity)).collect();
        let mut rows = vec![Vec::new(); cells.len()];
        for (cell, row) in join(&printed, &computed).into_iter().filter_map(|(cell, row)| cell.zip(row)) {
            let row = compared[row];
            let Some((_, number)) = columns[cell] else { continue };
            let fits = |&(i, j): &(usize, usize)| {
                let text = &cells[cell].keys[i];
                is_wildcard(text) || holds(text, &table.value(row, j), &StoredRow(table, row), style).unwrap_or(false)
            };
            let numbered = number.is_none_or(|number| index.is_some_and(|j| table.rows[row][j] == number));
            if numbered && symbolic.iter().all(fits) {
                rows[cell].push(row);
            }
        }
        Ok(columns
            .into_iter()
            .zip(rows)
            .map(|(column, rows)| column.map(|(column, _)| Target { column, rows }))
            .collect())
    }

    /// Pairs the file's key columns with the table's.
    fn key_columns(&self, table: &Table) -> Result<Vec<(usize, usize)>> {
        let mut pairs = Vec::new();
        for (i, key) in self.file.keys.iter().enumerate() {
            let listed = |name: &String| name.eq_ignore_ascii_case(key);
            match table.find(self.renamed(key)) {
                _ if self.ignore.iter().any(listed) => {}
                Ok(j) => pairs.push((i, j)),
                Err(_) if self.only.iter().any(|(name, _)| listed(name)) => {}
                Err(error) => {
                    let advice = "Map it with `names`, or list it in `ignore`";
                    return Err(Error::in_file(self.file.path.display(), format!("{error}. {advice}")));
                }
            }
        }
        Ok(pairs)
    }

    pub(super) fn compared_rows(&self, table: &Table) -> Result<Vec<usize>> {
        let mut rows = Vec::new();
        for row in 0..table.rows.len() {
            let wanted = self.rows.as_ref().map(|condition| condition.evaluate(&StoredRow(table, row))).transpose()?;
            rows.extend(wanted.is_none_or(|wanted| wanted == Value::Flag(true)).then_some(row));
        }
        Ok(rows)
    }

    /// A quantity is a column, or a column and a value of the last free key: `pe3`, `A_12`.
    fn column_of<'a>(&self, table: &Table, quantity: &'a str) -> Option<(usize, Option<&'a str>)> {
        let stem = quantity.trim_end_matches(|c: char| c.is_ascii_digit());
        let numbered =
            || Some((table.position(self.renamed(stem.trim_end_matches('_')))?, Some(&quantity[stem.len()..])));
        table.position(self.renamed(quantity)).map(|column| (column, None)).or_else(numbered)
    }
}

/// A key that stands for every row.
fn is_wildcard(text: &str) -> bool {
    ["", "-", "*", "general"].contains(&text)
}

/// A printed key as the table would spell it, unless it is a formula, a range or a wildcard.
fn spelled(text: &str, holds: ColumnType, style: Style) -> Option<String> {
    match holds {
        _ if is_wildcard(text) => None,
        ColumnType::Text => Some(words(text)),
        ColumnType::Flag => parse_flag(text).map(|flag| flag.to_string()),
        _ => match Claim::parse(text, style) {
            Ok(Claim::Number { value, .. }) => Some(Value::from(value).to_string()),
            _ => parse_integer(text).ok().map(|integer| integer.to_string()),
        },
    }
}

//! The rows that a spectrum leaves out: weights that were counted, and do not occur.
//!
//! A paper may print those zeros. A kind lists a spectrum if it has the key `max_weight`, which is the length by
//! default, and the columns `weight` and `count`.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::Comparison;
use super::printed::Claim;
use crate::algebra::expression::Value;
use crate::experiment::spec::definition::Definition;
use crate::keys::find_key;
use crate::quantity::table::{StoredRow, Table};

/// Where a table has the columns of a spectrum.
#[derive(Clone, Copy, Debug)]
pub struct Zeros {
    pub weight: usize,
    pub count: usize,
    /// The rows from this one on were not stored.
    pub first_row: usize,
}

impl Zeros {
    pub fn of(definition: &Definition, table: &Table) -> Option<Self> {
        find_key(definition.kind.keys(), "max_weight").ok()?;
        let declared = definition.kind.columns();
        let own = |name: &str| {
            declared.iter().find(|column| column.name == name)?;
            table.names().position(|known| known == name)
        };
        Some(Self { weight: own("weight")?, count: own("count")?, first_row: table.rows.len() })
    }

    /// The table with a row of count 0 for each such weight that a printed cell names.
    pub fn added<'a>(self, definition: &Definition, table: &'a Table, comparisons: &[Comparison]) -> Cow<'a, Table> {
        let mut whole = Cow::Borrowed(table);
        let mut spellings = BTreeSet::new();
        for comparison in comparisons {
            let cells = comparison.file.cells.iter().filter(|cell| comparison.takes(cell));
            let weights = cells.filter_map(|cell| comparison.printed_weight(table, cell, self));
            spellings.extend(weights.map(|text| (text, comparison.style())));
        }
        let claims: Vec<_> = spellings.into_iter().filter_map(|(text, style)| Claim::parse(text, style).ok()).collect();
        for (keys, (row, stored)) in self.cases(table) {
            let row = StoredRow(table, row);
            let last = last_weight(definition, row).or(stored.last().copied()).unwrap_or(0);
            let named = claims.iter().filter_map(|claim| claim.ends(&row)[0].small_integer().ok());
            let absent: BTreeSet<i64> = named.filter(|w| (0..=last).contains(w) && !stored.contains(w)).collect();
            for weight in absent {
                let mut cells = keys.clone();
                (cells[self.weight], cells[self.count]) = (weight.to_string(), "0".to_owned());
                whole.to_mut().rows.push(cells);
                if !would_be_kept(definition, StoredRow(&whole, whole.rows.len() - 1)) {
                    whole.to_mut().rows.pop();
                }
            }
        }
        whole
    }

    /// Each spectrum, as a row that has only its other keys, with one of its rows and its weights.
    fn cases(self, table: &Table) -> BTreeMap<Vec<String>, (usize, BTreeSet<i64>)> {
        let mut cases = BTreeMap::new();
        for (row, cells) in table.rows.iter().enumerate() {
            let key =
                |j: usize| if table.columns[j].key && j != self.weight { cells[j].clone() } else { String::new() };
            let (_, weights) = cases.entry((0..cells.len()).map(key).collect()).or_insert((row, BTreeSet::new()));
            weights.extend(cells[self.weight].parse::<i64>());
        }
        cases
    }
}

/// How far the spectrum of this row was counted, if its columns are enough to tell.
fn last_weight(definition: &Definition, StoredRow(table, row): StoredRow) -> Option<i64> {
    let keys = (0..table.columns.len()).filter(|&j| table.columns[j].key);
    let variables: Vec<_> = keys.map(|j| (table.columns[j].name.clone(), table.value(row, j))).collect();
    let mut last = None;
    for point in definition.grid.points(&variables).ok()? {
        let agrees = |(name, value): &(String, Value)| {
            !point.shown.contains(name) || point.values.get(name).is_none_or(|own| own == value)
        };
        if variables.iter().all(agrees) {
            let own = point.values.get("max_weight").map_or(Ok(i64::MAX), Value::small_integer).ok()?;
            last = Some(last.map_or(own, |other| own.min(other)));
        }
    }
    last
}

/// Whether `where` keeps the row whatever its count. Otherwise its absence says nothing.
fn would_be_kept(definition: &Definition, row: StoredRow) -> bool {
    let Some(filter) = &definition.filter else { return true };
    let is_key = |name: &str| row.0.columns.iter().any(|column| column.name == name && column.key);
    filter.expression.names().into_iter().all(is_key)
        && matches!(filter.expression.evaluate(&row), Ok(Value::Flag(true)))
}

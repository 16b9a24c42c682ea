//! Finds the computed values that each printed cell speaks of.

use std::collections::{BTreeMap, HashMap};

use super::join::join;
use super::number::NumberStyle;
use super::printed::{Claim, number, selects, words};
use super::zeros::Zeros;
use super::{Cell, Comparison};
use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::keys::{parse_flag, parse_integer};
use crate::quantity::table::{ColumnType, StoredRow, Table};
use crate::{Error, Result};

/// A column, and the rows in which a cell must hold.
pub struct Target {
    pub column: usize,
    pub rows: Vec<usize>,
}

/// Cells that have literal keys in the same columns, and those keys.
#[derive(Default)]
struct Group {
    members: Vec<usize>,
    printed: Vec<Vec<String>>,
}

impl Comparison {
    /// The target of each of `cells`, or `None` where the table has no such column.
    pub(super) fn locate(&self, table: &Table, cells: &[Cell]) -> Result<Vec<Option<Target>>> {
        let keys = self.key_columns(table)?;
        let (compared, style) = (self.compared_rows(table)?, self.style());
        let spellings: Vec<Spelling> = keys.iter().map(|&(_, j)| Spelling::of(table, j, style)).collect();
        let literals = |cell: &Cell| -> Vec<Option<String>> {
            keys.iter().zip(&spellings).map(|(&(i, _), spelling)| spelling.of_key(&cell.keys[i])).collect()
        };
        // Keys that are open, or formulas such as `2^(r-3)`, cannot be joined on. So the cells are joined in groups
        // that have the same literal keys, and one cell's blank does not loosen the keys of the others.
        let mut groups: BTreeMap<Vec<bool>, Group> = BTreeMap::new();
        for (cell, literals) in cells.iter().map(literals).enumerate() {
            let Group { members, printed } = groups.entry(literals.iter().map(Option::is_some).collect()).or_default();
            members.push(cell);
            printed.push(literals.into_iter().flatten().collect());
        }

        let index = (0..table.columns.len()).rfind(|&j| table.columns[j].key && !keys.iter().any(|key| key.1 == j));
        let columns: Vec<_> = cells.iter().map(|cell| self.column_of(table, &cell.quantity)).collect();
        let mut rows = vec![Vec::new(); cells.len()];
        for (is_literal, Group { members, printed }) in groups {
            let (joined, symbolic): (Vec<_>, Vec<_>) = keys.iter().zip(is_literal).partition(|&(_, it)| it);
            let key_of = |&row: &usize| joined.iter().map(|&(&(_, j), _)| words(&table.rows[row][j])).collect();
            let computed: Vec<Vec<String>> = compared.iter().map(key_of).collect();
            for (member, row) in join(&printed, &computed).into_iter().filter_map(|(member, row)| member.zip(row)) {
                let (cell, row) = (members[member], compared[row]);
                let Some((_, number)) = columns[cell] else { continue };
                let fits = |&(&(i, j), _): &(&(usize, usize), bool)| {
                    let text = &cells[cell].keys[i];
                    is_wildcard(text) || selects(text, StoredRow(table, row), j, style)
                };
                let numbered = number.is_none_or(|number| index.is_some_and(|j| table.rows[row][j] == number));
                let is_reached =
                    |zeros: Zeros| row < zeros.first_row || self.printed_weight(table, &cells[cell], zeros).is_some();
                if numbered && symbolic.iter().all(fits) && self.zeros.is_none_or(is_reached) {
                    rows[cell].push(row);
                }
            }
        }
        Ok(columns
            .into_iter()
            .zip(rows)
            .map(|(column, rows)| column.map(|(column, _)| Target { column, rows }))
            .collect())
    }

    /// The one weight whose count a cell gives, as a number or a formula.
    pub(super) fn printed_weight<'a>(&self, table: &Table, cell: &'a Cell, zeros: Zeros) -> Option<&'a str> {
        let (_, number) = self.column_of(table, &cell.quantity).filter(|&(column, _)| column == zeros.count)?;
        let key = self.key_columns(table).ok()?.into_iter().find(|&(_, j)| j == zeros.weight);
        let weight = key.map(|(i, _)| cell.keys[i].as_str()).or(number)?;
        let is_one = match Claim::parse(weight, self.style()).ok()? {
            Claim::Number { .. } => true,
            Claim::Formula(formula) => {
                !is_wildcard(weight) && formula.names().iter().all(|name| table.position(name) != Some(zeros.weight))
            }
            Claim::Between { .. } | Claim::Words => false,
        };
        is_one.then_some(weight)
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
pub(super) fn is_wildcard(text: &str) -> bool {
    ["", "-", "*", "general"].contains(&text)
}

/// How one column of a table spells the values of a printed key.
struct Spelling {
    holds: ColumnType,
    style: NumberStyle,
    /// The numbers among its labels, such as `0.5`, each with the labels that have this value.
    labels: HashMap<Rational, Vec<String>>,
}

impl Spelling {
    fn of(table: &Table, column: usize, style: NumberStyle) -> Self {
        let (holds, mut labels) = (table.columns[column].holds, HashMap::<_, Vec<String>>::new());
        for label in table.rows.iter().map(|row| &row[column]).filter(|_| holds == ColumnType::Text) {
            let Some(value) = number(label, NumberStyle::default()) else { continue };
            let known = labels.entry(value).or_default();
            if !known.contains(&words(label)) {
                known.push(words(label));
            }
        }
        Self { holds, style, labels }
    }

    /// A printed key as the table would spell it, unless it is a formula, a range or a wildcard.
    fn of_key(&self, text: &str) -> Option<String> {
        match self.holds {
            _ if is_wildcard(text) => None,
            ColumnType::Text => match number(text, self.style).and_then(|value| self.labels.get(&value)) {
                Some(equal) if equal.len() == 1 => Some(equal[0].clone()),
                _ => Some(words(text)),
            },
            ColumnType::Flag => parse_flag(text).map(|flag| flag.to_string()),
            _ => match Claim::parse(text, self.style) {
                Ok(Claim::Number { value, .. }) => Some(Value::from(value).to_string()),
                _ => parse_integer(text).ok().map(|integer| integer.to_string()),
            },
        }
    }
}

//! Expression columns, `where` and `drop`, applied while the values are still exact.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::definition::{Definition, Formula};
use super::kind::Codes;
use super::layout::Named;
use crate::algebra::expression::{Scope, Value};
use crate::table::{Column, Holds, LOG_SUFFIX, Table};
use crate::{Error, Result, Side, Spectrum};

/// A table of exact values, with the case that each row came from.
pub struct Draft<'a> {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Value>>,
    pub cases: Vec<&'a Named<'a>>,
}

pub struct Formulas<'a> {
    table: &'a Definition,
    /// Indices into the table's expression columns, each after those that it uses.
    order: Vec<usize>,
}

impl<'a> Formulas<'a> {
    /// Checks every name, so that a slip is found before anything is computed.
    pub fn new(table: &'a Definition, columns: &[Column], cases: &[Named]) -> Result<Self> {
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
        let variables: std::collections::BTreeSet<&str> =
            cases.iter().flat_map(|named| &named.variables.0).map(|(name, _)| name.as_str()).collect();
        names.extend(variables);
        let mut formulas = Self { table, order: Vec::new() };
        for formula in formulas.all() {
            if let Some(name) = formula.expression.names().into_iter().find(|name| !names.contains(name)) {
                return Err(formula.place.blame(Error::unknown("name", name, &names)));
            }
            if formula.expression.reads_spectrum() && table.kind.codes == Codes::None {
                return Err(formula.place.error("A(w) and B(w) need a code, and this kind of table has none"));
            }
        }
        while let Some(waiting) = (0..table.columns.len()).find(|i| !formulas.order.contains(i)) {
            let ready = (waiting..table.columns.len()).find(|&i| !formulas.order.contains(&i) && formulas.is_ready(i));
            let circular =
                || table.columns[waiting].1.place.error("this column depends on itself, or on one that does");
            formulas.order.push(ready.ok_or_else(circular)?);
        }
        Ok(formulas)
    }

    fn all(&self) -> impl Iterator<Item = &'a Formula> + use<'a> {
        self.table.columns.iter().map(|(_, formula)| formula).chain(&self.table.filter)
    }

    fn is_ready(&self, index: usize) -> bool {
        let used = self.table.columns[index].1.expression.names();
        self.table
            .columns
            .iter()
            .enumerate()
            .all(|(i, (name, _))| self.order.contains(&i) || !used.contains(&name.as_str()))
    }

    pub fn reads_spectrum(&self) -> bool {
        self.all().any(|formula| formula.expression.reads_spectrum())
    }

    pub fn complete(&self, mut draft: Draft) -> Result<Table> {
        let first = draft.columns.len();
        draft.columns.extend(self.table.columns.iter().map(|(name, _)| Column::value(name, Holds::Count)));
        draft.rows.iter_mut().for_each(|row| row.resize(draft.columns.len(), Value::Null));
        let memory = Memory::default();
        for &i in &self.order {
            let values = evaluate(&self.table.columns[i].1, &draft, &memory)?;
            draft.columns[first + i].holds = Holds::of(values.iter(), Holds::Count);
            draft.rows.iter_mut().zip(values).for_each(|(row, value)| row[first + i] = value);
        }
        if let Some(filter) = &self.table.filter {
            let wanted = evaluate(filter, &draft, &memory)?
                .into_iter()
                .map(|it| if it == Value::Null { Ok(false) } else { it.flag() });
            let mut wanted = wanted.collect::<Result<Vec<_>>>().map_err(|error| filter.place.blame(error))?.into_iter();
            draft.rows.retain(|_| wanted.next() == Some(true));
        }
        let dropped = |column: &Column| {
            let name =
                column.name.strip_suffix(LOG_SUFFIX).filter(|_| column.holds == Holds::Float).unwrap_or(&column.name);
            self.table.dropped.iter().any(|node| node.text().is_ok_and(|text| text == name))
        };
        Ok(Table::from_values(&draft.columns, &draft.rows).keeping(|column| !dropped(column)))
    }
}

fn evaluate(formula: &Formula, draft: &Draft, memory: &Memory) -> Result<Vec<Value>> {
    let values = (0..draft.rows.len()).map(|row| {
        formula.expression.evaluate(&Place { draft, memory, row }).map_err(|error| {
            let keys = draft
                .columns
                .iter()
                .zip(&draft.rows[row])
                .filter(|(column, value)| column.key && **value != Value::Null);
            let keys: Vec<String> = keys.map(|(column, value)| format!("{}={value}", column.name)).collect();
            formula.place.blame(error.about(&keys.join(", ")))
        })
    });
    values.collect()
}

/// For each row, the rows that agree with it in all key columns but one.
type Groups = Rc<Vec<Rc<Vec<usize>>>>;

/// What would otherwise be worked out again for every row.
#[derive(Default)]
struct Memory {
    groups: RefCell<HashMap<usize, Groups>>,
    spectra: RefCell<HashMap<(*const (), Side), Spectrum>>,
}

#[derive(Clone, Copy)]
struct Place<'a> {
    draft: &'a Draft<'a>,
    memory: &'a Memory,
    row: usize,
}

impl Place<'_> {
    fn groups(&self, along: usize) -> Groups {
        let Draft { columns, rows, .. } = self.draft;
        let key =
            |row: usize| (0..columns.len()).filter(|&j| columns[j].key && j != along).map(|j| &rows[row][j]).collect();
        let mut groups: HashMap<Vec<&Value>, Vec<usize>> = HashMap::new();
        (0..rows.len()).for_each(|row| groups.entry(key(row)).or_default().push(row));
        let groups: HashMap<_, _> = groups.into_iter().map(|(key, rows)| (key, Rc::new(rows))).collect();
        Rc::new((0..rows.len()).map(|row| groups[&key(row)].clone()).collect())
    }
}

impl Scope for Place<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        Ok(match self.draft.columns.iter().position(|column| column.name == name) {
            Some(column) => self.draft.rows[self.row][column].clone(),
            None => self.draft.cases[self.row].variables.get(name).cloned().unwrap_or(Value::Null),
        })
    }

    fn count(&self, dual: bool, weight: i64) -> Result<Value> {
        let (case, side) = (&self.draft.cases[self.row].case, if dual { Side::Dual } else { Side::Code });
        let Some(weight) = usize::try_from(weight).ok().filter(|&weight| weight <= case.code().length()) else {
            return Ok(0usize.into());
        };
        let id = (std::ptr::from_ref(case.code()).cast(), side);
        let mut spectra = self.memory.spectra.borrow_mut();
        let reach = spectra.get(&id).map(Spectrum::max_weight);
        if reach.is_none_or(|reach| reach < weight) {
            // A sum over all weights doubles the reach each time, and one low weight asks for no more.
            spectra.insert(
                id,
                case.spectrum(side, reach.filter(|&reach| reach >= 8).map_or(weight, |reach| weight.max(2 * reach)))?,
            );
        }
        Ok(spectra[&id].at(weight).clone().into())
    }

    fn along(&self, key: &str) -> Result<Vec<Box<dyn Scope + '_>>> {
        let keys = self.draft.columns.iter().enumerate().filter(|(_, column)| column.key);
        let unknown = || Error::unknown("key column", key, keys.clone().map(|(_, column)| &column.name));
        let (along, _) = keys.clone().find(|(_, column)| column.name == key).ok_or_else(unknown)?;
        let groups = self.memory.groups.borrow_mut().entry(along).or_insert_with(|| self.groups(along)).clone();
        Ok(groups[self.row].iter().map(|&row| Box::new(Self { row, ..*self }) as Box<dyn Scope>).collect())
    }
}

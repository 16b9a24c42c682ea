//! What the names and functions in an expression column stand for in one row.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::draft::Draft;
use crate::algebra::Digest;
use crate::algebra::expression::{Fold, Scope, Value};
use crate::{Error, Result, Side, Spectrum, Work};

/// The spectra that are kept for later rows hold at most about this many bits.
const KEPT_BITS: u64 = 1 << 29;

/// For each row, the rows that agree with it in all key columns but one.
type Groups = Rc<Vec<Rc<Vec<usize>>>>;
/// By the case and the side.
type Spectra = HashMap<(usize, Side), Spectrum>;

/// What would otherwise be worked out again for every row.
pub struct Memory<'a> {
    work: &'a Work,
    groups: RefCell<HashMap<usize, Groups>>,
    /// By the key column, the first row of the group, and the name of the fold.
    folds: RefCell<HashMap<(usize, usize, String), Value>>,
    /// With the bits of them all.
    spectra: RefCell<(Spectra, u64)>,
}

impl<'a> Memory<'a> {
    pub fn new(work: &'a Work) -> Self {
        Self { work, groups: RefCell::default(), folds: RefCell::default(), spectra: RefCell::default() }
    }

    /// Whether any row has read the others of its group.
    pub fn has_folded(&self) -> bool {
        !self.folds.borrow().is_empty()
    }
}

#[derive(Clone, Copy)]
pub struct RowScope<'a> {
    pub draft: &'a Draft<'a>,
    pub memory: &'a Memory<'a>,
    pub row: usize,
}

impl RowScope<'_> {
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

impl Scope for RowScope<'_> {
    fn variable(&self, name: &str) -> Result<Value> {
        Ok(match self.draft.columns.iter().position(|column| column.name == name) {
            Some(column) if column >= self.draft.computed => self.draft.rows[self.row][column].clone(),
            Some(column) => {
                let cell = || Some(Digest::of(format!("row {}, column {column}", self.row)));
                self.draft.rows[self.row][column].clone().with_origin(cell)
            }
            None => self.draft.cases[self.draft.origins[self.row]].variables.get(name).cloned().unwrap_or(Value::Null),
        })
    }

    fn count(&self, dual: bool, weight: i64) -> Result<Value> {
        let (origin, side) = (self.draft.origins[self.row], if dual { Side::Dual } else { Side::Code });
        let Ok(weight) = usize::try_from(weight) else { return Ok(0usize.into()) };
        let (spectra, bits) = &mut *self.memory.spectra.borrow_mut();
        let known = spectra.get(&(origin, side));
        if let Some(count) = known.and_then(|spectrum| spectrum.count(weight)) {
            return Ok(count.clone().into());
        }
        let (named, work) = (self.draft.cases[origin], self.memory.work);
        let code = named.code()?;
        let case = named.case(code.as_deref(), work);
        if weight > case.code().length() {
            return Ok(0usize.into());
        }
        // A sum over all weights doubles the reach each time, where that costs no further count.
        let doubled = known.map(|spectrum| weight.max(2 * spectrum.max_weight()));
        let plan = case.spectrum(side, Some(weight))?;
        let plan = match doubled.filter(|_| plan.estimate.method == "cache") {
            Some(reach) => case.spectrum(side, Some(reach)).unwrap_or(plan),
            None => plan,
        };
        let spectrum = plan.run(work)?;
        let count = spectrum.at(weight).clone();
        if *bits > KEPT_BITS {
            (*spectra, *bits) = Default::default();
        }
        *bits += spectrum.iter().map(|(_, count)| count.bits() + 512).sum::<u64>();
        spectra.insert((origin, side), spectrum);
        Ok(count.into())
    }

    fn fold_along(&self, key: &str, name: &str, fold: &Fold) -> Result<Value> {
        let keys = self.draft.columns.iter().enumerate().filter(|(_, column)| column.key);
        let unknown = || Error::unknown("key column", key, keys.clone().map(|(_, column)| &column.name));
        let (along, _) = keys.clone().find(|(_, column)| column.name == key).ok_or_else(unknown)?;
        let groups = self.memory.groups.borrow_mut().entry(along).or_insert_with(|| self.groups(along)).clone();
        let (group, folds) = (&groups[self.row], &self.memory.folds);
        let id = (along, group[0], name.to_owned());
        if let Some(value) = folds.borrow().get(&id) {
            return Ok(value.clone());
        }
        let value = fold(&mut group.iter().map(|&row| Box::new(Self { row, ..*self }) as Box<dyn Scope>))?;
        folds.borrow_mut().insert(id, value.clone());
        Ok(value)
    }
}

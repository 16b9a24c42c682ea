//! The cases that a run may leave out if they are out of reach: those that the errata mark `unreproduced`.

use super::locate::is_wildcard;
use super::printed::same;
use super::{Cell, Comparison, Erratum};
use crate::algebra::expression::Variables;
use crate::quantity::table::position_of;

/// Whether the errata mark the case that has these variables, and every printed cell that it could answer for.
pub fn is_excused(comparisons: &[Comparison], case: &Variables) -> bool {
    let mut is_marked = false;
    for comparison in comparisons {
        let file = &comparison.file;
        for cell in file.cells.iter().filter(|cell| comparison.takes(cell) && comparison.may_speak_of(cell, case)) {
            if !file.erratum_of(cell).is_some_and(Erratum::asks_no_value) {
                return false;
            }
            is_marked = true;
        }
        let names_it = |erratum: &Erratum| {
            let agrees = |(name, value): (&str, &str)| comparison.agrees(name, value, case) == Some(true);
            erratum.pairs().is_some_and(|pairs| pairs.into_iter().all(agrees))
        };
        is_marked |= file.errata.0.iter().any(|it| it.table == file.name && it.is_blanket() && names_it(it));
    }
    is_marked
}

impl Comparison {
    fn may_speak_of(&self, cell: &Cell, case: &Variables) -> bool {
        let keys = self.file.keys.iter().zip(&cell.keys);
        let mut given = keys.filter(|(_, value)| !is_wildcard(value));
        given.all(|(name, value)| self.agrees(name, value, case) != Some(false))
    }

    /// Whether the case has this value for a key of the file. `None` if the key does not name cases.
    fn agrees(&self, key: &str, printed: &str, case: &Variables) -> Option<bool> {
        if self.ignore.iter().any(|name| name.eq_ignore_ascii_case(key)) {
            return None;
        }
        let (name, _) = &case.0[position_of(self.renamed(key), case.0.iter().map(|(name, _)| name))?];
        Some(same(printed, &case.get(name)?.to_string(), self.style()))
    }
}

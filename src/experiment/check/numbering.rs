//! Matching as a multiset of rows, for a paper whose numbering of its rows cannot be derived.
//!
//! Printed labels are paired one to one with ours, so that as many as possible agree in every cell
//! (a maximum bipartite matching, by augmenting paths). Each label left over goes with the nearest
//! of ours, so that one wrong cell is one mismatch.

use std::collections::BTreeMap;

use super::locate::Target;
use super::printed::words;
use super::{Cell, Comparison, Verdict};
use crate::quantity::table::Table;
use crate::{Error, Result};

/// Our label for each printed one, in each of the numberings that an experiment names.
#[derive(Debug, Default)]
pub struct Numberings {
    ours: BTreeMap<(String, String), String>,
    /// Numberings, each with a label of ours that print lacks.
    pub unprinted: Vec<(String, String)>,
}

/// A printed cell, with the rows that it would speak of under each of our labels.
struct Witness<'a> {
    comparison: &'a Comparison,
    table: &'a Table,
    cell: &'a Cell,
    column: usize,
    rows: BTreeMap<&'a str, Vec<usize>>,
}

impl Witness<'_> {
    /// A cell that cannot be read objects here, and is reported when it is judged.
    fn objects_to(&self, label: &str) -> bool {
        let target = self.rows.get(label).map(|rows| Target { column: self.column, rows: rows.clone() });
        let outcome = self.comparison.judge_cell(self.table, self.cell, target);
        !outcome.is_ok_and(|outcome| outcome.verdict != Verdict::Mismatch)
    }
}

/// The cells under each printed label of one numbering, and our labels in the order of our rows.
#[derive(Default)]
struct Evidence<'a> {
    printed: BTreeMap<String, Vec<Witness<'a>>>,
    ours: Vec<&'a str>,
}

impl Numberings {
    /// Files with one unordered key settle its numbering together. Files with more only follow.
    pub fn of<'a>(comparisons: impl IntoIterator<Item = (&'a Comparison, &'a Table)>) -> Result<Self> {
        let mut evidence: BTreeMap<&str, Evidence> = BTreeMap::new();
        for (comparison, table) in comparisons {
            if let [(name, numbering)] = &comparison.unordered[..]
                && let Some(key) = comparison.key_named(name)
            {
                evidence.entry(numbering).or_default().add(comparison, table, key)?;
            }
        }
        let mut numberings = Self::default();
        for (numbering, Evidence { printed, ours }) in evidence {
            let (labels, cells): (Vec<_>, Vec<_>) = printed.into_iter().unzip();
            let objections = |i: usize, j: usize, enough: usize| {
                cells[i].iter().filter(|witness| witness.objects_to(ours[j])).take(enough).count()
            };
            for (partner, ours) in pair(labels.len(), ours.len(), objections).into_iter().zip(&ours) {
                match partner {
                    Some(i) => drop(numberings.ours.insert((numbering.into(), labels[i].clone()), ours.to_string())),
                    None => numberings.unprinted.push((numbering.into(), ours.to_string())),
                }
            }
        }
        Ok(numberings)
    }

    /// The cell as we would label it, or `None` if a label of it has no partner.
    pub(super) fn relabelled(&self, comparison: &Comparison, cell: &Cell) -> Option<Cell> {
        let mut cell = cell.clone();
        for (name, numbering) in &comparison.unordered {
            let ours = |printed: &str| self.ours.get(&(numbering.clone(), words(printed))).cloned();
            match (comparison.key_named(name), cell.number_after(name)) {
                (Some(key), _) => cell.keys[key] = ours(&cell.keys[key])?,
                (None, Some(number)) => cell.quantity = format!("{name}_{}", ours(number)?),
                (None, None) => {}
            }
        }
        Some(cell)
    }
}

impl<'a> Evidence<'a> {
    fn add(&mut self, comparison: &'a Comparison, table: &'a Table, key: usize) -> Result<()> {
        let in_file = |error| Error::in_file(comparison.file.path.display(), error);
        let label = table.find(comparison.renamed(&comparison.file.keys[key])).map_err(in_file)?;
        for row in comparison.compared_rows(table)? {
            let ours = table.rows[row][label].as_str();
            self.ours.extend((!self.ours.contains(&ours)).then_some(ours));
        }
        let cells: Vec<&Cell> = comparison.file.cells.iter().filter(|cell| comparison.takes(cell)).collect();
        let mut unlabelled: Vec<Cell> = cells.iter().copied().cloned().collect();
        unlabelled.iter_mut().for_each(|cell| cell.keys[key].clear());
        for (cell, target) in cells.into_iter().zip(comparison.locate(table, &unlabelled)?) {
            let witnesses = self.printed.entry(words(&cell.keys[key])).or_default();
            let Some(Target { column, rows: all }) = target else { continue };
            let mut rows: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
            all.into_iter().for_each(|row| rows.entry(&table.rows[row][label]).or_default().push(row));
            witnesses.push(Witness { comparison, table, cell, column, rows });
        }
        Ok(())
    }
}

/// For each of ours, its printed partner. `objections(printed, ours, enough)` counts no further than `enough`.
fn pair(printed: usize, ours: usize, objections: impl Fn(usize, usize, usize) -> usize) -> Vec<Option<usize>> {
    let agreeing = |i| (0..ours).filter(|&j| objections(i, j, 1) == 0).collect();
    let agreeing: Vec<Vec<usize>> = (0..printed).map(agreeing).collect();
    let mut partners = vec![None; ours];
    let left: Vec<usize> =
        (0..printed).filter(|&i| !augment(i, &agreeing, &mut partners, &mut vec![false; ours])).collect();
    let free: Vec<usize> = (0..ours).filter(|&j| partners[j].is_none()).collect();
    let mut nearest: Vec<_> = left.iter().flat_map(|&i| free.iter().map(move |&j| (i, j))).collect();
    nearest.sort_by_cached_key(|&(i, j)| objections(i, j, usize::MAX));
    for (i, j) in nearest {
        if partners[j].is_none() && !partners.contains(&Some(i)) {
            partners[j] = Some(i);
        }
    }
    partners
}

fn augment(i: usize, agreeing: &[Vec<usize>], partners: &mut [Option<usize>], seen: &mut [bool]) -> bool {
    let free = agreeing[i].iter().find(|&&j| partners[j].is_none());
    let found = free.or_else(|| {
        agreeing[i].iter().find(|&&j| {
            !std::mem::replace(&mut seen[j], true)
                && partners[j].is_some_and(|other| augment(other, agreeing, partners, seen))
        })
    });
    found.inspect(|&&j| partners[j] = Some(i)).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paired<const N: usize>(costs: &[[usize; N]]) -> Vec<Option<usize>> {
        pair(costs.len(), N, |i, j, enough| costs[i][j].min(enough))
    }

    #[test]
    fn a_row_gives_way_to_one_that_has_no_other_partner() {
        assert_eq!(paired(&[[0, 0, 5], [0, 5, 5], [5, 0, 0]]), [Some(1), Some(0), Some(2)]);
    }

    #[test]
    fn rows_left_over_go_with_the_nearest_and_none_serves_twice() {
        assert_eq!(paired(&[[3, 2, 9], [4, 1, 9]]), [Some(0), Some(1), None]);
        assert_eq!(paired(&[[0], [0]]), [Some(0)]);
    }
}

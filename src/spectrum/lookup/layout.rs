//! Which rows go to the lanes and which to the list, and which positions share a table.

use crate::algebra::linear::projective::Walk;
use crate::algebra::{Field, Matrix};
use crate::spectrum::scalars::rows_within;
use crate::work::vector::BATCH;

/// Enough words in the lanes that the last register, which they fill only in part, hardly counts.
const FEWEST_LANE_WORDS: usize = 120;

/// The most positions whose table, in the first cache, still pays.
pub fn group_size(q: usize) -> usize {
    125usize.ilog(q).max(1) as usize
}

pub fn lane_rows(q: usize) -> usize {
    (FEWEST_LANE_WORDS * q).ilog(q) as usize
}

/// The most words in the list.
pub fn most_listed(q: usize, n: usize) -> usize {
    ((1 << 21) / n.max(64)).max(q)
}

pub struct LookupLayout {
    pub field: Field,
    /// The number of rows in the lanes and the list together.
    pub rows: usize,
    /// One row per position: its symbol in each lane.
    pub lanes: Matrix,
    /// The positions where the list is zero.
    pub unlisted: Vec<usize>,
    /// Those of them where the lanes are zero too, so that the leader alone counts.
    pub constant: Vec<usize>,
    pub groups: Vec<Vec<usize>>,
    /// The list, by the weight at the positions that no other row touches.
    pub classes: Vec<ColumnClass>,
}

#[derive(Clone, Default)]
pub struct ColumnClass {
    pub words: usize,
    /// For each batch of words and then each group, the entry that each word picks.
    pub entries: Vec<[u8; BATCH]>,
}

impl LookupLayout {
    /// The lanes and the list come from the first `inner` rows. A leader may be any sum of the rows that they leave.
    pub fn new(basis: &Matrix, inner: usize) -> Self {
        let (field, n) = (basis.field(), basis.width());
        let (lanes, rest) = basis.split_at(lane_rows(field.size()).min(inner));
        let (list, others) =
            rest.split_at(rows_within(&rest, most_listed(field.size(), n)).min(inner - lanes.height()));
        let touches = |rows: &Matrix, j: usize| rows.rows().iter().any(|row| row[j] != 0);
        let (listed, unlisted): (Vec<usize>, Vec<usize>) = (0..n).partition(|&j| touches(&list, j));
        let (unlisted, constant) = unlisted.into_iter().partition(|&j| touches(&lanes, j));
        let (grouped, own): (Vec<usize>, Vec<usize>) =
            listed.into_iter().partition(|&j| touches(&lanes, j) || touches(&others, j));
        let groups: Vec<Vec<usize>> = grouped.chunks(group_size(field.size())).map(<[usize]>::to_vec).collect();

        let mut classes = vec![ColumnClass::default(); own.len() + 1];
        Walk::new(&list).each(&vec![0; n], |word| {
            let class = &mut classes[own.iter().filter(|&&j| word[j] != 0).count()];
            let start = class.words / BATCH * groups.len();
            class.entries.resize(start + groups.len(), [0; BATCH]);
            for (entries, group) in class.entries[start..].iter_mut().zip(&groups) {
                let entry = group.iter().rfold(0, |entry, &j| entry * field.size() + usize::from(word[j]));
                entries[class.words % BATCH] = entry as u8;
            }
            class.words += 1;
        });
        let rows = lanes.height() + list.height();
        Self { field, rows, lanes: lanes.with_rows(lanes.words()).transposed(), unlisted, constant, groups, classes }
    }

    /// The number of positions whose weight is summed in the lanes.
    pub fn summed(&self) -> usize {
        self.unlisted.len() + self.groups.iter().map(Vec::len).sum::<usize>()
    }
}

//! Whether a permutation of the positions maps a code onto itself.

use std::borrow::Cow;
use std::collections::HashSet;

use super::shift::BlockShift;
use super::{Code, Side};
use crate::algebra::{Field, Matrix};

/// The steps of linear algebra that one proof may take.
const MOST_STEPS: f64 = 2e9;

impl Code {
    /// Proves or refutes a symmetry on the matrix. A code and its dual have the same ones.
    pub(crate) fn is_fixed_by(&self, permutation: &[usize]) -> bool {
        let rows = self.basis(self.given().0).rows();
        let pivots: Vec<usize> = rows.iter().filter_map(|row| row.first_one()).collect();
        rows.iter().all(|row| {
            let image = row.select(permutation);
            // The basis is reduced, so a word's entries at the pivots say which rows it is the sum of.
            let parts = rows.iter().zip(&pivots).filter(|&(_, &pivot)| image.get(pivot));
            parts.fold(image.clone(), |rest, (row, _)| rest ^ row).first_one().is_none()
        })
    }
}

/// Proves that shifts map a code onto itself: by its basis, or for a large one by the rows that it was given by.
pub(crate) struct Invariance<'a> {
    field: Field,
    side: Side,
    proof: Proof<'a>,
}

enum Proof<'a> {
    Basis {
        basis: Cow<'a, Matrix>,
        pivots: Vec<usize>,
    },
    /// Each row by its non-zero entries, the first of them 1. A shift must permute them.
    Rows(HashSet<Vec<(usize, u8)>>),
}

impl Code {
    /// `None` if the code has no rows to go by.
    pub(crate) fn invariance(&self) -> Option<Invariance<'_>> {
        let (field, side) = (self.field, self.smaller_side());
        let steps = (self.dimension_of(side) as f64).powi(2) * self.length as f64;
        if let Some(Ok(basis)) = (steps <= MOST_STEPS).then(|| self.matrix(side)) {
            let pivots = basis.rows().iter().filter_map(|row| row.iter().position(|&a| a != 0)).collect();
            return Some(Invariance { field, side, proof: Proof::Basis { basis, pivots } });
        }
        let entries = self.entries_as_given(self.given_side).ok()?;
        let row = |row: &Vec<(u32, u8)>| normalised(field, row.iter().map(|&(j, a)| (j as usize, a)).collect());
        Some(Invariance { field, side: self.given_side, proof: Proof::Rows(entries.rows().iter().map(row).collect()) })
    }
}

impl Invariance<'_> {
    pub fn proves(&self, shift: BlockShift) -> bool {
        let field = self.field;
        let shift = if self.side == Side::Dual { shift.on_dual(field) } else { shift };
        match &self.proof {
            Proof::Basis { basis, pivots } => basis.rows().iter().all(|row| {
                let mut image = vec![0; row.len()];
                for (j, &symbol) in row.iter().enumerate().filter(|&(_, &symbol)| symbol != 0) {
                    let (to, factor) = shift.image(j);
                    image[to] = field.mul(factor, symbol);
                }
                basis.combination(pivots.iter().map(|&j| image[j])) == image
            }),
            Proof::Rows(rows) => rows.iter().all(|row| rows.contains(&shift.word_image(field, row))),
        }
    }
}

impl BlockShift {
    /// The image of a word that is given by its non-zero entries, sorted and scaled to start with 1.
    pub(crate) fn word_image(&self, field: Field, word: &[(usize, u8)]) -> Vec<(usize, u8)> {
        let image = word.iter().map(|&(j, symbol)| {
            let (to, factor) = self.image(j);
            (to, field.mul(factor, symbol))
        });
        normalised(field, image.collect())
    }
}

/// The non-zero entries of a word in order, scaled to start with 1.
pub(crate) fn normalised(field: Field, mut word: Vec<(usize, u8)>) -> Vec<(usize, u8)> {
    word.sort_unstable();
    let scale = word.first().map_or(1, |&(_, symbol)| field.inverse(symbol));
    word.iter_mut().for_each(|(_, symbol)| *symbol = field.mul(scale, *symbol));
    word
}

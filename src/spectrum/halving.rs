//! The all-ones word pairs each word of weight w with one of weight n - w, and so halves the work.

use crate::algebra::{BitMatrix, Bits};
use crate::work::Tally;

/// Rows that span a code, or half of it if it holds the all-ones word.
pub struct Half {
    pub length: usize,
    pub rows: Vec<Bits>,
    mirrored: bool,
}

impl Half {
    /// `basis` must be reduced: all ones can then only be the sum of all its rows.
    pub fn of(basis: &BitMatrix) -> Self {
        let length = basis.width();
        let mirrored = basis.rows().iter().fold(Bits::zeros(length), |sum, row| sum ^ row).weight() == length;
        Self { length, rows: basis.rows()[usize::from(mirrored)..].to_vec(), mirrored }
    }

    /// The whole code's counts, from those of the rows' span.
    pub fn complete(&self, half: Tally) -> Tally {
        if self.mirrored { half.mirrored(self.length).merged(half) } else { half }
    }
}

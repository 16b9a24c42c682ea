//! Syndromes as machine words: bit i is row i of the parity-check matrix.

use std::cmp::Reverse;

use crate::algebra::linear::word_span::WordSpan;
use crate::algebra::{BitMatrix, Bits};
use crate::{Code, Result, limits};

/// The syndrome of an error in each position, under the checks as they were given if those fit a word.
pub fn columns_of(code: &Code) -> Result<Vec<u64>> {
    limits::DECODER_CHECKS.admit(code.redundancy())?;
    let given = code.parity_check()?;
    let checks = if given.height() <= 64 { given } else { &given.independent_rows() };
    Ok(BitMatrix::new(code.length(), checks.rows().iter().rev().cloned().collect()).columns())
}

/// The syndrome of the error in these positions.
pub fn sum(columns: &[u64], positions: impl IntoIterator<Item = usize>) -> u64 {
    positions.into_iter().fold(0, |sum, j| sum ^ columns[j])
}

/// The syndromes that a decoder sees when it reads all zeros and all ones, once it has undone the inversion.
pub fn of_stuck_words(columns: &[u64], inversion: Option<&Bits>) -> [u64; 2] {
    let of_zeros = inversion.map_or(0, |inversion| sum(columns, inversion.support()));
    [of_zeros, of_zeros ^ sum(columns, 0..columns.len())]
}

/// The check positions and the data positions. The checks are the lightest independent columns, the later
/// of equals first, so a matrix that holds an identity keeps it.
pub fn checks_and_data(columns: &[u64]) -> (Vec<usize>, Vec<usize>) {
    let mut order = Vec::from_iter(0..columns.len());
    order.sort_by_key(|&j| (columns[j].count_ones(), Reverse(j)));
    let (mut span, mut is_check) = (SyndromeSpan::default(), vec![false; columns.len()]);
    for j in order {
        is_check[j] = span.insert(columns[j]);
    }
    (0..columns.len()).partition(|&j| is_check[j])
}

/// The sums of some columns.
#[derive(Clone, Default)]
pub struct SyndromeSpan {
    span: WordSpan,
    basis: Vec<u64>,
}

impl SyndromeSpan {
    pub fn of<'a>(columns: impl IntoIterator<Item = &'a u64>) -> Self {
        let mut span = Self::default();
        for &column in columns {
            span.insert(column);
        }
        span
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// One fixed member of the coset, which is zero for the span itself. It is linear in the syndrome.
    pub fn reduce(&self, syndrome: u64) -> u64 {
        self.span.reduce(syndrome.into()).0 as u64
    }

    /// Adds a column, and says whether the span grew.
    pub fn insert(&mut self, column: u64) -> bool {
        let is_new = self.span.insert(column.into(), 0).is_none();
        if is_new {
            self.basis.push(column);
        }
        is_new
    }

    /// Every member of the coset of `start`, in Gray code. The rank is below 64.
    pub fn coset(&self, start: u64) -> impl Iterator<Item = u64> + '_ {
        let others = (1..1u64 << self.rank()).scan(start, |member, step| {
            *member ^= self.basis[step.trailing_zeros() as usize];
            Some(*member)
        });
        std::iter::once(start).chain(others)
    }

    /// Masks whose parities all vanish on the members, and on no other syndrome of so many bits.
    pub fn checks(&self, bits: usize) -> Vec<u64> {
        let images: Vec<u64> = (0..bits).map(|i| self.reduce(1 << i)).collect();
        let mask = |bit: usize| (0..bits).fold(0, |mask, i| mask | (images[i] >> bit & 1) << i);
        (0..bits).map(mask).filter(|&mask| mask != 0).collect()
    }
}

/// Whether a syndrome has an odd number of the bits of a mask.
pub fn parity(syndrome: u64, mask: u64) -> bool {
    (syndrome & mask).count_ones() % 2 == 1
}

/// A mask with the given parity on each of the vectors. One that contradicts those before it is passed over.
pub fn mask_with_parities(wanted: impl IntoIterator<Item = (u64, bool)>) -> u64 {
    let mut equations = WordSpan::default();
    for (vector, is_odd) in wanted {
        equations.insert(vector.into(), is_odd.into());
    }
    (0..64).fold(0, |mask, i| mask | (equations.reduce(1 << i).1 as u64) << i)
}

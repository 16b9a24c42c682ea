//! Matrices over GF(2), and Gaussian elimination.

use crate::algebra::{Bits, Digest};

/// A matrix over GF(2), stored by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitMatrix {
    width: usize,
    rows: Vec<Bits>,
}

impl BitMatrix {
    pub fn new(width: usize, rows: Vec<Bits>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == width));
        Self { width, rows }
    }

    /// From columns written as integers, the top row most significant.
    pub fn from_columns(height: usize, columns: &[u64]) -> Self {
        let blocks: Vec<[u64; 64]> = columns.chunks(64).map(transposed_block).collect();
        let row = |i: usize| Bits::from_limbs(columns.len(), blocks.iter().map(|block| block[i]).collect());
        Self::new(columns.len(), (0..height).rev().map(row).collect())
    }

    /// The inverse of [`Self::from_columns`], for at most 64 rows.
    pub fn columns(&self) -> Vec<u64> {
        assert!(self.height() <= 64, "a column must fit a machine word");
        let block = |i: usize| transposed_block(&Vec::from_iter(self.rows.iter().rev().map(|row| row.limbs()[i])));
        (0..self.width.div_ceil(64)).flat_map(block).take(self.width).collect()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> &[Bits] {
        &self.rows
    }

    pub fn select_columns(&self, positions: &[usize]) -> Self {
        Self::new(positions.len(), self.rows.iter().map(|row| row.select(positions)).collect())
    }

    /// The reduced row echelon form without its zero rows: the row space's one canonical basis.
    pub fn reduced(&self) -> Self {
        let mut basis = Span::of(&self.rows).into_reduced();
        basis.sort_by_key(|&(pivot, _)| pivot);
        Self::new(self.width, basis.into_iter().map(|(_, row)| row).collect())
    }

    /// The rows that do not depend on those above them, unchanged.
    pub fn independent_rows(&self) -> Self {
        let mut span = Span::default();
        Self::new(self.width, self.rows.iter().filter(|row| span.insert(row)).cloned().collect())
    }

    /// A basis of the vectors orthogonal to every row.
    pub fn null_space(&self) -> Self {
        let reduced = self.reduced();
        let pivots: Vec<usize> = reduced.rows.iter().filter_map(Bits::first_one).collect();
        let free = (0..self.width).filter(|j| pivots.binary_search(j).is_err());
        let rows = free.map(|j| {
            let mut word = Bits::zeros(self.width);
            word.flip(j);
            reduced.rows.iter().zip(&pivots).filter(|(row, _)| row.get(j)).for_each(|(_, &pivot)| word.flip(pivot));
            word
        });
        Self::new(self.width, rows.collect())
    }

    /// Rows that span the part of the row space which is zero at `positions`.
    pub fn vanishing_at(&self, positions: &[usize]) -> Self {
        let mut rows = self.rows.clone();
        for &j in positions {
            if let Some(i) = rows.iter().position(|row| row.get(j)) {
                let pivot = rows.remove(i);
                rows.iter_mut().filter(|row| row.get(j)).for_each(|row| *row ^= &pivot);
            }
        }
        Self::new(self.width, rows)
    }

    pub fn digest(&self) -> Digest {
        let limbs = self.rows.iter().flat_map(Bits::limbs);
        let bytes: Vec<u8> = limbs.flat_map(|limb| limb.to_le_bytes()).collect();
        Digest::of(bytes).with(format!("{}x{}", self.height(), self.width))
    }
}

/// Bit j of word i becomes bit i of word j, by swapping ever smaller squares. Missing words are zero.
fn transposed_block(words: &[u64]) -> [u64; 64] {
    let mut block = [0; 64];
    block[..words.len()].copy_from_slice(words);
    let mut lower_bits = u64::MAX;
    for side in [32, 16, 8, 4, 2, 1] {
        lower_bits ^= lower_bits << side;
        for square in block.chunks_exact_mut(2 * side) {
            let (above, below) = square.split_at_mut(side);
            for (a, b) in above.iter_mut().zip(below) {
                let difference = (*a >> side ^ *b) & lower_bits;
                (*a, *b) = (*a ^ difference << side, *b ^ difference);
            }
        }
    }
    block
}

/// A subspace that grows one vector at a time.
///
/// Each row is stored with its first one, the pivot, and is zero at the pivots stored before it.
#[derive(Clone, Debug, Default)]
pub struct Span(Vec<(usize, Bits)>);

impl Span {
    pub fn of<'a>(vectors: impl IntoIterator<Item = &'a Bits>) -> Self {
        let mut span = Self::default();
        for vector in vectors {
            span.insert(vector);
        }
        span
    }

    /// The one member of the coset of `vector` that is zero at every pivot.
    pub fn reduce(&self, vector: &Bits) -> Bits {
        let mut rest = vector.clone();
        for (pivot, row) in &self.0 {
            if rest.get(*pivot) {
                rest ^= row;
            }
        }
        rest
    }

    /// Its rows with their pivots, in the order in which they came, and each zero at every other pivot.
    pub fn into_reduced(mut self) -> Vec<(usize, Bits)> {
        for i in 0..self.0.len() {
            let (earlier, [(pivot, row), ..]) = self.0.split_at_mut(i) else { break };
            earlier.iter_mut().filter(|(_, above)| above.get(*pivot)).for_each(|(_, above)| *above ^= row);
        }
        self.0
    }

    pub fn contains(&self, vector: &Bits) -> bool {
        self.reduce(vector).first_one().is_none()
    }

    /// Adds `vector`, and says whether the subspace grew.
    pub fn insert(&mut self, vector: &Bits) -> bool {
        let rest = self.reduce(vector);
        rest.first_one().map(|pivot| self.0.push((pivot, rest))).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::BitMatrix;
    use std::collections::BTreeSet;

    use crate::testing::{random, random_matrix, seeds, words};

    #[test]
    fn columns_are_read_and_written_bit_by_bit_at_every_shape() {
        for (height, width) in [0, 1, 31, 32, 33, 63, 64].into_iter().flat_map(|h| [1, 63, 64, 65, 129].map(|w| (h, w)))
        {
            let matrix = random_matrix(&mut random(width as u64), height, width, 0.5);
            let column = |j| matrix.rows().iter().fold(0, |column, row| column << 1 | u64::from(row.get(j)));
            assert_eq!(matrix.columns(), Vec::from_iter((0..width).map(column)));
            assert_eq!(BitMatrix::from_columns(height, &matrix.columns()), matrix);
        }
    }

    #[test]
    fn elimination_keeps_the_row_space_and_finds_its_complement() {
        for seed in seeds(100) {
            let matrix = random_matrix(&mut random(seed), seed as usize % 9, 1 + seed as usize % 70, 0.3);
            let reduced = matrix.reduced();
            let space: BTreeSet<_> = words(&matrix).into_iter().collect();
            assert_eq!(space, words(&reduced).into_iter().collect());
            assert_eq!(space.len(), 1 << reduced.height());

            let null = matrix.null_space();
            assert_eq!(null.reduced().height() + reduced.height(), matrix.width());
            for (a, b) in null.rows().iter().flat_map(|a| matrix.rows().iter().map(move |b| (a, b))) {
                assert_eq!(a.support().filter(|&j| b.get(j)).count() % 2, 0);
            }
            assert_eq!(null.null_space().reduced(), reduced, "the basis is canonical");
        }
    }
}

//! Matrices over any field, one byte to a symbol.

use crate::algebra::{BitMatrix, Bits, Digest, Field};

/// A matrix over GF(q), stored by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    width: usize,
    rows: Vec<Vec<u8>>,
}

/// The number of non-zero symbols.
pub fn weight(word: &[u8]) -> usize {
    // A sum in bytes becomes far better vector code than a count.
    word.chunks(224).map(|chunk| usize::from(chunk.iter().map(|&symbol| symbol.min(1)).sum::<u8>())).sum()
}

impl Matrix {
    pub fn new(field: Field, width: usize, rows: Vec<Vec<u8>>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == width));
        Self { field, width, rows }
    }

    pub fn from_fn(field: Field, height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> u8) -> Self {
        Self::new(field, width, (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect())
    }

    pub fn identity(field: Field, size: usize) -> Self {
        Self::from_fn(field, size, size, |i, j| u8::from(i == j))
    }

    pub fn from_bits(bits: &BitMatrix) -> Self {
        Self::from_fn(Field::binary(), bits.height(), bits.width(), |i, j| u8::from(bits.rows()[i].get(j)))
    }

    /// The ones are the non-zero symbols, so over GF(2) it is the same matrix.
    pub fn support(&self) -> BitMatrix {
        BitMatrix::new(self.width, self.rows.iter().map(|row| Bits::from_fn(self.width, |j| row[j] != 0)).collect())
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> &[Vec<u8>] {
        &self.rows
    }

    /// Other rows of the same width over the same field.
    pub fn with_rows(&self, rows: impl IntoIterator<Item = Vec<u8>>) -> Self {
        Self::new(self.field, self.width, rows.into_iter().collect())
    }

    /// The first `height` rows, and the others.
    pub fn split_at(&self, height: usize) -> (Self, Self) {
        let (upper, lower) = self.rows.split_at(height);
        (self.with_rows(upper.to_vec()), self.with_rows(lower.to_vec()))
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.field, self.width, self.height(), |j, i| self.rows[i][j])
    }

    pub fn select_columns(&self, positions: &[usize]) -> Self {
        Self::from_fn(self.field, self.height(), positions.len(), |i, j| self.rows[i][positions[j]])
    }

    /// The sum of the rows, each times its coefficient.
    pub fn combination(&self, coefficients: impl IntoIterator<Item = u8>) -> Vec<u8> {
        let mut word = vec![0; self.width];
        self.rows.iter().zip(coefficients).for_each(|(row, factor)| self.field.add_multiple(&mut word, factor, row));
        word
    }

    pub fn times(&self, other: &Self) -> Self {
        other.with_rows(self.rows.iter().map(|row| other.combination(row.iter().copied())))
    }

    /// A power of a square matrix.
    pub fn power(&self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::identity(self.field, self.width), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// The inverse of a matrix that has one.
    pub fn inverse(&self) -> Self {
        let size = self.width;
        let entry = |i: usize, j: usize| if j < size { self.rows[i][j] } else { u8::from(j - size == i) };
        Self::from_fn(self.field, size, 2 * size, entry).reduced().select_columns(&Vec::from_iter(size..2 * size))
    }

    /// Rows with the same span over the prime field: each row times 1, w, ..., w^(m-1).
    pub fn additive_rows(&self) -> Vec<Vec<u8>> {
        let multiples = |row| (0..self.field.degree()).map(move |i| self.field.scaled(self.field.exp(i), row));
        self.rows.iter().map(Vec::as_slice).flat_map(multiples).collect()
    }

    /// Gauss-Jordan elimination that takes its pivots from `positions`, in their order. The rows with
    /// a pivot come first, and their pivots are returned.
    pub fn eliminate(&mut self, positions: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (field, mut pivots) = (self.field, Vec::new());
        for j in positions {
            let rank = pivots.len();
            let Some(i) = (rank..self.height()).find(|&i| self.rows[i][j] != 0) else { continue };
            self.rows.swap(rank, i);
            let pivot = field.scaled(field.inverse(self.rows[rank][j]), &self.rows[rank]);
            for row in &mut self.rows {
                let factor = field.neg(row[j]);
                field.add_multiple(row, factor, &pivot);
            }
            self.rows[rank] = pivot;
            pivots.push(j);
        }
        pivots
    }

    /// The reduced row echelon form without its zero rows: the row space's one canonical basis.
    pub fn reduced(&self) -> Self {
        let mut reduced = self.clone();
        let rank = reduced.eliminate(0..self.width).len();
        reduced.rows.truncate(rank);
        reduced
    }

    /// A basis of the vectors orthogonal to every row.
    pub fn null_space(&self) -> Self {
        let mut reduced = self.clone();
        let pivots = reduced.eliminate(0..self.width);
        self.with_rows((0..self.width).filter(|j| pivots.binary_search(j).is_err()).map(|j| {
            let mut word = vec![0; self.width];
            word[j] = 1;
            reduced.rows.iter().zip(&pivots).for_each(|(row, &pivot)| word[pivot] = self.field.neg(row[j]));
            word
        }))
    }

    /// Rows that span the part of the row space which is zero at `positions`.
    pub fn vanishing_at(&self, positions: &[usize]) -> Self {
        let mut rest = self.clone();
        let rank = rest.eliminate(positions.iter().copied()).len();
        rest.rows.drain(..rank);
        rest
    }

    pub fn digest(&self) -> Digest {
        Digest::of(self.rows.concat()).with(format!("{}x{} over {}", self.height(), self.width, self.field))
    }
}

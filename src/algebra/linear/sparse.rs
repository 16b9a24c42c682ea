//! Matrices held by their non-zero entries, as the parity checks of LDPC codes must be.

use std::collections::BTreeSet;

use crate::algebra::{BitMatrix, Bits, Digest, Field, Matrix, Span};

/// Each row lists its columns in ascending order, with their non-zero symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    field: Field,
    width: usize,
    rows: Vec<Vec<(u32, u8)>>,
}

impl SparseMatrix {
    /// From entries in any order. The error is the row and column of one that is given twice.
    pub fn new(field: Field, width: usize, mut rows: Vec<Vec<(u32, u8)>>) -> Result<Self, (usize, usize)> {
        for (i, row) in rows.iter_mut().enumerate() {
            row.sort_unstable();
            if let Some(pair) = row.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err((i, pair[0].0 as usize));
            }
            row.retain(|&(_, symbol)| symbol != 0);
        }
        Ok(Self { field, width, rows })
    }

    /// The binary matrix whose rows are sums of unit vectors, so that a column listed twice cancels.
    pub fn from_sums(width: usize, rows: impl IntoIterator<Item = Vec<usize>>) -> Self {
        let row = |mut terms: Vec<usize>| {
            terms.sort_unstable();
            terms.chunk_by(usize::eq).filter(|equal| equal.len() % 2 == 1).map(|equal| (equal[0] as u32, 1)).collect()
        };
        Self { field: Field::binary(), width, rows: rows.into_iter().map(row).collect() }
    }

    pub fn zero_row(field: Field, width: usize) -> Self {
        Self { field, width, rows: vec![Vec::new()] }
    }

    pub fn from_dense(matrix: &Matrix) -> Self {
        let row = |row: &Vec<u8>| (0..).zip(row.iter().copied()).filter(|&(_, symbol)| symbol != 0).collect();
        Self { field: matrix.field(), width: matrix.width(), rows: matrix.rows().iter().map(row).collect() }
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

    pub fn rows(&self) -> &[Vec<(u32, u8)>] {
        &self.rows
    }

    /// The number of non-zero entries.
    pub fn weight(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    pub fn transposed(&self) -> Self {
        let mut columns = vec![Vec::new(); self.width];
        for (i, row) in (0..).zip(&self.rows) {
            row.iter().for_each(|&(j, symbol)| columns[j as usize].push((i, symbol)));
        }
        Self { field: self.field, width: self.height(), rows: columns }
    }

    pub fn dense(&self) -> Matrix {
        let row = |entries: &Vec<(u32, u8)>| {
            let mut row = vec![0; self.width];
            entries.iter().for_each(|&(j, symbol)| row[j as usize] = symbol);
            row
        };
        Matrix::new(self.field, self.width, self.rows.iter().map(row).collect())
    }

    pub fn support(&self) -> BitMatrix {
        let row = |i: usize| {
            let mut row = Bits::zeros(self.width);
            self.places(i).for_each(|j| row.flip(j));
            row
        };
        BitMatrix::new(self.width, (0..self.height()).map(row).collect())
    }

    pub fn digest(&self) -> Digest {
        Digest::of(format!("{self:?}"))
    }

    fn places(&self, row: usize) -> impl Iterator<Item = usize> + '_ {
        self.rows[row].iter().map(|&(j, _)| j as usize)
    }

    /// The rank of the support over GF(2), unless `admit` refuses the shape of the dense part.
    ///
    /// A row that is alone in some column is independent of those left, and is peeled off. When there is
    /// none, a row is set aside. Only the few rows set aside need dense elimination.
    pub fn binary_rank<E>(&self, admit: impl Fn(usize, usize) -> Result<(), E>) -> Result<usize, E> {
        let columns = self.transposed();
        let mut degrees: Vec<usize> = columns.rows.iter().map(Vec::len).collect();
        let mut queue: BTreeSet<(usize, usize)> = degrees.iter().copied().zip(0..).collect();
        let (mut gone, mut peeled, mut aside) = (vec![false; self.height()], Vec::new(), Vec::new());
        while let Some((degree, j)) = queue.pop_first() {
            let Some(i) = columns.places(j).find(|&i| !gone[i]) else { continue };
            gone[i] = true;
            if degree == 1 {
                peeled.push((i, j))
            } else {
                aside.push(i)
            }
            for j in self.places(i) {
                queue.remove(&(degrees[j], j));
                degrees[j] -= 1;
                queue.extend((degrees[j] > 0).then_some((degrees[j], j)));
            }
        }
        admit(aside.len(), self.width)?;
        // The rows set aside, held by columns, are cleared at each pivot in the order of peeling.
        let mut rest = vec![Bits::zeros(aside.len()); self.width];
        aside.iter().enumerate().for_each(|(bit, &i)| self.places(i).for_each(|j| rest[j].flip(bit)));
        for &(i, pivot) in &peeled {
            let uses = rest[pivot].clone();
            self.places(i).for_each(|j| rest[j] ^= &uses);
        }
        let mut span = Span::default();
        Ok(peeled.len() + rest.iter().filter(|column| span.insert(column)).take(aside.len()).count())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, random_symbols, seeds};

    #[test]
    fn peeling_finds_the_rank_of_elimination() {
        for seed in seeds(300) {
            let (height, width) = (seed as usize % 37, 1 + seed as usize % 53);
            let dense = random_symbols(&mut random(seed), 2, height, width, [0.1, 0.25, 0.8][seed as usize % 3]);
            let sparse = SparseMatrix::from_dense(&dense);
            assert_eq!(sparse.binary_rank(|_, _| Ok::<_, ()>(())), Ok(dense.reduced().height()), "seed {seed}");
            assert_eq!((sparse.transposed().dense(), sparse.support()), (dense.transposed(), dense.support()));
        }
    }
}

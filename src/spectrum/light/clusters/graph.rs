//! The checks of a code, with its columns in the order in which they start clusters.

use std::cmp::Reverse;

use crate::algebra::{Digest, Field, SparseMatrix};
use crate::spectrum::light::symmetry::Symmetry;
use crate::spectrum::light::{SparseWord, Term};

pub struct TannerGraph {
    pub field: Field,
    /// The checks that each column is in, with its entries.
    pub columns: Vec<Vec<(u32, u8)>>,
    /// The columns of each check.
    pub checks: Vec<Vec<u32>>,
    /// The position in the code of each column.
    pub positions: Vec<usize>,
    /// The first column of each orbit. The others follow it.
    pub starts: Vec<usize>,
    /// The greatest weight among the columns from each one on.
    pub heaviest_from: Vec<usize>,
}

impl TannerGraph {
    /// Heavy columns go first: their clusters end soonest, and without them the bound on the rest is sharper.
    pub fn new(checks: &SparseMatrix, symmetry: &Symmetry, is_reversed: bool) -> Self {
        let transposed = checks.transposed();
        let mut orbits = symmetry.orbits().to_vec();
        if is_reversed {
            orbits.reverse();
            orbits.iter_mut().for_each(|orbit| orbit.reverse());
        }
        orbits.sort_by_key(|orbit| Reverse((transposed.rows()[orbit[0]].len(), orbit.len())));
        let (mut positions, mut starts) = (Vec::new(), Vec::new());
        for orbit in orbits {
            starts.push(positions.len());
            positions.extend(orbit);
        }
        let columns: Vec<_> = positions.iter().map(|&j| transposed.rows()[j].clone()).collect();
        let mut members = vec![Vec::new(); checks.height()];
        for (j, column) in (0..).zip(&columns) {
            column.iter().for_each(|&(check, _)| members[check as usize].push(j));
        }
        let mut heaviest_from = vec![0; columns.len() + 1];
        (0..columns.len()).rev().for_each(|j| heaviest_from[j] = heaviest_from[j + 1].max(columns[j].len()));
        Self { field: checks.field(), columns, checks: members, positions, starts, heaviest_from }
    }

    /// A cluster by the positions of the code, written into `word`.
    pub fn word<'w>(&self, cluster: &[Term], word: &'w mut SparseWord) -> &'w [Term] {
        word.splice(.., cluster.iter().map(|&(column, symbol)| (self.positions[column], symbol)));
        word
    }

    pub fn digest(&self) -> Digest {
        Digest::of(format!("{} {:?} {:?} {:?}", self.field, self.columns, self.positions, self.starts))
    }
}

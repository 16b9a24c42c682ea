//! Hsiao's SEC-DED codes ("A Class of Optimal Minimum Odd-weight-column SEC-DED Codes", 1970).
//!
//! Columns have odd weight, lightest first, and row weights differ by at most one. That leaves a
//! choice within the last weight; ours is fixed by [`balanced`].

use std::collections::BTreeSet;

use super::Family;
use crate::Result;
use crate::code::Code;
use crate::keys::{keys, within};

const MAX_CHECKS: usize = 20;

keys! {
    /// A SEC-DED code with the fewest ones and balanced rows; data bits first, then check bits.
    pub struct Hsiao {
        /// The number of data bits.
        k: usize,
        /// The number of check bits; by default the fewest.
        r: Option<usize>,
    }
}

impl Family for Hsiao {
    const NAME: &str = "hsiao";
    const EXAMPLE: &str = "k=64";

    fn build(&self) -> Result<Code> {
        let capacity = |r: usize| (1 << (r - 1)) - r;
        let k = within!(self.k, 1..=capacity(MAX_CHECKS))?;
        let fewest = (3..MAX_CHECKS).find(|&r| capacity(r) >= k).unwrap_or(MAX_CHECKS);
        let r = within!(self.r, fewest..=MAX_CHECKS)?.unwrap_or(fewest);
        let mut columns = Vec::new();
        for weight in (3..=r as u32).step_by(2) {
            let least = (0..1u64 << r).filter(|column| column.count_ones() == weight).take(k - columns.len());
            columns.extend(balanced(r, least.collect()));
        }
        columns.extend((0..r).rev().map(|row| 1 << row));
        Ok(Code::from_columns(r, &columns))
    }
}

/// Moves ones from the heaviest row to the lightest until they differ by at most one.
///
/// More columns meet only the heavy row than only the light one, so one of them has a free image.
fn balanced(r: usize, mut columns: BTreeSet<u64>) -> BTreeSet<u64> {
    loop {
        let weights: Vec<usize> =
            (0..r).map(|row| columns.iter().filter(|&column| column >> row & 1 == 1).count()).collect();
        let heavy = (0..r).max_by_key(|&row| weights[row]).unwrap_or_default();
        let light = (0..r).min_by_key(|&row| weights[row]).unwrap_or_default();
        let (both, surplus) = (1 << heavy | 1 << light, (weights[heavy] - weights[light]) / 2);
        if surplus == 0 {
            return columns;
        }
        let movable =
            columns.iter().filter(|&column| column & both == 1 << heavy && !columns.contains(&(column ^ both)));
        for column in movable.copied().take(surplus).collect::<Vec<u64>>() {
            columns.remove(&column);
            columns.insert(column ^ both);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::code;

    #[test]
    fn rows_are_balanced_and_columns_odd_and_distinct() {
        for k in (1..=130).chain([256, 512, 1024]) {
            let code = code(&format!("hsiao k={k}"));
            let checks = code.parity_check().unwrap();
            let weights: Vec<usize> = checks.rows().iter().map(|row| row.weight()).collect();
            assert!(weights.iter().max().unwrap() - weights.iter().min().unwrap() <= 1, "k = {k}");
            let columns: std::collections::BTreeSet<u64> =
                checks.columns().into_iter().filter(|c| c.count_ones() % 2 == 1).collect();
            assert_eq!((code.dimension(), columns.len()), (k, code.length()));
            if k == 64 {
                assert_eq!(weights, [27; 8]);
            }
        }
    }
}

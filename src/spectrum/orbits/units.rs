//! Cuts a list of leaves into units of equal estimated time, so that shards balance.

use std::ops::Range;

use crate::algebra::Digest;

/// Time is counted in whole ticks, so that every machine cuts at the same places.
const TICK_SECONDS: f64 = 1e-8;
const UNIT_TICKS: u128 = 4_000_000;

/// The cosets of all leaves in a row, each as long as its estimate. A unit has those that start in its stretch.
pub struct Units {
    /// For each leaf, where it starts and how long one coset is.
    leaves: Vec<(u128, u128)>,
    end: u128,
}

impl Units {
    /// From the number of cosets in each leaf, and the seconds for one.
    pub fn new(leaves: impl Iterator<Item = (u128, f64)>) -> Self {
        let mut units = Self { leaves: Vec::new(), end: 0 };
        for (cosets, seconds) in leaves {
            let ticks = (seconds / TICK_SECONDS) as u128 + 1;
            units.leaves.push((units.end, ticks));
            units.end = units.end.saturating_add(cosets.saturating_mul(ticks));
        }
        units
    }

    pub fn count(&self) -> u64 {
        self.end.div_ceil(UNIT_TICKS).try_into().unwrap_or(u64::MAX)
    }

    pub fn digest(&self) -> Digest {
        Digest::of(Vec::from_iter(
            self.leaves.iter().flat_map(|&(start, ticks)| [start, ticks]).flat_map(u128::to_le_bytes),
        ))
    }

    /// The leaves of a unit, each with the numbers of its cosets.
    pub fn cosets(&self, unit: u64) -> impl Iterator<Item = (usize, Range<u128>)> {
        let (from, to) = (u128::from(unit) * UNIT_TICKS, u128::from(unit + 1) * UNIT_TICKS);
        let first = self.leaves.partition_point(|&(start, _)| start <= from) - 1;
        let leaves = self.leaves.iter().enumerate().skip(first).take_while(move |(_, (start, _))| *start < to);
        let ranges = leaves.map(move |(leaf, &(start, ticks))| {
            let end = self.leaves.get(leaf + 1).map_or(self.end, |&(next, _)| next);
            (leaf, from.saturating_sub(start).div_ceil(ticks)..(to.min(end) - start).div_ceil(ticks))
        });
        ranges.filter(|(_, cosets)| !cosets.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_coset_is_in_one_unit_and_no_unit_is_long() {
        let leaves = [(1, 1e-6), (5000, 3e-5), (3, 0.1), (1, 1e-9), (700, 1e-3), (2, 0.04)];
        let units = Units::new(leaves.into_iter());
        let mut found = Vec::new();
        for unit in 0..units.count() {
            let cosets: Vec<_> = units.cosets(unit).flat_map(|(leaf, range)| range.map(move |i| (leaf, i))).collect();
            let before_the_last: f64 = cosets.iter().rev().skip(1).map(|&(leaf, _)| leaves[leaf].1).sum();
            assert!(before_the_last <= UNIT_TICKS as f64 * TICK_SECONDS, "unit {unit}");
            found.extend(cosets);
        }
        let all = leaves.iter().enumerate().flat_map(|(leaf, &(cosets, _))| (0..cosets).map(move |i| (leaf, i)));
        assert_eq!(found, Vec::from_iter(all));
    }
}

//! Runs of units for a search that can stop early.

use std::ops::Range;

/// Ever longer runs of units. A search that gathers one run at a time can stop early, and stops at
/// the same place on any number of threads.
pub fn batches(units: u64) -> impl Iterator<Item = Range<u64>> {
    let next = move |last: &Range<u64>| Some(last.end..last.end.saturating_mul(4).min(units));
    std::iter::successors(Some(0..units.min(1)), next).take_while(|batch| !batch.is_empty())
}

//! Independent sets of columns, listed depth first. It suits short codes and small sets.
//!
//! Taking a column reduces the later ones modulo it, and those that become zero drop out. The last
//! column of a set is only counted, so sets of up to s columns cost about C(n, s) steps.

use num_bigint::BigUint;

use crate::algebra::BitMatrix;
use crate::work::{Job, Tally};
use crate::{Result, Work};

/// A unit lists about this many sets at most.
const UNIT_SETS: f64 = 1e8;

fn sets(n: usize, last: usize) -> f64 {
    (1..=last).rev().fold(0.0, |larger, size| (1.0 + larger) * (n + 1 - size) as f64 / size as f64)
}

pub fn seconds(n: usize, r: usize, last: usize) -> f64 {
    if r > 64 { f64::INFINITY } else { sets(n, last) * 3e-9 }
}

pub fn count(checks: &BitMatrix, last: usize, work: &Work) -> Result<Vec<BigUint>> {
    count_in_units(checks, last, UNIT_SETS, work)
}

/// Each unit is the columns that it takes from the first few, and how many those few are.
fn split(n: usize, last: usize, unit_sets: f64) -> Vec<(Vec<usize>, usize)> {
    let (mut open, mut units) = (vec![(Vec::new(), 0)], Vec::new());
    while let Some((taken, next)) = open.pop() {
        match sets(n - next, (last - taken.len()).min(n - next)) <= unit_sets {
            true => units.push((taken, next)),
            false => open.extend([([&taken[..], &[next]].concat(), next + 1), (taken, next + 1)]),
        }
    }
    units
}

fn count_in_units(checks: &BitMatrix, last: usize, unit_sets: f64, work: &Work) -> Result<Vec<BigUint>> {
    let mut columns = checks.columns();
    columns.retain(|&column| column != 0);
    let units = split(columns.len(), last, unit_sets);
    let id = checks.digest().with(format!("independent sets 1 {last} {unit_sets}"));
    let tally = work.gather(Job { label: "erasure patterns", id, units: units.len() as u64 }, |unit| {
        let (taken, next) = &units[unit as usize];
        let mut rest: Vec<u64> = taken.iter().map(|&j| columns[j]).chain(columns[*next..].iter().copied()).collect();
        for _ in taken {
            match rest.remove(0) {
                0 => return Tally::default(),
                pivot => rest.iter_mut().for_each(|column| *column = reduced(*column, pivot)),
            }
        }
        rest.retain(|&column| column != 0);
        let mut counts = vec![0; last + 1];
        extend(&rest, &mut counts[taken.len()..], &mut vec![Vec::new(); last]);
        Tally::from_counts(counts)
    })?;
    Ok((0..=last).map(|size| tally.get(size).clone()).collect())
}

fn reduced(column: u64, pivot: u64) -> u64 {
    column.min(column ^ pivot)
}

/// Counts the set so far at `counts[0]`, and those with further columns of `rest` after it.
fn extend(rest: &[u64], counts: &mut [u64], scratch: &mut [Vec<u64>]) {
    counts[0] += 1;
    match (counts.len(), scratch) {
        (2, _) => counts[1] += rest.len() as u64,
        (3.., [later, scratch @ ..]) => {
            for (j, &pivot) in rest.iter().enumerate() {
                later.clear();
                later.extend(
                    rest[j + 1..].iter().filter(|&&column| column != pivot).map(|&column| reduced(column, pivot)),
                );
                extend(later, &mut counts[1..], scratch);
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;
    use crate::testing::{seeds, small_code};

    #[test]
    fn the_split_does_not_change_the_counts() {
        for code in seeds(60).map(|seed| small_code(seed, 12)) {
            let (checks, work) = (code.basis(Side::Dual), Work::default());
            let [whole, split] =
                [UNIT_SETS, 10.0].map(|sets| count_in_units(checks, checks.height(), sets, &work).unwrap());
            assert_eq!(whole, split);
        }
    }
}

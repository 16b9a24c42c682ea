//! Independent sets of columns, by Möbius inversion over the subspaces of GF(2)^r.
//!
//! The independent sets of s columns number the sum, over the subspaces U of dimension u <= s, of
//! (-1)^(s-u) 2^C(s-u,2) [r-u, s-u] C(columns in U, s), with [a, b] the Gaussian binomial. The columns in U
//! are the common zeros of a subcode of the dual, and those subcodes are listed by their echelon forms.
//! There are about 7 2^(r^2/4), so this suits up to 11 check bits, at any length.

use num_bigint::{BigInt, BigUint};

use crate::algebra::exact::{binomial, gaussian_binomial, power};
use crate::algebra::{BitMatrix, Bits};
use crate::work::{Job, Tally};
use crate::{Error, Result, Work};

const MOST_ROWS: usize = 14;
/// A unit goes through about 2^UNIT_BITS limbs.
const UNIT_BITS: u32 = 24;

pub fn seconds(n: usize, r: usize, last: usize) -> f64 {
    if r > MOST_ROWS || n << r > 1 << 30 {
        return f64::INFINITY;
    }
    let subspaces: f64 = (0..=last).map(|u| 3.0 * ((u * (r - u)) as f64).exp2()).sum();
    subspaces * (3e-9 + n.div_ceil(64) as f64 * 1.5e-9)
}

pub fn count(checks: &BitMatrix, last: usize, work: &Work) -> Result<Vec<BigUint>> {
    let (n, r) = (checks.width(), checks.height());
    let census = census(checks, last, UNIT_BITS.saturating_sub(n.div_ceil(64).ilog2()), work)?;
    let independent = |size: usize| {
        let terms =
            census.iter().map(|(key, count)| (key / (n + 1), key % (n + 1), count)).filter(|term| term.0 <= size);
        let terms = terms.map(|(u, inside, count)| {
            let gap = size - u;
            let factor = power(-1, gap) * power(2, gap * gap.saturating_sub(1) / 2);
            factor * BigInt::from(count * gaussian_binomial(r - u, gap, 2) * binomial(inside, size))
        });
        terms
            .sum::<BigInt>()
            .to_biguint()
            .ok_or_else(|| Error::SelfCheck("a count of erasure patterns is negative".into()))
    };
    (0..=last).map(independent).collect()
}

/// The rows that one row of an echelon form can be: its pivot, and any of the free bits below it.
#[derive(Clone, Copy)]
struct Choices {
    fixed: usize,
    free: usize,
}

/// At u (n + 1) + c, the subspaces of dimension u <= `last` that hold c columns.
fn census(checks: &BitMatrix, last: usize, unit_bits: u32, work: &Work) -> Result<Tally> {
    let (n, r) = (checks.width(), checks.height());
    let words: Vec<Bits> = (0..1 << r).map(|choice| Bits::combination(n, checks.rows(), choice)).collect();
    let forms: Vec<Vec<Choices>> =
        (0..1usize << r).filter(|pivots| r - pivots.count_ones() as usize <= last).map(echelon_form).collect();
    let spare_bits =
        |form: &Vec<Choices>| form.iter().map(|row| row.free.count_ones()).sum::<u32>().saturating_sub(unit_bits);
    let mut starts = vec![0u64];
    forms.iter().for_each(|form| starts.push(starts[starts.len() - 1] + (1 << spare_bits(form))));
    let id = checks.digest().with(format!("subspaces 1 {last} {unit_bits}"));
    work.gather(Job { label: "subspaces", id, units: starts[forms.len()] }, |unit| {
        let index = starts.partition_point(|&start| start <= unit) - 1;
        let form = settled(forms[index].clone(), spare_bits(&forms[index]), unit - starts[index]);
        let (limbs, mut by_support) = (n.div_ceil(64), vec![0u64; n + 1]);
        descend(&form, &words, &vec![0; limbs], &mut vec![0; limbs * form.len()], &mut by_support);
        let key = |support: usize| (r - form.len()) * (n + 1) + n - support;
        by_support.into_iter().enumerate().map(|(support, count)| (key(support), count)).collect()
    })
}

/// The rows with the most choices come last, where the loop is tightest.
fn echelon_form(pivots: usize) -> Vec<Choices> {
    let bits = (0..MOST_ROWS).map(|i| 1 << i).filter(|bit| pivots & bit != 0);
    bits.map(|fixed| Choices { fixed, free: (fixed - 1) & !pivots }).collect()
}

/// The form with its first `count` free bits set to those of `values`.
fn settled(mut form: Vec<Choices>, count: u32, values: u64) -> Vec<Choices> {
    for i in 0..count {
        let row = form.iter_mut().find(|row| row.free != 0).expect("the form has that many free bits");
        let bit = 1 << row.free.trailing_zeros();
        row.free ^= bit;
        row.fixed |= bit * (values >> i & 1) as usize;
    }
    form
}

fn descend(form: &[Choices], words: &[Bits], support: &[u64], scratch: &mut [u64], by_support: &mut [u64]) {
    let Some((row, later)) = form.split_first() else {
        return by_support[support.iter().map(|limb| limb.count_ones() as usize).sum::<usize>()] += 1;
    };
    let (joined, scratch) = scratch.split_at_mut(support.len());
    for choice in std::iter::successors(Some(row.free), |choice| Some(choice.checked_sub(1)? & row.free)) {
        let limbs = support.iter().zip(words[row.fixed | choice].limbs()).map(|(a, b)| a | b);
        if later.is_empty() {
            by_support[limbs.map(|limb| limb.count_ones() as usize).sum::<usize>()] += 1;
        } else {
            joined.iter_mut().zip(limbs).for_each(|(joined, limb)| *joined = limb);
            descend(later, words, joined, scratch, by_support);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;

    #[test]
    fn any_split_meets_every_subspace_once() {
        let code = crate::testing::code("hsiao k=20");
        let [whole, split] =
            [UNIT_BITS, 3].map(|bits| census(code.basis(Side::Dual), 6, bits, &Work::default()).unwrap());
        assert_eq!(whole, split);
        assert_eq!(whole.total(), (0..=6).map(|u| gaussian_binomial(6, u, 2)).sum());
    }
}

//! Enumeration in Gray-code order: each word is the last plus one row, and its ones are counted.
//!
//! It costs 2^min(k, n-k) n / 64 machine operations, and over GF(q) n for each word up to scalar
//! multiples. It is the obvious method, the judge of the others, and the fastest for a few thousand words.

use super::planner::{Counts, Method, whole_side};
use super::scalars;
use crate::algebra::Bits;
use crate::algebra::linear::projective::Walk;
use crate::algebra::linear::symbols::weight;
use crate::code::Needs;
use crate::work::Offer;
use crate::work::{Job, Tally};
use crate::{Code, Work};

pub const METHOD: Method = Method {
    name: "gray",
    summary: "lists the words of the smaller side one by one",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

const UNIT_ROWS: usize = 22;

fn plan(code: &Code) -> Offer<'_, Counts> {
    if !code.is_binary() {
        return plan_over_field(code);
    }
    let (side, n) = (code.smaller_side(), code.length());
    let dimension = code.dimension_of(side);
    let run = move |work: &Work| {
        let mut rows = code.basis(side).rows().to_vec();
        if work.second_run {
            rows.reverse();
        }
        let (inner, outer) = rows.split_at(dimension.min(UNIT_ROWS));
        let id = code.basis(side).digest().with(format!("gray 1 {}", work.second_run));
        let job = Job { label: "gray", id, units: 1 << outer.len() };
        work.gather(job, |unit| coset(&Bits::combination(n, outer, unit), inner))
    };
    let seconds = (dimension as f64).exp2() * (4e-9 + n as f64 * 2e-11);
    Ok(whole_side(side, &format!("2^{dimension} words"), seconds, run))
}

fn plan_over_field(code: &Code) -> Offer<'_, Counts> {
    let (side, n, q) = (code.smaller_side(), code.length(), code.field_size());
    let dimension = code.dimension_of(side);
    let run = move |work: &Work| {
        let basis = scalars::basis(code, side, work)?;
        let inner = unit_rows(q, n).min(dimension);
        let walk = Walk::new(&basis.split_at(inner).0);
        scalars::gather(work, (METHOD.name, METHOD.version), &basis, inner, |leader| {
            Tally::from_counts(symbol_coset(&walk, leader))
        })
    };
    let seconds = scalars::words(q, dimension) * word_seconds(n);
    Ok(whole_side(side, &format!("{q}^{dimension} words"), seconds, run))
}

/// The rows of a coset over GF(q) that takes some milliseconds.
pub fn unit_rows(q: usize, n: usize) -> usize {
    ((1usize << 24) / (n + 16)).max(1).ilog(q) as usize
}

/// The estimated time for each word over GF(q).
pub fn word_seconds(n: usize) -> f64 {
    1e-8 + n as f64 * 3e-10
}

/// The number of words of each weight in the coset of `leader`, over any field.
pub fn symbol_coset(walk: &Walk, leader: &[u8]) -> Vec<u64> {
    let mut counts = vec![0; leader.len() + 1];
    walk.each(leader, |word| counts[weight(word)] += 1);
    counts
}

/// The weights of `leader` plus the span of `rows`.
pub fn coset(leader: &Bits, rows: &[Bits]) -> Tally {
    let mut counts = vec![0u64; leader.len() + 1];
    let mut word = leader.clone();
    counts[word.weight()] += 1;
    for step in 1..1u64 << rows.len() {
        word ^= &rows[step.trailing_zeros() as usize];
        counts[word.weight()] += 1;
    }
    Tally::from_counts(counts)
}

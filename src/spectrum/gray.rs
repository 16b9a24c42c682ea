//! Enumeration in Gray-code order: each word is the last plus one row, and its ones are counted.
//!
//! It costs 2^min(k, n-k) n / 64 machine operations. It is the obvious method, the judge of the
//! others, and the fastest for a few thousand words.

use super::planner::{Method, Plan};
use crate::algebra::Bits;
use crate::work::{Job, Tally};
use crate::{Code, Work};

pub const METHOD: Method =
    Method { name: "gray", summary: "lists the words of the smaller side one by one", version: 1, plan };

const UNIT_ROWS: usize = 22;

fn plan(code: &Code) -> Result<Plan<'_>, String> {
    let (side, n) = (code.smaller_side(), code.length());
    let dimension = code.dimension_of(side);
    let run = move |work: &Work| {
        let (inner, outer) = code.basis(side).rows().split_at(dimension.min(UNIT_ROWS));
        let job = Job { label: "gray", id: code.basis(side).digest().with("gray 1"), units: 1 << outer.len() };
        work.gather(job, |unit| coset(&Bits::combination(n, outer, unit), inner))
    };
    let seconds = (dimension as f64).exp2() * (4e-9 + n as f64 * 2e-11);
    Ok(Plan { side, size: format!("2^{dimension} words"), seconds, vectorised: false, run: Box::new(run) })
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

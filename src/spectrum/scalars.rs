//! The q - 1 multiples of a word have one weight, which divides the work over GF(q) by q - 1.
//!
//! A code is a subcode and its cosets. One coset stands for each set of q - 1 multiples.

use crate::algebra::Matrix;
use crate::algebra::linear::projective::{point_count, points};
use crate::work::{Job, Tally};
use crate::{Code, Result, Side, Work};

/// The reduced basis of one side. A second run takes its rows in reverse, and so another subcode.
pub fn basis(code: &Code, side: Side, work: &Work) -> Result<Matrix> {
    let basis = code.matrix(side)?;
    Ok(if work.second_run { basis.with_rows(basis.rows().iter().rev().cloned()) } else { basis.into_owned() })
}

/// The number of words that are left to count, for estimates.
pub fn words(q: usize, dimension: usize) -> f64 {
    (q as f64).powf(dimension as f64) / (q - 1) as f64
}

/// The most rows whose span has at most `words` words.
pub fn rows_within(basis: &Matrix, words: usize) -> usize {
    basis.height().min(words.max(1).ilog(basis.field().size()) as usize)
}

/// The weights of the span of `basis`, from those of the cosets of its first `inner` rows.
///
/// `method` is the name and version, and `coset` gives the weights of a leader's coset.
pub fn gather(
    work: &Work,
    method: (&str, u32),
    basis: &Matrix,
    inner: usize,
    coset: impl Fn(&[u8]) -> Tally + Sync,
) -> Result<Tally> {
    let (field, outer) = (basis.field(), basis.split_at(inner).1);
    let id = basis.digest().with(format!("{method:?} {inner} {}", work.second_run));
    work.gather(Job { label: method.0, id, units: 1 + point_count(field, outer.height()) }, |unit| {
        let point = unit.checked_sub(1).and_then(|first| points(field, first).next());
        let multiples = if point.is_some() { field.size() - 1 } else { 1 };
        coset(&outer.word(point.unwrap_or(0))).iter().map(|(weight, count)| (weight, count * multiples)).collect()
    })
}

//! Gaussian elimination over GF(2) on vectors that fit a machine word.
//!
//! [`Span`](super::bit_matrix::Span) is the same for vectors of any length. This one stays beside it because
//! searches make millions of small eliminations, and a `Bits` would cost an allocation for every vector. The test
//! for a minimal word and the listing of erasure patterns keep even this out of their innermost loops.

/// A subspace that grows one vector at a time. Each vector carries a source, such as a bit that numbers it, and
/// a sum of vectors carries the sum of their sources.
///
/// The pivot of a row is its lowest one, and it is zero at the pivots stored before it.
#[derive(Clone, Default)]
pub struct WordSpan(Vec<(u128, u128)>);

impl WordSpan {
    /// Adds a vector. If it lay in the span already, returns the source of the sum that is zero.
    pub fn insert(&mut self, vector: u128, source: u128) -> Option<u128> {
        let (rest, other) = self.reduce(vector);
        if rest == 0 {
            return Some(source ^ other);
        }
        self.0.push((rest, source ^ other));
        None
    }

    /// The member of the coset of `vector` that is zero at the pivots, and the source of the difference.
    pub fn reduce(&self, vector: u128) -> (u128, u128) {
        self.0.iter().fold((vector, 0), |(rest, sum), &(row, source)| {
            let pivot = row & row.wrapping_neg();
            if rest & pivot != 0 { (rest ^ row, sum ^ source) } else { (rest, sum) }
        })
    }

    pub fn pivots(&self) -> u128 {
        self.0.iter().fold(0, |pivots, (row, _)| pivots | 1 << row.trailing_zeros())
    }
}

//! The weights round the middle, where nearly all words lie and the vector histogram counts.

use super::subcode::Subcode;

/// How many standard deviations the window reaches to each side. A word outside costs as much as a
/// thousand inside, and about one in ten thousand lies beyond this.
const REACH: f64 = 3.85;

/// Bin i holds the weight `first + 2i` or, in a coset of odd weights, the next.
#[derive(Clone, Copy)]
pub struct Window {
    pub first: usize,
    pub planes: usize,
}

impl Window {
    /// The narrowest window of one of these numbers of planes that is wide enough.
    pub fn fit(subcode: &Subcode, choices: &[usize]) -> Option<Self> {
        let reach = REACH * subcode.deviation;
        let planes = choices.iter().copied().find(|planes| (8 * planes - 1) as f64 >= reach)?;
        Some(Self { first: (subcode.length() / 2 + 2).saturating_sub(8 * planes) / 2 * 2, planes })
    }

    /// The first weight past the window.
    pub fn end(self) -> usize {
        self.first + 2 * (8 * self.planes - 1)
    }

    pub fn contains(self, weight: usize) -> bool {
        (self.first..self.end()).contains(&weight)
    }

    pub fn add_bins(self, bins: &[u64], odd: bool, counts: &mut [u64]) {
        let weights = counts.iter_mut().skip(self.first + usize::from(odd)).step_by(2);
        weights.zip(bins).for_each(|(count, bin)| *count += bin);
    }
}

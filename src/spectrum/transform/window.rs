//! The weights round the middle, where nearly all words lie and the vector histogram counts.

use super::subcode::Subcode;

/// How many standard deviations the window reaches to each side. About one word in ten thousand lies beyond.
const REACH: f64 = 3.85;

/// Its `8 planes` bins hold the weights `first`, `first + 2`, ... or, in a coset of odd weights, the next ones.
#[derive(Clone, Copy)]
pub struct Window {
    pub first: usize,
    pub planes: usize,
    /// Those of the bin of a word.
    pub mean: f64,
    pub deviation: f64,
}

impl Window {
    /// The number of the first bin. Bin 0 is left for whatever lies below the window.
    pub const FIRST_BIN: usize = 1;
    /// So an offset into the window is never negative as a byte.
    pub const MOST_PLANES: usize = 16;

    /// The narrowest window that is wide enough.
    pub fn fit(subcode: &Subcode) -> Option<Self> {
        let planes = (REACH * subcode.deviation / 8.0).ceil().max(2.0) as usize;
        let first = (subcode.length() / 2 + 2).saturating_sub(8 * planes) / 2 * 2;
        let mean = Self::FIRST_BIN as f64 + (subcode.length() as f64 / 2.0 - first as f64) / 2.0;
        (planes <= Self::MOST_PLANES).then_some(Self { first, planes, mean, deviation: subcode.deviation / 2.0 })
    }

    /// The same for a coset of this parity.
    pub fn with_parity(self, odd: bool) -> Self {
        Self { first: self.first + usize::from(odd), mean: self.mean - f64::from(odd) / 2.0, ..self }
    }

    /// The first weight past the window.
    pub fn end(self) -> usize {
        self.first + 16 * self.planes
    }

    /// What turns twice a weight into four times its bin.
    pub fn shift(self) -> i16 {
        4 * Self::FIRST_BIN as i16 - 2 * self.first as i16
    }

    pub fn add_bins(self, bins: &[u64], counts: &mut [u64]) {
        counts.iter_mut().skip(self.first).step_by(2).zip(bins).for_each(|(count, bin)| *count += bin);
    }
}

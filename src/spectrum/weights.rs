//! A weight spectrum, whole or up to some weight.

use std::fmt;

use num_bigint::BigUint;

use crate::work::Tally;

/// The number of words of each weight from 0 to [`max_weight`](Self::max_weight).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spectrum {
    pub(super) length: usize,
    pub(super) max_weight: usize,
    pub(super) counts: Tally,
}

impl Spectrum {
    /// The length of the code.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The last weight that was counted: the length, unless fewer were asked for.
    pub fn max_weight(&self) -> usize {
        self.max_weight
    }

    /// The number of words of this weight, or `None` if it was not counted.
    pub fn count(&self, weight: usize) -> Option<&BigUint> {
        (weight <= self.max_weight || weight > self.length).then(|| self.counts.get(weight))
    }

    /// The weights that occur, ascending, each with its count.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &BigUint)> {
        self.counts.iter()
    }

    /// The least weight of a non-zero word, or `None` if there is none as far as was counted.
    pub fn min_distance(&self) -> Option<usize> {
        self.iter().map(|(weight, _)| weight).find(|&weight| weight > 0)
    }

    /// For callers that asked for this weight.
    pub(crate) fn at(&self, weight: usize) -> &BigUint {
        self.count(weight).expect("the request covers this weight")
    }
}

/// As `0:1 4:14 8:1`.
impl fmt::Display for Spectrum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.counts.fmt(f)
    }
}

//! What a unit of work returns.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_traits::Zero;

/// Exact counts by weight. Sparse, since the weights of a long code crowd round its middle.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tally(BTreeMap<usize, BigUint>);

impl Tally {
    pub fn add(&mut self, weight: usize, count: impl Into<BigUint>) {
        let count = count.into();
        if !count.is_zero() {
            *self.0.entry(weight).or_default() += count;
        }
    }

    /// From the counts at the weights 0, 1, 2, ...
    pub fn from_counts<T: Into<BigUint> + Zero>(counts: impl IntoIterator<Item = T>) -> Self {
        counts.into_iter().enumerate().filter(|(_, count)| !count.is_zero()).collect()
    }

    pub fn merged(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(weight, count)| self.add(weight, count));
        self
    }

    /// The counts after adding the all-ones word of this length to every word.
    pub fn mirrored(&self, length: usize) -> Self {
        self.iter().map(|(weight, count)| (length - weight, count.clone())).collect()
    }

    /// The non-zero counts, by ascending weight.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &BigUint)> + Clone {
        self.0.iter().map(|(&weight, count)| (weight, count))
    }

    pub fn get(&self, weight: usize) -> &BigUint {
        static ZERO: BigUint = BigUint::ZERO;
        self.0.get(&weight).unwrap_or(&ZERO)
    }

    pub fn total(&self) -> BigUint {
        self.0.values().sum()
    }

    /// The inverse of `to_string`.
    pub fn parse(text: &str) -> Option<Self> {
        let entry = |entry: &str| {
            let (weight, count) = entry.split_once(':')?;
            Some((weight.parse().ok()?, count.parse::<BigUint>().ok()?))
        };
        text.split_whitespace().map(entry).collect()
    }
}

impl<T: Into<BigUint>> FromIterator<(usize, T)> for Tally {
    fn from_iter<I: IntoIterator<Item = (usize, T)>>(entries: I) -> Self {
        let mut tally = Self::default();
        entries.into_iter().for_each(|(weight, count)| tally.add(weight, count));
        tally
    }
}

/// As `0:1 4:14 8:1`.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().map(|(weight, count)| format!("{weight}:{count}")).collect::<Vec<_>>().join(" ").fmt(f)
    }
}

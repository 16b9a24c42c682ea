//! The number of words of each weight, from those that a search finds.

use std::collections::BTreeMap;

use super::{Collector, Portion, Term};
use crate::work::{Partial, Tally};
use crate::{Error, Result};

/// For each weight and each denominator of a [`Portion`], the sum of the numerators.
#[derive(Debug, Default, PartialEq)]
pub struct Census(BTreeMap<(usize, usize), u128>);

impl Collector for Census {
    const PURPOSE: &str = "count";

    fn take(&mut self, word: &[Term], portion: Portion) {
        *self.0.entry((word.len(), portion.on_orbit)).or_default() += portion.orbit as u128;
    }
}

impl Census {
    /// The non-zero words, with their q - 1 multiples. A search that missed some would hardly leave whole numbers.
    pub fn counts(self, q: usize) -> Result<Tally> {
        let count = |((weight, on_orbit), sum): ((usize, usize), u128)| match sum % on_orbit as u128 {
            0 => Ok((weight, sum / on_orbit as u128 * (q as u128 - 1))),
            _ => Err(Error::SelfCheck(format!("the words of weight {weight} do not make up whole orbits"))),
        };
        self.0.into_iter().map(count).collect()
    }
}

impl Partial for Census {
    fn merged(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(key, sum)| *self.0.entry(key).or_default() += sum);
        self
    }

    fn encode(&self) -> String {
        let entries = self.0.iter().map(|((weight, on_orbit), sum)| format!("{weight}:{sum}/{on_orbit}"));
        entries.collect::<Vec<_>>().join(" ")
    }

    fn decode(text: &str) -> Option<Self> {
        let entry = |entry: &str| {
            let (weight, fraction) = entry.split_once(':')?;
            let (sum, on_orbit) = fraction.split_once('/')?;
            Some(((weight.parse().ok()?, on_orbit.parse().ok()?), sum.parse().ok()?))
        };
        text.split_whitespace().map(entry).collect::<Option<_>>().map(Self)
    }
}

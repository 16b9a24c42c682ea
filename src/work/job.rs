//! A job: numbered units whose results merge in any order.

use rayon::prelude::*;

use super::{Tally, Work};
use crate::Result;
use crate::algebra::Digest;

/// The units `0..units` of one computation. The split depends on the problem alone.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// What the progress line calls it.
    pub label: &'a str,
    /// Names all that a unit's result depends on: the method's version, its basis and its split.
    pub id: Digest,
    pub units: u64,
}

/// The merged result of some units. The default is the result of none.
pub trait Partial: Default + Send {
    /// Associative and commutative, since units finish in any order and on any machine.
    fn merged(self, other: Self) -> Self;

    /// The form in which it is saved.
    fn encode(&self) -> String;

    fn decode(text: &str) -> Option<Self>;
}

impl Partial for Tally {
    fn merged(self, other: Self) -> Self {
        Tally::merged(self, other)
    }

    fn encode(&self) -> String {
        self.to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        Self::parse(text)
    }
}

impl Work {
    /// Runs a job on every thread. A unit should take from a millisecond to about half a second.
    pub(crate) fn gather<T: Partial>(&self, job: Job, unit: impl Fn(u64) -> T + Sync) -> Result<T> {
        let finished = self.observer.as_ref().map(|observer| observer.begin(job.label, job.units));
        let results = (0..job.units as usize).into_par_iter().with_max_len(1).map(|index| {
            let result = unit(index as u64);
            finished.iter().for_each(|finished| finished());
            result
        });
        Ok(results.reduce(T::default, T::merged))
    }
}

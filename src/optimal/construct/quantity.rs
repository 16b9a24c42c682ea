//! A code with given parameters, as a table.

use std::time::Instant;

use super::{Budget, Built, Finder};
use crate::optimal::exclusion::Prover;
use crate::optimal::parameters::{Nkd, effort};
use crate::quantity::prelude::*;
use crate::structure::automorphisms::equivalence::spelled_rows;
use crate::work::Accuracy;
use crate::{Error, Work, limits};

/// The attempts at an effort of 100 percent.
const ATTEMPTS: u64 = 2000;

keys! {
    /// A linear code with given q, n, k and d, by formula or by a search with prescribed symmetry.
    pub struct Construct {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The least distance that will do.
        d: usize,
        /// The steps to take, in percent of the default.
        effort: Option<u64>,
        /// The same seed gives the same matrix on any machine; 0 by default.
        seed: Option<u64>,
    }
}

columns! {
    /// What the search came to.
    pub struct Construction {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The distance that was asked for.
        #[key]
        d: usize,
        /// Whether a code was found.
        found: bool,
        /// Its distance, recounted from the matrix.
        distance: Option<usize>,
        /// How it was made; or why there is none, if that is proved.
        reason: String,
        /// Its generator rows, joined by `/`.
        generator: Option<String>,
    }
}

/// The end of a search.
pub enum Outcome {
    Found(Built),
    /// With the reason.
    Impossible(String),
    NotFound,
}

impl Quantity for Construct {
    const NAME: &str = "construct";
    const EXAMPLE: &str = "q=4 n=17 k=4 d=12";
    const NEEDS: Option<Needs> = None;
    type Row = Construction;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<Construction>>> {
        Ok(self.search(None)?.map(|outcome| vec![self.row(&outcome)]))
    }
}

impl Construct {
    /// A deadline takes the place of the effort.
    pub fn search<'a>(&self, deadline: Option<Instant>) -> Result<Plan<'a, Outcome>> {
        let (goal, effort, seed) = (Nkd::read(self.q, self.n, self.k, self.d)?, effort(self.effort)?, self.seed);
        if !goal.is_searchable() {
            if let Some(proof) = Prover::by_lemmas(&Work::default()).excluded(goal)? {
                return Ok(Plan::ready(Outcome::Impossible(proof.summary())));
            }
            limits::SEARCH_POINTS.admit(goal.points()).map_err(|error| {
                Error::Refused(format!("{error}. For a long binary code with few check bits, use `search`"))
            })?;
        }
        let usual = Budget::scaled(ATTEMPTS * effort / 100, goal);
        let budget = if deadline.is_some() { Budget { attempts: u64::MAX, deadline } } else { usual };
        let run = move |work: &Work| {
            if let Some(proof) = Prover::by_lemmas(work).excluded(goal)? {
                return Ok(Outcome::Impossible(proof.summary()));
            }
            // Most codes that exist turn up at once, so only then is a longer proof worth trying.
            let finder = Finder::new(seed.unwrap_or(0), work);
            if let Some(built) = finder.find(goal, Budget { attempts: usual.attempts / 10, deadline })? {
                return Ok(Outcome::Found(built));
            }
            if !budget.is_overdue()
                && let Some(proof) = Prover::classifying(effort, work).excluded(goal)?
            {
                return Ok(Outcome::Impossible(proof.summary()));
            }
            Ok(finder.find(goal, budget)?.map_or(Outcome::NotFound, Outcome::Found))
        };
        let seconds = if deadline.is_some() { 0.0 } else { usual.seconds(goal) };
        let accuracy = if deadline.is_some() { Accuracy::AtLeast } else { Accuracy::AtMost };
        Ok(Plan::new(seconds, run).by("search").with_accuracy(accuracy))
    }

    pub fn row(&self, outcome: &Outcome) -> Construction {
        let (built, reason) = match outcome {
            Outcome::Found(built) => (Some(built), built.how.clone()),
            Outcome::Impossible(reason) => (None, reason.clone()),
            Outcome::NotFound => (None, "the search found none, but one may exist".to_owned()),
        };
        let Self { n, k, d, .. } = *self;
        let (distance, generator) = built.map(|built| (built.distance(), spelled_rows(&built.generator))).unzip();
        Construction { q: self.q.unwrap_or(2), n, k, d, found: built.is_some(), distance, reason, generator }
    }
}

//! The least length of a linear code with a dimension and a distance, as far as it can be proved.

use super::construct::{Budget, Built, Finder};
use super::exclusion::Prover;
use super::parameters::{Nkd, effort};
use crate::algebra::Field;
use crate::bounds::classical::first;
use crate::bounds::existence::assured_length;
use crate::bounds::parameters::MAX_LENGTH;
use crate::quantity::prelude::*;
use crate::structure::automorphisms::equivalence::spelled_rows;
use crate::work::Accuracy;
use crate::{Error, Work, limits};

/// The attempts at a length, at an effort of 100 percent.
const ATTEMPTS: u64 = 200;
/// The attempts that find a first code to improve on.
const FIRST_ATTEMPTS: u64 = 8;

keys! {
    /// The range that is proved for the least length of a linear code, by exclusion and by construction.
    pub struct OptimalLength {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The dimension.
        k: usize,
        /// The minimum distance.
        d: usize,
        /// The steps of each search and of each classification, in percent of the default.
        effort: Option<u64>,
        /// The same seed gives the same code on any machine; 0 by default.
        seed: Option<u64>,
        /// Adds the generator matrix of the shortest code found.
        witness: bool,
    }
}

columns! {
    /// What is proved of the least length.
    pub struct LengthRange {
        /// The size of the field.
        #[key]
        q: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// The least length that the Griesmer bound allows.
        griesmer: usize,
        /// No code is shorter.
        n_at_least: usize,
        /// A code of this length exists.
        n_at_most: usize,
        /// Why none is shorter; the kind `exclusion` has every step.
        at_least_reason: String,
        /// How that code was made.
        at_most_reason: String,
        /// Its generator rows, joined by `/`; empty if only a theorem promises it.
        #[with(witness)]
        generator: Option<String>,
    }
}

impl Quantity for OptimalLength {
    const NAME: &str = "optimal-length";
    const EXAMPLE: &str = "q=5 k=3 d=13";
    const NEEDS: Option<Needs> = None;
    type Row = LengthRange;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<LengthRange>>> {
        let (q, effort) = (Field::or_binary(self.q)?.size(), effort(self.effort)?);
        let mut code = Nkd { q, n: 0, k: within!(self.k, 1..=MAX_LENGTH)?, d: within!(self.d, 1..=MAX_LENGTH)? };
        code.n = code.griesmer();
        limits::BOUND_LENGTH.admit(code.n)?;
        let budget = Budget::scaled(ATTEMPTS * effort / 100, code);
        let run = move |work: &Work| {
            let (n_at_least, at_least_reason) = least_possible(code, &Prover::classifying(effort, work))?;
            let (assured, promise) = promised(code);
            let finder = Finder::new(self.seed.unwrap_or(0), work);
            let built = shortest_found(Nkd { n: n_at_least, ..code }, assured, &finder, budget)?;
            let n_at_most = built.as_ref().map_or(assured, |built| built.generator.width());
            if n_at_most < n_at_least {
                return Err(Error::SelfCheck(format!("a code exists, and yet {at_least_reason}")));
            }
            let generator = built.as_ref().filter(|_| self.witness).map(|built| spelled_rows(&built.generator));
            let at_most_reason = built.map_or(promise.to_owned(), |built| built.how);
            let (Nkd { k, d, .. }, griesmer) = (code, code.n);
            Ok(vec![LengthRange {
                q,
                k,
                d,
                griesmer,
                n_at_least,
                n_at_most,
                at_least_reason,
                at_most_reason,
                generator,
            }])
        };
        if !code.is_searchable() {
            let seconds = 1e-7 * (code.n * code.d) as f64 * (q as f64).log2() + 0.5;
            return Ok(Plan::new(seconds, run).by("bounds").with_accuracy(Accuracy::AtMost));
        }
        let seconds = 2.0 * budget.seconds(code) + 10.0 * Prover::classifying_seconds(effort);
        Ok(Plan::new(seconds, run).by("search").with_accuracy(Accuracy::AtMost))
    }
}

/// A length at which a theorem promises a code, and which theorem.
fn promised(Nkd { q, k, d, .. }: Nkd) -> (usize, &'static str) {
    if k + d <= q + 2 {
        (k + d - 1, "a Reed-Solomon code")
    } else {
        (assured_length(q, k, d), "the Gilbert-Varshamov bound promises one")
    }
}

/// The least length that is not excluded, from that of `code` on, and why the one before it is.
fn least_possible(code: Nkd, prover: &Prover) -> Result<(usize, String)> {
    let mut reason = Ok("the Griesmer bound".to_owned());
    // The last proof that a bisection meets is that of the greatest length.
    let least = first(code.n, |n| match prover.excluded(Nkd { n, ..code }) {
        Ok(None) => true,
        Ok(Some(proof)) => {
            reason.iter_mut().for_each(|reason| *reason = proof.summary());
            false
        }
        Err(error) => {
            reason = Err(error);
            true
        }
    });
    Ok((least, reason?))
}

/// The shortest code found with a length from that of `least` to `longest`. Only the last search fails at full effort.
fn shortest_found(least: Nkd, longest: usize, finder: &Finder, budget: Budget) -> Result<Option<Built>> {
    if !least.is_searchable() {
        return Ok(None);
    }
    let (mut best, mut n) = (None, least.n);
    while best.is_none() && n <= longest {
        best = finder.find(Nkd { n, ..least }, Budget::scaled(FIRST_ATTEMPTS, least))?;
        n += 1 + (n - least.n) / 4;
    }
    let above = best.as_ref().map_or(longest + 1, |built| built.generator.width());
    for n in (least.n..above).rev() {
        let Some(built) = finder.find(Nkd { n, ..least }, budget)? else { break };
        best = Some(built);
    }
    Ok(best)
}

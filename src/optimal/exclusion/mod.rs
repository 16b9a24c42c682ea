//! Proves that codes do not exist. `docs/methods/optimal.md` has each lemma with its conditions and its source.
//!
//! Lengths are tried upwards from Griesmer's bound, and the first that withstands every lemma ends the row. The lemmas
//! ask only about codes of a lower dimension, a smaller distance or a smaller length, so the recursion ends.

mod identities;
pub mod proof;
pub mod quantity;
mod weights;

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use num_integer::Integer;

use self::proof::{Proof, Reason};
use super::classify;
use super::construct::{Budget, Finder};
use super::parameters::Nkd;
use crate::bounds::classical::words;
use crate::bounds::delsarte;
use crate::bounds::existence::{Bound, is_assured};
use crate::quantity::spaced;
use crate::{Result, Work};

/// The steps of one classification at an effort of one percent.
const CLASSIFYING_STEPS: u64 = 5_000_000;
/// Beyond this redundancy a classification does not end in seconds.
const CLASSIFIED_REDUNDANCY: usize = 28;
/// The most that Delsarte's program may cost, in rough nanoseconds.
const DELSARTE_COST: u64 = 50_000_000;

/// A proof, or `None` if the code may exist.
pub type Verdict = Option<Arc<Proof>>;

/// Neighbouring parameters need the same premises. A verdict depends on its key alone, so one memory serves all.
static VERDICTS: LazyLock<Mutex<HashMap<(Nkd, u64), Verdict>>> = LazyLock::new(Mutex::default);

pub struct Prover<'a> {
    /// For each classification, in percent of the default. At zero nothing is classified.
    effort: u64,
    work: &'a Work,
}

impl<'a> Prover<'a> {
    pub fn by_lemmas(work: &'a Work) -> Self {
        Self { effort: 0, work }
    }

    pub fn classifying(effort: u64, work: &'a Work) -> Self {
        Self { effort, work }
    }

    /// The CPU seconds after which one classification gives up.
    pub fn classifying_seconds(effort: u64) -> f64 {
        classify::STEP_SECONDS * (CLASSIFYING_STEPS * effort) as f64
    }

    pub fn excluded(&self, code: Nkd) -> Result<Verdict> {
        if code.n < code.griesmer() || !code.is_searchable() {
            return Ok(by_bounds(code)?.map(|reason| Arc::new(Proof { code, reason })));
        }
        let mut verdict = None;
        for n in code.griesmer()..=code.n {
            verdict = self.remembered(Nkd { n, ..code })?;
            if verdict.is_none() {
                break;
            }
        }
        Ok(verdict)
    }

    fn remembered(&self, code: Nkd) -> Result<Verdict> {
        let verdicts = || VERDICTS.lock().expect("nothing panics while it holds the lock");
        if let Some(verdict) = verdicts().get(&(code, self.effort)) {
            return Ok(verdict.clone());
        }
        self.work.go_on()?;
        // A proof without classification is easier to follow.
        let mut verdict = if self.effort > 0 { Self::by_lemmas(self.work).excluded(code)? } else { None };
        if verdict.is_none() && !self.is_easily_built(code)? {
            verdict = self.reason(code)?.map(|reason| Arc::new(Proof { code, reason }));
        }
        verdicts().insert((code, self.effort), verdict.clone());
        Ok(verdict)
    }

    /// Spares the classification of codes that abound.
    fn is_easily_built(&self, code: Nkd) -> Result<bool> {
        Ok(self.effort > 0 && Finder::new(0, self.work).find(code, Budget::of(4))?.is_some())
    }

    fn reason(&self, code: Nkd) -> Result<Option<Reason>> {
        let Nkd { q, n, k, d } = code;
        // Griesmer's bound is met in dimensions 1 and 2.
        if k <= 2 || is_assured(code.packing(), k) {
            return Ok(None);
        }
        if let Some(reason) = by_bounds(code)? {
            return Ok(Some(reason));
        }
        if q == 2 && d % 2 == 1 {
            return self.derived("with a parity bit it", Nkd { n: n + 1, d: d + 1, ..code });
        }
        if let Some(reason) = self.derived("shortened, it", Nkd { n: n - 1, k: k - 1, ..code })? {
            return Ok(Some(reason));
        }
        // Griesmer's bound leaps after each multiple of q, so little is lost by ending the chain there.
        let punctured = if q > 2 && d % q != 1 { self.excluded(Nkd { n: n - 1, d: d - 1, ..code })? } else { None };
        // An exclusion that rests on this very code is no reason for it.
        if let Some(proof) = punctured.filter(|proof| !matches!(proof.reason, Reason::Extended(..))) {
            return Ok(Some(Reason::Derived("punctured, it", proof)));
        }
        let (weights, contradiction) = self.spectra(code)?;
        if let Some(sums) = contradiction {
            return Ok(Some(Reason::Identities(weights, sums)));
        }
        if d.gcd(&q) == 1 && weights.allowed.iter().all(|weight| [0, d % q].contains(&(weight % q))) {
            let longer = Nkd { n: n + 1, d: d + 1, ..code };
            if let (its_weights, Some(sums)) = self.spectra(longer)? {
                let proof = Proof { code: longer, reason: Reason::Identities(its_weights, sums) };
                return Ok(Some(Reason::Extended(weights, Arc::new(proof))));
            }
        }
        if self.effort == 0 || n - k > CLASSIFIED_REDUNDANCY || classify::admit(code).is_err() {
            return Ok(None);
        }
        let classes = classify::classify(code, &weights.allowed, CLASSIFYING_STEPS * self.effort, self.work)?;
        Ok(classes.is_some_and(|classes| classes.is_empty()).then_some(Reason::Classified(weights)))
    }

    fn derived(&self, how: &'static str, premise: Nkd) -> Result<Option<Reason>> {
        Ok(self.excluded(premise)?.map(|proof| Reason::Derived(how, proof)))
    }
}

/// The bounds that ask about no other code.
fn by_bounds(code: Nkd) -> Result<Option<Reason>> {
    if code.n < code.griesmer() {
        return Ok(Some(Reason::Bound(Bound::Griesmer)));
    }
    for bound in Bound::CLOSED_FORMS.into_iter().chain(Bound::FURTHER) {
        if bound.excludes(code.packing(), code.k)? {
            return Ok(Some(Reason::Bound(bound)));
        }
    }
    // In few dimensions the identities are stronger, and quicker too.
    if code.k > 6 && code.n <= 256 && delsarte::cost(code.packing()) <= DELSARTE_COST {
        let certificate = delsarte::certificate(code.packing())?;
        if certificate.size() < words(code.q, code.k) {
            return Ok(Some(Reason::Delsarte(spaced(certificate.coefficients))));
        }
    }
    Ok(None)
}

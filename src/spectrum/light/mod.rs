//! The words up to some weight, found one by one, in codes whose whole spectrum is out of reach.

mod census;
mod clusters;
mod list;
pub(crate) mod pattern;
pub(crate) mod sets;
pub(crate) mod subcode;
mod symmetry;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub(crate) use self::list::{decode_word, encode_word, plan_words};

use self::census::Census;
use self::subcode::Excluded;
use self::symmetry::{Portion, Symmetry};
use super::planner::{Counts, Method};
use crate::algebra::Digest;
use crate::code::Needs;
use crate::work::{Offer, Partial};
use crate::{Code, Request};

/// A position, and the non-zero symbol there.
pub type Term = (usize, u8);
/// A word by its terms.
pub type SparseWord = Vec<Term>;

const SETS: Method = Method {
    name: "information-sets",
    summary: "counts low weights alone among the light messages of a few information sets, with any shifts; any field",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, request| counted(code, request, sets::plan),
};

const CLUSTERS: Method = Method {
    name: "clusters",
    summary: "counts low weights alone by growing clusters along sparse checks of any number, with any shifts; any field",
    // It needs no basis, which a large sparse matrix does not have.
    needs: Needs::Spectrum,
    version: 1,
    plan: |code, request| counted(code, request, clusters::plan),
};

/// The methods that see each word, and so can leave out those of a subcode.
pub(super) const METHODS: &[Method] = &[SETS, CLUSTERS];

/// Their offers, but not those that cost more to make than they could save on a job of `seconds`.
pub(super) fn offers<'a>(code: &'a Code, request: &Request, seconds: f64) -> Vec<(&'static str, Offer<'a, Counts>)> {
    let (mut offers, mut best) = (Vec::new(), seconds);
    if best > planning_seconds(code) {
        let offer = CLUSTERS.offer(code, request);
        best = offer.iter().fold(best, |best, plan| best.min(plan.estimate.seconds));
        offers.push((CLUSTERS.name, offer));
    }
    if best > planning_seconds(code)
        && request.light_weights(code).is_none_or(|last| sets::least_seconds(code, last) < best)
    {
        offers.push((SETS.name, SETS.offer(code, request)));
    }
    offers
}

/// About what their offers cost, since those look for symmetry and sample the work.
pub(super) fn planning_seconds(code: &Code) -> f64 {
    let entries = code.length() as f64 * code.dimension_of(code.smaller_side()) as f64;
    0.05 + (2e-7 * entries).min(1.0)
}

fn counted<'a>(code: &'a Code, request: &Request, plan: fn(Wanted<'a>) -> Offer<'a, Census>) -> Offer<'a, Counts> {
    let has_zero = request.outside.is_none();
    Ok(plan(Wanted::new(code, request)?)?.then(move |census, _| {
        let mut counts = census.counts(code.field_size())?;
        counts.add(0, u8::from(has_zero));
        Ok(Counts::Light(counts))
    }))
}

/// What a search makes of the words that it finds. It finds one of the multiples of a word.
trait Collector: Partial {
    /// Keeps the saved units of different collectors apart.
    const PURPOSE: &str;

    fn take(&mut self, word: &[Term], portion: Portion);
}

/// The words that a search is for.
struct Wanted<'a> {
    code: &'a Code,
    last: usize,
    /// Whether a method was named, and should serve even where it is of no use.
    is_forced: bool,
    outside: Option<(Arc<Code>, Excluded)>,
    symmetry: OnceLock<Symmetry>,
}

impl<'a> Wanted<'a> {
    fn new(code: &'a Code, request: &Request) -> Result<Self, String> {
        let last = request.light_weights(code);
        let last = last.ok_or("it counts only the low weights of the code itself; give --max-weight")?;
        let excluded = request.outside.as_deref().map(|subcode| Excluded::new(code, subcode));
        let excluded = excluded.transpose().map_err(|error| error.to_string())?;
        let (is_forced, outside) = (request.method.is_some(), request.outside.clone().zip(excluded));
        Ok(Self { code, last, is_forced, outside, symmetry: OnceLock::new() })
    }

    fn symmetry(&self) -> &Symmetry {
        self.symmetry.get_or_init(|| match &self.outside {
            None => Symmetry::shared_by(&[self.code]),
            Some((subcode, _)) => Symmetry::shared_by(&[self.code, subcode]),
        })
    }

    /// Whether a codeword that is light enough is wanted.
    fn takes(&self, word: &[Term]) -> bool {
        self.outside.as_ref().is_none_or(|(_, excluded)| !excluded.contains(word))
    }

    /// Names what is wanted of the code, which the search has to name itself.
    fn id<C: Collector>(&self) -> Digest {
        let id = Digest::of(format!("{} up to weight {}", C::PURPOSE, self.last));
        self.outside.iter().fold(id, |id, (_, excluded)| id.with(excluded.digest()))
    }
}

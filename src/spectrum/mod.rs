//! Weight spectra: one file or folder per method, the planner that picks one, and the self-checks.

pub(crate) mod counting;
mod deduced;
mod doubling;
mod enumerator;
mod given;
mod gray;
mod halving;
pub(crate) mod light;
mod lines;
pub(crate) mod long;
mod lookup;
mod macwilliams;
mod orbits;
mod outside;
pub(crate) mod planner;
pub(crate) mod scalars;
mod transform;
mod trellis;
mod weights;

pub(crate) use enumerator::Enumerator;
pub use weights::Spectrum;

use std::sync::Arc;

use crate::{Code, Result, Side, Work};

/// Every method. Of two equal estimates, the planner takes the earlier.
pub(crate) fn methods() -> impl Iterator<Item = &'static planner::Method> + Clone {
    COUNTING_METHODS.iter().chain(FURTHER_COUNTING_METHODS).chain(deduced::METHODS).chain(light::METHODS)
}

/// The id of every cached spectrum names these, so a new method goes in the next list.
const COUNTING_METHODS: &[planner::Method] = &[
    transform::METHOD,
    long::METHOD,
    lookup::METHOD,
    gray::METHOD,
    given::METHOD,
    trellis::FORWARD,
    trellis::MEETING,
    orbits::METHOD,
    orbits::SQUARING,
    doubling::METHOD,
    doubling::DUAL_METHOD,
    counting::METHOD,
];

const FURTHER_COUNTING_METHODS: &[planner::Method] = &[lines::METHOD];

/// Which spectrum is wanted. The default is the whole spectrum of the code, by the cheapest method.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub(crate) side: Side,
    pub(crate) max_weight: Option<usize>,
    pub(crate) method: Option<String>,
    pub(crate) outside: Option<Arc<Code>>,
}

impl Request {
    /// The spectrum of the code or of its dual.
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Only the weights up to this one, which for a long code is far cheaper.
    pub fn max_weight(self, weight: usize) -> Self {
        Self { max_weight: Some(weight), ..self }
    }

    /// Forces a method, by the name that `weightlab list` shows.
    pub fn method(self, name: &str) -> Self {
        Self { method: Some(name.to_owned()), ..self }
    }

    /// Only the words that are not in this subcode.
    ///
    /// ```
    /// use weightlab::{Code, Request, Work, spectrum};
    ///
    /// // The logical operators of Steane's quantum code.
    /// let hamming = Code::from_family("hamming", &[("r", "3")])?;
    /// let request = Request::default().outside(hamming.dual());
    /// assert_eq!(spectrum(&hamming, &request, &Work::default())?.to_string(), "3:7 7:1");
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn outside(self, subcode: Code) -> Self {
        Self { outside: Some(Arc::new(subcode)), ..self }
    }

    /// The last weight, if only the light words of the code itself are wanted.
    fn light_weights(&self, code: &Code) -> Option<usize> {
        self.max_weight.filter(|_| self.side == Side::Code).map(|_| self.last_weight(code))
    }

    fn last_weight(&self, code: &Code) -> usize {
        self.max_weight.map_or(code.length(), |weight| weight.min(code.length()))
    }
}

/// Computes an exact weight spectrum, and checks it before returning it.
///
/// A job that is estimated to take too long is [refused](crate::Error::Refused) with its estimate.
pub fn spectrum(code: &Code, request: &Request, work: &Work) -> Result<Spectrum> {
    planner::plan_spectrum(code, request, work)?.run(work)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, listed_spectrum, seeds, small_code, small_field_code};
    use crate::work::Tally;

    #[test]
    fn spectra_equal_a_list_of_all_words() {
        for seed in seeds(600) {
            let code = if seed % 2 == 0 { small_code(seed / 2, 12) } else { small_field_code(seed / 2, 1 << 13) };
            let max_weight = seed as usize % 14;
            for (side, listed) in [(Side::Code, &code), (Side::Dual, &code.apply("dual", &[]).unwrap())] {
                let found =
                    spectrum(&code, &Request::default().side(side).max_weight(max_weight), &Work::default()).unwrap();
                let expected = Tally::from_counts(listed_spectrum(listed).into_iter().take(max_weight + 1));
                assert_eq!(found.to_string(), expected.to_string(), "seed {seed}: {code:?}");
            }
        }
    }

    #[test]
    fn a_job_of_days_is_refused_with_its_estimate() {
        let error = spectrum(&code("ebch n=1024 k=513"), &Request::default(), &Work::default()).unwrap_err();
        assert!(matches!(error, crate::Error::Refused(_)));
        assert!(error.to_string().contains("CPU years"), "{error}");
    }
}

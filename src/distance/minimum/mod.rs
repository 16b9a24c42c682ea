//! The minimum distance: proved by the low weights of the spectrum or by information sets, or else a proved range.

mod lightest;
mod proof;
mod quantity;
mod range;
mod sample;
mod search;
#[cfg(test)]
mod tests;
mod witness;

pub use self::proof::proof;
#[cfg(feature = "cli")]
pub use self::quantity::LeastWeight;
pub use self::quantity::MinimumDistance;

use crate::keys::choices;
use crate::spectrum::light::subcode::admit_subcode;
use crate::work::Plan;
use crate::{Code, Error, Request, Result, Work};

choices! {
    pub enum DistanceMethod {
        Spectrum = "spectrum",
        InformationSets = "information-sets",
    }
}

/// What is spent on a range where the proof is out of reach and no budget is given.
const RANGE_SECONDS: f64 = 10.0;

/// What is proved of the minimum distance of a code. The zero code has neither a distance nor a witness.
#[derive(Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distance {
    /// The least weight of a non-zero word, if it is proved.
    pub d: Option<usize>,
    /// No non-zero word is lighter.
    pub at_least: Option<usize>,
    /// Some non-zero word is no heavier.
    pub at_most: Option<usize>,
    /// A codeword of weight `at_most`, if one was asked for and found.
    pub witness: Option<Vec<u8>>,
}

impl Distance {
    fn between(at_least: usize, at_most: usize, witness: Option<Vec<u8>>) -> Self {
        Self { d: (at_least == at_most).then_some(at_most), at_least: Some(at_least), at_most: Some(at_most), witness }
    }
}

#[derive(Clone, Default)]
pub struct Question {
    pub by: Option<DistanceMethod>,
    pub witness: bool,
    /// The estimated CPU seconds that may be spent.
    pub seconds: Option<f64>,
    /// How a spectrum is to be computed, and which subcode is left out.
    pub request: Request,
}

impl Question {
    fn subcode(&self) -> Option<&Code> {
        self.request.outside.as_deref()
    }

    fn allows(&self, method: DistanceMethod) -> bool {
        self.by.is_none_or(|by| by == method)
    }

    /// Whether any word is left to have a weight. It refuses a question that makes no sense.
    fn has_words(&self, code: &Code) -> Result<bool> {
        self.subcode().iter().try_for_each(|subcode| admit_subcode(code, subcode))?;
        let has_words = code.dimension() > self.subcode().map_or(0, Code::dimension);
        if has_words && self.witness && code.counts().is_some() {
            code.admit_matrix().map_err(|error| error.advising("ask for no witness"))?;
        }
        Ok(has_words)
    }
}

/// The minimum distance, with a word that has it unless the code is known by its spectrum alone.
///
/// A proof that would take days is [refused](Error::Refused). [`distance_within`] always gives a range.
///
/// ```
/// use weightlab::{Code, Work, distance};
///
/// let found = distance(&Code::from_family("golay", &[("n", "12")])?, &Work::default())?;
/// assert_eq!(found.d, Some(6));
/// assert_eq!(found.witness.unwrap().iter().filter(|&&symbol| symbol != 0).count(), 6);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn distance(code: &Code, work: &Work) -> Result<Distance> {
    proof(code, Question { witness: code.counts().is_none(), ..Question::default() }, work)?.run(work)
}

/// What about so many CPU seconds prove of the minimum distance, with the lightest word that they find.
///
/// The seconds are estimated, so the answer is the same on every machine.
pub fn distance_within(code: &Code, seconds: f64, work: &Work) -> Result<Distance> {
    let (witness, seconds) = (code.counts().is_none(), Some(admit_seconds(seconds)?));
    plan(code, Question { witness, seconds, ..Question::default() }, work)?.run(work)
}

pub fn admit_seconds(seconds: f64) -> Result<f64> {
    match seconds.is_finite() && seconds >= 0.0 {
        true => Ok(seconds),
        false => {
            Err(Error::at_key("seconds", format!("seconds is {seconds}, but it must be a finite number from 0 up")))
        }
    }
}

/// The way to the distance, or to a range if there is a budget or the proof is out of reach.
pub fn plan<'a>(code: &'a Code, question: Question, work: &Work) -> Result<Plan<'a, Distance>> {
    if !question.has_words(code)? {
        return Ok(Plan::ready(Distance::default()));
    }
    if let Some(seconds) = question.seconds {
        return Ok(range::plan(code, question, seconds));
    }
    match proof(code, question.clone(), work) {
        Err(Error::Refused(reason)) => {
            let range = range::plan(code, question, RANGE_SECONDS);
            Ok(range.then(move |distance, work| {
                if distance.d.is_none() {
                    work.warn(&format!(
                        "{reason}. This is the range after {RANGE_SECONDS} seconds; more buy a tighter one"
                    ));
                }
                Ok(distance)
            }))
        }
        other => other,
    }
}

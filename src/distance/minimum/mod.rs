//! The minimum distance, by the low weights of the spectrum or by information sets.

mod level;
mod quantity;
mod search;
mod sets;

/// The minimum distance, with a word that has it unless the code is known by its spectrum alone.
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
    plan(code, Question { witness: code.counts().is_none(), ..Question::default() }, work)?.run(work)
}

#[cfg(test)]
mod tests;

pub use self::quantity::MinimumDistance;
use crate::work::Accuracy;
use search::{InformationSetSearch, PROBE_SECONDS};
use sets::InformationSet;

use crate::algebra::linear::symbols::weight;
use crate::keys::choices;
use crate::spectrum::planner;
use crate::work::{Plan, cheapest};
use crate::{Code, Error, Request, Result, Work};

choices! {
    pub enum DistanceMethod {
        Spectrum = "spectrum",
        InformationSets = "information-sets",
    }
}

/// Elimination comes before any estimate, so a code for which it takes longer is not searched.
const MOST_SETUP_SECONDS: f64 = 1.0;
/// How long a witness of a known distance is sampled for, before the systematic search takes over.
const WITNESS_SECONDS: f64 = 10.0;

type Weights = std::ops::RangeInclusive<usize>;

/// The minimum distance of a code. The zero code has neither a distance nor a witness.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Distance {
    /// The least weight of a non-zero word.
    pub d: Option<usize>,
    /// A codeword of weight d, if one was asked for.
    pub witness: Option<Vec<u8>>,
}

#[derive(Default)]
pub struct Question {
    pub by: Option<DistanceMethod>,
    pub witness: bool,
    /// How a spectrum is to be computed.
    pub request: Request,
}

/// The way to the distance. Its estimate is for the lightest word that a short search finds, and the
/// real search is quicker if there is a lighter one.
pub fn plan<'a>(code: &'a Code, question: Question, work: &Work) -> Result<Plan<'a, Distance>> {
    let Question { by, witness, request } = question;
    if code.dimension() == 0 {
        return Ok(Plan::ready(Distance::default()));
    }
    let probe_seconds = PROBE_SECONDS + 5.0 * InformationSet::seconds(code);
    let is_cheap = || spectrum_seconds(code, &request, work).is_ok_and(|seconds| seconds < probe_seconds);
    let mut probed = match !witness && by.map_or_else(is_cheap, |by| by == DistanceMethod::Spectrum) {
        true => Err("it is not needed".to_owned()),
        false => probe(code, work).map_err(|error| error.to_string()),
    };
    let (mut what, mut range) = (format!("the distance of {code}"), None);
    match &mut probed {
        Ok(search) => {
            let mut known = search.lower_bound()..=weight(search.lightest());
            if by != Some(DistanceMethod::InformationSets) && search.outlook().1 > PROBE_SECONDS {
                known = narrowed(code, known, &request, PROBE_SECONDS, &unobserved(work))?;
                search.learn(*known.start());
            }
            what += &format!(", which is from {} to {},", known.start(), known.end());
            range = Some(known);
        }
        Err(reason) if witness => return Err(Error::Refused(format!("a witness in {code} is out of reach: {reason}"))),
        Err(_) => {}
    }
    let request = range.iter().fold(request, |request, range| request.max_weight(*range.end()));
    let spectrum = spectrum_seconds(code, &request, work).map_err(|error| error.to_string()).map(|seconds| {
        Plan::new(seconds, move |work| {
            // The distance may lie well below the lightest known word, where counting is far cheaper.
            let d = match range.map(|range| narrowed(code, range, &request, seconds / 4.0, work)).transpose()? {
                Some(range) if range.start() == range.end() => Some(*range.start()),
                Some(_) => crate::spectrum(code, &request, work)?.min_distance(),
                None => planner::enumerator(code, &request, work)?.min_distance()?,
            };
            let witness = d.filter(|_| witness).map(|d| word_of_weight(code, d, work)).transpose()?;
            Ok(Distance { d, witness })
        })
    });
    let sets = probed.map(|mut search| {
        Plan::new(search.outlook().1, move |work| {
            search.advance(f64::INFINITY, work)?;
            let d = weight(search.lightest());
            checked(code, search.lightest(), d)?;
            // The choice of method depends on the kernel and the cache, and the witness must not.
            Ok(Distance { d: Some(d), witness: witness.then(|| word_of_weight(code, d, work)).transpose()? })
        })
    });
    let offers = DistanceMethod::ALL.iter().map(|method| method.name()).zip([spectrum, sets]);
    cheapest(&what, by.map(DistanceMethod::name), work, offers)?.with_accuracy(Accuracy::AtMost).admitted(&what, work)
}

/// For the short searches of an estimate, which must show, save and share out nothing.
fn unobserved(work: &Work) -> Work {
    Work::default().with_kernel(work.kernel)
}

/// A search that has run for a moment.
fn probe<'a>(code: &'a Code, work: &Work) -> Result<InformationSetSearch<'a>> {
    if InformationSet::seconds(code) > MOST_SETUP_SECONDS {
        return Err(Error::Refused("its matrix is too large to eliminate again and again".to_owned()));
    }
    let (mut search, work) = (InformationSetSearch::new(code)?, unobserved(work));
    search.advance(PROBE_SECONDS, &work)?;
    if search.outlook().1 > PROBE_SECONDS {
        search.learn(search.bch_bound().unwrap_or(0));
        search.sample(PROBE_SECONDS, &work)?;
    }
    Ok(search)
}

fn spectrum_seconds(code: &Code, request: &Request, work: &Work) -> Result<f64> {
    match planner::cached(code, request, work) {
        Some(_) => Ok(0.0),
        None => planner::choose(code, request, work).map(|choice| choice.estimate.seconds),
    }
}

/// What is left of a `range` of distances after counting ever more low weights for `seconds`.
fn narrowed(code: &Code, range: Weights, request: &Request, mut seconds: f64, work: &Work) -> Result<Weights> {
    let (lower, upper) = range.into_inner();
    for last in lower..upper {
        let request = request.clone().max_weight(last);
        seconds -= spectrum_seconds(code, &request, work).unwrap_or(f64::INFINITY);
        if seconds < 0.0 {
            return Ok(last..=upper);
        }
        if let Some(d) = crate::spectrum(code, &request, work)?.min_distance() {
            return Ok(d..=d);
        }
    }
    Ok(upper..=upper)
}

/// A word of the known least weight `d`. Finding one needs no proof, so it is mostly quick.
fn word_of_weight(code: &Code, d: usize, work: &Work) -> Result<Vec<u8>> {
    let mut search = probe(code, work)?;
    search.learn(d);
    search.sample(WITNESS_SECONDS.min(search.outlook().1), &unobserved(work))?;
    search.advance(work.longest_job(), work)?;
    if search.lower_bound() < weight(search.lightest()) {
        let advice = "Pass --force to search on, or ask for no witness";
        return Err(Error::Refused(format!("{code} has distance {d}, but no such word has turned up. {advice}")));
    }
    checked(code, search.lightest(), d)
}

/// The witness with 1 as its first symbol, once it is seen to be a codeword of weight `d`.
fn checked(code: &Code, word: &[u8], d: usize) -> Result<Vec<u8>> {
    match weight(word) == d && d > 0 && code.with_word(word)?.dimension() == code.dimension() {
        true => Ok(code.field().normalised(word)),
        false => Err(Error::SelfCheck(format!("the witness is no word of weight {d} in {code}"))),
    }
}

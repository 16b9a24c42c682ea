//! The distance itself, by the cheaper of two methods.

use std::ops::RangeInclusive;

use super::search::{InformationSetSearch, PROBE_SECONDS, unobserved};
use super::witness::{checked, word_of_weight};
use super::{Distance, DistanceMethod, Question};
use crate::spectrum::light::sets::InformationSet;
use crate::spectrum::planner;
use crate::work::{Accuracy, Plan, cheapest};
use crate::{Code, Request, Result, Work};

type Weights = RangeInclusive<usize>;

/// The way to the distance, unless it is too long. Its estimate is for the lightest word that a short search finds,
/// and the real search is quicker if there is a lighter one.
pub fn proof<'a>(code: &'a Code, question: Question, work: &Work) -> Result<Plan<'a, Distance>> {
    if !question.has_words(code)? {
        return Ok(Plan::ready(Distance::default()));
    }
    let (by, request) = (question.by, question.request.clone());
    let probe_seconds = PROBE_SECONDS + 5.0 * InformationSet::seconds(code);
    let is_cheap = || spectrum_seconds(code, &request, work).is_ok_and(|seconds| seconds < probe_seconds);
    let mut probed = match !question.witness && by.map_or_else(is_cheap, |by| by == DistanceMethod::Spectrum) {
        true => Err("it is not needed".to_owned()),
        false => InformationSetSearch::probe(code, question.subcode(), work).map_err(|error| error.to_string()),
    };
    let (mut what, mut range) = (format!("the distance of {code}"), None);
    if let Ok(search) = &mut probed {
        let mut known = search.lower_bound()..=checked(code, search.lightest()).map(|_| search.lightest().len())?;
        if question.allows(DistanceMethod::Spectrum) && search.seconds_to_prove(*known.end()) > PROBE_SECONDS {
            known = narrowed(code, known, &request, PROBE_SECONDS, &unobserved(work))?;
            search.learn(*known.start());
        }
        what += &format!(", which is from {} to {},", known.start(), known.end());
        range = Some(known);
    }
    let spectrum = by_spectrum(code, request, range, work).map_err(|error| error.to_string());
    let sets = probed.map(|mut search| {
        Plan::new(search.seconds_to_prove(usize::MAX), move |work| {
            search.advance(usize::MAX, f64::INFINITY, work)?;
            checked(code, search.lightest()).map(|_| Some(search.lightest().len()))
        })
    });
    let offers = DistanceMethod::ALL.iter().map(|method| method.name()).zip([spectrum, sets]);
    let plan = cheapest(&what, by.map(DistanceMethod::name), work, offers)?.with_accuracy(Accuracy::AtMost);
    Ok(plan.admitted(&what, work)?.then(move |d, work| {
        let Some(d) = d else { return Ok(Distance::default()) };
        // The choice of method depends on the kernel and the cache, and the witness must not.
        let witness = question.witness.then(|| word_of_weight(code, &question, d, work.longest_job(), work));
        Ok(Distance::between(d, d, witness.transpose()?.flatten()))
    }))
}

/// A `range` ends with the weight of a known word, so only lighter ones are counted.
fn by_spectrum<'a>(
    code: &'a Code,
    request: Request,
    range: Option<Weights>,
    work: &Work,
) -> Result<Plan<'a, Option<usize>>> {
    let Some(range) = range else {
        return Ok(Plan::new(spectrum_seconds(code, &request, work)?, move |work| match request.outside {
            None => planner::enumerator(code, &request, work)?.min_distance(),
            Some(_) => Ok(crate::spectrum(code, &request, work)?.min_distance()),
        }));
    };
    if range.start() == range.end() {
        // Where the short search has proved it, that search is named as the method.
        return Ok(Plan::ready(Some(*range.end())).plus(1e-9));
    }
    let request = request.max_weight(range.end() - 1);
    let seconds = spectrum_seconds(code, &request, work)?;
    Ok(Plan::new(seconds, move |work| {
        // The distance may lie well below the lightest known word, where counting is far cheaper.
        let (lower, upper) = narrowed(code, range, &request, seconds / 4.0, work)?.into_inner();
        let lighter = if lower < upper { crate::spectrum(code, &request, work)?.min_distance() } else { None };
        Ok(Some(lighter.unwrap_or(upper)))
    }))
}

fn spectrum_seconds(code: &Code, request: &Request, work: &Work) -> Result<f64> {
    match planner::cached(code, request, work) {
        Some(_) => Ok(0.0),
        None => planner::choose(code, request, work).map(|choice| choice.estimate.seconds),
    }
}

/// What is left of a `range` of distances after counting ever more low weights for `seconds`.
pub(super) fn narrowed(
    code: &Code,
    range: Weights,
    request: &Request,
    mut seconds: f64,
    work: &Work,
) -> Result<Weights> {
    let (lower, upper) = range.into_inner();
    for last in lower..upper {
        let plan = planner::plan_spectrum(code, &request.clone().max_weight(last), work).ok();
        let Some(plan) = plan.filter(|plan| plan.estimate.seconds <= seconds) else { return Ok(last..=upper) };
        seconds -= plan.estimate.seconds;
        if let Some(d) = plan.run(work)?.min_distance() {
            return Ok(d..=d);
        }
    }
    Ok(upper..=upper)
}

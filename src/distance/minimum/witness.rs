//! A word of the least weight, once that weight is known.

use super::Question;
use super::search::{InformationSetSearch, unobserved};
use crate::algebra::linear::symbols::weight;
use crate::spectrum::light::subcode::satisfies;
use crate::spectrum::light::{Term, plan_words};
use crate::{Code, Error, Request, Result, Side, Work};

/// How long a word is sampled for, before a systematic search takes over.
const SAMPLING_SECONDS: f64 = 10.0;

/// Finding one needs no proof, so it is mostly quick. If `seconds` do not find one, the user is told.
pub fn word_of_weight(
    code: &Code,
    question: &Question,
    d: usize,
    seconds: f64,
    work: &Work,
) -> Result<Option<Vec<u8>>> {
    let mut search = match InformationSetSearch::probe(code, question.subcode(), work) {
        Err(Error::Refused(_)) => None,
        search => Some(search?),
    };
    if let Some(search) = search.as_ref().filter(|search| search.lightest().len() == d) {
        return checked(code, search.lightest()).map(Some);
    }
    let request = Request { method: None, ..question.request.clone() }.max_weight(d);
    let listing = plan_words(code, &request, work).ok();
    // By information sets, the search below is the same and stops at the first word.
    let listing = listing.filter(|plan| plan.estimate.method != "information-sets" && plan.estimate.seconds <= seconds);
    if let Some(search) = &mut search {
        search.learn(d);
        let systematic = listing.as_ref().map_or(search.seconds_to_prove(usize::MAX), |plan| plan.estimate.seconds);
        search.sample(SAMPLING_SECONDS.min(seconds).min(systematic), &unobserved(work))?;
        if listing.is_none() {
            search.advance(usize::MAX, seconds, work)?;
        }
        if search.lightest().len() == d {
            return checked(code, search.lightest()).map(Some);
        }
    }
    let words = match listing.map(|plan| plan.run(work)) {
        None | Some(Err(Error::Refused(_))) => Vec::new(),
        Some(words) => words?,
    };
    if words.is_empty() {
        work.warn(&format!(
            "{code} has distance {d}, but no such word has turned up; more seconds or --force search on"
        ));
    }
    words.first().map(|word| checked(code, word)).transpose()
}

/// The word in full with 1 as its first symbol, once it is seen to be a non-zero codeword.
pub fn checked(code: &Code, terms: &[Term]) -> Result<Vec<u8>> {
    let (field, mut word) = (code.field(), vec![0; code.length()]);
    terms.iter().for_each(|&(j, symbol)| word[j] = symbol);
    let is_codeword = match code.given_side() {
        Side::Code => code.with_word(&word)?.dimension() == code.dimension(),
        Side::Dual if code.admit_binary("a witness").is_ok() => {
            code.given().1.rows().iter().all(|check| terms.iter().filter(|&&(j, _)| check.get(j)).count() % 2 == 0)
        }
        Side::Dual => satisfies(&*code.entries_as_given(Side::Dual)?, &word),
    };
    match is_codeword && !terms.is_empty() && weight(&word) == terms.len() {
        true => Ok(field.normalised(&word)),
        false => Err(Error::SelfCheck(format!("the witness is no word of weight {} in {code}", terms.len()))),
    }
}

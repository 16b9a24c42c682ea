//! The light words themselves.

use std::collections::BTreeSet;

use super::{Collector, Portion, SparseWord, Term, Wanted, clusters, sets};
use crate::code::invariance::normalised;
use crate::spectrum::counting::{self, Searches};
use crate::work::{Offer, Partial, Plan, cheapest};
use crate::{Code, Error, Request, Result, Work, limits};

const MOST_WORDS: usize = limits::LIGHT_WORDS.most as usize;

/// The words that a search found. Once there are too many, only that is of interest.
#[derive(Debug, Default, PartialEq)]
struct WordList(Vec<SparseWord>);

impl Collector for WordList {
    const PURPOSE: &str = "list";

    fn take(&mut self, word: &[Term], _: Portion) {
        if self.0.len() <= MOST_WORDS {
            self.0.push(word.to_vec());
        }
    }
}

impl Partial for WordList {
    fn merged(mut self, other: Self) -> Self {
        let room = (MOST_WORDS + 1).saturating_sub(self.0.len());
        self.0.extend(other.0.into_iter().take(room));
        self
    }

    fn encode(&self) -> String {
        Vec::from_iter(self.0.iter().map(|word| encode_word(word))).join(" ")
    }

    fn decode(text: &str) -> Option<Self> {
        text.split_whitespace().map(decode_word).collect::<Option<_>>().map(Self)
    }
}

/// As `0:1,5:2`, the form in which a word is saved.
pub fn encode_word(word: &[Term]) -> String {
    Vec::from_iter(word.iter().map(|(j, symbol)| format!("{j}:{symbol}"))).join(",")
}

pub fn decode_word(text: &str) -> Option<SparseWord> {
    let term = |term: &str| term.split_once(':').and_then(|(j, symbol)| j.parse().ok().zip(symbol.parse().ok()));
    text.split(',').map(term).collect()
}

/// The words that [`counting`] meets.
fn by_half_words(wanted: Wanted<'_>) -> Offer<'_, WordList> {
    wanted.code.meets(counting::METHOD.needs, "it").map_err(|error| error.to_string())?;
    let Searches { columns, zero_columns, by_weight, estimate } = Searches::up_to(wanted.code, wanted.last)?;
    Ok(Plan::estimated(estimate, move |work| {
        let take = |list: &mut WordList, positions: &[u32], places: usize| {
            let room = if list.0.len() > MOST_WORDS { 0 } else { places };
            let words = (0..room).map(|shift| Vec::from_iter(positions.iter().map(|&j| (j as usize + shift, 1))));
            list.0.extend(words.filter(|word| wanted.takes(word)));
        };
        let mut list = WordList::default();
        zero_columns.iter().for_each(|&j| take(&mut list, &[j as u32], 1));
        for (_, search) in by_weight {
            list = list.merged(search.run(&columns, work, wanted.id::<WordList>(), take)?);
        }
        Ok(list)
    }))
}

/// The way to the non-zero words of a request, by weight and then by position. Of the multiples of a word it gives the
/// one that starts with 1. The plan has yet to be admitted.
pub fn plan_words<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Vec<SparseWord>>> {
    let wanted = || Wanted::new(code, request);
    let offers = [
        (counting::METHOD.name, wanted().and_then(by_half_words)),
        (super::SETS.name, wanted().and_then(sets::plan)),
        (super::CLUSTERS.name, wanted().and_then(clusters::plan)),
    ];
    let names = Vec::from_iter(offers.iter().map(|(name, _)| *name));
    if let Some(name) = request.method.as_deref().filter(|name| !names.contains(name)) {
        return Err(Error::at_key(
            "method",
            format!("the method {name} lists no words; choose from {}", names.join(", ")),
        ));
    }
    let wanted = wanted().map_err(Error::Refused)?;
    let plan = cheapest(&format!("the list of light words of {code}"), request.method.as_deref(), work, offers)?;
    Ok(plan.then(move |found, _| {
        let mut words = BTreeSet::from_iter(found.0.into_iter().map(|word| normalised(code.field(), word)));
        wanted.symmetry().close(code.field(), &mut words, MOST_WORDS);
        if words.len() > MOST_WORDS {
            let advice = "lower max_weight, or count them with a `spectrum` table";
            return Err(Error::Refused(format!("{code} has more than {MOST_WORDS} such words to list; {advice}")));
        }
        let mut words = Vec::from_iter(words);
        words.sort_by_key(Vec::len);
        Ok(words)
    }))
}

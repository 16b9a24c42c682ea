//! The lightest word of some units of a search.

use crate::Kernel;
use crate::spectrum::light::sets::Level;
use crate::spectrum::light::subcode::Excluded;
use crate::spectrum::light::{SparseWord, Term, decode_word, encode_word};
use crate::work::Partial;

/// A word, and the unit that found it. Of two equally light ones, that of the earlier unit wins.
#[derive(Debug, Default, PartialEq)]
pub struct Lightest(pub Option<(u64, SparseWord)>);

impl Partial for Lightest {
    fn merged(self, other: Self) -> Self {
        Self(self.0.into_iter().chain(other.0).min_by_key(|(unit, word)| (word.len(), *unit)))
    }

    fn encode(&self) -> String {
        self.0.as_ref().map_or("none".to_owned(), |(unit, word)| format!("{unit} {}", encode_word(word)))
    }

    fn decode(text: &str) -> Option<Self> {
        if text == "none" {
            return Some(Self(None));
        }
        let (unit, word) = text.split_once(' ')?;
        Some(Self(Some((unit.parse().ok()?, decode_word(word)?))))
    }
}

/// The first of the lightest words in one unit of a level that are not excluded, if it weighs less than `limit`.
pub fn lightest_in(
    level: &Level,
    unit: u64,
    limit: usize,
    excluded: Option<&Excluded>,
    kernel: Kernel,
) -> Option<SparseWord> {
    let mut lightest: Option<SparseWord> = None;
    level.scan(unit, limit - 1, kernel, &mut |word: &[Term]| {
        if excluded.is_none_or(|excluded| !excluded.contains(word)) {
            lightest = Some(word.to_vec());
        }
        lightest.as_ref().map_or(limit, Vec::len) - 1
    });
    lightest
}

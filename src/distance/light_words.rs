//! The light words themselves, as a table.

use super::minimum::{self, Question};
use crate::quantity::outside::Outside;
use crate::quantity::prelude::*;
use crate::spectrum::light::{SparseWord, plan_words};
use crate::work::Accuracy;

keys! {
    /// The codewords up to some weight, one of each set of multiples, by weight and then by position.
    pub struct LightWords {
        /// The last weight; by default the minimum distance.
        max_weight: Option<usize>,
        subcode: Outside,
    }
}

columns! {
    /// One codeword.
    pub struct LightWord {
        /// Its number, from 1.
        #[key]
        word: usize,
        /// Its Hamming weight.
        weight: usize,
        /// Where it is not zero, counted from 0.
        positions: String,
        /// Its symbol at each of those positions. The first is 1.
        symbols: String,
    }
}

impl Quantity for LightWords {
    const NAME: &str = "light-words";
    const EXAMPLE: &str = "max_weight=4";
    // Sparse checks serve even where a basis is out of reach.
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = LightWord;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LightWord>>> {
        let (code, request) = (case.code(), self.subcode.request(case)?);
        if code.counts().is_some() {
            code.admit_matrix()?;
        }
        let words = match self.max_weight {
            Some(last) => plan_words(code, &request.max_weight(last), case.work)?,
            None => {
                let question = Question { request: request.clone(), ..Question::default() };
                let distance = minimum::proof(code, question, case.work)?.with_accuracy(Accuracy::AtLeast);
                distance.then(move |distance, work| {
                    let plan = plan_words(code, &request.max_weight(distance.d.unwrap_or(0)), work)?;
                    plan.admitted(&format!("the list of lightest words of {code}"), work)?.run(work)
                })
            }
        };
        Ok(words.map(|words| (1..).zip(words).map(row).collect()))
    }
}

fn row((word, terms): (usize, SparseWord)) -> LightWord {
    let (positions, symbols) = (terms.iter().map(|term| term.0), terms.iter().map(|term| term.1));
    LightWord { word, weight: terms.len(), positions: spaced(positions), symbols: spaced(symbols) }
}

//! The spectrum of one coset, from those of two codes.
//!
//! The code spanned by C and v is C and the q - 1 multiples of v + C, which have the same weights.
//! So every spectrum method serves, at the cost of a code with one dimension more.

use crate::keys::distinct_within;
use crate::quantity::prelude::*;
use crate::spectrum::planner::{plan_owned, plan_spectrum};
use crate::work::Tally;
use crate::{Code, Error, Request, Work};

/// The way to the weights of the words of `word + code`, as far as `request` asks.
pub fn spectrum<'a>(code: &'a Code, word: &[u8], request: &Request, work: &Work) -> Result<Plan<'a, Tally>> {
    let (larger, own) = (code.with_word(word)?, plan_spectrum(code, request, work)?);
    if larger.dimension() == code.dimension() {
        return Ok(own.map(|own| own.iter().map(|(weight, count)| (weight, count.clone())).collect()));
    }
    let all = plan_owned(larger, request.clone(), work)?;
    Ok(own.and(all).map(|(own, all)| {
        all.iter().map(|(weight, count)| (weight, (count - own.at(weight)) / (code.field_size() - 1))).collect()
    }))
}

keys! {
    /// The number of words of each weight in the coset of one vector.
    pub struct CosetSpectrum {
        /// Where the vector is not zero, counted from 0.
        positions: Vec<usize>,
        /// Its symbol at each of those positions; 1 by default.
        symbols: Option<Vec<usize>>,
        /// The last weight; by default the length.
        max_weight: Option<usize>,
    }
}

columns! {
    /// The words of one weight in a coset.
    pub struct CosetCount {
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of words of that weight in the coset.
        count: BigUint,
    }
}

impl Quantity for CosetSpectrum {
    const NAME: &str = "coset-spectrum";
    const EXAMPLE: &str = "positions=0,1";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = CosetCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<CosetCount>>> {
        let request = Request { max_weight: self.max_weight, ..case.request.clone() };
        let counts = spectrum(case.code(), &self.vector(case.code())?, &request, case.work)?;
        Ok(counts
            .map(|counts| counts.iter().map(|(weight, count)| CosetCount { weight, count: count.clone() }).collect()))
    }
}

impl CosetSpectrum {
    fn vector(&self, code: &Code) -> Result<Vec<u8>> {
        let positions = distinct_within!(self.positions, 0..=code.length() - 1)?;
        let symbols = within!(self.symbols, 0..=code.field_size() - 1)?.unwrap_or_else(|| vec![1; positions.len()]);
        if symbols.len() != positions.len() {
            let problem =
                format!("there are {} symbols for {} positions; give one for each", symbols.len(), positions.len());
            return Err(Error::at_key("symbols", problem));
        }
        let mut vector = vec![0; code.length()];
        positions.into_iter().zip(symbols).for_each(|(position, symbol)| vector[position] = symbol as u8);
        Ok(vector)
    }
}

//! The minimum distance, as a table.

use super::{Distance, DistanceMethod, Question, plan};
use crate::quantity::prelude::*;

keys! {
    /// The minimum distance, from the spectrum or by information sets.
    pub struct MinimumDistance {
        /// Forces a method; by default the cheapest.
        by: Option<DistanceMethod>,
        /// Also gives a codeword of that weight.
        witness: bool,
    }
}

columns! {
    /// The minimum distance, with a word that has it.
    pub struct LeastWeight {
        /// The least weight of a non-zero codeword; empty for the zero code.
        d: Option<usize>,
        /// Where the witness is not zero, counted from 0.
        #[with(witness)]
        positions: Option<String>,
        /// Its symbol at each of those positions.
        #[with(witness)]
        symbols: Option<String>,
    }
}

impl MinimumDistance {
    /// The plain question. It is proved whatever the budget, which is left to the caller's gate.
    pub fn within(_seconds: Option<f64>) -> Self {
        Self { by: None, witness: false }
    }
}

impl Quantity for MinimumDistance {
    const NAME: &str = "distance";
    const EXAMPLE: &str = "witness=true";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = LeastWeight;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LeastWeight>>> {
        let question = Question { by: self.by, witness: self.witness, request: case.request.clone() };
        Ok(plan(case.code(), question, case.work)?.map(|Distance { d, witness }| {
            let positions = witness.as_ref().map(|word| spaced((0..word.len()).filter(|&j| word[j] != 0)));
            let symbols = witness.map(|word| spaced(word.into_iter().filter(|&symbol| symbol != 0)));
            vec![LeastWeight { d, positions, symbols }]
        }))
    }
}

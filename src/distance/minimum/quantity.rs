//! The minimum distance, as a table.

use super::{Distance, DistanceMethod, Question, admit_seconds, plan};
use crate::keys::{Arg, KeyType, KeyValue};
use crate::quantity::outside::Outside;
use crate::quantity::prelude::*;

keys! {
    /// The minimum distance, or the range that is proved where it is out of reach.
    pub struct MinimumDistance {
        /// Forces a method; by default the cheapest.
        by: Option<DistanceMethod>,
        /// Also gives the lightest codeword that was found, as `seconds` does.
        witness: bool,
        /// The estimated CPU seconds to spend; by default what the proof takes, or 10 if it is out of reach.
        seconds: Option<Seconds>,
        subcode: Outside,
    }
}

/// A budget, which may have a fraction.
#[derive(Clone, Copy, Debug)]
pub struct Seconds(f64);

impl KeyValue for Seconds {
    const TYPE: KeyType = KeyType::Text;

    fn from_arg(arg: &Arg) -> Option<Self> {
        arg.to_string().parse().ok().map(Self)
    }
}

columns! {
    /// What is proved of the minimum distance, with the lightest word that was found.
    pub struct LeastWeight {
        /// The least weight of a non-zero codeword; empty unless it is proved, and for the zero code.
        d: Option<usize>,
        /// No such word is lighter.
        #[yields]
        at_least: Option<usize>,
        /// Some such word is no heavier.
        #[yields]
        at_most: Option<usize>,
        /// Where a word of weight `at_most` is not zero, counted from 0; empty if none was found.
        #[with(witness, seconds)]
        positions: Option<String>,
        /// Its symbol at each of those positions.
        #[with(witness, seconds)]
        symbols: Option<String>,
    }
}

impl From<Distance> for LeastWeight {
    fn from(Distance { d, at_least, at_most, witness }: Distance) -> Self {
        let positions = witness.as_ref().map(|word| spaced((0..word.len()).filter(|&j| word[j] != 0)));
        let symbols = witness.map(|word| spaced(word.into_iter().filter(|&symbol| symbol != 0)));
        Self { d, at_least, at_most, positions, symbols }
    }
}

impl MinimumDistance {
    /// The plain question, with a budget of estimated CPU seconds or without one.
    #[cfg(feature = "cli")]
    pub fn within(seconds: Option<f64>) -> Self {
        let subcode = Outside { outside: None, outside_file: None };
        Self { by: None, witness: false, seconds: seconds.filter(|it| it.is_finite()).map(Seconds), subcode }
    }
}

impl Quantity for MinimumDistance {
    const NAME: &str = "distance";
    const EXAMPLE: &str = "witness=true";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = LeastWeight;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LeastWeight>>> {
        let seconds = self.seconds.map(|Seconds(seconds)| admit_seconds(seconds)).transpose()?;
        let witness = self.witness || seconds.is_some() && case.code().counts().is_none();
        let question = Question { by: self.by, witness, seconds, request: self.subcode.request(case)? };
        Ok(plan(case.code(), question, case.work)?.map(|distance| vec![distance.into()]))
    }
}

//! The spectra that a code could have, by the MacWilliams identities or by Gleason's theorem.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::affine::Affine;
use super::feasible::{Hypothesis, Solution};
use super::gleason::{CLASSES, Form};
use super::parameters::shape;
use crate::algebra::Rational;
use crate::algebra::exact::whole;
use crate::keys::{choices, distinct_within, not_one_of};
use crate::quantity::prelude::*;
use crate::work::Accuracy;
use crate::{Error, limits};

keys! {
    /// Every spectrum that the MacWilliams identities allow a linear code with given weights.
    pub struct MacWilliamsSpectra {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The non-zero weights that may occur.
        weights: Option<Vec<usize>>,
        /// In place of `weights`: every weight from this one on.
        d: Option<usize>,
        /// Keeps only the weights that this divides.
        divisor: Option<usize>,
        /// The dual has no lighter word but zero; by default 1.
        dual_distance: Option<usize>,
    }
}

columns! {
    /// One weight of one solution.
    pub struct SolutionCount {
        /// Its number; one row with this empty says that there is none.
        #[key]
        solution: usize,
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of words of that weight.
        count: BigInt,
        /// The number in the dual code.
        dual_count: BigInt,
    }
}

columns! {
    /// The same with the parameters, which stand alone if there is no solution.
    pub struct PossibleCount {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        counts: Option<SolutionCount>,
    }
}

impl Quantity for MacWilliamsSpectra {
    const NAME: &str = "macwilliams-spectra";
    const EXAMPLE: &str = "q=4 n=19 k=5 weights=12,14,16,18 dual_distance=4";
    const NEEDS: Option<Needs> = None;
    type Row = PossibleCount;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<PossibleCount>>> {
        let hypothesis @ Hypothesis { q, n, k, .. } = self.hypothesis()?;
        let too_many = |error| Error::Refused(format!("{error}. Allow fewer weights, or use `macwilliams-ranges`"));
        limits::FREE_COUNTS
            .admit(hypothesis.weights.len().saturating_sub(hypothesis.dual_distance))
            .map_err(too_many)?;
        let family = hypothesis.family();
        let candidates = family.as_ref().map(|family| family.candidates()).transpose()?.unwrap_or_default();
        limits::CANDIDATE_SPECTRA.admit(&candidates).map_err(too_many)?;
        let run = move |_: &_| {
            let mut all: Vec<Solution> = Vec::new();
            if let Some(family) = family {
                family.search(&mut Vec::new(), &mut |solution| {
                    all.push(solution);
                    limits::TABLE_ROWS.admit(all.len() * (n + 1))
                })?;
            }
            all.sort();
            let mut rows = Vec::new();
            for (solution, [code, dual]) in (1..).zip(all) {
                for (weight, (count, dual_count)) in code.into_iter().zip(dual).enumerate() {
                    rows.push(PossibleCount {
                        q,
                        n,
                        k,
                        counts: Some(SolutionCount { solution, weight, count, dual_count }),
                    });
                }
            }
            Ok(if rows.is_empty() { vec![PossibleCount { q, n, k, counts: None }] } else { rows })
        };
        Ok(Plan::new(1e-5 * candidates.to_f64().unwrap_or(0.0), run).by("search").with_accuracy(Accuracy::AtMost))
    }
}

impl MacWilliamsSpectra {
    fn hypothesis(&self) -> Result<Hypothesis> {
        let (q, n, k) = shape(self.q, self.n, self.k)?;
        limits::HYPOTHESIS_LENGTH.admit(n)?;
        let mut weights = match (distinct_within!(self.weights, 1..=n)?, within!(self.d, 1..=n)?) {
            (Some(weights), None) => weights,
            (None, Some(d)) => (d..=n).collect(),
            _ => return Err(not_one_of!(self, weights, d)),
        };
        let divisor = within!(self.divisor, 1..=n)?.unwrap_or(1);
        weights.retain(|weight| weight.is_multiple_of(divisor));
        weights.sort_unstable();
        limits::HYPOTHESIS_WEIGHTS.admit(weights.len())?;
        Ok(Hypothesis { q, n, k, weights, dual_distance: within!(self.dual_distance, 1..=n + 1)?.unwrap_or(1) })
    }
}

keys! {
    /// Bounds on each count of a linear code with given weights, by linear programming.
    pub struct MacWilliamsRanges {
        code: MacWilliamsSpectra,
    }
}

columns! {
    /// Bounds on the words of one weight.
    pub struct CountRange {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// No such code has fewer words of that weight; empty if there is no code.
        at_least: Option<BigInt>,
        /// And none has more.
        at_most: Option<BigInt>,
    }
}

impl Quantity for MacWilliamsRanges {
    const NAME: &str = "macwilliams-ranges";
    const EXAMPLE: &str = "n=32 k=16 d=8 divisor=2";
    const NEEDS: Option<Needs> = None;
    type Row = CountRange;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<CountRange>>> {
        let hypothesis @ Hypothesis { q, n, k, .. } = self.code.hypothesis()?;
        // Two programs to a weight.
        let seconds = 2e-9 * (n as f64).powi(2) * (hypothesis.weights.len() as f64).powi(4);
        let run = move |_: &_| {
            let family = hypothesis.family();
            let mut rows = vec![CountRange { q, n, k, weight: 0, at_least: Some(1.into()), at_most: Some(1.into()) }];
            for &weight in &hypothesis.weights {
                let (at_least, at_most) = family.as_ref().map(|it| it.limits(weight)).transpose()?.flatten().unzip();
                rows.push(CountRange { q, n, k, weight, at_least, at_most });
            }
            Ok(rows)
        };
        Ok(Plan::new(seconds, run).by("linear program"))
    }
}

choices! {
    /// In the order of [`CLASSES`].
    pub enum SelfDualClass {
        SinglyEven = "singly-even",
        DoublyEven = "doubly-even",
        Ternary = "ternary",
        Hermitian = "hermitian",
    }
}

keys! {
    /// The weight enumerator of a self-dual code by Gleason's theorem, in the counts that remain free.
    pub struct Gleason {
        /// Binary of type I or II, over GF(3), or Hermitian over GF(4).
        class: SelfDualClass,
        /// The length.
        n: usize,
        /// No non-zero word is lighter.
        d: usize,
        /// Values for the free counts, by ascending weight.
        values: Option<Vec<u128>>,
    }
}

columns! {
    /// The words of one weight.
    pub struct GleasonTerm {
        /// The length.
        #[key]
        n: usize,
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The count, in free counts such as A12, or S4 of the shadow.
        form: String,
        /// Its value, if that is fixed; no code has a negative one or a fraction.
        count: Option<Rational>,
        /// For a singly-even code, the count in its shadow.
        shadow_form: Option<String>,
        /// Its value, if that is fixed.
        shadow_count: Option<Rational>,
    }
}

impl Quantity for Gleason {
    const NAME: &str = "gleason";
    const EXAMPLE: &str = "class=singly-even n=40 d=8";
    const NEEDS: Option<Needs> = None;
    type Row = GleasonTerm;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<GleasonTerm>>> {
        let n = within!(self.n, 1..=limits::HYPOTHESIS_LENGTH.most as usize)?;
        let d = within!(self.d, 1..=n)?;
        CLASSES[self.class as usize].admit_length(n)?;
        Ok(Plan::new(2e-8 * (n as f64).powi(3), move |_| self.terms(n, d)))
    }
}

impl Gleason {
    fn terms(&self, n: usize, d: usize) -> Result<Vec<GleasonTerm>> {
        let Form { parameters, counts, shadow } = CLASSES[self.class as usize].form(n, d)?;
        if self.values.as_ref().is_some_and(|values| values.len() != parameters.len()) {
            let free = parameters.join(", ");
            return Err(Error::at_key("values", format!("give one value for each of the free counts, [{free}]")));
        }
        let values: Option<Vec<_>> = self.values.as_ref().map(|values| values.iter().copied().map(whole).collect());
        let value = |count: &Affine| values.as_ref().map(|values| count.at(values)).or_else(|| count.fixed().cloned());
        let occurs = |&w: &usize| !counts[w].is_zero() || shadow.get(w).is_some_and(|it| !it.is_zero());
        let rows = (0..counts.len()).filter(occurs).map(|weight| GleasonTerm {
            n,
            weight,
            form: counts[weight].written(&parameters),
            count: value(&counts[weight]),
            shadow_form: shadow.get(weight).map(|count| count.written(&parameters)),
            shadow_count: shadow.get(weight).and_then(value),
        });
        Ok(rows.collect())
    }
}

//! Light words by their locators, and the terms from which bounds on undetected error are written.

use super::locators::Locators;
use crate::Request;
use crate::algebra::{Rational, Real};
use crate::channel::symmetric::low_weights::{Tail, probability};
use crate::channel::symmetric::undetected;
use crate::quantity::prelude::*;
use crate::spectrum::planner::plan_owned;

keys! {
    /// The light words of a code whose positions share locators, as in the image of a Reed-Solomon code.
    pub struct LocatorCounts {
        /// A position's locator is its column in so many top checks.
        checks: usize,
        /// The last weight.
        max_weight: usize,
        /// Also counts the words of the code itself, by their locators.
        lift: bool,
    }
}

columns! {
    /// The words of one weight.
    pub struct LightWords {
        /// A number of positions, from 1.
        #[key]
        weight: usize,
        /// The locators that have exactly so many positions.
        locators: BigUint,
        /// The words of this weight in the code with one position per locator.
        merged_count: BigUint,
        /// The codewords of this weight on distinct locators.
        #[with(lift)]
        distinct_count: Option<BigUint>,
        /// The other codewords, up to weight 4.
        #[with(lift)]
        paired_count: Option<BigUint>,
    }
}

impl Quantity for LocatorCounts {
    const NAME: &str = "locators";
    const EXAMPLE: &str = "checks=3 max_weight=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = LightWords;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LightWords>>> {
        let locators = Locators::new(case.code(), within!(self.checks, 1..=64)?)?;
        let last = within!(self.max_weight, 1..=40)?.min(case.code().length());
        let lifting = if self.lift { (3..=last).map(|weight| locators.distinct_seconds(weight)).sum() } else { 0.0 };
        let merged = plan_owned(locators.merged.clone(), Request::default().max_weight(last), case.work)?;
        Ok(merged.plus(lifting).then(move |merged, work| {
            let paired = self.lift.then(|| locators.paired(work)).transpose()?;
            let row = |weight: usize| {
                Ok(LightWords {
                    weight,
                    locators: locators.shared_by(weight).into(),
                    merged_count: merged.at(weight).clone(),
                    distinct_count: self.lift.then(|| locators.distinct(weight, work)).transpose()?.map(BigUint::from),
                    paired_count: paired.and_then(|[two, four]| [0, two, 0, four].get(weight - 1).map(|&it| it.into())),
                })
            };
            (1..=last).map(row).collect()
        }))
    }
}

keys! {
    /// The counts of `locators` beside the probabilities that turn them into bounds on undetected error.
    pub struct LocatorTerms {
        counts: LocatorCounts,
        /// The first weight in `tail`.
        tail_from: usize,
        /// Also gives the true probability, from the whole spectrum.
        exact: bool,
    }
}

columns! {
    /// The words of one weight, and the probabilities that go with them.
    pub struct BoundTerms {
        /// The bit error probability.
        #[key]
        p: Rational,
        words: LightWords,
        /// The probability p^w (1 - p)^(n - w) of one pattern of this weight.
        pattern: Real,
        /// The sum of C(n, w - 1) / w patterns of each heavy weight w; even w in an even code.
        tail: Real,
        /// The probability that the error is a codeword.
        #[with(exact)]
        undetected: Option<Real>,
    }
}

impl Quantity for LocatorTerms {
    const NAME: &str = "locator-terms";
    const EXAMPLE: &str = "checks=3 max_weight=4 tail_from=5";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    const CHANNEL: bool = true;
    type Row = BoundTerms;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<BoundTerms>>> {
        let n = case.code().length();
        let tail = Tail { from: within!(self.tail_from, 1..=n)?, repeats: 1, even: case.code().is_even() };
        let enumerator = Plan::optional(self.exact.then(|| case.enumerator()).transpose()?);
        Ok(self.counts.plan(case)?.and(enumerator).then(move |(counts, enumerator), _| {
            let mut rows = Vec::new();
            for p in case.channel {
                let exact = enumerator.as_ref().map(|it| undetected(it, p, case.precision)).transpose()?;
                let tail = probability(n, &[], Some(tail), p, case.precision)?;
                for words in &counts {
                    let pattern = probability(n, &[(words.weight, 1.into())], None, p, case.precision)?;
                    rows.push(BoundTerms {
                        p: p.clone(),
                        words: words.clone(),
                        pattern,
                        tail: tail.clone(),
                        undetected: exact.clone(),
                    });
                }
            }
            Ok(rows)
        }))
    }
}

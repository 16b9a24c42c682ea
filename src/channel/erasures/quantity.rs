//! The share of erasure patterns that a code corrects.

use num_bigint::BigInt;

use super::{bounds, correctable};
use crate::Side;
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, fraction};
use crate::quantity::prelude::*;
use crate::spectrum::Enumerator;
use crate::work::Accuracy;

keys! {
    /// The exact share of correctable erasure patterns of each size, and two lower bounds on it.
    pub struct Erasures {
        /// The largest pattern; by default n - k.
        max_erasures: Option<usize>,
        /// Leaves out the exact count, which is slow past 11 check bits.
        bounds_only: bool,
    }
}

columns! {
    /// The patterns of one size.
    pub struct ErasureShares {
        /// The size of the pattern, from 1.
        #[key]
        erasures: usize,
        /// All patterns of this size.
        patterns: BigUint,
        /// Those whose columns are independent.
        correctable: Option<BigUint>,
        /// Their share.
        share: Option<Rational>,
        /// A lower bound on `correctable` from the spectrum; it may be negative.
        plain_bound: BigInt,
        /// Its share.
        plain_share: Rational,
        /// The better bound by recursion over shortened codes; empty past 2d + (d - 1) / 2, where it may fail.
        recursive_bound: Option<BigInt>,
        /// Its share.
        recursive_share: Option<Rational>,
    }
}

impl Quantity for Erasures {
    const NAME: &str = "erasures";
    const EXAMPLE: &str = "max_erasures=6";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = ErasureShares;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ErasureShares>>> {
        let (code, n) = (case.code(), case.code().length());
        let last = within!(self.max_erasures, 1..=usize::MAX)?.unwrap_or(code.redundancy()).min(n);
        let known = case.foreseen_enumerator()?.0;
        let distance = known.as_ref().map(Enumerator::min_distance).transpose()?.flatten();
        let mut plan = case.spectrum(Side::Code, Some(last))?.plus(bounds::recursive_seconds(code, distance, last));
        if known.is_none() {
            plan = plan.with_accuracy(Accuracy::AtLeast);
        } else if !self.bounds_only {
            plan.estimate = plan.estimate.and(correctable(code, distance, last, case.work)?.estimate);
        }
        Ok(plan.then(move |spectrum, work| {
            let count = || correctable(code, spectrum.min_distance(), last, work)?.run(work);
            let exact = if self.bounds_only { Vec::new() } else { count()? };
            let recursive = bounds::recursive(code, &spectrum, last, work)?;
            let row = |size: usize| {
                let (patterns, plain_bound) = (binomial(n, size), bounds::plain(&spectrum, size));
                ErasureShares {
                    erasures: size,
                    correctable: exact.get(size).cloned(),
                    share: exact.get(size).map(|count| fraction(count.clone(), patterns.clone())),
                    plain_share: fraction(plain_bound.clone(), patterns.clone()),
                    recursive_bound: recursive.get(size).cloned(),
                    recursive_share: recursive.get(size).map(|count| fraction(count.clone(), patterns.clone())),
                    plain_bound,
                    patterns,
                }
            };
            Ok((1..=last).map(row).collect())
        }))
    }
}

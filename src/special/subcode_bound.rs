//! Katsman's bound on the undetected error of the best subcode, beside a count over all subcodes.

use num_traits::ToPrimitive;

use super::expurgation::{STEPS, Subcodes, word_sum};
use super::subcodes;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, gaussian_binomial, whole};
use crate::algebra::real::decimal::Decimal;
use crate::quantity::prelude::*;
use crate::work::Tally;
use crate::{Error, Side, limits};

keys! {
    /// Katsman's bound on the probability of undetected error of a code's best subcode.
    pub struct SubcodeBound {
        /// The dimension of the subcodes.
        dimension: usize,
        /// The bound's exponent, in hundredths from 0.01 to 1; by default the best.
        t: Option<String>,
        /// Also goes through every subcode, which suits small codes alone.
        exhaustive: bool,
    }
}

columns! {
    /// The undetected error of the subcodes at one probability.
    pub struct BestSubcode {
        /// The dimension of the subcodes.
        #[key]
        dimension: usize,
        /// The probability that a bit is flipped.
        #[key]
        p: Rational,
        /// The exponent.
        #[key]
        t: Rational,
        /// Some subcode does no worse than this bound, rounded up to 12 digits.
        bound: Rational,
        /// The mean over all subcodes, from the code's spectrum.
        mean: Rational,
        /// The number of subcodes.
        #[with(exhaustive)]
        subcodes: Option<BigUint>,
        /// The mean, from each subcode's own spectrum.
        #[with(exhaustive)]
        counted_mean: Option<Rational>,
        /// The probability for the best subcode.
        #[with(exhaustive)]
        least: Option<Rational>,
    }
}

impl Quantity for SubcodeBound {
    const NAME: &str = "subcode-bound";
    const EXAMPLE: &str = "dimension=2";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    const CHANNEL: bool = true;
    type Row = BestSubcode;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<BestSubcode>>> {
        let (code, n) = (case.code(), case.code().length());
        let (k, steps) = (within!(self.dimension, 1..=code.dimension())?, self.t.as_deref().map(in_steps).transpose()?);
        limits::BOUND_LENGTH.admit(n)?;
        let mut seconds = case.channel.len() as f64 * (0.01 + 2e-9 * (n as f64).powi(3));
        if self.exhaustive {
            limits::LISTED_DIMENSION.admit(code.dimension())?;
            let steps = gaussian_binomial(code.dimension(), k, 2) * ((1 << k) + n);
            limits::SUBCODE_WORDS.admit(&steps)?;
            seconds += 1e-8 * steps.to_f64().unwrap_or(0.0);
        }
        Ok(case.spectrum(Side::Code, None)?.plus(seconds).map(move |spectrum| {
            let family = Subcodes::new(&spectrum, k);
            let listed = self.exhaustive.then(|| subcodes::spectra(code, k)).into_iter().flatten();
            let listed: Vec<(Tally, u64)> = listed.map(|(counts, times)| (Tally::from_counts(counts), times)).collect();
            let total = listed.iter().map(|&(_, times)| BigUint::from(times)).reduce(|a, b| a + b);
            let row = |p: &Rational| {
                let steps = steps.unwrap_or_else(|| family.best_steps(p));
                let each: Vec<_> =
                    listed.iter().map(|(counts, _)| word_sum(n, counts.iter(), &(whole(1) - p), p)).collect();
                let sum =
                    each.iter().zip(&listed).fold(whole(0), |sum, (error, (_, times))| sum + error * whole(*times));
                BestSubcode {
                    dimension: k,
                    p: p.clone(),
                    t: fraction(steps, STEPS),
                    bound: family.bound(p, steps),
                    mean: family.mean(p),
                    subcodes: total.clone(),
                    counted_mean: total.clone().map(|total| sum / whole(total)),
                    least: each.into_iter().min(),
                }
            };
            case.channel.iter().map(row).collect()
        }))
    }
}

fn in_steps(t: &str) -> Result<usize> {
    let steps = Decimal::parse(t).ok().map(|t| t.value() * whole(STEPS)).filter(|steps| steps.is_integer());
    let steps = steps.and_then(|steps| steps.to_usize()).filter(|steps| (1..=STEPS).contains(steps));
    steps.ok_or_else(|| Error::at_key("t", format!("t is {t}, but it is one of 0.01, 0.02, ..., 1")))
}

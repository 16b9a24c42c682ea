//! How often the extended decoder of a product code fails.

use super::Product;
use super::simulation::{self, Sample};
use crate::algebra::Rational;
use crate::channel::erasures::correctable;
use crate::quantity::prelude::*;
use crate::{Error, Side, limits};

/// Fewer failures than this say too little, and the lower bound is given.
const TELLING_FAILURES: u64 = 10;

keys! {
    /// The failure rate of the product of a SEC-DED code with itself, when flagged lines are erased.
    pub struct ProductFailure {
        /// The most flagged lines that the decoder erases.
        d_plus: usize,
        /// The arrays to simulate; 100000 by default.
        trials: Option<u64>,
        /// The seed of the simulation; 0 by default.
        seed: Option<u64>,
    }
}

columns! {
    /// The failure rates at one probability.
    pub struct FailureRates {
        /// The most lines erased.
        #[key]
        d_plus: usize,
        /// The bit error probability.
        #[key]
        p: Rational,
        /// Exact: the rows with two errors or more cannot be erased.
        one_way: Rational,
        /// The real decoder gives up or gives a wrong array.
        failure: Rational,
        /// `simulated`, or `lower bound` if fewer than 10 arrays failed.
        failure_is: &'static str,
        /// The lower end of the 95% confidence interval; empty beside a bound.
        failure_low: Option<Rational>,
        /// Its upper end.
        failure_high: Rational,
        /// The same for a decoder that never miscorrects a line.
        idealised: Rational,
        /// `simulated` or `lower bound`.
        idealised_is: &'static str,
        /// The lower end of the 95% confidence interval; empty beside a bound.
        idealised_low: Option<Rational>,
        /// Its upper end.
        idealised_high: Rational,
        /// The arrays simulated.
        #[key]
        trials: u64,
        /// The seed.
        #[key]
        seed: u64,
    }
}

impl Quantity for ProductFailure {
    const NAME: &str = "product-failure";
    const EXAMPLE: &str = "d_plus=4 trials=1000";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    const CHANNEL: bool = true;
    type Row = FailureRates;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<FailureRates>>> {
        let (code, d_plus) = (case.code(), within!(self.d_plus, 1..=case.code().redundancy())?);
        let trials = within!(self.trials, 1..=1 << 50)?.unwrap_or(100_000);
        let seed = within!(self.seed, 0..=i64::MAX as u64)?.unwrap_or(0);
        limits::MEMORY_CHECKS.admit(code.redundancy())?;
        let bits = case.channel.iter().map(|p| p.denom().bits()).max().unwrap_or(0);
        limits::NUMBER_BITS.admit(u128::from(bits) * (code.length() as u128).pow(2))?;
        // The patterns cannot be costed without the distance.
        let enumerator = case.enumerator()?.run(&case.work.unshared())?;
        let distance = enumerator.min_distance()?.filter(|&distance| distance >= 4).ok_or_else(|| {
            Error::invalid(format!("the lines need data bits and a distance of 4 or more, which {code} lacks"))
        })?;
        let seconds = case.channel.iter().map(|p| simulation::seconds(code.length(), p, trials)).sum();
        let patterns = correctable(code, Some(distance), d_plus, case.work)?.plus(seconds).by("simulation");
        Ok(patterns.then(move |correctable, work| {
            let product =
                Product { code, spectrum: enumerator.spectrum(Side::Code, 4)?, most_erasures: d_plus, correctable };
            let row = |p: &Rational| {
                let ([real, ideal], [real_bound, ideal_bound]) =
                    (simulation::run(&product, p, trials, seed, work)?, product.lower_bounds(p));
                let (real, ideal) = (Rate::of(&real, real_bound), Rate::of(&ideal, ideal_bound));
                Ok(FailureRates {
                    d_plus,
                    p: p.clone(),
                    one_way: product.one_way_failure(p),
                    failure: real.value,
                    failure_is: real.is,
                    failure_low: real.low,
                    failure_high: real.high,
                    idealised: ideal.value,
                    idealised_is: ideal.is,
                    idealised_low: ideal.low,
                    idealised_high: ideal.high,
                    trials,
                    seed,
                })
            };
            case.channel.iter().map(row).collect()
        }))
    }
}

/// A simulated rate with its confidence interval, or else a lower bound.
struct Rate {
    value: Rational,
    is: &'static str,
    low: Option<Rational>,
    high: Rational,
}

impl Rate {
    fn of(sample: &Sample, bound: Rational) -> Self {
        let [low, high] = sample.interval();
        if sample.failures >= TELLING_FAILURES {
            Self { value: sample.share(), is: "simulated", low: Some(low), high }
        } else {
            Self { value: bound, is: "lower bound", low: None, high }
        }
    }
}

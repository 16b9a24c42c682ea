//! How often the extended decoder of a product code fails.

use super::erasures::estimate_count;
use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::analysis::erasures::correctable;
use crate::analysis::product::Product;
use crate::analysis::product::simulation::{self, Sample};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, Side, limits};

/// Fewer failures than this say too little, and the lower bound is given.
const TELLING_FAILURES: u64 = 10;

pub const PRODUCT_FAILURE: Kind = Kind {
    name: "product-failure",
    summary: "the failure rate of the product of a SEC-DED code with itself, when flagged lines are erased",
    example: "d_plus=4 trials=1000",
    codes: Codes::Binary,
    channel: true,
    keys: &[
        Key::required("d_plus", Type::Integer, "the most flagged lines that the decoder erases"),
        Key::optional("trials", Type::Integer, "the arrays to simulate; 100000 by default"),
        Key::optional("seed", Type::Integer, "the seed of the simulation; 0 by default"),
    ],
    columns: &[
        Field::key("d_plus", Holds::Integer, "the most lines erased"),
        Field::key("p", Holds::Real, "the bit error probability"),
        Field::value("one_way", Holds::Real, "exact: the rows with two errors or more cannot be erased"),
        Field::value("failure", Holds::Real, "the real decoder gives up or gives a wrong array"),
        Field::value("failure_is", Holds::Text, "`simulated`, or `lower bound` if fewer than 10 arrays failed"),
        Field::value("failure_low", Holds::Real, "the lower end of the 95% confidence interval; empty beside a bound"),
        Field::value("failure_high", Holds::Real, "its upper end"),
        Field::value("idealised", Holds::Real, "the same for a decoder that never miscorrects a line"),
        Field::value("idealised_is", Holds::Text, "`simulated` or `lower bound`"),
        Field::value(
            "idealised_low",
            Holds::Real,
            "the lower end of the 95% confidence interval; empty beside a bound",
        ),
        Field::value("idealised_high", Holds::Real, "its upper end"),
        Field::key("trials", Holds::Integer, "the arrays simulated"),
        Field::key("seed", Holds::Integer, "the seed"),
    ],
    estimate,
    rows,
};

/// The most erasures, the trials and the seed.
fn settings(case: &Case) -> Result<(usize, u64, u64)> {
    let most_erasures = case.args.integer("d_plus", 1..=case.code().redundancy())?;
    let trials = case.args.optional("trials", 1..=1 << 50)?.unwrap_or(100_000);
    Ok((most_erasures, trials, case.args.optional("seed", 0..=i64::MAX as u64)?.unwrap_or(0)))
}

fn estimate(case: &Case) -> Result<Estimate> {
    let (code, (most_erasures, trials, _)) = (case.code(), settings(case)?);
    limits::MEMORY_CHECKS.admit(code.redundancy())?;
    let bits = case.channel.iter().map(|p| p.denom().bits()).max().unwrap_or(0);
    limits::NUMBER_BITS.admit(u128::from(bits) * (code.length() as u128).pow(2))?;
    let count = estimate_count(case, most_erasures)?;
    if case.enumerator()?.min_distance()?.is_none_or(|distance| distance < 4) {
        return Err(Error::invalid(format!(
            "the lines need data bits and a distance of 4 or more, which {code} lacks"
        )));
    }
    let seconds = case.channel.iter().map(|p| simulation::seconds(code.length(), p, trials)).sum::<f64>();
    Ok(Estimate { method: "simulation", seconds: seconds + count.seconds })
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (code, (most_erasures, trials, seed)) = (case.code(), settings(case)?);
    let correctable = correctable(code, case.enumerator()?.min_distance()?, most_erasures, case.work)?;
    let product = Product { code, spectrum: case.spectrum(Side::Code, 4)?, most_erasures, correctable };
    let rows = case.channel.iter().map(|p| {
        let samples = simulation::run(&product, p, trials, seed, case.work)?;
        let figures =
            samples.into_iter().zip(product.lower_bounds(p)).flat_map(|(sample, bound)| figure(&sample, bound));
        Ok([row![most_erasures, p.clone(), product.one_way_failure(p)], figures.collect(), row![trials, seed]].concat())
    });
    rows.collect()
}

fn figure(sample: &Sample, bound: Rational) -> Vec<Value> {
    let [low, high] = sample.interval();
    match sample.failures >= TELLING_FAILURES {
        true => row![sample.share(), "simulated", low, high],
        false => row![bound, "lower bound", Value::Null, high],
    }
}

//! Katsman's bound on the undetected error of the best subcode, beside a count over all subcodes.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::decimal::Decimal;
use crate::algebra::exact::{fraction, gaussian_binomial, whole};
use crate::algebra::expression::Value;
use crate::analysis::subcodes;
use crate::bounds::expurgation::{STEPS, Subcodes, word_sum};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::work::Tally;
use crate::{Error, Result, Side, limits};

pub const SUBCODE_BOUND: Kind = Kind {
    name: "subcode-bound",
    summary: "Katsman's bound on the probability of undetected error of a code's best subcode",
    example: "dimension=2",
    codes: Codes::Binary,
    channel: true,
    keys: &[
        Key::required("dimension", Type::Integer, "the dimension of the subcodes"),
        Key::optional("t", Type::Text, "the bound's exponent, in hundredths from 0.01 to 1; by default the best"),
        Key::optional("exhaustive", Type::Flag, "also goes through every subcode, which suits small codes alone"),
    ],
    columns: &[
        Field::key("dimension", Holds::Integer, "the dimension of the subcodes"),
        Field::key("p", Holds::Real, "the probability that a bit is flipped"),
        Field::key("t", Holds::Real, "the exponent"),
        Field::value("bound", Holds::Real, "some subcode does no worse than this bound, rounded up to 12 digits"),
        Field::value("mean", Holds::Real, "the mean over all subcodes, from the code's spectrum"),
        Field::value("subcodes", Holds::Count, "the number of subcodes").needing("exhaustive"),
        Field::value("counted_mean", Holds::Real, "the mean, from each subcode's own spectrum").needing("exhaustive"),
        Field::value("least", Holds::Real, "the probability for the best subcode").needing("exhaustive"),
    ],
    estimate,
    rows,
};

/// The dimension, and t in steps.
fn keys(case: &Case) -> Result<(usize, Option<usize>)> {
    let steps = |text: &str| {
        let steps = Decimal::parse(text).ok().map(|t| t.value() * whole(STEPS)).filter(|steps| steps.is_integer());
        let steps = steps.and_then(|steps| steps.to_usize()).filter(|steps| (1..=STEPS).contains(steps));
        steps.ok_or_else(|| Error::at_key("t", format!("t is {text}, but it is one of 0.01, 0.02, ..., 1")))
    };
    Ok((case.args.integer("dimension", 1..=case.code().dimension())?, case.args.text("t").map(steps).transpose()?))
}

fn estimate(case: &Case) -> Result<Estimate> {
    let ((k, _), code) = (keys(case)?, case.code());
    limits::BOUND_LENGTH.admit(code.length())?;
    if case.args.flag("exhaustive") {
        limits::LISTED_DIMENSION.admit(code.dimension())?;
        limits::SUBCODE_WORDS.admit(gaussian_binomial(code.dimension(), k, 2) * ((1 << k) + code.length()))?;
    }
    let mut estimate = Estimate::spectrum(case)?;
    estimate.seconds += case.channel.len() as f64 * (0.01 + 2e-9 * (code.length() as f64).powi(3));
    Ok(estimate)
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let ((k, steps), n) = (keys(case)?, case.code().length());
    let spectrum = case.spectrum(Side::Code, n)?;
    let family = Subcodes::new(&spectrum, k);
    let listed = case.args.flag("exhaustive").then(|| subcodes::spectra(case.code(), k)).into_iter().flatten();
    let listed: Vec<(Tally, u64)> = listed.map(|(counts, times)| (Tally::from_counts(counts), times)).collect();
    let total = listed.iter().map(|&(_, times)| BigUint::from(times)).reduce(|a, b| a + b);
    let rows = case.channel.iter().map(|p| {
        let steps = steps.unwrap_or_else(|| family.best_steps(p));
        let each: Vec<_> = listed.iter().map(|(counts, _)| word_sum(n, counts.iter(), &(whole(1) - p), p)).collect();
        let sum = each.iter().zip(&listed).fold(whole(0), |sum, (error, (_, times))| sum + error * whole(*times));
        let (mean, least) = (total.clone().map(|total| sum / whole(total)), each.into_iter().min());
        row![k, p.clone(), fraction(steps, STEPS), family.bound(p, steps), family.mean(p), total.clone(), mean, least]
    });
    Ok(rows.collect())
}

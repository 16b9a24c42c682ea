//! Light words by their locators, and the terms from which bounds on undetected error are written.

use num_bigint::BigUint;

use crate::algebra::expression::Value;
use crate::analysis::channel::low_weights::{Tail, probability};
use crate::analysis::channel::undetected;
use crate::analysis::locators::Locators;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Request, Result};

const CHECKS: Key = Key::required("checks", Type::Integer, "a position's locator is its column in so many top checks");
const MAX_WEIGHT: Key = Key::required("max_weight", Type::Integer, "the last weight");
const LIFT: Key = Key::optional("lift", Type::Flag, "also counts the words of the code itself, by their locators");

const WEIGHT: Field = Field::key("weight", Holds::Integer, "a number of positions, from 1");
const SHARED: Field = Field::value("locators", Holds::Count, "the locators that have exactly so many positions");
const MERGED: Field =
    Field::value("merged_count", Holds::Count, "the words of this weight in the code with one position per locator");
const DISTINCT: Field =
    Field::value("distinct_count", Holds::Count, "the codewords of this weight on distinct locators").needing("lift");
const PAIRED: Field = Field::value("paired_count", Holds::Count, "the other codewords, up to weight 4").needing("lift");

pub const LOCATORS: Kind = Kind {
    name: "locators",
    summary: "the light words of a code whose positions share locators, as in the image of a Reed-Solomon code",
    example: "checks=3 max_weight=4",
    codes: Codes::Binary,
    channel: false,
    keys: &[CHECKS, MAX_WEIGHT, LIFT],
    columns: &[WEIGHT, SHARED, MERGED, DISTINCT, PAIRED],
    estimate,
    rows: counts,
};

pub const LOCATOR_TERMS: Kind = Kind {
    name: "locator-terms",
    summary: "the counts of `locators` beside the probabilities that turn them into bounds on undetected error",
    example: "checks=3 max_weight=4 tail_from=5",
    channel: true,
    keys: &[
        CHECKS,
        MAX_WEIGHT,
        LIFT,
        Key::required("tail_from", Type::Integer, "the first weight in `tail`"),
        Key::optional("exact", Type::Flag, "also gives the true probability, from the whole spectrum"),
    ],
    columns: &[
        Field::key("p", Holds::Real, "the bit error probability"),
        WEIGHT,
        SHARED,
        MERGED,
        DISTINCT,
        PAIRED,
        Field::value("pattern", Holds::Real, "the probability p^w (1 - p)^(n - w) of one pattern of this weight"),
        Field::value(
            "tail",
            Holds::Real,
            "the sum of C(n, w - 1) / w patterns of each heavy weight w; even w in an even code",
        ),
        Field::value("undetected", Holds::Real, "the probability that the error is a codeword").needing("exact"),
    ],
    estimate: |case| {
        case.args.integer("tail_from", 1..=case.code().length())?;
        let whole = if case.args.flag("exact") { Estimate::spectrum(case)?.seconds } else { 0.0 };
        estimate(case).map(|counts| Estimate { seconds: counts.seconds + whole, ..counts })
    },
    rows: terms,
    ..LOCATORS
};

fn settings(case: &Case) -> Result<(Locators, usize)> {
    let locators = Locators::new(case.code(), case.args.integer("checks", 1..=64)?)?;
    Ok((locators, case.args.integer("max_weight", 1..=40)?.min(case.code().length())))
}

fn estimate(case: &Case) -> Result<Estimate> {
    let (locators, last) = settings(case)?;
    let mut estimate = case.estimate_request(&locators.merged, &Request::default().max_weight(last))?;
    if case.args.flag("lift") {
        estimate.seconds += (3..=last).map(|weight| locators.distinct_seconds(weight)).sum::<f64>();
    }
    Ok(estimate)
}

fn counts(case: &Case) -> Result<Vec<Vec<Value>>> {
    let ((locators, last), lift) = (settings(case)?, case.args.flag("lift"));
    let merged = crate::spectrum(&locators.merged, &Request::default().max_weight(last), case.work)?;
    let paired = lift.then(|| locators.paired(case.work)).transpose()?;
    let row = |weight: usize| {
        let distinct = lift.then(|| locators.distinct(weight, case.work)).transpose()?;
        let paired = paired.and_then(|[two, four]| [0, two, 0, four].get(weight - 1).copied());
        let [distinct, paired] = [distinct, paired].map(|count| count.map(BigUint::from));
        Ok(row![weight, locators.shared_by(weight), merged.at(weight).clone(), distinct, paired])
    };
    (1..=last).map(row).collect()
}

fn terms(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (n, counts, mut rows) = (case.code().length(), counts(case)?, Vec::new());
    let tail = Tail { from: case.args.integer("tail_from", 1..=n)?, repeats: 1, even: case.code().is_even() };
    for p in case.channel {
        let exact = case.args.flag("exact").then(|| undetected(case.enumerator()?, p)).transpose()?;
        let tail = probability(n, &[], Some(tail), p)?;
        for (weight, counts) in (1..).zip(&counts) {
            let pattern = probability(n, &[(weight, 1.into())], None, p)?;
            rows.push([row![p.clone()], counts.clone(), row![pattern, tail.clone(), exact.clone()]].concat());
        }
    }
    Ok(rows)
}

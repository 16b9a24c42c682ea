//! The share of erasure patterns that a code corrects.

use num_bigint::BigInt;

use crate::algebra::exact::{binomial, fraction};
use crate::algebra::expression::Value;
use crate::analysis::erasures::{Method, bounds, correctable};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::spectrum::planner;
use crate::table::Holds;
use crate::{Result, Side};

pub const ERASURES: Kind = Kind {
    name: "erasures",
    summary: "the exact share of correctable erasure patterns of each size, and two lower bounds on it",
    example: "max_erasures=6",
    codes: Codes::Binary,
    channel: false,
    keys: &[
        Key::optional("max_erasures", Type::Integer, "the largest pattern; by default n - k"),
        Key::optional("bounds_only", Type::Flag, "leaves out the exact count, which is slow past 11 check bits"),
    ],
    columns: &[
        Field::key("erasures", Holds::Integer, "the size of the pattern, from 1"),
        Field::value("patterns", Holds::Count, "all patterns of this size"),
        Field::value("correctable", Holds::Count, "those whose columns are independent"),
        Field::value("share", Holds::Real, "their share"),
        Field::value(
            "plain_bound",
            Holds::Count,
            "a lower bound on `correctable` from the spectrum; it may be negative",
        ),
        Field::value("plain_share", Holds::Real, "its share"),
        Field::value(
            "recursive_bound",
            Holds::Count,
            "the better bound by recursion over shortened codes; empty past 2d + (d - 1) / 2, where it may fail",
        ),
        Field::value("recursive_share", Holds::Real, "its share"),
    ],
    estimate,
    rows,
};

fn last_size(case: &Case) -> Result<usize> {
    let code = case.code();
    Ok(case.args.optional("max_erasures", 1..=usize::MAX)?.unwrap_or(code.redundancy()).min(code.length()))
}

/// The cost of counting the correctable patterns of up to `last` erasures, with the spectrum.
pub fn estimate_count(case: &Case, last: usize) -> Result<Estimate> {
    let spectrum = Estimate::spectrum(case)?;
    let (method, seconds) = Method::affordable(case.code(), quick_distance(case, &spectrum)?, last, case.work)?;
    Ok(Estimate { method: method.name(), seconds: seconds + spectrum.seconds })
}

/// The distance where it is cheap. Otherwise none, and the count is costed once the spectrum is known.
fn quick_distance(case: &Case, spectrum: &Estimate) -> Result<Option<usize>> {
    if spectrum.seconds < 1.0 { case.enumerator()?.min_distance() } else { Ok(None) }
}

fn estimate(case: &Case) -> Result<Estimate> {
    let (last, spectrum) = (last_size(case)?, Estimate::spectrum(case)?);
    planner::admit_size(case.code(), &case.request().max_weight(last))?;
    let recursive = bounds::recursive_seconds(case.code(), quick_distance(case, &spectrum)?, last);
    let count = if case.args.flag("bounds_only") { spectrum } else { estimate_count(case, last)? };
    Ok(Estimate { seconds: count.seconds + recursive, ..count })
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (code, last) = (case.code(), last_size(case)?);
    let spectrum = case.spectrum(Side::Code, last)?;
    let exact = match case.args.flag("bounds_only") {
        true => Vec::new(),
        false => correctable(code, spectrum.min_distance(), last, case.work)?,
    };
    let recursive = bounds::recursive(code, &spectrum, last, case.work)?;
    let rows = (1..=last).map(|size| {
        let patterns = binomial(code.length(), size);
        let with_share =
            |count: Option<BigInt>| row![count.clone(), count.map(|count| fraction(count, patterns.clone()))];
        let counts = [
            exact.get(size).cloned().map(BigInt::from),
            Some(bounds::plain(&spectrum, size)),
            recursive.get(size).cloned(),
        ];
        [row![size, patterns.clone()], counts.map(with_share).concat()].concat()
    });
    Ok(rows.collect())
}

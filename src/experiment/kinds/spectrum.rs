//! The spectrum of a code or of its dual.

use num_bigint::BigUint;

use crate::algebra::expression::Value;
use crate::analysis::row_split;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::spectrum::planner;
use crate::table::Holds;
use crate::{Request, Result, Side};

const MAX_WEIGHT: Key = Key::optional("max_weight", Type::Integer, "the last weight; by default the length");
const ZEROS: Key = Key::optional("zeros", Type::Flag, "also gives a row to each weight that does not occur");
const WEIGHT: Field = Field::key("weight", Holds::Integer, "the Hamming weight");
const COUNT: Field = Field::value("count", Holds::Count, "the number of words of that weight");

pub const SPECTRUM: Kind = Kind {
    name: "spectrum",
    summary: "the number of codewords of each weight",
    example: "max_weight=8",
    codes: Codes::Spectra,
    channel: false,
    keys: &[MAX_WEIGHT, ZEROS],
    columns: &[WEIGHT, COUNT],
    estimate: |case| estimate(case, Side::Code),
    rows: |case| Ok(counts(case, Side::Code)?.into_iter().map(|(weight, count)| row![weight, count]).collect()),
};

pub const DUAL_SPECTRUM: Kind = Kind {
    name: "dual-spectrum",
    summary: "the number of words of each weight in the dual code",
    example: "split=4",
    keys: &[
        MAX_WEIGHT,
        ZEROS,
        Key::optional("split", Type::Integer, "sorts the words by their use of this many lower parity checks"),
    ],
    columns: &[
        WEIGHT,
        COUNT,
        Field::value("top_rows", Holds::Count, "the non-zero words made of upper checks alone").needing("split"),
        Field::value("bottom_rows", Holds::Count, "those made of lower checks alone").needing("split"),
        Field::value("mixed_rows", Holds::Count, "those that need both").needing("split"),
    ],
    estimate: |case| estimate(case, Side::Dual),
    rows: dual_rows,
    ..SPECTRUM
};

fn request(case: &Case, side: Side) -> Result<Request> {
    let last = case.args.optional("max_weight", 0..=usize::MAX)?;
    Ok(last.into_iter().fold(case.request().side(side), Request::max_weight))
}

fn estimate(case: &Case, side: Side) -> Result<Estimate> {
    let request = request(case, side)?;
    planner::admit_size(case.code(), &request)?;
    case.estimate_request(case.code(), &request)
}

fn counts(case: &Case, side: Side) -> Result<Vec<(usize, BigUint)>> {
    let spectrum = crate::spectrum(case.code(), &request(case, side)?, case.work)?;
    let all = (0..=spectrum.max_weight()).map(|weight| (weight, spectrum.at(weight).clone()));
    Ok(all.filter(|(_, count)| case.args.flag("zeros") || *count != BigUint::ZERO).collect())
}

fn dual_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let mut parts = Vec::new();
    if let Some(lower) = case.args.optional("split", 0..=usize::MAX)? {
        for subcode in row_split::subcodes(case.code(), lower)? {
            parts.push(crate::spectrum(&subcode, &Request::default(), case.work)?);
        }
    }
    let rows = counts(case, Side::Dual)?.into_iter().map(|(weight, count)| match &parts[..] {
        [top, bottom] if weight > 0 => {
            let (top, bottom) = (top.at(weight), bottom.at(weight));
            row![weight, count.clone(), top.clone(), bottom.clone(), count - top - bottom]
        }
        _ => row![weight, count, Value::Null, Value::Null, Value::Null],
    });
    Ok(rows.collect())
}

//! Bounds on the undetected error probability, for codes whose whole spectrum is out of reach.

use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::analysis::channel::low_weights::{Tail, probability};
use crate::experiment::kind::{Case, Codes, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::spectrum::planner;
use crate::table::Holds;
use crate::{Error, Request, Result};

pub const UNDETECTED_BOUNDS: Kind = Kind {
    name: "undetected-bounds",
    summary: "bounds on the undetected error probability from the low weights alone, as for a 64-bit CRC",
    example: "max_weight=4",
    codes: Codes::Binary,
    channel: true,
    keys: &[Key::required("max_weight", Type::Integer, "the last weight that is counted exactly")],
    columns: &[
        Field::key("p", Holds::Real, "the bit error probability"),
        Field::value("lower", Holds::Real, "a lower bound: the probability of the words that were counted"),
        Field::value("upper", Holds::Real, "an upper bound: that, and the most that heavier words can add"),
    ],
    estimate: |case| {
        if case.code().redundancy() > 64 {
            return Err(Error::invalid(format!(
                "these bounds take at most 64 check bits, and {} has more",
                case.code()
            )));
        }
        planner::admit_size(case.code(), &request(case)?)?;
        case.estimate_request(case.code(), &request(case)?)
    },
    rows,
};

fn request(case: &Case) -> Result<Request> {
    Ok(case.request().max_weight(case.args.integer("max_weight", 0..=usize::MAX)?))
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (code, spectrum) = (case.code(), crate::spectrum(case.code(), &request(case)?, case.work)?);
    let counts: Vec<_> = spectrum.iter().skip(1).map(|(weight, count)| (weight, count.clone().into())).collect();
    let mut columns = code.syndromes().unwrap_or_default();
    columns.sort_unstable();
    let repeats = columns.chunk_by(u64::eq).map(<[u64]>::len).max().unwrap_or(code.length());
    let tail = Tail { from: spectrum.max_weight() + 1, repeats, even: code.is_even() };
    let row = |p: &Rational| {
        let bound = |tail| probability(code.length(), &counts, tail, p);
        Ok(row![p.clone(), bound(None)?, bound(Some(tail))?])
    };
    case.channel.iter().map(row).collect()
}

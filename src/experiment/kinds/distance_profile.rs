//! The longest message at each Hamming distance of a CRC.

use crate::algebra::Modulus;
use crate::algebra::expression::Value;
use crate::analysis::distance_profile::{Limit, profile};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result};

pub const DISTANCE_PROFILE: Kind = Kind {
    name: "distance-profile",
    summary: "the longest message at which a CRC keeps each Hamming distance, whatever the code's own length",
    example: "max_distance=8",
    codes: Codes::Binary,
    channel: false,
    keys: &[
        Key::optional("max_distance", Type::Integer, "the last distance; 16 by default"),
        Key::optional("seconds", Type::Integer, "the estimated CPU seconds that one search may take; 2 by default"),
    ],
    columns: &[
        Field::key("distance", Holds::Integer, "the Hamming distance, from 3"),
        Field::value("max_k", Holds::Count, "it is proved to hold up to this many data bits"),
        Field::value(
            "exact",
            Holds::Flag,
            "it fails at one bit more; false marks a lower bound, for want of `seconds`",
        ),
        Field::value("witness", Holds::Text, "the exponents of an undetected error that one bit more admits"),
    ],
    estimate: |case| {
        let (generator, last, seconds) = settings(case)?;
        // Up to 32 bits every search is short. Beyond, most go on until their time is up.
        let seconds = if generator.degree() <= 32 { 0.05 } else { seconds } * (last - 2) as f64;
        Ok(Estimate { method: "counting", seconds })
    },
    rows,
};

fn settings(case: &Case) -> Result<(Modulus, usize, f64)> {
    let code = case.code();
    let other = || Error::invalid(format!("{code} is no CRC: its words are not the multiples of one polynomial"));
    let last = case.args.optional("max_distance", 3..=Modulus::MAX_DEGREE as usize + 2)?.unwrap_or(16);
    let seconds = case.args.optional("seconds", 1..=u32::MAX)?.unwrap_or(2);
    Ok((code.generator_polynomial().ok_or_else(other)?, last, seconds.into()))
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (generator, last, seconds) = settings(case)?;
    let rows =
        profile(generator, last, seconds, case.work)?.into_iter().map(|Limit { distance, data_bits, witness }| {
            let witness = witness.map(|word| word.iter().map(u64::to_string).collect::<Vec<_>>().join(" "));
            row![distance, data_bits, witness.is_some(), witness]
        });
    Ok(rows.collect())
}

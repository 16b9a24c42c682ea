//! What the designer of a cyclic redundancy check needs.

mod best;
mod distance_profile;
mod longest;
mod multiples;
mod polynomials;
mod safety;

use crate::algebra::Modulus;
use crate::quantity::Kind;
use crate::{Code, Error, Result};

pub const KINDS: &[Kind] = &[
    Kind::of::<distance_profile::DistanceProfile>(),
    Kind::of::<best::BestCrc>(),
    Kind::of::<longest::LongestCrc>(),
    Kind::of::<safety::WorstResidualError>(),
];

fn generator_of(code: &Code) -> Result<Modulus> {
    let other = || Error::invalid(format!("{code} is no CRC: its words are not the multiples of one polynomial"));
    code.generator_polynomial().ok_or_else(other)
}

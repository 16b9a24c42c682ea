//! The best codes of given parameters: finding them, and proving that there are no better.
//!
//! A code with no zero coordinate is a multiset of n points of the projective space PG(k - 1, q), the columns of its
//! generator matrix, and its distance is at least d if no hyperplane holds more than n - d of them.

mod classify;
pub mod construct;
mod exclusion;
pub mod length;
mod parameters;
#[cfg(test)]
mod tests;

use crate::quantity::Kind;
use crate::structure::automorphisms::equivalence;

pub const KINDS: &[Kind] = &[
    Kind::of::<construct::quantity::Construct>(),
    Kind::of::<exclusion::quantity::Exclusion>(),
    Kind::of::<length::OptimalLength>(),
    Kind::of::<classify::quantity::Classification>(),
    Kind::of::<equivalence::Canonical>(),
    Kind::of::<equivalence::Equivalence>(),
];

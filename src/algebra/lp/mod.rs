//! Linear programs in exact arithmetic.

pub mod dictionary;
pub mod float;
mod pivot;
pub mod simplex;

//! Spectra that follow from the structure of a code, with few of its words counted or none.
//!
//! Each method proves its premise on the matrix, so it serves a code however that was built.

mod mds;
mod plotkin;
mod ranks;
mod reed_muller;
mod relative;
mod self_dual;

use super::planner::Method;

pub const METHODS: &[Method] = &[mds::METHOD, ranks::METHOD, reed_muller::METHOD, self_dual::METHOD, plotkin::METHOD];

/// What a method without a count puts in its estimate, so that tiny codes are simply enumerated.
const FORMULA_SECONDS: f64 = 2e-3;

#[cfg(test)]
mod tests;

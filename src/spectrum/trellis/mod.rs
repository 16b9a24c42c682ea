//! Spectra on the sectionalised minimal trellis.
//!
//! These are Algorithms I and II of Desaki, "Computing Methods for the Weight Distributions of Linear Block
//! Codes", chapter 2. The sections and formulas that this folder names are that chapter's.
//!
//! Each state holds the weights of the paths that reach it, and each branch adds them, shifted by its
//! own weight, to the state that it leads to (2.2). Algorithm I does so from the start to the end.
//! Algorithm II comes from both ends and multiplies in the middle (2.7). Either takes about n additions
//! a branch, whatever the dimension, so they suit long codes whose trellis is narrow.

mod cost;
mod count;
mod layer;
mod layout;
mod mirror;
mod residues;
mod section;
#[cfg(test)]
mod tests;

use self::layout::{Algorithm, TrellisShape};
use super::planner::{Counts, Method, whole_side};
use crate::code::Needs;
use crate::work::Offer;
use crate::{Code, Error, Work};

/// Names the finished spectra and the saved units of both methods.
const VERSION: u32 = 2;

pub const FORWARD: Method = Method {
    name: "trellis",
    summary: "carries the weights through the minimal trellis from start to end; for any code whose trellis is narrow",
    needs: Needs::BinaryMatrix,
    version: VERSION,
    plan: |code, _| plan(code, Algorithm::Forward),
};

pub const MEETING: Method = Method {
    name: "trellis-halves",
    summary: "the same from both ends to the middle, and only once if the code is its own reverse",
    needs: Needs::BinaryMatrix,
    version: VERSION,
    plan: |code, _| plan(code, Algorithm::Meeting),
};

/// Listing 2^this many words is quicker than looking for the best sections.
const LISTED_ROWS: usize = 16;

fn plan(code: &Code, algorithm: Algorithm) -> Offer<'_, Counts> {
    let side = code.smaller_side();
    let dimension = code.dimension_of(side);
    TrellisShape::admit(code.length(), dimension)?;
    let prepare = move || {
        let shape = TrellisShape::of(code.basis(side), algorithm)?;
        shape.layouts().map(|layouts| (shape, layouts))
    };
    let prepared = (dimension > LISTED_ROWS).then(prepare).transpose()?;
    let (size, seconds) = match &prepared {
        Some((_, layouts)) => (layouts[0].to_string(), layouts[0].seconds),
        None => (format!("2^{dimension} paths"), 1e-3 + (dimension as f64).exp2() * code.length() as f64 * 1e-8),
    };
    let run = move |work: &Work| {
        let (shape, layouts) = prepared.map_or_else(prepare, Ok).map_err(Error::Refused)?;
        let layout = layouts.get(usize::from(work.second_run)).ok_or_else(|| {
            Error::Refused(format!("only one choice of sections fits the memory, so {code} has no second run"))
        })?;
        count::count(&shape, layout, code.basis(side).digest(), work)
    };
    Ok(whole_side(side, &size, seconds, run))
}

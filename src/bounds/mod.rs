//! What holds for all codes of given parameters.

mod affine;
pub mod classical;
mod constant_weight;
mod covering;
pub mod delsarte;
pub mod existence;
pub mod feasible;
pub mod gleason;
pub mod hamming_tables;
pub mod least_words;
pub mod parameters;
mod possible_spectra;
pub mod shortening;
pub mod tables;
pub mod weight_four;
pub mod weight_six;
pub mod weight_three;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<tables::SizeBounds>(),
    Kind::of::<tables::LengthBounds>(),
    Kind::of::<tables::DistanceBounds>(),
    Kind::of::<tables::Existence>(),
    Kind::of::<covering::CoveringBounds>(),
    Kind::of::<covering::RadiusBounds>(),
    Kind::of::<possible_spectra::MacWilliamsSpectra>(),
    Kind::of::<possible_spectra::MacWilliamsRanges>(),
    Kind::of::<possible_spectra::Gleason>(),
    Kind::of::<hamming_tables::LeastA3>(),
    Kind::of::<hamming_tables::A4Bounds>(),
];

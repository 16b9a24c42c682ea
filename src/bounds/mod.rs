//! What holds for all codes of given parameters.

pub mod affine;
pub mod classical;
pub mod covering;
pub mod cyclic;
pub mod delsarte;
mod dictionary;
pub mod existence;
pub mod expurgation;
pub mod feasible;
mod float;
pub mod gleason;
pub mod least_words;
mod pivot;
pub mod shortening;
pub mod simplex;
pub mod weight_four;
pub mod weight_six;
pub mod weight_three;

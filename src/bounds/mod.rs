//! What holds for all codes of given parameters.

pub mod shortening;
pub mod weight_six;

//! What holds for all codes of given parameters.

pub mod cyclic;
pub mod krawtchouk;
pub mod shortening;
pub mod weight_six;

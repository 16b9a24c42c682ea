//! What a channel does to the words of a code.

mod awgn;
pub mod decoder;
mod decoder_error;
pub mod erasures;
pub mod errors;
pub mod probability;
pub mod properness;
pub mod symmetric;
pub mod undetected_bounds;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<errors::ChannelErrors>(),
    Kind::of::<decoder_error::DecoderError>(),
    Kind::of::<undetected_bounds::UndetectedBounds>(),
    Kind::of::<properness::quantities::ProperAndGood>(),
    Kind::of::<properness::quantities::PropernessByLength>(),
    Kind::of::<erasures::quantity::Erasures>(),
    Kind::of::<awgn::Awgn>(),
];

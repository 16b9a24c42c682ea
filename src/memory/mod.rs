//! Codes for memories: what gets past their decoders, better matrices, and circuits.

pub mod circuit;
pub mod classes;
pub mod cost;
pub mod decoder;
pub mod errors;
pub mod search;
pub mod shapes;
pub mod stuck;
pub mod syndromes;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<errors::MemoryErrors>(),
    Kind::of::<shapes::ErrorShapes>(),
    Kind::of::<stuck::StuckWords>(),
    Kind::of::<search::quantities::Search>(),
    Kind::of::<search::quantities::Improvement>(),
];

//! How far apart the words of a code are: the minimum distance, and what refines it.

mod bch_bound;
mod convolutional;
mod hierarchy;
mod light_words;
mod minimal;
pub mod minimum;
mod path_spectrum;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<minimum::MinimumDistance>(),
    Kind::of::<light_words::LightWords>(),
    Kind::of::<bch_bound::BchBound>(),
    Kind::of::<minimal::MinimalWords>(),
    Kind::of::<hierarchy::WeightHierarchy>(),
    Kind::of::<path_spectrum::PathSpectrum>(),
];

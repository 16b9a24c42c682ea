//! What a code is made of: its weights, matrices, zeros, symmetries and trellis.

pub mod automorphisms;
mod field_elements;
mod group_order;
mod hull;
mod matrix;
mod parameters;
mod row_split;
pub mod supports;
mod trellis;
mod trellis_cost;
pub mod weights;
mod zeros;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[
    Kind::of::<parameters::Parameters>(),
    Kind::of::<parameters::Formulas>(),
    Kind::of::<weights::CodeSpectrum>(),
    Kind::of::<weights::DualSpectrum>(),
    Kind::of::<matrix::CanonicalMatrix>(),
    Kind::of::<hull::Hull>(),
    Kind::of::<zeros::Zeros>(),
    Kind::of::<group_order::Automorphisms>(),
    Kind::of::<supports::ColumnSums>(),
    Kind::of::<trellis::TrellisSections>(),
    Kind::of::<trellis::TrellisCost>(),
    Kind::of::<field_elements::FieldElements>(),
];

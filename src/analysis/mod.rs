//! What follows for one code.

pub mod automorphisms;
pub mod block_structures;
pub mod channel;
pub mod choice;
pub mod convolutional;
pub mod cosets;
pub mod decoder;
pub mod derivatives;
pub mod distance;
pub mod distance_profile;
pub mod erasures;
pub mod hierarchy;
pub mod locators;
pub mod memory;
pub mod minimal;
mod pattern;
pub mod product;
pub mod properness;
pub mod row_split;
pub mod shortening_choices;
pub mod subcodes;
pub mod supports;
pub mod trellis_cost;

//! What follows for one code.

pub mod block_structures;
pub mod decoder;
pub mod row_split;
pub mod shortening_choices;

//! The best codes of given parameters: finding them, and proving that there are no better.

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[];

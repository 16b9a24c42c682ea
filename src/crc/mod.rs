//! What the designer of a cyclic redundancy check needs.

mod distance_profile;

use crate::quantity::Kind;

pub const KINDS: &[Kind] = &[Kind::of::<distance_profile::DistanceProfile>()];

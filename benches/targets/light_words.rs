//! Light words and distances.

use crate::harness::Bench;

pub fn run(_: &mut Bench) {}

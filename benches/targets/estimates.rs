//! Every kind and method beside its estimate.

use crate::harness::Bench;

pub fn run(_: &mut Bench) {}

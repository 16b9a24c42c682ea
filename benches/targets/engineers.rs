//! Searches for memory codes and CRCs.

use crate::harness::Bench;

pub fn run(_: &mut Bench) {}

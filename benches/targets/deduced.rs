//! Spectra that follow from structure.

use crate::harness::Bench;

pub fn run(_: &mut Bench) {}

//! Spectra that follow from the structure of a code, with few of its words counted or none.

use super::planner::Method;

pub const METHODS: &[Method] = &[];

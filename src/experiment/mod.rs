//! Experiments: their TOML, the runner, what it stores, and the comparison with print.
//!
//! The folders import one way: `spec`, `check`, `store`, `run`, `cluster`, each only from those before it.

pub mod check;
pub mod cluster;
pub mod run;
pub mod spec;
pub mod store;

pub use spec::file::{Experiment, discover};

//! Experiments: their TOML, the table kinds, the runner, and what it stores.

pub mod cache;
pub mod catalogue;
pub mod channel;
pub mod checks;
pub mod codes;
mod definition;
mod derived;
mod file;
pub mod grammar;
mod grid;
pub mod kind;
pub mod kinds;
mod layout;
pub mod manifest;
pub mod node;
mod plan;
pub mod plots;
mod point;
pub mod profile;
mod published;
pub mod results;
pub mod revision;
pub mod runner;
mod saved_rows;
pub mod schema;
pub mod slurm;

pub use file::{Experiment, discover};

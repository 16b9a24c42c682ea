//! What an experiment asks for: its TOML, and the sweeps in it.

pub mod channel;
pub mod codes;
pub mod definition;
pub mod file;
pub mod grammar;
mod grid;
pub mod names;
pub mod node;
pub mod plots;
pub mod point;
pub mod schema;
pub mod sheet;
pub mod words;

//! Exact weight spectra, bounds and error probabilities of linear codes.
//!
//! ```
//! use weightlab::{Code, Request, Work};
//!
//! let code = Code::from_family("ebch", &[("n", "32"), ("k", "16")])?;
//! let spectrum = weightlab::spectrum(&code, &Request::default(), &Work::default())?;
//! assert_eq!(spectrum.min_distance(), Some(8));
//! assert_eq!(spectrum.count(8), Some(&620u32.into()));
//! # Ok::<(), weightlab::Error>(())
//! ```
//!
//! | To get | Call |
//! |---|---|
//! | a code | [`Code::from_family`], [`Code::from_generator`], [`Code::read_parity_check`], [`Code::apply`] |
//! | its figures | [`spectrum()`], [`distance()`], [`covering_radius`], [`channel_errors`], [`properness`], [`memory_figures`] |
//! | bounds | [`size_bounds`], [`length_bounds`], [`distance_bounds`], [`existence`] |
//! | a better code, or its circuit | [`search`], [`export`] |
//! | any table kind by name | [`table`]; [`catalogue()`] lists them |
//! | progress, cancelling and a cache | [`Work`] |
//!
//! With `default-features = false` the crate is all of that without the command line and polars. It never
//! prints or reads the environment.

mod error;
mod keys;
mod limits;

// A module imports only from the groups above its own.
mod algebra;

mod work;

mod formats;

mod code;

mod spectrum;

mod quantity;

mod bounds;
mod channel;
mod cosets;
mod distance;
mod structure;

mod crc;
mod memory;
mod optimal;

mod special;

mod catalogue;

#[cfg(feature = "cli")]
mod experiment;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "python")]
mod python;

#[cfg(all(feature = "cli", any(test, fuzzing)))]
#[doc(hidden)]
pub mod fuzzing;

#[cfg(test)]
mod testing;

pub use algebra::{Rational, Real};
pub use bounds::tables::{DistanceLimits, ExistenceVerdict, LengthLimits, SizeLimits};
pub use bounds::tables::{distance_bounds, existence, length_bounds, size_bounds};
pub use catalogue::export::{ExportOptions, export};
pub use catalogue::listing::{Item, catalogue};
pub use catalogue::table;
pub use channel::errors::{Fate, channel_errors};
pub use channel::probability::probability;
pub use channel::properness::quantities::{Properness, properness};
pub use code::{Code, Side};
pub use cosets::covering_radius;
pub use distance::minimum::{Distance, distance, distance_within};
pub use error::{Error, Result};
pub use memory::errors::{MemoryFigures, memory_figures};
pub use memory::search::{Found, search};
pub use quantity::table::{Column, ColumnType, Table};
pub use spectrum::{Request, Spectrum, spectrum};
pub use work::{Kernel, Observer, Work};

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
//! With `default-features = false` the crate is the mathematics alone, which never prints or reads
//! the environment.

// The catalogues' help texts and some analyses are reached only through tables.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod error;
mod keys;
mod limits;

// Each module imports only from those above it.
mod algebra;

mod work;

mod formats;

mod code;

mod spectrum;

mod bounds;

mod analysis;

mod hardware;

mod search;

#[cfg(feature = "cli")]
mod table;

#[cfg(feature = "cli")]
mod experiment;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(all(feature = "cli", any(test, fuzzing)))]
#[doc(hidden)]
pub mod fuzzing;

#[cfg(test)]
mod testing;

pub use code::{Code, Side};
pub use error::{Error, Result};
pub use spectrum::{Request, Spectrum, spectrum};
pub use work::{Kernel, Work};

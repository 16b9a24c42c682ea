//! Every limit on input, each well above real use. `docs/reference/limits.md` lists them.

use crate::{Error, Result};

/// A ceiling on some size.
pub(crate) struct Limit {
    pub what: &'static str,
    pub most: u64,
}

impl Limit {
    /// Refuses a size above the limit. Call it before allocating.
    pub fn admit(&self, size: impl TryInto<u128>) -> Result<()> {
        let size = size.try_into().unwrap_or(u128::MAX);
        if size <= u128::from(self.most) {
            return Ok(());
        }
        let size = if size == u128::MAX { "vast".to_owned() } else { size.to_string() };
        Err(Error::invalid(format!("{} would be {size}, and the limit is {}", self.what, self.most)))
    }
}

/// Declares each limit, and lists them all for the reference.
macro_rules! limits {
    ($($(#[$attribute:meta])* $name:ident = $most:expr, $what:literal;)*) => {
        $($(#[$attribute])* pub(crate) const $name: super::Limit = super::Limit { what: $what, most: $most };)*
        #[cfg(feature = "cli")]
        pub(super) const ALL: &[super::Limit] = &[$($name),*];
    };
}

mod bounds;
mod codes;
mod experiments;
mod files;
mod hardware;

pub(crate) use self::bounds::*;
pub(crate) use self::codes::*;
pub(crate) use self::experiments::*;
pub(crate) use self::files::*;
pub(crate) use self::hardware::*;

#[cfg(feature = "cli")]
pub(crate) const LIMITS: &[&[Limit]] = &[files::ALL, experiments::ALL, codes::ALL, bounds::ALL, hardware::ALL];

//! The parameters of a code that may or may not exist.

use std::fmt;

use crate::algebra::Field;
use crate::bounds::classical::{Packing, griesmer_length};
use crate::bounds::parameters::MAX_LENGTH;
use crate::keys::within;
use crate::{Result, limits};

/// The linear codes over GF(q) of length n and dimension k whose distance is d or more. Both k and d are positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nkd {
    pub q: usize,
    pub n: usize,
    pub k: usize,
    pub d: usize,
}

impl Nkd {
    /// From the keys of these names.
    pub fn read(q: Option<usize>, n: usize, k: usize, d: usize) -> Result<Self> {
        let (q, n) = (Field::or_binary(q)?.size(), within!(n, 1..=MAX_LENGTH)?);
        Ok(Self { q, n, k: within!(k, 1..=n)?, d: within!(d, 1..=n)? })
    }

    pub fn field(self) -> Field {
        Field::new(self.q).expect("the field was admitted")
    }

    pub fn packing(self) -> Packing {
        Packing { q: self.q, n: self.n, d: self.d }
    }

    /// The least length that Griesmer's bound allows for this k and d.
    pub fn griesmer(self) -> usize {
        griesmer_length(self.q, self.k, self.d)
    }

    /// The number of points of PG(k - 1, q). It saturates.
    pub fn points(self) -> usize {
        (0..self.k).fold(0usize, |count, _| count.saturating_mul(self.q).saturating_add(1))
    }

    pub fn is_searchable(self) -> bool {
        limits::SEARCH_POINTS.admit(self.points()).is_ok()
    }
}

/// As `[24,12,8]`. Whoever shows it names the field.
impl fmt::Display for Nkd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{},{}]", self.n, self.k, self.d)
    }
}

/// The key `effort`, in percent.
pub fn effort(effort: Option<u64>) -> Result<u64> {
    Ok(within!(effort, 1..=100_000_000)?.unwrap_or(100))
}

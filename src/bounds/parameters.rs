//! The ranges of the keys `q`, `n`, `k` and `d` in a table of bounds.

use super::classical::Packing;
use crate::keys::within;
use crate::{Error, Result, limits};

pub const MAX_LENGTH: usize = limits::BOUND_LENGTH.most as usize;

/// A bound needs no arithmetic in the field, so it takes larger ones than a code does.
pub fn field_size(q: Option<usize>) -> Result<usize> {
    let q = within!(q, 2..=limits::BOUND_FIELD.most as usize)?.unwrap_or(2);
    let prime = (2..=q).find(|divisor| q.is_multiple_of(*divisor)).unwrap_or(q);
    if prime.pow(q.ilog(prime)) != q {
        return Err(Error::at_key("q", format!("no field has {q} elements; give a prime power")));
    }
    Ok(q)
}

pub fn shape(q: Option<usize>, n: usize, k: usize) -> Result<(usize, usize, usize)> {
    Ok((field_size(q)?, within!(n, 1..=MAX_LENGTH)?, within!(k, 1..=n)?))
}

pub fn packing(q: Option<usize>, n: usize, d: usize) -> Result<Packing> {
    Ok(Packing { q: field_size(q)?, n: within!(n, 1..=MAX_LENGTH)?, d: within!(d, 1..=n)? })
}

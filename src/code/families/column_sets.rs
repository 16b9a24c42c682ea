//! Codes whose parity-check matrix has every column of some kind, in ascending order.

use super::{Family, MAX_LOG_LENGTH};
use crate::code::Code;
use crate::keys::{distinct_within, keys, within};
use crate::{Error, Result};

keys! {
    /// The code whose parity-check matrix has every column of some weights.
    pub struct ColumnWeights {
        /// The number of rows.
        r: usize,
        /// The weights of the columns.
        weights: Vec<u32>,
    }
}

impl Family for ColumnWeights {
    const NAME: &str = "column-weights";
    const EXAMPLE: &str = "r=7 weights=3,7";

    fn build(&self) -> Result<Code> {
        let r = within!(self.r, 1..=MAX_LOG_LENGTH)?;
        let weights = distinct_within!(self.weights, 0..=r as u32)?;
        if weights.is_empty() {
            return Err(Error::at_key("weights", "give at least one weight"));
        }
        let columns = (0..1u64 << r).filter(|column| weights.contains(&column.count_ones()));
        Ok(Code::from_columns(r, &Vec::from_iter(columns)))
    }
}

keys! {
    /// The even-weight code with the columns (1, x, y), for all x and y of b bits whose inner product is even.
    pub struct Quadric {
        /// The bits of x and of y; there are 2b + 1 checks.
        b: usize,
    }
}

impl Family for Quadric {
    const NAME: &str = "quadric";
    const EXAMPLE: &str = "b=3";

    fn build(&self) -> Result<Code> {
        let b = within!(self.b, 1..=MAX_LOG_LENGTH / 2)?;
        let zeros = (0..1u64 << (2 * b)).filter(|point| (point >> b & point).count_ones() % 2 == 0);
        Ok(Code::from_columns(2 * b + 1, &Vec::from_iter(zeros.map(|point| point | 1 << (2 * b)))))
    }
}

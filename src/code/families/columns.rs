//! Codes given by the columns of a parity-check matrix.

use super::Family;
use crate::code::Code;
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The code whose parity-check matrix has these columns.
    pub struct Columns {
        /// Each column as an integer, the top row most significant.
        columns: Vec<u64>,
        /// The number of rows; by default the fewest that hold the columns.
        r: Option<usize>,
    }
}

impl Family for Columns {
    const NAME: &str = "columns";
    const EXAMPLE: &str = "columns=34-42,44,48-50,53,56,57";

    fn build(&self) -> Result<Code> {
        let largest = self.columns.iter().max().ok_or_else(|| Error::at_key("columns", "give at least one column"))?;
        let fewest = (u64::BITS - largest.leading_zeros()) as usize;
        Ok(Code::from_columns(within!(self.r, fewest..=64)?.unwrap_or(fewest), &self.columns))
    }
}

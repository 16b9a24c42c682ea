//! The number of words on one side of a code, for estimates.

use super::{Code, Side};
use crate::limits;

impl Code {
    /// As a float, which may be infinite.
    pub(crate) fn size(&self, side: Side) -> f64 {
        (self.field_size() as f64).powi(self.dimension_of(side) as i32)
    }

    /// The memory that it takes with the bases that are mostly asked for.
    #[cfg(feature = "cli")]
    pub(crate) fn rough_bytes(&self) -> usize {
        let symbols = (self.rank + self.dimension_of(self.smaller_side()) + 1).saturating_mul(self.length);
        (if self.is_binary() { symbols / 4 } else { symbols * 2 }) + 512
    }

    /// The same number, if it is at most 2^`bits` and the side's matrix fits in memory.
    pub(crate) fn size_within(&self, side: Side, bits: i32) -> Result<f64, String> {
        let (dimension, what) = (self.dimension_of(side), if side == Side::Code { "codewords" } else { "cosets" });
        if self.size(side) > 2f64.powi(bits) {
            return Err(format!("{}^{dimension} {what} are more than 2^{bits}", self.field_size()));
        }
        limits::MATRIX_SYMBOLS.admit(dimension as u64 * self.length() as u64).map_err(|error| error.to_string())?;
        Ok(self.size(side))
    }
}

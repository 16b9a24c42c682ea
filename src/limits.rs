//! Every limit on input, each well above real use. `docs/limits.md` lists them.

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
        Err(Error::invalid(format!("{} would be {size}, and the limit is {}", self.what, self.most)))
    }
}

pub(crate) const FILE_BYTES: Limit = Limit { what: "the size of a file in bytes", most: 1 << 28 };
pub(crate) const LENGTH: Limit = Limit { what: "the length of a code", most: 1 << 22 };
pub(crate) const MATRIX_ENTRIES: Limit = Limit { what: "the number of entries in a matrix", most: 1 << 32 };
pub(crate) const MATRIX_SYMBOLS: Limit = Limit { what: "the number of symbols in a matrix over GF(q)", most: 1 << 26 };
pub(crate) const GREEDY_STEPS: Limit = Limit { what: "the number of steps in a greedy construction", most: 1 << 32 };
pub(crate) const LIST_ITEMS: Limit = Limit { what: "the number of items in a list", most: 1 << 22 };
pub(crate) const CASES: Limit = Limit { what: "the number of cases in a sweep", most: 100_000 };
pub(crate) const TABLE_ROWS: Limit = Limit { what: "the number of rows in a table", most: 2_000_000 };
pub(crate) const COSET_CLASSES: Limit = Limit { what: "the number of classes of cosets", most: 100_000 };
pub(crate) const DECIMAL_EXPONENT: Limit = Limit { what: "the exponent of a decimal number", most: 10_000 };
pub(crate) const EXPRESSION_DEPTH: Limit = Limit { what: "the depth of an expression", most: 200 };
pub(crate) const EXPRESSION_TERMS: Limit =
    Limit { what: "the number of terms summed in an expression", most: 1_000_000 };
pub(crate) const NUMBER_BITS: Limit = Limit { what: "the size in bits of a number in an expression", most: 1 << 22 };
pub(crate) const SPECTRUM_BITS: Limit = Limit { what: "the size in bits of a spectrum", most: 1 << 30 };
pub(crate) const TRELLIS_LENGTH: Limit = Limit { what: "the length of a code counted on its trellis", most: 1 << 16 };
pub(crate) const TRELLIS_BYTES: Limit = Limit { what: "the bytes of trellis states in one thread", most: 1 << 27 };
pub(crate) const TRELLIS_TABLE_BYTES: Limit = Limit { what: "the bytes of the branches of a trellis", most: 1 << 28 };
pub(crate) const UNFORCED_SECONDS: Limit =
    Limit { what: "the CPU seconds of one job without --force", most: 12 * 3600 };

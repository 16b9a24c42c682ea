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
pub(crate) const BOUND_LENGTH: Limit = Limit { what: "the length in a table of bounds", most: 1 << 14 };
pub(crate) const BOUND_FIELD: Limit = Limit { what: "the size of the field in a table of bounds", most: 1 << 16 };
pub(crate) const PROGRAM_LENGTH: Limit = Limit { what: "the length in Delsarte's linear program", most: 1 << 10 };
pub(crate) const HYPOTHESIS_LENGTH: Limit =
    Limit { what: "the length of a code whose possible spectra are sought", most: 512 };
pub(crate) const HYPOTHESIS_WEIGHTS: Limit =
    Limit { what: "the number of weights that such a code may have", most: 64 };
pub(crate) const FREE_COUNTS: Limit = Limit { what: "the number of counts that the identities leave free", most: 12 };
pub(crate) const CANDIDATE_SPECTRA: Limit = Limit { what: "the number of spectra to try", most: 10_000_000 };
pub(crate) const LISTED_DIMENSION: Limit = Limit { what: "the dimension of a code whose words are listed", most: 24 };
pub(crate) const LISTED_BITS: Limit =
    Limit { what: "the size in bits of the listed words of one weight", most: 1 << 24 };
pub(crate) const SUBCODE_WORDS: Limit = Limit { what: "the number of words and counts in all subcodes", most: 1 << 28 };
pub(crate) const CANDIDATE_POINTS: Limit =
    Limit { what: "the number of words that could be points of a system", most: 128 };
pub(crate) const GROUP_LENGTH: Limit = Limit { what: "the length of a code whose group is sought", most: 1024 };
pub(crate) const GROUP_STEPS: Limit = Limit { what: "the number of steps in the search for a group", most: 1 << 34 };
pub(crate) const ENCODER_ROW_BITS: Limit = Limit { what: "the number of bits in one row of an encoder", most: 128 };
pub(crate) const ENCODER_BRANCH_BITS: Limit = Limit { what: "the memory of an encoder plus its inputs", most: 24 };
pub(crate) const ENCODER_NODES: Limit =
    Limit { what: "an encoder's states times one more than its outputs", most: 1 << 22 };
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
pub(crate) const SEARCH_LENGTH: Limit = Limit { what: "the length of a code to search for", most: 1 << 14 };
pub(crate) const SEARCH_COUNTERS: Limit = Limit { what: "the counters that a search keeps", most: 1 << 26 };
pub(crate) const CIRCUIT_LENGTH: Limit = Limit { what: "the length of a code to export as a circuit", most: 1 << 14 };
pub(crate) const CIRCUIT_CHECKS: Limit = Limit { what: "the parity checks of a circuit", most: 64 };
pub(crate) const SEARCH_START: Limit =
    Limit { what: "n 2^(n - k) in a stepwise search or one past d = 4", most: 1 << 34 };
pub(crate) const MEMORY_CHECKS: Limit = Limit { what: "the check bits of a memory code", most: 32 };

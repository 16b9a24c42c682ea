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
    ($($name:ident = $most:expr, $what:literal;)*) => {
        $(pub(crate) const $name: Limit = Limit { what: $what, most: $most };)*
        pub(crate) const LIMITS: &[Limit] = &[$($name),*];
    };
}

limits! {
    FILE_BYTES = 1 << 28, "the size of a file in bytes";
    LENGTH = 1 << 22, "the length of a code";
    BOUND_LENGTH = 1 << 14, "the length in a table of bounds";
    BOUND_FIELD = 1 << 16, "the size of the field in a table of bounds";
    PROGRAM_LENGTH = 1 << 10, "the length in Delsarte's linear program";
    HYPOTHESIS_LENGTH = 512, "the length of a code whose possible spectra are sought";
    HYPOTHESIS_WEIGHTS = 64, "the number of weights that such a code may have";
    FREE_COUNTS = 12, "the number of counts that the identities leave free";
    CANDIDATE_SPECTRA = 10_000_000, "the number of spectra to try";
    LISTED_DIMENSION = 24, "the dimension of a code whose words are listed";
    LISTED_BITS = 1 << 24, "the size in bits of the listed words of one weight";
    SUBCODE_WORDS = 1 << 28, "the number of words and counts in all subcodes";
    CANDIDATE_POINTS = 128, "the number of words that could be points of a system";
    GROUP_LENGTH = 1024, "the length of a code whose group is sought";
    GROUP_STEPS = 1 << 34, "the number of steps in the search for a group";
    ENCODER_ROW_BITS = 128, "the number of bits in one row of an encoder";
    ENCODER_BRANCH_BITS = 24, "the memory of an encoder plus its inputs";
    ENCODER_NODES = 1 << 22, "an encoder's states times one more than its outputs";
    MATRIX_ENTRIES = 1 << 32, "the number of entries in a matrix";
    MATRIX_SYMBOLS = 1 << 26, "the number of symbols in a matrix that is over GF(q), q > 2, or is written out";
    GREEDY_STEPS = 1 << 32, "the number of steps in a greedy construction";
    SPARSE_ENTRIES = 1 << 25, "the number of listed entries of a sparse matrix";
    ELIMINATION_STEPS = 1 << 35, "the number of steps in a Gaussian elimination";
    LIST_ITEMS = 1 << 22, "the number of items in a list";
    CASES = 100_000, "the number of cases in a sweep";
    TABLE_ROWS = 2_000_000, "the number of rows in a table";
    COSET_CLASSES = 100_000, "the number of classes of cosets";
    DECIMAL_EXPONENT = 10_000, "the exponent of a decimal number";
    EXPRESSION_DEPTH = 200, "the depth of an expression";
    EXPRESSION_TERMS = 1_000_000, "the number of terms summed in an expression";
    NUMBER_BITS = 1 << 22, "the size in bits of a number in an expression";
    FRACTION_BITS = 1 << 19, "the size in bits of both parts of a fraction in an expression";
    SPECTRUM_BITS = 1 << 30, "the size in bits of a spectrum";
    TRELLIS_LENGTH = 1 << 16, "the length of a code counted on its trellis";
    TRELLIS_BYTES = 1 << 27, "the bytes of trellis states in one thread";
    TRELLIS_TABLE_BYTES = 1 << 28, "the bytes of the branches of a trellis";
    UNFORCED_SECONDS = 12 * 3600, "the CPU seconds of one job without --force";
    SEARCH_LENGTH = 1 << 14, "the length of a code to search for";
    SEARCH_COUNTERS = 1 << 26, "the counters that a search keeps";
    CIRCUIT_LENGTH = 1 << 14, "the length of a code to export as a circuit";
    CIRCUIT_CHECKS = 64, "the parity checks of a circuit";
    SEARCH_START = 1 << 34, "n 2^(n - k) in a stepwise search or one past d = 4";
    MEMORY_CHECKS = 32, "the check bits of a memory code";
}

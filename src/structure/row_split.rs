//! The dual words that use only the upper rows of a parity-check matrix, or only the lower ones.

use crate::algebra::BitMatrix;
use crate::{Code, Error, Result, Side};

/// The codes spanned by all but the last `lower` checks, and by those last ones.
pub fn subcodes(code: &Code, lower: usize) -> Result<[Code; 2]> {
    let checks = code.parity_check()?;
    if checks.height() != code.redundancy() || lower > checks.height() {
        return Err(Error::invalid(format!(
            "to split off {lower} rows, the {code} code needs at least as many parity checks, all independent"
        )));
    }
    let (top, bottom) = checks.rows().split_at(checks.height() - lower);
    Ok([top, bottom].map(|rows| Code::spanned(Side::Code, BitMatrix::new(code.length(), rows.to_vec()))))
}

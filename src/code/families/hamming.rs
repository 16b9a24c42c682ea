//! Hamming codes and their duals, with their columns in ascending order.

use std::ops::RangeInclusive;

use super::{Family, MAX_LENGTH, MAX_LOG_LENGTH};
use crate::Result;
use crate::algebra::linear::projective::{point_count, points};
use crate::algebra::{BitMatrix, Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::{keys, within};

keys! {
    /// The Hamming code of length (q^r - 1)/(q - 1) and distance 3.
    pub struct Hamming {
        /// The number of check symbols.
        r: usize,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for Hamming {
    const NAME: &str = "hamming";
    const EXAMPLE: &str = "r=4";

    fn build(&self) -> Result<Code> {
        let field = Field::or_binary(self.q)?;
        Ok(all_points(Side::Dual, field, within!(self.r, heights(field, 2))?))
    }
}

keys! {
    /// The dual of the Hamming code; every non-zero word has weight q^(k-1).
    pub struct Simplex {
        /// The dimension.
        k: usize,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for Simplex {
    const NAME: &str = "simplex";
    const EXAMPLE: &str = "k=3 q=4";

    fn build(&self) -> Result<Code> {
        let field = Field::or_binary(self.q)?;
        Ok(all_points(Side::Code, field, within!(self.k, heights(field, 1))?))
    }
}

keys! {
    /// The [2^(r-1), 2^(r-1) - r, 4] extended Hamming code.
    pub struct ExtendedHamming {
        /// The number of check symbols.
        r: usize,
    }
}

impl Family for ExtendedHamming {
    const NAME: &str = "extended-hamming";
    const EXAMPLE: &str = "r=8";

    fn build(&self) -> Result<Code> {
        let r = within!(self.r, 2..=MAX_LOG_LENGTH + 1)?;
        Ok(Code::from_columns(r, &Vec::from_iter(1 << (r - 1)..1 << r)))
    }
}

fn heights(field: Field, least: usize) -> RangeInclusive<usize> {
    least..=(1..).take_while(|&height| point_count(field, height) <= MAX_LENGTH as u64).count()
}

/// The code whose `side` has every column that starts with a 1.
fn all_points(side: Side, field: Field, height: usize) -> Code {
    let columns: Vec<u64> = points(field, 0).take(point_count(field, height) as usize).collect();
    let q = field.size() as u64;
    let digit = |i: usize, j: usize| (columns[j] / q.pow((height - 1 - i) as u32) % q) as u8;
    match q {
        2 => Code::spanned(side, BitMatrix::from_columns(height, &columns)),
        _ => Code::from_matrix(side, Matrix::from_fn(field, height, columns.len(), digit)),
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn both_sides_have_their_known_spectra() {
        assert_eq!(spectrum_of(&code("hamming r=2 q=5")).to_string(), "0:1 3:80 4:120 5:264 6:160");
        assert_eq!(spectrum_of(&code("simplex k=3 q=4")).to_string(), "0:1 16:63");
        assert_eq!(spectrum_of(&code("simplex k=4")).to_string(), "0:1 8:15");
    }
}

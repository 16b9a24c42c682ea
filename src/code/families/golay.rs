//! The Golay codes, as cyclic codes (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapters 16 and 20).

use super::Family;
use crate::algebra::Field;
use crate::code::Code;
use crate::code::cyclic::{self, ring::Ring};
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The binary [23,12,7] or ternary [11,6,5] Golay code, or its extension.
    pub struct Golay {
        /// The length: 23 or 24 over GF(2), 11 or 12 over GF(3).
        n: usize,
        /// The size of the field, which the length already fixes.
        q: Option<usize>,
    }
}

impl Family for Golay {
    const NAME: &str = "golay";
    const EXAMPLE: &str = "n=12";

    fn build(&self) -> Result<Code> {
        let (q, length, generator): (_, _, &[u8]) = match self.n {
            23 | 24 => (2, 23, &[1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]),
            11 | 12 => (3, 11, &[2, 0, 1, 2, 1, 1]),
            n => return Err(Error::at_key("n", format!("n is {n}, but a Golay code has length 11, 12, 23 or 24"))),
        };
        within!(self.q, q..=q)?;
        let code = cyclic::generated(Ring::cyclic(Field::new(q)?, length), generator)?.expect("it divides x^n - 1");
        Ok(if self.n == length { code } else { code.extended() })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn the_extended_codes_have_their_known_spectra() {
        assert_eq!(spectrum_of(&code("golay n=24")).to_string(), "0:1 8:759 12:2576 16:759 24:1");
        assert_eq!(spectrum_of(&code("golay n=12 q=3")).to_string(), "0:1 6:264 9:440 12:24");
        assert_eq!(spectrum_of(&code("golay n=11")).min_distance(), Some(5));
    }
}

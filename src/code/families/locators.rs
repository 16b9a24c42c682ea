//! Shortened extended BCH codes, by the field elements that label their positions.

use super::Family;
use crate::algebra::{BinaryField, BitMatrix, Bits};
use crate::code::{Code, Side};
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{distinct_within, keys, within};
use crate::{Error, Result};

keys! {
    /// The code with the parity-check column (1, x, x^3, ..., x^(2t-1)) for each locator x.
    pub struct BchLocators {
        /// The locators lie in GF(2^m).
        m: u32,
        /// Distinct field elements; bit i is the coefficient of alpha^i.
        locators: Vec<u64>,
        /// The number of errors to correct; 2 by default.
        t: Option<u64>,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
    }
}

impl Family for BchLocators {
    const NAME: &str = "bch-locators";
    const EXAMPLE: &str = "m=5 locators=0-26";

    fn build(&self) -> Result<Code> {
        let m = within!(self.m, 2..=BinaryField::MAX_DEGREE)?;
        let field = BinaryField::or_standard(m, self.polynomial.map(FieldPolynomial::bits))?;
        let locators = distinct_within!(self.locators, 0..=field.order())?;
        if locators.is_empty() {
            return Err(Error::at_key("locators", "give at least one locator"));
        }
        let t = within!(self.t, 1..=locators.len() as u64)?.unwrap_or(2);
        crate::code::admit_dense(m as usize * t as usize, locators.len())?;
        let mut rows = vec![Bits::ones(locators.len())];
        for exponent in (1..2 * t).step_by(2) {
            let powers: Vec<u64> = locators.iter().map(|&x| field.pow(x, exponent)).collect();
            rows.extend_from_slice(BitMatrix::from_columns(m as usize, &powers).rows());
        }
        Ok(Code::spanned(Side::Dual, BitMatrix::new(locators.len(), rows)))
    }
}

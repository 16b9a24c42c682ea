//! The standard bit order (Desaki, "Computing Methods for the Weight Distributions of Linear Block
//! Codes", chapter 2), in which affine-invariant codes have small trellises.

use super::{Needs, Step};
use crate::algebra::BinaryField;
use crate::code::Code;
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{choices, keys};
use crate::{Error, Result};

choices! {
    pub enum ParityPlace {
        Last = "last",
        First = "first",
    }
}

keys! {
    /// Reorders an extended cyclic code of length 2^m so that position i holds the field element with the bits of i.
    pub struct StandardOrder {
        /// Where the parity bit is now; last by default.
        parity: Option<ParityPlace>,
        /// The primitive polynomial of the field; by default the one that makes the code affine-invariant, or else the
        /// least.
        polynomial: Option<FieldPolynomial>,
    }
}

impl Step for StandardOrder {
    const NAME: &str = "standard-order";
    const EXAMPLE: &str = r#""standard-order""#;
    const NEEDS: Needs = Needs::BinaryMatrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let n = code.length();
        if n < 2 || !n.is_power_of_two() {
            return Err(Error::invalid(format!(
                "the standard order is for lengths 2^m, and {code} has another; extend it first"
            )));
        }
        let parity_first = self.parity == Some(ParityPlace::First);
        let found = if self.polynomial.map(FieldPolynomial::bits).is_none() {
            affine_positions(code, parity_first)
        } else {
            None
        };
        let field = BinaryField::or_standard(n.ilog2(), self.polynomial.map(FieldPolynomial::bits))?;
        let positions = found.unwrap_or_else(|| element_positions(field, parity_first));
        let (side, matrix) = code.given();
        Ok(Code::spanned(side, matrix.select_columns(&positions)))
    }
}

/// Where each field element is in an extended cyclic code.
pub fn element_positions(field: BinaryField, parity_first: bool) -> Vec<usize> {
    let order = field.order() as usize;
    let mut positions = vec![if parity_first { 0 } else { order }; order + 1];
    for (exponent, element) in field.powers(field.alpha_to(1)).take(order).enumerate() {
        positions[element as usize] = exponent + usize::from(parity_first);
    }
    positions
}

/// The positions of the elements of a field in which x -> x + 1 fixes the code, of length 2^m.
pub fn affine_positions(code: &Code, parity_first: bool) -> Option<Vec<usize>> {
    // This covers every polynomial up to m = 13, and bounds the search beyond.
    let fields = BinaryField::all(code.length().ilog2()).take((1 << 23) / code.length());
    fields
        .map(|field| element_positions(field, parity_first))
        .find(|positions| code.is_fixed_by(&translation(positions, 1)))
}

/// The permutation x -> x + b, given the position of each element.
pub fn translation(positions: &[usize], b: usize) -> Vec<usize> {
    let mut permutation = vec![0; positions.len()];
    positions.iter().enumerate().for_each(|(x, &position)| permutation[position] = positions[x ^ b]);
    permutation
}

#[cfg(test)]
mod tests {
    use crate::Side;
    use crate::testing::code;

    #[test]
    fn cyclic_reed_muller_codes_come_out_in_their_usual_order() {
        let usual = code("reed-muller r=2 m=6");
        for polynomial in ["0x43", "0x61", "0x73"] {
            let cyclic = code(&format!("reed-muller r=2 m=6 positions=cyclic polynomial={polynomial}"));
            for keys in [&[][..], &[("polynomial", polynomial)]] {
                assert_eq!(cyclic.apply("standard-order", keys).unwrap().basis(Side::Code), usual.basis(Side::Code));
            }
            let wrong = cyclic.apply("standard-order", &[("polynomial", "0x5b")]).unwrap();
            assert_ne!(wrong.basis(Side::Code), usual.basis(Side::Code));
        }
        assert!(code("hamming r=3").apply("standard-order", &[]).is_err());
    }
}

//! Binary images of shortened Reed-Solomon codes, from their parity checks.
//!
//! Bit i of symbol j stands for b_i X^j, with b_i from the basis. Its parity-check column is
//! b_i alpha^(zj) for each zero alpha^z, so the image needs no generator matrix at any length.

use super::{Family, MAX_LENGTH};
use crate::algebra::{BinaryField, BitMatrix};
use crate::code::{Code, Side};
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{keys, not_one_of, within};
use crate::{Error, Result, limits};

keys! {
    /// The binary image of a shortened Reed-Solomon code over GF(2^m), symbol by symbol; the checks of the last zero
    /// are on top.
    pub struct ReedSolomonImage {
        /// The bits in a symbol, up to 32.
        m: u32,
        /// The length in symbols, up to 2^m - 1.
        symbols: u64,
        /// The distance in symbols: there are d - 1 zeros.
        d: u64,
        /// The zeros are alpha^first_zero and the next powers; 1 by default.
        first_zero: Option<u64>,
        /// The m exponents of alpha that make the basis; by default 0 to m - 1.
        basis: Option<Vec<u64>>,
        /// In place of `basis`, the exponents 0, basis_step, 2 basis_step, ...
        basis_step: Option<u64>,
        /// In place of `basis`, its elements; bit i is the coefficient of alpha^i.
        elements: Option<Vec<u64>>,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
    }
}

impl Family for ReedSolomonImage {
    const NAME: &str = "rs-image";
    const EXAMPLE: &str = "m=8 symbols=18 d=3";

    fn build(&self) -> Result<Code> {
        let m = within!(self.m, 2..=BinaryField::MAX_DEGREE)?;
        let field = BinaryField::or_standard(m, self.polynomial.map(FieldPolynomial::bits))?;
        let symbols = within!(self.symbols, 1..=field.order().min(MAX_LENGTH as u64 / u64::from(m)))?;
        let (d, first) = (within!(self.d, 1..=symbols + 1)?, within!(self.first_zero, 0..=field.order())?.unwrap_or(1));
        let (basis, n, checks) = (self.basis_elements(field)?, symbols * u64::from(m), (d - 1) * u64::from(m));
        limits::MATRIX_ENTRIES.admit(checks * n)?;
        let mut rows = Vec::new();
        for zero in (first..first + d - 1).rev().map(|z| field.alpha_to(z)) {
            let mut columns = basis.clone();
            for j in 0..n as usize - basis.len() {
                columns.push(field.mul(columns[j], zero));
            }
            rows.extend_from_slice(BitMatrix::from_columns(m as usize, &columns).rows());
        }
        Ok(Code::spanned(Side::Dual, BitMatrix::new(n as usize, rows)))
    }
}

impl ReedSolomonImage {
    fn basis_elements(&self, field: BinaryField) -> Result<Vec<u64>> {
        let m = field.degree() as usize;
        let (exponents, elements) =
            (within!(self.basis, 0..=field.order())?, within!(self.elements, 0..=field.order())?);
        let (key, basis): (_, Vec<u64>) = match (exponents, self.basis_step, elements) {
            (Some(exponents), None, None) => ("basis", exponents.into_iter().map(|it| field.alpha_to(it)).collect()),
            (None, step, None) => ("basis_step", field.powers(field.alpha_to(step.unwrap_or(1))).take(m).collect()),
            (None, None, Some(elements)) => ("elements", elements),
            _ => return Err(not_one_of!(self, basis, basis_step, elements)),
        };
        match BitMatrix::from_columns(m, &basis).reduced().height() {
            rank if rank == m && basis.len() == m => Ok(basis),
            rank => Err(Error::at_key(
                key,
                format!("a basis has {m} independent elements, and these are {} of rank {rank}", basis.len()),
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{code, words};

    #[test]
    fn the_words_are_the_multiples_of_the_generator_in_the_basis() {
        let field = BinaryField::standard(3);
        let (a, b) = (field.alpha_to(2), field.alpha_to(3));
        let generator = [field.mul(a, b), a ^ b, 1];
        let multiple = |message: u64| {
            let mut word = [0; 5];
            for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
                word[i + j] ^= field.mul(message >> (3 * i) & 7, generator[j]);
            }
            word
        };
        let basis = [0, 1, 6].map(|exponent| field.alpha_to(exponent));
        let image = words(code("rs-image m=3 symbols=5 d=3 first_zero=2 basis=0,1,6").basis(Side::Code));
        let symbols = image.iter().map(|word| {
            std::array::from_fn(|j| (0..3).filter(|i| word.get(3 * j + i)).fold(0, |sum, i| sum ^ basis[i]))
        });
        assert_eq!(symbols.collect::<BTreeSet<[u64; 5]>>(), (0..512).map(multiple).collect());
    }
}

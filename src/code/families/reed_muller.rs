//! Reed-Muller codes: the values of the polynomials of degree at most r in m variables.

use super::{Family, MAX_LENGTH, MAX_LOG_LENGTH};
use crate::algebra::{BinaryField, BitMatrix, Bits, Field, Matrix};
use crate::code::{Code, Side};
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{choices, keys, within};
use crate::{Error, Result, limits};

choices! {
    pub enum PointOrder {
        Standard = "standard",
        Cyclic = "cyclic",
    }
}

keys! {
    /// The Reed-Muller code RM(r,m), of length q^m.
    pub struct ReedMuller {
        /// The order.
        r: u32,
        /// The number of variables.
        m: u32,
        /// `standard`, the default, puts the point i at position i; `cyclic` puts alpha^i there and 0 last.
        positions: Option<PointOrder>,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
        /// The size of the field, a prime power up to 256; 2 by default. Position i holds the point of i's digits.
        q: Option<usize>,
    }
}

impl Family for ReedMuller {
    const NAME: &str = "reed-muller";
    const EXAMPLE: &str = "r=2 m=6";

    fn build(&self) -> Result<Code> {
        let field = Field::or_binary(self.q)?;
        if field.size() == 2 {
            return self.binary();
        }
        if self.positions == Some(PointOrder::Cyclic) || self.polynomial.is_some() {
            return Err(Error::at_key("q", "the cyclic order and its `polynomial` are for binary codes alone"));
        }
        let m = within!(self.m, 0..=MAX_LENGTH.ilog(field.size()))?;
        let r = within!(self.r, 0..=m * (field.size() as u32 - 1))?;
        over_field(field, r as usize, m as usize)
    }
}

impl ReedMuller {
    fn binary(&self) -> Result<Code> {
        let m = within!(self.m, 0..=MAX_LOG_LENGTH as u32)?;
        let r = within!(self.r, 0..=m)?;
        let n = 1u64 << m;
        // The dual of RM(r,m) is RM(m - r - 1, m).
        let (side, degrees) = if 2 * r < m { (Side::Code, r + 1) } else { (Side::Dual, m - r) };
        let mut monomials: Vec<u64> = (0..n).filter(|monomial| monomial.count_ones() < degrees).collect();
        crate::code::admit_dense(monomials.len(), n as usize)?;
        monomials.sort_by_key(|monomial| monomial.count_ones());
        let mut cyclic_field = None;
        let points: Vec<u64> = if self.positions == Some(PointOrder::Cyclic) {
            let field = *cyclic_field.insert(BinaryField::or_standard(m, self.polynomial.map(FieldPolynomial::bits))?);
            field.powers(field.alpha_to(1)).take(n as usize - 1).chain([0]).collect()
        } else if self.polynomial.is_some() {
            return Err(Error::at_key("polynomial", "the standard order needs no field; add positions=cyclic"));
        } else {
            (0..n).collect()
        };
        let rows = monomials.iter().map(|monomial| Bits::from_fn(points.len(), |i| monomial & !points[i] == 0));
        let code = Code::spanned(side, BitMatrix::new(points.len(), rows.collect()));
        Ok(match cyclic_field {
            Some(field) => code.naming_binary_field(field, self.polynomial.is_some()),
            None => code,
        })
    }
}

/// The exponents of a monomial are the digits of its number in base q, and its degree is their sum.
fn degree(q: usize, monomial: usize) -> usize {
    if monomial == 0 { 0 } else { monomial % q + degree(q, monomial / q) }
}

pub fn dimension_over(q: usize, r: usize, m: usize) -> usize {
    (0..q.pow(m as u32)).filter(|&monomial| degree(q, monomial) <= r).count()
}

/// The code over GF(q). Its dual has the order m (q - 1) - r - 1.
pub fn over_field(field: Field, r: usize, m: usize) -> Result<Code> {
    let (q, n) = (field.size(), field.size().pow(m as u32));
    let (side, degrees) = if 2 * r < m * (q - 1) { (Side::Code, r + 1) } else { (Side::Dual, m * (q - 1) - r) };
    let mut monomials: Vec<usize> = (0..n).filter(|&monomial| degree(q, monomial) < degrees).collect();
    limits::MATRIX_SYMBOLS.admit(monomials.len() as u128 * n as u128)?;
    crate::code::admit_elimination(field, monomials.len(), n)?;
    monomials.sort_by_key(|&monomial| degree(q, monomial));
    let value = |i: usize, point: usize| {
        let factors = field.digits(point as u64).zip(field.digits(monomials[i] as u64)).take(m);
        factors.fold(1, |product, (x, exponent)| field.mul(product, field.pow(x, exponent.into())))
    };
    Ok(Code::from_matrix(side, Matrix::from_fn(field, monomials.len(), n, value)))
}

#[cfg(test)]
mod tests {
    use crate::Side;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn each_order_halves_the_distance() {
        for (r, k) in [1, 6, 16, 26, 31, 32].into_iter().enumerate() {
            let code = code(&format!("reed-muller r={r} m=5"));
            assert_eq!((code.dimension(), spectrum_of(&code).min_distance()), (k, Some(32 >> r)));
        }
    }

    #[test]
    fn in_cyclic_order_the_extremes_are_extended_bch_codes() {
        for (r, k) in [(1, 6), (3, 26)] {
            let cyclic = code(&format!("reed-muller r={r} m=5 positions=cyclic polynomial=0x3d"));
            assert_eq!(cyclic.basis(Side::Code), code(&format!("ebch n=32 k={k} polynomial=0x3d")).basis(Side::Code));
        }
    }
}

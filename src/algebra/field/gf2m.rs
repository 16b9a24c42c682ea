//! GF(2^m) for m up to 32, in the polynomial basis: bit i is the coefficient of alpha^i.
//!
//! Three arithmetics stay apart for speed. Symbols of a code are bytes with tables ([`super::Field`]), binary
//! polynomials are machine words ([`Modulus`], which this type uses), and only the roots of unity over a larger
//! field need lists of symbols ([`super::extension`]).

use super::modulus::{Modulus, mersenne_primes};
use crate::{Error, Result};

/// A field of characteristic 2, given by a primitive polynomial with root alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinaryField {
    modulus: Modulus,
}

impl BinaryField {
    pub const MAX_DEGREE: u32 = 32;

    /// The field of the numerically least primitive polynomial, such as x^7 + x + 1.
    pub fn standard(degree: u32) -> Self {
        Self::all(degree).next().expect("every degree has a primitive polynomial")
    }

    /// One field for each primitive polynomial of the degree, in ascending order.
    pub fn all(degree: u32) -> impl Iterator<Item = Self> {
        assert!((1..=Self::MAX_DEGREE).contains(&degree));
        let candidates = ((1 << degree) + 1..2 << degree).step_by(2);
        candidates.filter_map(Self::if_primitive)
    }

    /// The field of `polynomial`, top bit included, which must be primitive and of this degree.
    pub fn new(degree: u32, polynomial: u64) -> Result<Self> {
        if polynomial >> degree == 1
            && let Some(field) = Self::if_primitive(polynomial)
        {
            return Ok(field);
        }
        let example = Self::standard(degree).modulus.bits();
        Err(Error::invalid(format!(
            "{polynomial} ({polynomial:#x}) is not a primitive polynomial of degree {degree}; one is {example} ({example:#x})"
        )))
    }

    /// The field of an optional key `polynomial`.
    pub fn or_standard(degree: u32, polynomial: Option<u64>) -> Result<Self> {
        let Some(polynomial) = polynomial else { return Ok(Self::standard(degree)) };
        Self::new(degree, polynomial).map_err(|error| Error::at_key("polynomial", error.to_string()))
    }

    fn if_primitive(polynomial: u64) -> Option<Self> {
        let field = Self { modulus: Modulus::new(polynomial.into())? };
        let order = field.order();
        let is_primitive = field.alpha_to(order) == 1
            && mersenne_primes(field.degree()).iter().all(|prime| field.alpha_to(order / prime) != 1);
        is_primitive.then_some(field)
    }

    pub fn degree(&self) -> u32 {
        self.modulus.degree()
    }

    /// The order of alpha, 2^m - 1.
    pub fn order(&self) -> u64 {
        (1 << self.degree()) - 1
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.modulus.mul(a, b)
    }

    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    pub fn alpha_to(&self, exponent: u64) -> u64 {
        self.modulus.x_to(exponent)
    }

    /// 1, x, x^2, ... without end.
    pub fn powers(self, x: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, x)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn there_are_phi_over_m_primitive_polynomials() {
        let counts: Vec<usize> = (1..=10).map(|m| BinaryField::all(m).count()).collect();
        assert_eq!(counts, [1, 1, 2, 2, 6, 6, 18, 16, 48, 60]);
        assert_eq!(BinaryField::standard(8).modulus.bits(), 0x11d);
        assert!(BinaryField::new(8, 0x11b).is_err(), "irreducible, but of order 51");
        assert!(BinaryField::new(32, 0x1_04c1_1db7).is_ok());
    }
}

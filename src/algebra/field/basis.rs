//! The symbols of a field as another modulus spells them.
//!
//! All fields of one size are isomorphic. So another modulus needs no arithmetic of its own: one of its roots is
//! found in the Conway field, and symbols are translated on their way in. No weight depends on which root is taken.

use std::fmt;

use super::Field;
use crate::{Error, Result};

/// A field with the basis 1, w, w^2, ..., where w is a root of some irreducible modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldBasis {
    field: Field,
    root: u8,
}

/// The Conway basis, in which all computing is done.
impl From<Field> for FieldBasis {
    fn from(field: Field) -> Self {
        Self { field, root: field.exp(1) }
    }
}

impl FieldBasis {
    /// The modulus has coefficients in the prime field, constant term first.
    pub fn with_modulus(field: Field, modulus: &[u8]) -> Result<Self> {
        let (degree, p) = (field.degree(), field.characteristic());
        if modulus.len() != degree + 1 {
            let found = modulus.len().saturating_sub(1);
            return Err(Error::invalid(format!("a modulus of {field} has degree {degree}, and this has {found}")));
        }
        let value_at = |root: u8| modulus.iter().rfold(0, |value, &c| field.add(field.mul(value, root), c));
        let mut candidates = (1..field.size()).map(|exponent| Self { field, root: field.exp(exponent) });
        candidates
            .find(|basis| value_at(basis.root) == 0 && basis.modulus().len() == modulus.len())
            .ok_or_else(|| Error::invalid(format!("it has a factor over GF({p}), so it defines no field")))
    }

    pub fn field(self) -> Field {
        self.field
    }

    /// The Conway symbol of the element whose coordinates are the digits of `digits` in base p.
    pub fn symbol(self, digits: u8) -> u8 {
        let (field, p) = (self.field, self.field.characteristic());
        let digit = |i: usize| (usize::from(digits) / p.pow(i as u32) % p) as u8;
        field.sum((0..field.degree()).map(|i| field.mul(digit(i), self.power(i))))
    }

    /// The Conway symbol of w^exponent.
    pub fn power(self, exponent: usize) -> u8 {
        self.field.pow(self.root, exponent)
    }

    /// The minimal polynomial of w, constant term first: the product of x - c over the conjugates c of w.
    pub fn modulus(self) -> Vec<u8> {
        let (field, mut conjugate, mut product) = (self.field, self.root, vec![1]);
        loop {
            let lower = std::mem::take(&mut product);
            product = [&[0], &lower[..]].concat();
            field.add_multiple(&mut product, field.neg(conjugate), &lower);
            conjugate = field.pow(conjugate, field.characteristic());
            if conjugate == self.root {
                return product;
            }
        }
    }
}

/// The modulus, as `x^2+2*x+2`, which every algebra system reads.
impl fmt::Display for FieldBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(exponent, &coefficient): (usize, &u8)| match (coefficient, exponent) {
            (0, _) => None,
            (c, 0) => Some(c.to_string()),
            (1, 1) => Some("x".to_owned()),
            (c, 1) => Some(format!("{c}*x")),
            (1, e) => Some(format!("x^{e}")),
            (c, e) => Some(format!("{c}*x^{e}")),
        };
        f.write_str(&self.modulus().iter().enumerate().rev().filter_map(term).collect::<Vec<_>>().join("+"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_irreducible_polynomials_are_moduli() {
        // Gauss's count of the monic irreducible polynomials.
        for (q, irreducible) in [(8, 2), (9, 3), (16, 3), (25, 10), (64, 9), (81, 18), (256, 30)] {
            let field = Field::new(q).unwrap();
            let prime = Field::new(field.characteristic()).unwrap();
            let monic = |index| prime.digits(index).take(field.degree()).chain([1]).collect::<Vec<_>>();
            let mut found = 0;
            for modulus in (0..q as u64).map(monic) {
                let Ok(basis) = FieldBasis::with_modulus(field, &modulus) else { continue };
                let mut symbols: Vec<u8> = field.symbols().map(|digits| basis.symbol(digits)).collect();
                symbols.sort_unstable();
                assert!(symbols.into_iter().eq(field.symbols()) && basis.modulus() == modulus, "{basis}");
                found += 1;
            }
            assert_eq!(found, irreducible, "{field}");
        }
        assert_eq!(FieldBasis::from(Field::new(9).unwrap()).to_string(), "x^2+2*x+2");
    }
}

//! The polynomials modulo x^n - c. Multiplying by x shifts a word, and multiplies the symbol that comes round by c.

use std::fmt;

use crate::algebra::Field;
use crate::algebra::field::FieldBasis;
use crate::algebra::field::polynomial::SymbolPolynomial;
use crate::formats::polynomial::Polynomial;
use crate::keys::keys;
use crate::{Error, Result, limits};

keys! {
    /// The twist of a shift, and how symbols are spelled.
    pub struct RingKeys {
        /// The c of x^n - c, such as 2, -1 or w; by default 1, which leaves a shift untwisted.
        constant: Option<Polynomial>,
        /// The polynomial of which w is a root, where q is no prime; by default Conway's.
        modulus: Option<Polynomial>,
    }
}

impl RingKeys {
    pub fn ring(&self, field: Field, length: usize) -> Result<Ring> {
        let basis = Polynomial::basis_of(field, self.modulus.as_ref())?;
        let constant = self.constant.as_ref().map_or(Ok(vec![1]), |constant| constant.coefficients(basis))?;
        match constant[..] {
            [constant] => Ok(Ring { basis, length, constant }),
            _ => {
                Err(Error::at_key("constant", format!("the constant must be a non-zero symbol of {field}; check `q`")))
            }
        }
    }
}

/// Polynomials are lists of symbols, constant term first.
#[derive(Clone, Copy)]
pub struct Ring {
    pub basis: FieldBasis,
    pub length: usize,
    pub constant: u8,
}

impl Ring {
    pub fn cyclic(field: Field, length: usize) -> Self {
        Self { basis: field.into(), length, constant: 1 }
    }

    pub fn field(self) -> Field {
        self.basis.field()
    }

    /// The symbol that an integer of magnitude below q spells.
    pub fn signed_symbol(self, integer: i64) -> u8 {
        let symbol = self.basis.symbol(integer.unsigned_abs() as u8);
        if integer < 0 { self.field().neg(symbol) } else { symbol }
    }

    pub fn modulus(self) -> Vec<u8> {
        let mut modulus = vec![0; self.length + 1];
        (modulus[0], modulus[self.length]) = (self.field().neg(self.constant), 1);
        modulus
    }

    /// The rows of the circulant of a polynomial of degree below n: its products with 1, x, x^2, ...
    pub fn circulant(self, polynomial: &[u8]) -> impl Iterator<Item = Vec<u8>> + use<> {
        let mut first = polynomial.to_vec();
        first.resize(self.length, 0);
        let times_x = move |row: &Vec<u8>| {
            let mut next = row.clone();
            next.rotate_right(1);
            next[0] = self.field().mul(next[0], self.constant);
            Some(next)
        };
        std::iter::successors(Some(first), times_x).take(self.length)
    }

    /// The monic divisor of the modulus that has the same multiples as `polynomial`.
    pub fn divisor(self, polynomial: &[u8]) -> Result<Vec<u8>> {
        limits::ELIMINATION_STEPS.admit(polynomial.len() as u128 * self.length as u128)?;
        let [given, modulus] = [polynomial.to_vec(), self.modulus()].map(|it| SymbolPolynomial::new(self.field(), it));
        Ok(given.gcd(&modulus).coefficients().to_vec())
    }
}

/// The modulus, as `x^26 - 3`.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelled = self.field().symbols().find(|&digits| self.basis.symbol(digits) == self.constant);
        write!(f, "x^{} {} {}", self.length, if self.field().size() == 2 { '+' } else { '-' }, spelled.unwrap_or(1))
    }
}

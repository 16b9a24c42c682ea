//! Polynomials as people write them: `x^16+x^12+x^5+1`, `(x+1)(x^2+w^2x+2)`, or bits as in `0x11021`.

mod keys;
mod terms;

use num_bigint::BigUint;

pub(crate) use self::keys::{FieldPolynomial, Polynomials};
use self::terms::Names;
use crate::algebra::Field;
use crate::algebra::field::FieldBasis;
use crate::{Error, Result, limits};

/// The value of a key that holds a polynomial. What its coefficients mean depends on the field.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    key: &'static str,
    text: String,
}

impl Polynomial {
    pub fn new(key: &'static str, text: &str) -> Self {
        Self { key, text: text.trim().to_owned() }
    }

    /// Whether the text names no variable but those of a polynomial, and so is no formula for an integer.
    #[cfg(feature = "cli")]
    pub fn is_spelled(text: &str) -> bool {
        terms::is_spelled(text)
    }

    /// The number, if it was written as one and not term by term.
    pub fn integer(&self) -> Option<BigUint> {
        integer(&self.text)
    }

    /// The coefficients from the constant term up to the last that is not zero. Pass a `Field` or a `FieldBasis`.
    pub fn coefficients(&self, basis: impl Into<FieldBasis>) -> Result<Vec<u8>> {
        let basis = basis.into();
        let field = basis.field();
        match self.integer() {
            Some(number) if field.size() == 2 => self.digits(&number, 2),
            Some(number) if number >= field.size().into() => {
                Err(self.error(format!("a number spells a binary polynomial; over {field} write it as in x^2+2x+1")))
            }
            _ => terms::read(&self.text, basis, Names::Usual).map_err(|error| self.error(error)),
        }
    }

    /// A binary polynomial, with the coefficient of x^i in bit i.
    pub fn bits(&self) -> Result<u128> {
        let coefficients = self.coefficients(Field::binary())?;
        if coefficients.len() > 128 {
            return Err(self.error(format!("its degree {} is far too large", coefficients.len() - 1)));
        }
        Ok(coefficients.iter().rfold(0, |bits, &bit| bits << 1 | u128::from(bit)))
    }

    /// The basis of `field` in which w is a root of this polynomial. A number stands for its digits in base p.
    pub fn as_modulus(&self, field: Field) -> Result<FieldBasis> {
        let p = field.characteristic();
        let coefficients = match self.integer() {
            Some(number) => self.digits(&number, p as u32)?,
            None => terms::read(&self.text, Field::new(p)?.into(), Names::Any).map_err(|error| self.error(error))?,
        };
        FieldBasis::with_modulus(field, &coefficients).map_err(|error| self.error(error))
    }

    /// The basis that an optional key `modulus` asks for.
    pub fn basis_of(field: Field, modulus: Option<&Self>) -> Result<FieldBasis> {
        modulus.map_or(Ok(field.into()), |modulus| modulus.as_modulus(field))
    }

    fn digits(&self, number: &BigUint, radix: u32) -> Result<Vec<u8>> {
        limits::POLYNOMIAL_DEGREE.admit(number.bits()).map_err(|error| self.error(error))?;
        Ok(if number.bits() == 0 { Vec::new() } else { number.to_radix_le(radix) })
    }

    fn error(&self, problem: impl std::fmt::Display) -> Error {
        let shown = &self.text[..self.text.floor_char_boundary(60)];
        let cut = if shown.len() < self.text.len() { "..." } else { "" };
        Error::at_key(self.key, format!("{} `{shown}{cut}`: {problem}", self.key))
    }
}

/// A number of any size in decimal, `0x`, `0o` or `0b`. Underscores may group digits, and so may blanks after a prefix.
fn integer(text: &str) -> Option<BigUint> {
    let plain = text.trim().replace('_', "").to_lowercase();
    let (digits, radix) = match plain.split_at_checked(2) {
        Some(("0x", digits)) => (digits.replace(char::is_whitespace, ""), 16),
        Some(("0o", digits)) => (digits.replace(char::is_whitespace, ""), 8),
        Some(("0b", digits)) => (digits.replace(char::is_whitespace, ""), 2),
        // Reading a decimal takes quadratic time.
        _ if plain.len() > 10_000 => return None,
        _ => (plain.strip_suffix(".0").unwrap_or(&plain).to_owned(), 10),
    };
    BigUint::parse_bytes(digits.as_bytes(), radix)
}

#[cfg(test)]
mod tests;

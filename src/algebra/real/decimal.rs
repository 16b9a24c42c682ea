//! Fractions in and out of decimal text, with no floating point between.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::exact::{Rational, fraction, power, whole};
use crate::{Error, Result, limits};

/// The significant digits of a stored number. One with fewer digits is exact.
pub const DIGITS: usize = 20;

/// A number as written: `digits` times ten to the `exponent`, so 1.50 is not 1.5.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    digits: BigInt,
    exponent: i64,
}

impl Decimal {
    /// Reads `12`, `-0.25` or `1e-400`.
    pub fn parse(text: &str) -> Result<Self> {
        let not_a_number = || Error::invalid(format!("`{text}` is not a decimal number"));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (integer, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let unsigned = integer.strip_prefix(['+', '-']).unwrap_or(integer);
        if !unsigned.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit()) {
            return Err(not_a_number());
        }
        let exponent: i64 = exponent.parse().map_err(|_| not_a_number())?;
        limits::DECIMAL_EXPONENT.admit(exponent.unsigned_abs())?;
        let digits = format!("{integer}{decimals}").parse().map_err(|_| not_a_number())?;
        Ok(Self { digits, exponent: exponent - decimals.len() as i64 })
    }

    /// The first `significant` digits of `value`, cut off and never rounded, so each is a digit of
    /// the true expansion. If they are the whole value, trailing zeros are dropped.
    pub fn truncate(value: &Rational, significant: usize) -> Self {
        if value.is_zero() {
            return Self { digits: BigInt::zero(), exponent: 0 };
        }
        // The estimate is at most one too high, so this leaves enough digits.
        let mut exponent = log10(&value.abs()).floor() as i64 - significant as i64;
        let scale = power(10, exponent.unsigned_abs() as usize);
        let (mut digits, rest) = match exponent < 0 {
            true => (value.numer() * scale).div_rem(value.denom()),
            false => value.numer().div_rem(&(value.denom() * scale)),
        };
        let (mut exact, too_many) = (rest.is_zero(), power(10, significant));
        while digits.abs() >= too_many || exact && (&digits % 10u8).is_zero() {
            exact &= (&digits % 10u8).is_zero();
            digits /= 10u8;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    pub fn value(&self) -> Rational {
        self.unit() * &self.digits
    }

    /// The worth of one in the last written place.
    pub fn unit(&self) -> Rational {
        let scale = power(10, self.exponent.unsigned_abs() as usize);
        if self.exponent < 0 { fraction(1, scale) } else { whole(scale) }
    }

    /// A stand-in for the value that was stored as this: no shorter decimal lies between the two.
    #[cfg(any(test, feature = "cli"))]
    pub fn stored_value(&self) -> Rational {
        match self.digits.magnitude().to_string().len() < DIGITS {
            true => self.value(),
            false => self.value() + self.unit() * fraction(self.digits.signum(), 2),
        }
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let sign = if self.digits.is_negative() { "-" } else { "" };
        let digits = self.digits.magnitude().to_string();
        let leading = self.exponent + digits.len() as i64 - 1;
        let (before, suffix) = match leading {
            0..=9 => (leading as usize + 1, String::new()),
            _ => (1, format!("e{leading}")),
        };
        let digits = format!("{digits:0<before$}");
        let (integer, decimals) = digits.split_at(before);
        let point = if decimals.is_empty() { "" } else { "." };
        write!(f, "{sign}{integer}{point}{decimals}{suffix}")
    }
}

/// `value` as it is stored in a table.
pub fn stored(value: &Rational) -> String {
    Decimal::truncate(value, DIGITS).to_string()
}

/// The logarithm of a positive fraction of any size.
pub fn log10(value: &Rational) -> f64 {
    let log = |n: &BigInt| {
        let excess = n.bits().saturating_sub(64);
        (n >> excess).to_f64().map_or(f64::NAN, f64::log10) + excess as f64 * std::f64::consts::LOG10_2
    };
    log(value.numer()) - log(value.denom())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Rational {
        Decimal::parse(text).unwrap().value()
    }

    #[test]
    fn short_numbers_come_back_exactly() {
        for text in ["0", "1", "1200", "-2.5e-1", "1e-400", "1828.93", "1.5e12"] {
            assert_eq!(stored(&value(text)), text);
        }
        assert_eq!(value("0.0001"), fraction(1, 10_000));
        for text in ["", ".", "1e", "e5", "1.2.3", "1_0", ".-5", "nan", "1e99999"] {
            assert!(Decimal::parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn long_numbers_are_cut_and_keep_their_side_of_every_shorter_one() {
        assert_eq!(stored(&fraction(2, 3)), "6.6666666666666666666e-1");
        for offset in ["1e-50", "-1e-50"] {
            let near = whole(1) + value(offset);
            let back = Decimal::parse(&stored(&near)).unwrap().stored_value();
            assert_eq!(back.cmp(&whole(1)), near.cmp(&whole(1)));
            assert_eq!(stored(&back), stored(&near));
        }
    }
}

//! Real numbers that are exact or enclosed, and stay so until they are printed.

pub mod ball;
pub mod decimal;
pub mod enclosure;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::fmt;

use num_traits::{Signed, Zero};

use self::decimal::{DIGITS, Decimal};
use self::enclosure::{EXACT_BITS, Enclosure};
use super::Rational;
use super::exact::{fraction, whole};

/// Below 2^-this, a deviation changes the digits of its anchor by its sign alone.
const NEGLIGIBLE_BITS: i64 = 1 << 15;
/// Numbers beyond 2^this, or below its reciprocal, are too costly to write in decimal.
pub(crate) const EXTREME_BITS: i64 = 1 << 24;

/// A real number: an exact fraction, or one with a deviation that lies in a known interval.
///
/// It is displayed by its first 20 digits, cut off and never rounded, or by fewer if they are all that it has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    /// A probability can lie closer to a fraction such as 2^-32 than any precision would show. Keeping the
    /// fraction apart lets an expression take it away exactly.
    anchor: Rational,
    deviation: Option<Enclosure>,
}

impl From<Rational> for Real {
    fn from(anchor: Rational) -> Self {
        Self { anchor, deviation: None }
    }
}

impl Real {
    pub(crate) fn enclosed(anchor: Rational, deviation: Enclosure) -> Self {
        Self { anchor, deviation: Some(deviation).filter(|it| it.sign() != Some(Ordering::Equal)) }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn parts(&self) -> (&Rational, Option<&Enclosure>) {
        (&self.anchor, self.deviation.as_ref())
    }

    /// The number, if it is known exactly.
    pub fn exact(&self) -> Option<&Rational> {
        self.deviation.is_none().then_some(&self.anchor)
    }

    /// A float that is near it, and zero below 1e-308.
    pub fn to_f64(&self) -> f64 {
        self.like_ends().and_then(|[low, _]| num_traits::ToPrimitive::to_f64(&low)).unwrap_or(0.0)
    }

    /// The sign, if it is certain.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        match &self.deviation {
            None => Some(self.anchor.numer().cmp(&Zero::zero())),
            Some(deviation) => self.folded(deviation.bits()).sign(),
        }
    }

    /// Two fractions such that whatever holds for both and all between, and depends on leading digits alone,
    /// holds for this number. They are not reduced, since that would cost more than all else.
    pub(crate) fn like_ends(&self) -> Option<[Rational; 2]> {
        let Some(deviation) = &self.deviation else { return Some([self.anchor.clone(), self.anchor.clone()]) };
        // No other number of so few digits is nearer to the anchor than its denominator allows.
        let negligible = -NEGLIGIBLE_BITS - 2 * self.anchor.denom().bits() as i64;
        let deviation = if !self.anchor.is_zero() && deviation.magnitude() < negligible {
            deviation.clone().times_two_to(negligible - deviation.magnitude())
        } else if deviation.magnitude().abs() > EXTREME_BITS {
            return None;
        } else {
            deviation.clone()
        };
        let (above, below) = (self.anchor.numer(), self.anchor.denom());
        Some(
            deviation
                .ends()
                .map(|end| Rational::new_raw(end.numer() * below + above * end.denom(), end.denom() * below)),
        )
    }

    /// The digits that a table stores, if all of them are certain.
    pub(crate) fn digits(&self) -> Option<Decimal> {
        let [low, high] = self.like_ends()?.map(|end| Decimal::truncate(&end, DIGITS));
        (low == high).then_some(low)
    }

    /// The whole number as one interval.
    fn folded(&self, bits: u64) -> Enclosure {
        let anchor = Enclosure::of_fraction(&self.anchor, bits);
        self.deviation.iter().fold(anchor, |sum, deviation| sum + deviation)
    }

    /// The anchor and the deviation at one precision. A long anchor would cost more than it could save.
    fn split(&self, bits: u64) -> (Rational, Enclosure) {
        if self.anchor.numer().bits().max(self.anchor.denom().bits()) > EXACT_BITS {
            return (whole(0), self.folded(bits));
        }
        (self.anchor.clone(), self.deviation.iter().fold(Enclosure::new(0, bits), |_, own| own.clone().at_bits(bits)))
    }

    /// The precision of a result, unless both numbers are exact.
    fn bits_with(&self, other: &Self) -> Option<u64> {
        self.deviation.iter().chain(&other.deviation).map(Enclosure::bits).max()
    }

    pub(crate) fn negated(&self) -> Self {
        Self { anchor: -&self.anchor, deviation: self.deviation.clone().map(|deviation| -deviation) }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let Some(bits) = self.bits_with(other) else { return (&self.anchor + &other.anchor).into() };
        let [(a, x), (b, y)] = [self, other].map(|number| number.split(bits));
        Self::enclosed(a + b, x + &y)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let Some(bits) = self.bits_with(other) else { return (&self.anchor * &other.anchor).into() };
        let [(a, x), (b, y)] = [self, other].map(|number| number.split(bits));
        let deviation = Enclosure::of_fraction(&a, bits) * &y + &(x * &(Enclosure::of_fraction(&b, bits) + &y));
        Self::enclosed(a * b, deviation)
    }

    /// `None` if the number may be zero.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        let sign = self.sign().filter(|sign| sign.is_ne())?;
        let Some(bits) = self.bits_with(self) else { return Some(self.anchor.recip().into()) };
        if sign.is_lt() {
            return Some(self.negated().reciprocal()?.negated());
        }
        let ((anchor, deviation), all) = (self.split(bits), self.folded(bits));
        let anchor_leads = anchor.is_positive() && deviation.magnitude() < all.magnitude() - 1;
        if !anchor_leads {
            return Some(Self::enclosed(whole(0), Enclosure::new(1, bits) / &all));
        }
        // 1 / (a + x) = 1 / a - x / (a (a + x)).
        let scale = Enclosure::of_fraction(&anchor, bits) * &all;
        Some(Self::enclosed(anchor.recip(), -(deviation / &scale)))
    }

    /// `None` if the result is too extreme, or the number may be zero and the exponent is negative.
    pub(crate) fn power(&self, exponent: i64) -> Option<Self> {
        let base = if exponent < 0 { self.reciprocal()? } else { self.clone() };
        let (exponent, mut power) = (exponent.unsigned_abs(), Self::from(whole(1)));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power = power.times(&base);
            }
            power = power.tame()?;
        }
        Some(power)
    }

    /// `None` for a number whose exponent could overflow in further products.
    pub(crate) fn tame(self) -> Option<Self> {
        self.deviation.as_ref().is_none_or(|deviation| deviation.magnitude().abs() < 1 << 48).then_some(self)
    }

    pub(crate) fn abs(&self) -> Self {
        match (self.sign(), &self.deviation) {
            (Some(Ordering::Less), _) => self.negated(),
            (None, Some(deviation)) => Self::enclosed(whole(0), self.folded(deviation.bits()).abs()),
            _ => self.clone(),
        }
    }

    /// The greater number. If it is open which that is, the result encloses both.
    pub(crate) fn greater(&self, other: &Self) -> Self {
        let difference = self.minus(other);
        match difference.sign() {
            Some(Ordering::Less) => other.clone(),
            Some(_) => self.clone(),
            None => self.plus(other).plus(&difference.abs()).times(&fraction(1, 2).into()),
        }
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.digits().map_or(Ok(()), |digits| digits.fmt(f))
    }
}

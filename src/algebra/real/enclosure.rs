//! Intervals of big binary floats that are sure to hold a real number.
//!
//! Every operation rounds outwards to a fixed number of bits, and loses nothing while the result
//! fits. So a formula in integers becomes exact at some precision, and raising it always ends.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{EXTREME_BITS, Real};
use crate::algebra::Rational;
use crate::algebra::exact::reduced_if;
use crate::{Error, Result};

/// A settled number is good to this many bits, so that expressions over it keep their digits too.
const SETTLED_BITS: usize = 160;
/// Up to this size exact fractions cost no more than enclosures.
pub const EXACT_BITS: u64 = 1 << 13;
/// A longer fraction takes too long to put in lowest terms, so it stays enclosed if that gives its digits.
const QUICKLY_REDUCED_BITS: u64 = 1 << 17;

/// The numbers from `low` to `high`, times two to the `exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    low: BigInt,
    high: BigInt,
    exponent: i64,
    bits: u64,
}

impl Enclosure {
    pub fn new(value: impl Into<BigInt>, bits: u64) -> Self {
        let value = value.into();
        Self { low: value.clone(), high: value, exponent: 0, bits }.rounded()
    }

    /// The sum of c left^i right^(degree - i) over the terms (i, c), which ascend in i.
    pub fn homogeneous(terms: &[(usize, BigInt)], degree: usize, left: &BigInt, right: &BigInt, bits: u64) -> Self {
        let (left, right) = (Self::new(left.clone(), bits), Self::new(right.clone(), bits));
        let (mut sum, mut power, mut reached) = (Self::new(0, bits), Self::new(1, bits), 0);
        for (i, coefficient) in terms {
            power = power * &left.pow(i - reached);
            sum = sum * &right.pow(i - reached) + &(Self::new(coefficient.clone(), bits) * &power);
            reached = *i;
        }
        sum * &right.pow(degree - reached)
    }

    pub fn pow(&self, exponent: usize) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::new(1, self.bits) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = power.clone() * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }

    /// The sign, if it is certain.
    pub fn sign(&self) -> Option<Ordering> {
        (self.low.sign() == self.high.sign()).then(|| self.low.cmp(&BigInt::ZERO))
    }

    /// `anchor + self / scale` with all its stored digits certain, or `None` if that takes more bits. The
    /// anchor is what the value may lie extremely close to.
    pub fn settle(&self, anchor: &Rational, scale: &Self) -> Result<Option<Real>> {
        let exact = self.low == self.high && scale.low == scale.high;
        let exactly = || {
            let ([own, _], [scale, _]) = (self.ends(), scale.ends());
            let (above, below) = (own.numer() * scale.denom(), own.denom() * scale.numer());
            let (above, below) = (above * anchor.denom() + anchor.numer() * &below, below * anchor.denom());
            let Ok(exact) = reduced_if(above, below, |_| Ok::<_, Infallible>(()));
            Real::from(exact)
        };
        let bits = if exact { self.bits.min(QUICKLY_REDUCED_BITS) } else { self.bits };
        match self.sign() {
            None => return Ok(None),
            Some(Ordering::Equal) => return Ok(Some(anchor.clone().into())),
            _ if exact && scale.magnitude() <= EXACT_BITS.max(bits) as i64 => return Ok(Some(exactly())),
            _ => {}
        }
        let deviation =
            if exact { self.clone().at_bits(bits) / &scale.clone().at_bits(bits) } else { self.clone() / scale };
        let is_tight = deviation.is_tight() && (Self::of_fraction(anchor, bits) + &deviation).is_tight();
        if anchor.is_zero() && deviation.magnitude() < -EXTREME_BITS {
            return Err(Error::Refused("a probability here is below 1e-5000000; choose a less extreme p".into()));
        }
        let real = Real::enclosed(anchor.clone(), deviation);
        Ok(if is_tight && real.digits().is_some() { Some(real) } else { exact.then(exactly) })
    }

    fn is_tight(&self) -> bool {
        (&self.high - &self.low) << SETTLED_BITS <= self.low.abs()
    }

    /// The least and the greatest number inside, as fractions that are not reduced.
    pub fn ends(&self) -> [Rational; 2] {
        let below = || BigInt::one() << (-self.exponent).max(0);
        [&self.low, &self.high].map(|mantissa| Rational::new_raw(mantissa << self.exponent.max(0), below()))
    }

    pub fn of_fraction(value: &Rational, bits: u64) -> Self {
        Self::new(value.numer().clone(), bits) / &Self::new(value.denom().clone(), bits)
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The same numbers, for operations at another precision.
    pub fn at_bits(self, bits: u64) -> Self {
        Self { bits, ..self }.rounded()
    }

    pub fn times_two_to(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    pub fn abs(self) -> Self {
        match self.sign() {
            Some(Ordering::Less) => -self,
            Some(_) => self,
            None => Self { low: BigInt::ZERO, high: self.low.abs().max(self.high), ..self },
        }
    }

    /// The form in which it is saved.
    #[cfg(feature = "cli")]
    pub fn encode(&self) -> String {
        format!("{:x} {:x} {} {}", self.low, self.high, self.exponent, self.bits)
    }

    #[cfg(feature = "cli")]
    pub fn decode(text: &str) -> Option<Self> {
        let [low, high, exponent, bits] = text.split(' ').collect::<Vec<_>>()[..] else { return None };
        let [low, high] = [low, high].map(|digits| BigInt::parse_bytes(digits.as_bytes(), 16));
        Some(Self { low: low?, high: high?, exponent: exponent.parse().ok()?, bits: bits.parse().ok()? })
    }

    fn width(&self) -> u64 {
        self.low.bits().max(self.high.bits())
    }

    /// Every number inside is smaller than two to this power.
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.width() as i64
    }

    fn at_exponent(self, exponent: i64) -> Self {
        let (low, high) = match exponent - self.exponent {
            0 => return self,
            shift @ 1.. => (self.low >> shift, -(-self.high >> shift)),
            shift => (self.low << -shift, self.high << -shift),
        };
        Self { low, high, exponent, bits: self.bits }
    }

    fn rounded(self) -> Self {
        let exponent = self.exponent + self.width().saturating_sub(self.bits) as i64;
        self.at_exponent(exponent)
    }
}

/// Raises the precision, from `bits`, until `attempt` has an answer.
pub fn refine<T>(mut bits: u64, attempt: impl Fn(u64) -> Result<Option<T>>) -> Result<T> {
    loop {
        match attempt(bits)? {
            Some(answer) => return Ok(answer),
            // A number that is a short decimal settles only when it is exact, however long that takes.
            None => bits *= if bits < EXACT_BITS { 2 } else { 8 },
        }
    }
}

impl Neg for Enclosure {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low, ..self }
    }
}

impl Add<&Self> for Enclosure {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        match (self.width(), other.width()) {
            (0, _) => return other.clone(),
            (_, 0) => return self,
            _ => {}
        }
        let finest = self.magnitude().max(other.magnitude()) - self.bits as i64;
        let exponent = self.exponent.min(other.exponent).max(finest);
        let (a, b) = (self.at_exponent(exponent), other.clone().at_exponent(exponent));
        Self { low: a.low + b.low, high: a.high + b.high, ..a }.rounded()
    }
}

impl Sub<&Self> for Enclosure {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self + &-other.clone()
    }
}

impl Mul<&Self> for Enclosure {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        let (mut low, mut high) = (&self.low * &other.low, &self.high * &other.high);
        if self.low.is_negative() || other.low.is_negative() {
            let mut corners = [low, high, &self.low * &other.high, &self.high * &other.low];
            corners.sort();
            [low, _, _, high] = corners;
        }
        Self { low, high, exponent: self.exponent + other.exponent, bits: self.bits }.rounded()
    }
}

/// The divisor must be positive.
impl Div<&Self> for Enclosure {
    type Output = Self;

    fn div(self, other: &Self) -> Self {
        let shift = (self.bits + other.width()).saturating_sub(self.width());
        let low = (&self.low << shift).div_floor(if self.low.is_negative() { &other.low } else { &other.high });
        let high = (&self.high << shift).div_ceil(if self.high.is_negative() { &other.high } else { &other.low });
        Self { low, high, exponent: self.exponent - other.exponent - shift as i64, bits: self.bits }.rounded()
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::exact::{fraction, whole};
    use crate::testing::{random, seeds};

    #[test]
    fn every_operation_encloses_the_exact_result() {
        for seed in seeds(300) {
            let (mut random, bits) = (random(seed), 4 + seed % 40);
            let (mut enclosure, mut exact) = (Enclosure::new(1, bits), whole(1));
            for _ in 0..12 {
                let value = random.random::<i64>() >> random.random_range(0..64);
                let (other, positive) = (Enclosure::new(value, bits), value.unsigned_abs() + 1);
                (enclosure, exact) = match random.random_range(0..5) {
                    0 => (enclosure + &other, exact + whole(value)),
                    1 => (enclosure - &other, exact - whole(value)),
                    2 => (enclosure * &other, exact * whole(value)),
                    3 => (enclosure / &Enclosure::new(positive, bits), exact / whole(positive)),
                    _ => (enclosure + &other.pow(5), exact + whole(value).pow(5)),
                };
                let [low, high] = enclosure.ends();
                assert!(low <= exact && exact <= high, "seed {seed}");
            }
        }
    }

    #[test]
    fn a_deviation_of_any_smallness_keeps_its_side_of_the_anchor() {
        let scale = Enclosure::new(3, 256).pow(4_000_000);
        let digits =
            |sign: i32| Enclosure::new(sign, 256).settle(&fraction(1, 4), &scale).unwrap().unwrap().to_string();
        assert_eq!([-1, 0, 1].map(digits), ["2.4999999999999999999e-1", "2.5e-1", "2.5000000000000000000e-1"]);
    }
}

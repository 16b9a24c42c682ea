//! Machine floats with a bound on their error: enclosures for inner loops.
//!
//! Only the correctly rounded operations of IEEE 754 are used, so every machine gets the same bits.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The relative error of one operation.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// Covers underflow, and is large enough that a product of two radii is no subnormal number.
const TINY: f64 = 1e-140;

/// The numbers within `radius` of `centre`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ball {
    pub centre: f64,
    pub radius: f64,
}

impl Ball {
    /// For an operation that gave `centre`, on operands whose own errors amount to `inherited`.
    fn rounded(centre: f64, inherited: f64) -> Self {
        Self { centre, radius: (inherited + centre.abs() * ROUNDING) * (1.0 + 16.0 * ROUNDING) + TINY }
    }

    pub fn exact(centre: f64) -> Self {
        Self { centre, radius: 0.0 }
    }

    pub fn of(integer: i128) -> Self {
        Self::rounded(integer as f64, 0.0)
    }

    /// A bound on the absolute value.
    pub fn most(self) -> f64 {
        (self.centre.abs() + self.radius) * (1.0 + 4.0 * ROUNDING)
    }
}

impl Add for Ball {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.centre + other.centre, self.radius + other.radius)
    }
}

impl Sub for Ball {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::rounded(self.centre - other.centre, self.radius + other.radius)
    }
}

impl Mul for Ball {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let inherited = self.centre.abs() * other.radius + self.radius * (other.centre.abs() + other.radius);
        Self::rounded(self.centre * other.centre, inherited)
    }
}

/// The divisor must be positive throughout.
impl Div for Ball {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let centre = self.centre / other.centre;
        Self::rounded(centre, (self.radius + centre.abs() * other.radius) / (other.centre - other.radius))
    }
}

/// A long sum whose rounding errors are caught exactly (Knuth's two-sum), and so do not pile up.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    leading: f64,
    rest: Ball,
}

impl Sum {
    pub fn add(&mut self, term: Ball) {
        let leading = self.leading + term.centre;
        let taken = leading - self.leading;
        let lost = (self.leading - (leading - taken)) + (term.centre - taken);
        *self = Self { leading, rest: self.rest + Ball { centre: lost, radius: term.radius } };
    }

    pub fn total(self) -> Ball {
        Ball::exact(self.leading) + self.rest
    }
}

/// A positive number of any size to 128 bits. A product is at most 2^-124 of itself too low, so
/// that even a power of 2^32 is right to far more bits than a [`Ball`] holds.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    /// Its top bit is set.
    mantissa: u128,
    exponent: i64,
}

impl Wide {
    /// `value` times two to the `exponent`.
    pub fn new(value: u128, exponent: i64) -> Self {
        let shift = value.leading_zeros();
        Self { mantissa: value << shift, exponent: exponent - i64::from(shift) }
    }

    pub fn of(value: &BigUint) -> Self {
        let excess = value.bits().saturating_sub(128);
        Self::new((value >> excess).to_u128().expect("128 bits are left"), excess as i64)
    }

    /// The logarithm to base 2, rounded down.
    pub fn log2(self) -> i64 {
        self.exponent + 127
    }

    /// The value in units of two to the `unit`, which is at least its own logarithm.
    pub fn ball(self, unit: i64) -> Ball {
        let centre = (self.mantissa >> 64) as u64 as f64 * power_of_two(self.exponent + 64 - unit);
        Ball::rounded(centre, centre * ROUNDING / 256.0)
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let [(a, b), (c, d)] = [self, other].map(|it| (it.mantissa >> 64, u128::from(it.mantissa as u64)));
        Self::new(a * c + ((a * d) >> 64) + ((b * c) >> 64), self.exponent + other.exponent + 128)
    }
}

/// Exact, except that it is zero far below the radius of every ball, and infinite far above 1.
pub fn power_of_two(exponent: i64) -> f64 {
    match exponent {
        ..-600 => 0.0,
        601.. => f64::INFINITY,
        _ => f64::from_bits(((exponent + 1023) as u64) << 52),
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;
    use rand::Rng;

    use super::*;
    use crate::algebra::Rational;
    use crate::algebra::exact::whole;
    use crate::testing::{random, seeds};

    fn holds(ball: Ball, exact: &Rational) -> bool {
        let [centre, radius] = [ball.centre, ball.radius].map(|it| Rational::from_float(it).unwrap());
        (centre - exact).abs() <= radius
    }

    #[test]
    fn every_operation_encloses_the_exact_result() {
        for seed in seeds(100) {
            let mut random = random(seed);
            let (mut ball, mut exact, mut sum, mut total) = (Ball::of(1), whole(1), Sum::default(), whole(0));
            for _ in 0..10 {
                let value = i128::from(random.random::<i64>() >> random.random_range(0..64));
                (ball, exact) = match random.random_range(0..4) {
                    0 => (ball + Ball::of(value), exact + whole(value)),
                    1 => (ball - Ball::of(value), exact - whole(value)),
                    2 => (ball * Ball::of(value), exact * whole(value)),
                    _ => (ball / Ball::of(value.abs() + 1), exact / whole(value.abs() + 1)),
                };
                sum.add(ball);
                total += &exact;
                assert!(holds(ball, &exact) && holds(sum.total(), &total), "seed {seed}");
            }
            let base = random.random::<u128>() | 1;
            let power = (0..4).fold(Wide::new(base, 0), |power, _| power * power);
            assert!(holds(power.ball(power.log2()), &(whole(base).pow(16) / whole(2).pow(power.log2() as i32))));
        }
    }
}

//! How low the probability of undetected error of the best subcode of a binary code must be.
//!
//! A non-zero word lies in a share s = (2^k - 1) / (2^K - 1) of the k-dimensional subcodes. A sum to
//! the power t <= 1 is at most the sum of its terms' powers, so some subcode has
//! P_ue <= (s * sum of A_w (p^w (1 - p)^(n - w))^t)^(1/t) (Katsman, "Upper bounds on the probability
//! of undetected error", 1994). At t = 1 that is the mean. Roots are rounded up, so it stays a bound.

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, Zero};

use crate::Spectrum;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::real::decimal::Decimal;
use crate::bounds::classical::first;

/// t is a number of hundredths.
pub const STEPS: usize = 100;
const WORKING_DIGITS: usize = 32;
const BOUND_DIGITS: usize = 12;

/// The sum over the non-zero words of y^weight x^(n - weight).
pub fn word_sum<'a>(
    n: usize,
    counts: impl Iterator<Item = (usize, &'a BigUint)>,
    x: &Rational,
    y: &Rational,
) -> Rational {
    let (numerator, denominator) = unreduced_sum(n, counts, x, y);
    fraction(numerator, denominator)
}

fn unreduced_sum<'a>(
    n: usize,
    counts: impl Iterator<Item = (usize, &'a BigUint)>,
    x: &Rational,
    y: &Rational,
) -> (BigInt, BigInt) {
    let common = num_integer::lcm(x.denom().clone(), y.denom().clone());
    let [x, y] = [x, y].map(|value| (value * &common).to_integer());
    let (mut sum, mut raised, mut last) = (BigInt::ZERO, BigInt::from(1), 0);
    for (weight, count) in counts.filter(|&(weight, _)| weight > 0) {
        raised *= Pow::pow(&y, weight - last);
        sum = sum * Pow::pow(&x, weight - last) + &raised * BigInt::from(count.clone());
        last = weight;
    }
    (sum * x.pow(n - last), common.pow(n))
}

/// The subcodes of one dimension in a code.
pub struct Subcodes<'a> {
    parent: &'a Spectrum,
    share: Rational,
}

impl<'a> Subcodes<'a> {
    /// `parent` is a whole spectrum, of a code whose dimension is at least `k` and at least 1.
    pub fn new(parent: &'a Spectrum, k: usize) -> Self {
        let size: BigUint = parent.iter().map(|(_, count)| count).sum();
        Self { parent, share: fraction(power(2, k) - 1, size - 1u8) }
    }

    pub fn mean(&self, p: &Rational) -> Rational {
        word_sum(self.parent.length(), self.parent.iter(), &(whole(1) - p), p) * &self.share
    }

    /// The bound at t = `steps` / [`STEPS`], rounded up.
    pub fn bound(&self, p: &Rational, steps: usize) -> Rational {
        let t = fraction(steps, STEPS);
        let [x, y] = [&(whole(1) - p), p].map(|value| power_above(value, &t));
        let (sum, scale) = unreduced_sum(self.parent.length(), self.parent.iter(), &x, &y);
        let mean = root_above(&(sum * self.share.numer()), &(scale * self.share.denom()), 1);
        let bound = power_above(&mean, &t.recip());
        let cut = Decimal::truncate(&bound, BOUND_DIGITS);
        if cut.value() == bound { bound } else { cut.value() + cut.unit() }
    }

    /// The best number of steps. The bound's logarithm is convex in 1/t, so it has one trough.
    pub fn best_steps(&self, p: &Rational) -> usize {
        let rises = |less: usize| less + 1 >= STEPS || self.bound(p, STEPS - less - 1) >= self.bound(p, STEPS - less);
        STEPS - first(0, rises)
    }
}

fn power_above(value: &Rational, exponent: &Rational) -> Rational {
    let [raise, degree] = [exponent.numer(), exponent.denom()].map(|part| u32::try_from(part).expect("at most STEPS"));
    root_above(&Pow::pow(value.numer(), raise), &Pow::pow(value.denom(), raise), degree)
}

/// The root of a fraction, rounded up to about [`WORKING_DIGITS`] significant decimals.
fn root_above(numerator: &BigInt, denominator: &BigInt, degree: u32) -> Rational {
    if numerator.is_zero() {
        return whole(0);
    }
    // 0.30103 decimals to a bit.
    let zeros = denominator.bits().saturating_sub(numerator.bits()) * 30_103 / 100_000 / u64::from(degree);
    let scale = power(10, zeros as usize + WORKING_DIGITS);
    let scaled = numerator * Pow::pow(&scale, degree);
    let root = (&scaled / denominator).nth_root(degree);
    let exact = Pow::pow(&root, degree) * denominator == scaled;
    fraction(root + u8::from(!exact), scale)
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn it_is_the_formula_in_floats_at_its_best_t() {
        let spectrum = spectrum_of(&code("extended-hamming r=6"));
        let subcodes = Subcodes::new(&spectrum, 8);
        for inverse in [2, 10, 1000] {
            let (p, exact) = (1.0 / f64::from(inverse), fraction(1, inverse));
            let formula = |steps: usize| {
                let t = steps as f64 / STEPS as f64;
                let term = |w: usize| (p.powi(w as i32) * (1.0 - p).powi(32 - w as i32)).powf(t);
                let sum: f64 = spectrum.iter().skip(1).map(|(w, count)| count.to_f64().unwrap() * term(w)).sum();
                (sum * 255.0 / (2f64.powi(26) - 1.0)).powf(1.0 / t)
            };
            let least = (1..=STEPS).map(formula).fold(f64::INFINITY, f64::min);
            let ratio = subcodes.bound(&exact, subcodes.best_steps(&exact)).to_f64().unwrap() / least;
            assert!((1.0 - 1e-13..1.0 + 1e-10).contains(&ratio), "{p}: {ratio}");
            assert!(subcodes.bound(&exact, STEPS) >= subcodes.mean(&exact));
        }
        assert!(subcodes.bound(&whole(0), 50).is_zero());
    }
}

//! The two arithmetics of a simplex dictionary: exact integers, and floats for a quick guess.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::float::Float;

pub trait Entry: Clone + Default {
    fn of(value: &BigInt) -> Self;

    fn sign(&self) -> Sign;

    fn negated(&self) -> Self;

    /// The logarithm of the absolute value, roughly.
    fn log2(&self) -> f64;

    /// Compares a / b with c / d, where b and d are positive.
    fn compare(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;

    /// Solves `leading` for the variable of `column` and substitutes it in `others`.
    fn pivot(leading: &mut [Self], column: usize, others: &mut [Vec<Self>], denominator: &mut Self);
}

/// Every entry is a minor of the program, so the division is exact.
impl Entry for BigInt {
    fn of(value: &BigInt) -> Self {
        value.clone()
    }

    fn sign(&self) -> Sign {
        BigInt::sign(self)
    }

    fn negated(&self) -> Self {
        -self
    }

    fn log2(&self) -> f64 {
        let digits = self.iter_u64_digits();
        let dropped = digits.len().saturating_sub(2);
        let top = digits.rev().take(2).fold(0.0, |top, digit| top * 2f64.powi(64) + digit as f64);
        top.log2() + 64.0 * dropped as f64
    }

    fn compare(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * d).cmp(&(c * b))
    }

    fn pivot(leading: &mut [Self], column: usize, others: &mut [Vec<Self>], denominator: &mut Self) {
        let pivot = std::mem::replace(&mut leading[column], denominator.clone());
        if pivot.is_negative() {
            leading.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let previous = std::mem::replace(denominator, pivot.abs());
        for other in others {
            let factor = std::mem::take(&mut other[column]);
            for (entry, lead) in other.iter_mut().zip(&*leading) {
                *entry = (&*entry * &*denominator - &factor * lead) / &previous;
            }
        }
    }
}

/// The denominator stays at one.
impl<const WORDS: usize> Entry for Float<WORDS> {
    fn of(value: &BigInt) -> Self {
        Self::new(value)
    }

    fn sign(&self) -> Sign {
        Float::sign(self)
    }

    fn negated(&self) -> Self {
        Float::negated(*self)
    }

    fn log2(&self) -> f64 {
        self.rough_log2()
    }

    fn compare(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        a.times(d).plus(&c.times(b).negated()).sign().cmp(&Sign::NoSign)
    }

    fn pivot(leading: &mut [Self], column: usize, others: &mut [Vec<Self>], denominator: &mut Self) {
        let inverse = std::mem::replace(&mut leading[column], *denominator).reciprocal();
        leading.iter_mut().for_each(|entry| *entry = entry.times(&inverse));
        for other in others {
            let factor = std::mem::take(&mut other[column]).negated();
            other.iter_mut().zip(&*leading).for_each(|(entry, lead)| *entry = entry.plus(&factor.times(lead)));
        }
    }
}

//! Floating-point numbers of a few machine words, for guessing the optimum of a linear program.
//!
//! They round towards zero and promise nothing. A big-number crate allocates on every operation,
//! which costs several times the arithmetic at these sizes.

use num_bigint::{BigInt, BigUint, Sign};

/// The mantissa, a fraction in [1/2, 1) or zero with its low word first, times 2^exponent.
#[derive(Clone, Copy, Debug)]
pub struct Float<const WORDS: usize> {
    mantissa: [u64; WORDS],
    exponent: i64,
    sign: Sign,
}

impl<const WORDS: usize> Default for Float<WORDS> {
    fn default() -> Self {
        Self { mantissa: [0; WORDS], exponent: 0, sign: Sign::NoSign }
    }
}

impl<const WORDS: usize> Float<WORDS> {
    pub const BITS: i64 = 64 * WORDS as i64;

    pub fn new(value: &BigInt) -> Self {
        let exponent = value.bits() as i64;
        let mut mantissa = [0; WORDS];
        let top = (value.magnitude() << Self::BITS) >> exponent;
        mantissa.iter_mut().zip(top.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
        Self { mantissa, exponent, sign: value.sign() }
    }

    /// The integer part of this number times 2^shift.
    pub fn scaled(&self, shift: i64) -> BigInt {
        let words = self.mantissa.iter().rev().fold(BigUint::ZERO, |high, &word| (high << 64) + word);
        let shift = shift + self.exponent - Self::BITS;
        BigInt::from_biguint(self.sign, if shift < 0 { words >> -shift } else { words << shift })
    }

    pub fn sign(&self) -> Sign {
        self.sign
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The logarithm of the absolute value, to within 0.09.
    pub fn rough_log2(&self) -> f64 {
        match self.sign {
            Sign::NoSign => f64::NEG_INFINITY,
            _ => self.exponent as f64 - 2.0 + (self.mantissa[WORDS - 1] >> 11) as i64 as f64 / (1u64 << 52) as f64,
        }
    }

    pub fn negated(self) -> Self {
        Self { sign: -self.sign, ..self }
    }

    /// Of a number other than zero.
    pub fn reciprocal(&self) -> Self {
        let quotient = Self::new(&((BigInt::from(1) << (2 * Self::BITS)) / self.scaled(Self::BITS - self.exponent)));
        Self { exponent: quotient.exponent - Self::BITS - self.exponent, ..quotient }
    }

    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        let mut high = [0; WORDS];
        for &factor in &self.mantissa {
            let mut carry = factor.carrying_mul_add(other.mantissa[0], high[0], 0).1;
            for i in 1..WORDS {
                (high[i - 1], carry) = factor.carrying_mul_add(other.mantissa[i], high[i], carry);
            }
            high[WORDS - 1] = carry;
        }
        let spare = u32::from(high[WORDS - 1] >> 63 == 0);
        let exponent = self.exponent + other.exponent - i64::from(spare);
        Self { mantissa: raised(&high, spare), exponent, sign: self.sign * other.sign }
    }

    /// A sum that cancels in three quarters of its bits is taken for zero, since the rest is noise.
    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Self {
        if self.sign == Sign::NoSign || other.sign == Sign::NoSign {
            return if self.sign == Sign::NoSign { *other } else { *self };
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        // One bit of headroom takes the carry, or shows the sign of a difference.
        let mut sum = lowered(&large.mantissa, 1);
        let addend = lowered(&small.mantissa, (large.exponent - small.exponent + 1).min(Self::BITS) as u32);
        let opposed = large.sign != small.sign;
        let (flip, mut carry) = (0u64.wrapping_sub(opposed.into()), opposed);
        for (word, added) in sum.iter_mut().zip(addend) {
            (*word, carry) = word.carrying_add(added ^ flip, carry);
        }
        let sign = if opposed && !carry {
            sum = sum.map(|word| !word);
            small.sign
        } else {
            large.sign
        };
        let blank = sum.iter().rev().take_while(|&&word| word == 0).count();
        let lost = 64 * blank as u32 + sum.iter().rev().nth(blank).map_or(0, |word| word.leading_zeros());
        match i64::from(lost) > Self::BITS * 3 / 4 {
            true => Self::default(),
            false => Self { mantissa: raised(&sum, lost), exponent: large.exponent + 1 - i64::from(lost), sign },
        }
    }
}

#[inline(always)]
fn lowered<const WORDS: usize>(words: &[u64; WORDS], bits: u32) -> [u64; WORDS] {
    let at = |i: usize| u128::from(words.get(i + bits as usize / 64).copied().unwrap_or(0));
    std::array::from_fn(|i| ((at(i + 1) << 64 | at(i)) >> (bits % 64)) as u64)
}

#[inline(always)]
fn raised<const WORDS: usize>(words: &[u64; WORDS], bits: u32) -> [u64; WORDS] {
    let at = |i: usize| u128::from(words.get(i.wrapping_sub(bits as usize / 64)).copied().unwrap_or(0));
    std::array::from_fn(|i| ((at(i) << 64 | at(i.wrapping_sub(1))) << (bits % 64) >> 64) as u64)
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;
    use rand::Rng;

    use super::*;
    use crate::testing::{random, seeds};

    #[test]
    fn it_is_right_to_its_last_few_bits() {
        for seed in seeds(500) {
            let mut random = random(seed);
            let [a, b, c] = [0; 3].map(|_| BigInt::from(random.random::<i128>()).pow(3) >> random.random_range(0..400));
            let found = Float::<3>::new(&a).times(&Float::new(&b)).plus(&Float::new(&c)).scaled(0);
            let slack = (((&a * &b).abs() + c.abs()) >> 186) + 1;
            assert!((found - (&a * &b + &c)).abs() <= slack, "seed {seed}");

            let odd = Float::<3>::new(&(a * 2 + 1));
            assert!((odd.reciprocal().times(&odd).scaled(186) - (BigInt::from(1) << 186u32)).abs() <= 1.into());
            assert_eq!(odd.plus(&odd.negated()).sign(), Sign::NoSign);
        }
    }
}

//! Arithmetic modulo a binary polynomial of degree up to 64. Bit i is the coefficient of x^i.

use std::fmt;

use num_integer::Integer;

use crate::algebra::WordSpan;

/// A polynomial of degree 1 to 64 with a constant term, so that x is a unit modulo it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus(u128);

impl Modulus {
    pub const MAX_DEGREE: u32 = 64;

    pub fn new(bits: u128) -> Option<Self> {
        (bits & 1 == 1 && (1..=Self::MAX_DEGREE).contains(&bits.ilog2())).then_some(Self(bits))
    }

    pub fn bits(self) -> u128 {
        self.0
    }

    pub fn degree(self) -> u32 {
        self.0.ilog2()
    }

    /// The polynomial with the coefficients in the opposite order.
    pub fn reciprocal(self) -> Self {
        Self(self.0.reverse_bits() >> self.0.leading_zeros())
    }

    fn times_x(self, a: u64) -> u64 {
        (a << 1) ^ (self.0 as u64 * (a >> (self.degree() - 1)))
    }

    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        (0..64 - b.leading_zeros()).rev().fold(0, |product, i| self.times_x(product) ^ (a * (b >> i & 1)))
    }

    pub(super) fn x_to(self, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, i| {
            let square = self.mul(power, power);
            if exponent >> i & 1 == 1 { self.times_x(square) } else { square }
        })
    }

    /// 1, x, x^2, ... without end.
    pub fn powers(self) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |&power| Some(self.times_x(power)))
    }

    /// The least e > 0 with x^e = 1.
    ///
    /// The irreducible factors whose degree divides d are those shared with x^(2^d - 1) - 1, so their
    /// period divides 2^d - 1. Repeated factors then double the period a few times.
    pub fn period(self) -> u64 {
        let mut period = 1;
        for d in 1..=self.degree() {
            let order = u64::MAX >> (64 - d);
            let part = Self::new(gcd(self.0, u128::from(self.x_to(order) ^ 1)));
            if let Some(part) = part.filter(|part| part.x_to(period) != 1) {
                let reduce = |mut order: u64, prime: u64| {
                    while order.is_multiple_of(prime) && part.x_to(order / prime) == 1 {
                        order /= prime;
                    }
                    order
                };
                period = period.lcm(&mersenne_primes(d).into_iter().fold(order, reduce));
            }
        }
        while self.x_to(period) != 1 {
            period *= 2;
        }
        period
    }

    /// The polynomial of least degree that has x^exponent as a root.
    pub fn minimal_polynomial(self, exponent: u64) -> Self {
        let (root, mut span) = (self.x_to(exponent), WordSpan::default());
        let mut powers = std::iter::successors(Some(1), |&power| Some(self.mul(power, root))).enumerate();
        Self(powers.find_map(|(i, power)| span.insert(power.into(), 1 << i)).expect("the powers become dependent"))
    }
}

/// As `x^16 + x^12 + x^5 + 1`.
impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for i in (1..=self.degree()).rev().filter(|i| self.0 >> i & 1 == 1) {
            if i == 1 { f.write_str("x + ") } else { write!(f, "x^{i} + ") }?;
        }
        f.write_str("1")
    }
}

fn gcd(a: u128, b: u128) -> u128 {
    let (mut larger, mut smaller) = (a.max(b), a.min(b));
    while smaller != 0 {
        larger ^= smaller << (larger.ilog2() - smaller.ilog2());
        (larger, smaller) = (larger.max(smaller), larger.min(smaller));
    }
    larger
}

/// The prime factors of 2^d - 1. One that divides no smaller such number is 1 modulo d.
pub(super) fn mersenne_primes(d: u32) -> Vec<u64> {
    let (mut primes, mut rest) = (Vec::new(), u64::MAX >> (64 - d));
    let mut remove = |rest: &mut u64, prime: u64| {
        primes.extend(rest.is_multiple_of(prime).then_some(prime));
        while rest.is_multiple_of(prime) {
            *rest /= prime;
        }
    };
    (2..d).filter(|&e| d.is_multiple_of(e)).flat_map(mersenne_primes).for_each(|prime| remove(&mut rest, prime));
    let step = u64::from(d).lcm(&2);
    let mut trial = step + 1;
    while trial * trial <= rest {
        remove(&mut rest, trial);
        trial += step;
    }
    primes.extend((rest > 1).then_some(rest));
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_period_is_where_the_powers_return() {
        for modulus in (3..2048).filter_map(Modulus::new) {
            let steps = modulus.powers().skip(1).position(|power| power == 1).unwrap() + 1;
            assert_eq!(modulus.period(), steps as u64, "{modulus}");
        }
        assert_eq!(Modulus(0x1_0000_0000_0000_001b).period(), u64::MAX);
        assert_eq!(mersenne_primes(62), [3, 2_147_483_647, 715_827_883]);
    }

    #[test]
    fn minimal_polynomials_are_those_of_the_textbook() {
        let found = [0, 1, 2, 3, 5, 7].map(|exponent| Modulus(0b10011).minimal_polynomial(exponent).0);
        assert_eq!(found, [0b11, 0b10011, 0b10011, 0b11111, 0b111, 0b11001]);
    }
}

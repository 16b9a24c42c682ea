//! What becomes of a word on the q-ary symmetric channel, from the spectrum of either side.
//!
//! A symbol arrives intact with probability 1 - p, and as each other symbol with p / (q - 1). From
//! the code's spectrum, every probability is a sum of positive terms. From the dual's, an error
//! lies within t of a codeword with probability q^-r sum_j B_j L_t(j) z^j, where z = 1 - qp / (q - 1)
//! and L_t = K_0 + ... + K_t (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapters 5 and 6). That form cancels badly at small p, so the precision rises until every
//! digit is certain. The cost is a few multiplications per weight, times t on the code's side.

pub mod low_weights;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::real::enclosure::{EXACT_BITS, Enclosure, refine};
use crate::algebra::{Rational, Real};
use crate::spectrum::Enumerator;
use crate::{Result, Side};

/// A probability p as whole shares of `total`, so that every formula is one in integers.
struct Channel {
    intact: BigInt,
    /// The share of one wrong symbol.
    wrong: BigInt,
    total: BigInt,
}

impl Channel {
    fn new(q: usize, p: &Rational) -> Self {
        Self { intact: (p.denom() - p.numer()) * (q - 1), wrong: p.numer().clone(), total: p.denom() * (q - 1) }
    }

    /// The precision to start from: enough for exact results on `n` symbols, if that is cheap.
    fn first_precision(&self, n: usize) -> u64 {
        Some(self.total.bits() * (n as u64 + 2)).filter(|&bits| bits <= EXACT_BITS).map_or(256, |bits| 2 * bits + 256)
    }

    /// The shares of `total`^n in which 0, 1, ..., n of n symbols are hit, each with share `hit`.
    fn hits(&self, n: usize, hit: BigInt, bits: u64) -> impl Iterator<Item = Enclosure> + use<> {
        let missed = &self.total - &hit;
        let mut term = Enclosure::new(missed.clone(), bits).pow(n);
        (0..=n).map(move |i| {
            if missed.is_zero() {
                return if i == n { Enclosure::new(hit.clone(), bits).pow(n) } else { Enclosure::new(0, bits) };
            }
            let next = term.clone() * &Enclosure::new(&hit * (n - i), bits) / &Enclosure::new(&missed * (i + 1), bits);
            std::mem::replace(&mut term, next)
        })
    }

    fn errors(&self, n: usize, bits: u64) -> impl Iterator<Item = Enclosure> + use<> {
        self.hits(n, &self.total - &self.intact, bits)
    }

    /// The share of the errors that lie within `radius` of one word of this weight.
    fn sphere(&self, n: usize, weight: usize, radius: usize, bits: u64) -> Enclosure {
        let zero = || Enclosure::new(0, bits);
        let mut at_most = vec![zero()];
        for share in self.errors(n - weight, bits).take(radius + 1) {
            at_most.push(share + &at_most[at_most.len() - 1]);
        }
        let on_support = self.hits(weight, &self.total - &self.wrong, bits).take(radius + 1).enumerate();
        on_support.fold(zero(), |sum, (i, share)| sum + &(share * &at_most[(radius + 1 - i).min(at_most.len() - 1)]))
    }
}

/// How a word fares under a bounded-distance decoder. The three add up to 1.
#[derive(Debug, PartialEq)]
pub struct Outcomes {
    pub correct: Real,
    pub miscorrected: Real,
    pub detected: Real,
}

/// A code with a decoder that corrects up to `radius` errors and reports all else.
pub struct Decoder<'a> {
    enumerator: &'a Enumerator,
    radius: usize,
    /// The share of all vectors that lie in some sphere. On the code's side, only whether that is 1.
    covered: Option<Rational>,
    /// The non-zero weights with their counts, which on the dual side are times L_t.
    terms: Vec<(usize, BigInt)>,
}

impl<'a> Decoder<'a> {
    /// The spheres of this radius must be disjoint.
    pub fn new(enumerator: &'a Enumerator, radius: usize) -> Self {
        let lloyd = |weight| lloyd(enumerator.field_size(), enumerator.length(), radius, weight);
        let terms = enumerator.counts().iter().skip(1).map(|(weight, count)| match enumerator.side() {
            Side::Code => (weight, count.clone().into()),
            Side::Dual => (weight, lloyd(weight) * BigInt::from(count.clone())),
        });
        let covered = match enumerator.side() {
            Side::Code => is_perfect(enumerator, radius).then(|| whole(1)),
            Side::Dual => Some(fraction(lloyd(0), enumerator.counts().total())),
        };
        Self { enumerator, radius, covered, terms: terms.collect() }
    }

    /// Each has all its stored digits certain, and at least `precision` bits are used.
    pub fn outcomes(&self, p: &Rational, precision: u64) -> Result<Outcomes> {
        let channel = Channel::new(self.enumerator.field_size(), p);
        refine(channel.first_precision(self.enumerator.length()).max(precision), |bits| self.attempt(&channel, bits))
    }

    fn attempt(&self, channel: &Channel, bits: u64) -> Result<Option<Outcomes>> {
        let (q, n, t) = (self.enumerator.field_size(), self.enumerator.length(), self.radius);
        let (zero, size) = (|| Enclosure::new(0, bits), BigInt::from(self.enumerator.counts().total()));
        let all = Enclosure::new(channel.total.clone(), bits).pow(n);
        let mut errors = channel.errors(n, bits);
        let few = errors.by_ref().take(t + 1).fold(zero(), |sum, share| sum + &share);
        // The difference would cancel t log(1 / p) bits, which for a large radius is worse than the sum.
        let many = if n <= 64 * (t + 1) { errors.fold(zero(), |sum, share| sum + &share) } else { all.clone() - &few };
        let smaller_part = |part: &Enclosure, rest: &Enclosure| match (part.clone() - rest).sign() {
            Some(Ordering::Greater) => (-rest.clone()).settle(&whole(1), &all),
            _ => part.settle(&whole(0), &all),
        };
        let (miscorrected, detected) = match self.enumerator.side() {
            Side::Code => {
                let wrong = self.terms.iter().fold(zero(), |sum, (weight, count)| {
                    sum + &(channel.sphere(n, *weight, t, bits) * &Enclosure::new(count.clone(), bits))
                });
                let detected = if self.covered.is_some() { zero() } else { many.clone() - &wrong };
                (smaller_part(&wrong, &(few.clone() + &detected))?, smaller_part(&detected, &(wrong + &few))?)
            }
            Side::Dual => {
                let z = &channel.total - &channel.wrong * q;
                let sum = Enclosure::homogeneous(&self.terms, n, &z, &channel.total, bits);
                let (covered, size) = (self.covered.clone().unwrap_or_default(), Enclosure::new(size, bits));
                let scale = all.clone() * &size;
                let miscorrected = (sum.clone() - &(size * &few)).settle(&covered, &scale)?;
                (miscorrected, (-sum).settle(&(whole(1) - covered), &scale)?)
            }
        };
        let all_three = smaller_part(&few, &many)?.zip(miscorrected).zip(detected);
        Ok(all_three.map(|((correct, miscorrected), detected)| Outcomes { correct, miscorrected, detected }))
    }
}

/// The probability that an error is a non-zero codeword.
pub fn undetected(enumerator: &Enumerator, p: &Rational, precision: u64) -> Result<Real> {
    Ok(Decoder::new(enumerator, 0).outcomes(p, precision)?.miscorrected)
}

/// K_0(j) + ... + K_t(j).
fn lloyd(q: usize, n: usize, t: usize, j: usize) -> BigInt {
    krawtchouk(q, n, j).take(t + 1).sum()
}

/// Whether the spheres fill the space. Their exact volume is costly for a vast radius, and seldom needed.
fn is_perfect(enumerator: &Enumerator, t: usize) -> bool {
    let (q, n, r) = (enumerator.field_size(), enumerator.length(), enumerator.length() - enumerator.dimension());
    if q == 2 && n == 2 * t + 1 {
        return r + 1 == n;
    }
    let uniform = Channel::new(q, &fraction(q - 1, q));
    let number = |value: BigInt| Enclosure::new(value, 128);
    let within = uniform.errors(n, 128).take(t + 1).fold(number(BigInt::ZERO), |sum, share| sum + &share);
    let excess = within * &number(q.into()).pow(n - r) - &number(uniform.total).pow(n);
    excess.sign().is_none_or(Ordering::is_eq) && lloyd(q, n, t, 0) == power(q, r)
}

/// The CPU seconds for the outcomes at so many probabilities.
pub fn seconds(enumerator: &Enumerator, radius: usize, probabilities: usize) -> f64 {
    let (weights, terms) = (enumerator.counts().iter().count() as f64, radius as f64 + 1.0);
    match enumerator.side() {
        Side::Code => probabilities as f64 * weights * (terms * 3e-6 + 4e-5),
        Side::Dual => weights * (terms * (2e-7 + terms * 2e-9) + probabilities as f64 * 2e-5),
    }
}

#[cfg(test)]
mod tests;

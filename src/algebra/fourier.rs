//! The Fourier transform of a table indexed by the vectors over GF(p), in exact modular arithmetic.
//!
//! Characters are orthogonal in any ring with an element z such that 1 + z + ... + z^(p-1) = 0. That is
//! tested directly, so the modulus need not be proved prime. A table of p^m entries takes m (p - 1)
//! multiplications per entry, and none for p = 2.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The integers modulo a number just below 2^62 that is 1 modulo p.
pub struct Residues {
    modulus: u64,
    /// Each power of z, and its quotient by the modulus in 64 binary places.
    roots: Vec<(u64, u64)>,
}

impl Residues {
    pub const LEAST_MODULUS: u64 = 1 << 61;

    pub fn new(p: usize) -> Self {
        let candidate = |cofactor: u64| {
            let modulus = 1 + p as u128 * u128::from(cofactor);
            let root = BigUint::from(2u8).modpow(&cofactor.into(), &modulus.into()).to_u128()?;
            let powers = std::iter::successors(Some(1), |power| Some(power * root % modulus)).take(p);
            let roots = powers.clone().map(|power| (power as u64, ((power << 64) / modulus) as u64));
            (powers.sum::<u128>() % modulus == 0).then(|| Self { modulus: modulus as u64, roots: roots.collect() })
        };
        (1..2 * Self::LEAST_MODULUS / p as u64).rev().find_map(candidate).expect("most primes pass the test")
    }

    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The residue of a number below twice the modulus.
    fn reduce(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.modulus))
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.reduce(a + b)
    }

    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.reduce(a + self.modulus - b)
    }

    /// `a` times z^`exponent`, for an exponent below p.
    pub fn turn(&self, a: u64, exponent: usize) -> u64 {
        let (root, quotient) = self.roots[exponent];
        let multiples = ((u128::from(a) * u128::from(quotient)) >> 64) as u64;
        self.reduce(a.wrapping_mul(root).wrapping_sub(multiples.wrapping_mul(self.modulus)))
    }

    /// The inner product over GF(p) of the digits of two indices.
    pub fn dot(&self, a: u64, b: u64) -> usize {
        let p = self.roots.len() as u64;
        if a == 0 { 0 } else { ((a % p * (b % p) + self.dot(a / p, b / p) as u64) % p) as usize }
    }

    /// Replaces f(s) by the sum over u of z^(u . s) f(u). The length is a power of p.
    pub fn transform(&self, table: &mut [u64]) {
        let p = self.roots.len();
        if table.len() == 1 {
            return;
        }
        let stride = table.len() / p;
        // Depth first, so that all but the last few passes stay in the cache.
        if stride > 1 {
            table.chunks_exact_mut(stride).for_each(|part| self.transform(part));
        }
        if p == 2 {
            let (low, high) = table.split_at_mut(stride);
            return low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (self.add(*a, *b), self.sub(*a, *b)));
        }
        let mut line = Vec::with_capacity(p);
        for first in 0..stride {
            line.clear();
            line.extend(table[first..].iter().step_by(stride).rev());
            for (s, entry) in table[first..].iter_mut().step_by(stride).enumerate() {
                *entry = line[1..].iter().fold(line[0], |sum, &term| self.add(self.turn(sum, s), term));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::random;

    #[test]
    fn the_transform_is_its_definition() {
        for (p, digits) in [(2usize, 0), (2, 6), (3, 4), (5, 2), (7, 2), (251, 1)] {
            let (ring, mut random) = (Residues::new(p), random(p as u64));
            assert!(ring.modulus() > Residues::LEAST_MODULUS);
            let table: Vec<u64> = (0..p.pow(digits)).map(|_| random.random_range(0..ring.modulus())).collect();
            let term = |s, (u, &f): (u64, &u64)| {
                u128::from(f) * u128::from(ring.roots[ring.dot(u, s)].0) % u128::from(ring.modulus())
            };
            let sum = |s| (0..).zip(&table).map(|entry| term(s, entry)).sum::<u128>() % u128::from(ring.modulus());
            let mut fast = table.clone();
            ring.transform(&mut fast);
            assert!((0..).zip(fast).all(|(s, value)| u128::from(value) == sum(s)), "p = {p}");
        }
    }
}

//! A primitive n-th root of unity b over GF(q), in the least extension field that has one.
//!
//! With m the order of q modulo n, polynomials f of degree m are tried in a fixed order, and b is
//! x^((q^m - 1)/n) modulo f. If b^n = 1 and b^(n/p) - 1 is a unit for each prime p that divides n,
//! then b has order n modulo every factor of f. That factor then has degree m, so f is irreducible.

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::is_prime;
use crate::algebra::{Field, Matrix};

/// A root of unity in GF(q)\[x\] / (f). Polynomials are lists of m symbols, constant term first.
pub struct RootOfUnity {
    field: Field,
    /// x^m modulo f.
    overflow: Vec<u8>,
    root: Vec<u8>,
    order: usize,
}

impl RootOfUnity {
    /// `order` is prime to q, and q has the order `degree` modulo it. `None` if q^degree passes 2^128.
    pub fn new(field: Field, order: usize, degree: usize) -> Option<Self> {
        let units = (field.size() as u128).checked_pow(degree as u32)? - 1;
        let primes: Vec<usize> = (2..=order).filter(|&p| order.is_multiple_of(p) && is_prime(p)).collect();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let random_overflow = || (0..degree).map(|_| (random.next_u64() % field.size() as u64) as u8).collect();
        // Where n divides q - 1, the first candidate makes b a power of the field's own generator.
        let mut candidates = std::iter::once(vec![field.exp(1); degree]).chain(std::iter::repeat_with(random_overflow));
        candidates.find_map(|overflow| {
            let mut ring = Self { field, overflow, root: Vec::new(), order };
            ring.root = ring.pow(&ring.times_x(ring.one()), units / order as u128);
            let is_unit_less_one = |&p: &usize| {
                let mut element = ring.pow(&ring.root, (order / p) as u128);
                element[0] = field.add(element[0], field.neg(1));
                ring.multiples(element).reduced().height() == degree
            };
            (ring.pow(&ring.root, order as u128) == ring.one() && primes.iter().all(is_unit_less_one)).then_some(ring)
        })
    }

    /// The rows over GF(q) of (1, b^z, b^2z, ...), without dependent ones.
    pub fn power_rows(&self, z: usize) -> Matrix {
        let step = self.multiples(self.pow(&self.root, z as u128));
        let columns = std::iter::successors(Some(self.one()), |power| Some(step.combination(power.iter().copied())));
        step.with_rows(columns.take(self.order)).transposed().reduced()
    }

    fn one(&self) -> Vec<u8> {
        (0..self.overflow.len()).map(|i| u8::from(i == 0)).collect()
    }

    fn times_x(&self, mut a: Vec<u8>) -> Vec<u8> {
        a.rotate_right(1);
        let top = std::mem::take(&mut a[0]);
        self.field.add_multiple(&mut a, top, &self.overflow);
        a
    }

    /// The matrix of multiplication by `a`: its rows are a, a x, a x^2, ...
    fn multiples(&self, a: Vec<u8>) -> Matrix {
        let rows = std::iter::successors(Some(a), |row| Some(self.times_x(row.clone())));
        Matrix::new(self.field, self.overflow.len(), rows.take(self.overflow.len()).collect())
    }

    fn pow(&self, base: &[u8], exponent: u128) -> Vec<u8> {
        let by_base = self.multiples(base.to_vec());
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.multiples(power.clone()).combination(power);
            if exponent >> bit & 1 == 1 { by_base.combination(square) } else { square }
        })
    }
}

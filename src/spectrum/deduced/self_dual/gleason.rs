//! The enumerator of a formally self-dual code is a polynomial in two others, f and g.
//!
//! Which two depends on the field and on the divisor of the weights (MacWilliams and Sloane, "The Theory of
//! Error-Correcting Codes", chapter 19). In z = y^divisor, f starts with 1 and g with z, so the term f^i g^j is the
//! last that bears on the weight j times the divisor, and the counts give the coefficients one by one.

use num_bigint::BigInt;

use crate::algebra::Matrix;
use crate::algebra::linear::symbols::weight;
use crate::work::Tally;
use crate::{Error, Result};

/// The polynomials f and g = z (1 - z)^roots, each with the length that it stands for.
pub struct Ring {
    divisor: usize,
    f: Vec<i64>,
    f_length: usize,
    roots: usize,
    g_length: usize,
}

impl Ring {
    /// The smallest ring that the rows prove, for a code that is formally self-dual.
    pub fn of(basis: &Matrix) -> Self {
        let (field, rows) = (basis.field(), basis.rows());
        let divides_rows = |divisor: usize| rows.iter().all(|row| weight(row).is_multiple_of(divisor));
        // Over GF(4), the weight of a word is its Hermitian square modulo 2.
        let conjugate = |row: &[u8]| Vec::from_iter(row.iter().map(|&a| field.pow(a, field.degree())));
        let is_self_orthogonal =
            || rows.iter().map(|row| conjugate(row)).all(|a| rows.iter().all(|b| field.dot(&a, b) == 0));
        match field.size() {
            2 if divides_rows(4) && is_self_orthogonal() => {
                Self { divisor: 4, f: vec![1, 14, 1], f_length: 8, roots: 4, g_length: 24 }
            }
            2 if divides_rows(2) => Self { divisor: 2, f: vec![1, 1], f_length: 2, roots: 2, g_length: 8 },
            3 if is_self_orthogonal() => Self { divisor: 3, f: vec![1, 8], f_length: 4, roots: 3, g_length: 12 },
            4 if is_self_orthogonal() => Self { divisor: 2, f: vec![1, 3], f_length: 2, roots: 2, g_length: 6 },
            q => Self { divisor: 1, f: vec![1, 0, q as i64 - 1], f_length: 2, roots: 1, g_length: 2 },
        }
    }

    /// The weights up to this one fix all others.
    pub fn last_free_weight(&self, n: usize) -> usize {
        n / self.g_length * self.divisor
    }

    /// The whole spectrum of length `n` that starts as `light` does.
    pub fn complete(&self, n: usize, light: &Tally) -> Result<Tally> {
        let mut counts = vec![BigInt::ZERO; n / self.divisor + 1];
        for j in 0..=n / self.g_length {
            let mut term = vec![BigInt::from(light.get(j * self.divisor).clone()) - &counts[j]];
            (0..self.roots * j).for_each(|_| multiply(&mut term, &[1, -1]));
            (0..(n - self.g_length * j) / self.f_length).for_each(|_| multiply(&mut term, &self.f));
            counts[j..].iter_mut().zip(term).for_each(|(count, share)| *count += share);
        }
        let entries = counts.iter().enumerate().map(|(j, count)| Some((j * self.divisor, count.to_biguint()?)));
        entries
            .collect::<Option<Tally>>()
            .ok_or_else(|| Error::SelfCheck("Gleason's theorem gives a negative count".into()))
    }
}

fn multiply(polynomial: &mut Vec<BigInt>, factor: &[i64]) {
    let mut product = vec![BigInt::ZERO; polynomial.len() + factor.len() - 1];
    for (i, coefficient) in polynomial.iter().enumerate() {
        product[i..].iter_mut().zip(factor).for_each(|(sum, &c)| *sum += coefficient * c);
    }
    *polynomial = product;
}

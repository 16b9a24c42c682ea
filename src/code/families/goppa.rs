//! Classical Goppa codes (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 12).
//!
//! The words over GF(q) that satisfy the checks a^i / g(a), for i below the degree of g and a in the support.

use super::Family;
use crate::algebra::{BinaryField, BitMatrix, Field, Matrix};
use crate::code::subfields::trace;
use crate::code::{Code, Side, admit_dense};
use crate::formats::polynomial::Polynomial;
use crate::keys::{distinct_within, keys, not_one_of, within};
use crate::{Error, Result, limits};

/// The largest m of a binary code. Over other fields q^m ends at 256.
const MOST_BINARY_DEGREE: u32 = 16;

keys! {
    /// The Goppa code over GF(q) of a polynomial over GF(q^m).
    pub struct Goppa {
        /// The degree of the extension; q^m is at most 256, or 65536 for q = 2.
        m: u32,
        /// The Goppa polynomial, such as x^2+x+w^3; beyond GF(256) its coefficients are 0 or 1.
        generator: Option<Polynomial>,
        /// The same by its coefficients as symbols of GF(q^m), constant term first.
        coefficients: Option<Vec<u64>>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// The symbols of GF(q^m) that name the positions; by default all that are no roots, ascending.
        support: Option<Vec<u64>>,
        /// Keeps only the first n of the support.
        n: Option<usize>,
        /// The polynomial of which w is a root; by default Conway's, or beyond GF(256) the least primitive one.
        modulus: Option<Polynomial>,
    }
}

impl Family for Goppa {
    const NAME: &str = "goppa";
    const EXAMPLE: &str = "m=4 generator=x^2+x+w^3";

    fn build(&self) -> Result<Code> {
        let q = Field::or_binary(self.q)?.size();
        let m = within!(self.m, 1..=if q == 2 { MOST_BINARY_DEGREE } else { Field::MAX_SIZE.ilog(q) })?;
        within!(self.coefficients, 0..=q.pow(m) as u64 - 1)?;
        if self.generator.is_some() == self.coefficients.is_some() {
            return Err(not_one_of!(self, generator, coefficients));
        }
        if q.pow(m) <= Field::MAX_SIZE { self.over_small_field(q, m) } else { self.over_large_field(m) }
    }
}

impl Goppa {
    fn over_small_field(&self, q: usize, m: u32) -> Result<Code> {
        let field = Field::new(q.pow(m))?;
        let basis = Polynomial::basis_of(field, self.modulus.as_ref())?;
        let goppa = match &self.generator {
            Some(number) if q == 2 && number.integer().is_some() => number.coefficients(Field::binary())?,
            Some(terms) => terms.coefficients(basis)?,
            None => self.coefficients.iter().flatten().map(|&c| basis.symbol(c as u8)).collect(),
        };
        let value = |a: u8| goppa.iter().rfold(0, |value, &c| field.add(field.mul(value, a), c));
        let degree = self.degree(&goppa, field.size())?;
        let support = self.support(field.size(), |a| value(basis.symbol(a as u8)) == 0)?;
        let points: Vec<u8> = support.into_iter().map(|a| basis.symbol(a as u8)).collect();
        let factors: Vec<u8> = points.iter().map(|&a| field.inverse(value(a))).collect();
        let checks =
            Matrix::from_fn(field, degree, points.len(), |i, j| field.mul(field.pow(points[j], i), factors[j]));
        let code = trace(&Code::from_matrix(Side::Dual, checks), Side::Dual, Field::new(q)?)?;
        Ok(code.naming_field(field, self.modulus.is_some()))
    }

    fn over_large_field(&self, m: u32) -> Result<Code> {
        let modulus = self.modulus.as_ref().map(Polynomial::bits).transpose()?;
        let field = BinaryField::or_standard(m, modulus.map(|bits| bits.try_into().unwrap_or(u64::MAX)))
            .map_err(|error| Error::at_key("modulus", error.to_string()))?;
        let goppa = match &self.generator {
            Some(generator) => {
                let advice = |error| {
                    Error::at_key("generator", format!("{error}. Beyond GF(256), other symbols go in `coefficients`"))
                };
                generator.coefficients(Field::binary()).map_err(advice)?.into_iter().map(u64::from).collect()
            }
            None => self.coefficients.clone().unwrap_or_default(),
        };
        let degree = self.degree(&goppa, 1 << m)?;
        limits::ELIMINATION_STEPS.admit((goppa.len() as u128 * u128::from(m)) << m)?;
        let value = |a: u64| goppa.iter().rfold(0, |value, &c| field.mul(value, a) ^ c);
        let points = self.support(1 << m, |a| value(a) == 0)?;
        admit_dense(degree * m as usize, points.len())?;
        let mut check: Vec<u64> = points.iter().map(|&a| field.pow(value(a), field.order() - 1)).collect();
        let mut rows = Vec::new();
        for _ in 0..degree {
            rows.extend_from_slice(BitMatrix::from_columns(m as usize, &check).rows());
            check.iter_mut().zip(&points).for_each(|(entry, &a)| *entry = field.mul(*entry, a));
        }
        Ok(Code::spanned(Side::Dual, BitMatrix::new(points.len(), rows)).naming_binary_field(field, modulus.is_some()))
    }

    fn degree<T: Default + PartialEq>(&self, goppa: &[T], size: usize) -> Result<usize> {
        let key = if self.generator.is_some() { "generator" } else { "coefficients" };
        let degree = goppa.iter().rposition(|c| *c != T::default()).filter(|degree| (1..size).contains(degree));
        degree.ok_or_else(|| {
            Error::at_key(key, format!("the Goppa polynomial must have a degree from 1 to {}", size - 1))
        })
    }

    fn support(&self, size: usize, is_root: impl Fn(u64) -> bool) -> Result<Vec<u64>> {
        let given = distinct_within!(self.support, 0..=size as u64 - 1)?;
        if let Some(root) = given.iter().flatten().find(|&&a| is_root(a)) {
            return Err(Error::at_key("support", format!("{root} is a root of the Goppa polynomial; leave it out")));
        }
        let mut support = given.unwrap_or_else(|| (0..size as u64).filter(|&a| !is_root(a)).collect());
        if support.is_empty() {
            return Err(Error::at_key("support", "the support is empty, so the code has no positions"));
        }
        support.truncate(within!(self.n, 1..=support.len())?.unwrap_or(size));
        Ok(support)
    }
}

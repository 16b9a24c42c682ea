//! Polynomials of small degree over GF(q), and their irreducible factors.

use crate::algebra::Field;

/// The coefficients come constant term first, and the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolPolynomial {
    field: Field,
    coefficients: Vec<u8>,
}

impl SymbolPolynomial {
    pub fn new(field: Field, mut coefficients: Vec<u8>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&a| a != 0).map_or(0, |top| top + 1));
        Self { field, coefficients }
    }

    pub fn one(field: Field) -> Self {
        Self::new(field, vec![1])
    }

    pub fn coefficients(&self) -> &[u8] {
        &self.coefficients
    }

    /// Zero for every constant.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    fn plus_multiple(&self, factor: u8, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), 0);
        self.field.add_multiple(&mut sum, factor, &other.coefficients);
        Self::new(self.field, sum)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (i, &factor) in self.coefficients.iter().enumerate() {
            self.field.add_multiple(&mut product[i..], factor, &other.coefficients);
        }
        Self::new(self.field, product)
    }

    /// The quotient and the remainder. The divisor must be monic.
    pub fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let (field, mut rest) = (self.field, self.coefficients.clone());
        let mut quotient = vec![0; rest.len().saturating_sub(divisor.degree())];
        for (i, term) in quotient.iter_mut().enumerate().rev() {
            *term = rest[i + divisor.degree()];
            field.add_multiple(&mut rest[i..], field.neg(*term), &divisor.coefficients);
        }
        (Self::new(field, quotient), Self::new(field, rest))
    }

    /// The monic greatest common divisor, by Euclid's algorithm. `other` must not be zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let (field, mut a, mut b) = (self.field, self.clone(), other.clone());
        while let Some(&lead) = b.coefficients.last() {
            let monic = Self::new(field, field.scaled(field.inverse(lead), &b.coefficients));
            b = a.divided_by(&monic).1;
            a = monic;
        }
        a
    }

    /// A power of `base` modulo this monic polynomial.
    fn power_of(&self, base: &Self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(self.field), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(base) } else { square }.divided_by(self).1
        })
    }

    fn power_of_x(&self, exponent: usize) -> Self {
        self.power_of(&Self::new(self.field, vec![0, 1]), exponent)
    }

    /// The least e for which x^e is a constant modulo this monic polynomial, given a multiple of it.
    pub fn projective_period(&self, multiple: usize) -> usize {
        let (mut period, mut unfactored) = (multiple, multiple);
        for prime in 2..=multiple {
            while unfactored.is_multiple_of(prime) {
                unfactored /= prime;
                if self.power_of_x(period / prime).degree() == 0 {
                    period /= prime;
                }
            }
            if unfactored == 1 {
                break;
            }
        }
        period
    }

    /// The irreducible factors of a monic polynomial up to some degree, each as often as it divides.
    ///
    /// x^(q^d) - x is the product of the irreducible polynomials whose degree divides d.
    pub fn small_factors(&self, highest_degree: usize) -> Vec<Self> {
        let (field, x) = (self.field, Self::new(self.field, vec![0, 1]));
        let (mut rest, mut power, mut factors) = (self.clone(), x.clone(), Vec::new());
        for degree in 1..=highest_degree.min(self.degree()) {
            power = self.power_of(&power, field.size());
            for factor in power.plus_multiple(field.neg(1), &x).gcd(&rest).factors_of_degree(degree) {
                while let (quotient, remainder) = rest.divided_by(&factor)
                    && remainder.coefficients.is_empty()
                {
                    factors.push(factor.clone());
                    rest = quotient;
                }
            }
        }
        factors
    }

    /// Splits a product of distinct irreducible polynomials of this degree.
    ///
    /// Modulo each, the trace of x^i is a constant, and no two have the same constant for every i.
    fn factors_of_degree(&self, degree: usize) -> Vec<Self> {
        let (field, one) = (self.field, Self::one(self.field));
        let mut parts = Vec::from_iter((self.degree() > 0).then(|| self.clone()));
        for i in 1..self.degree() {
            if parts.len() * degree == self.degree() {
                break;
            }
            let x_to_i = self.power_of_x(i);
            let trace =
                (1..degree).fold(x_to_i.clone(), |sum, _| self.power_of(&sum, field.size()).plus_multiple(1, &x_to_i));
            let pieces = field.symbols().flat_map(|constant| {
                let shifted = trace.plus_multiple(constant, &one);
                parts.iter().map(move |part| shifted.gcd(part))
            });
            parts = pieces.filter(|piece| piece.degree() > 0).collect();
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{random, seeds};

    fn monic(field: Field, degree: usize, index: u64) -> SymbolPolynomial {
        SymbolPolynomial::new(field, field.digits(index).take(degree).chain([1]).collect())
    }

    #[test]
    fn factors_equal_those_of_trial_division() {
        for seed in seeds(60) {
            let (mut random, (q, highest)) =
                (random(seed), [(2, 7), (3, 4), (4, 3), (9, 2), (256, 1)][seed as usize % 5]);
            let field = Field::new(q).unwrap();
            let parts = (0..6).map(|_| monic(field, random.random_range(1..6), random.random()));
            let product = parts.fold(SymbolPolynomial::one(field), |product, part| product.times(&part));
            let (mut rest, mut expected) = (product.clone(), Vec::new());
            for degree in 1..=highest {
                for trial in (0..(q as u64).pow(degree as u32)).map(|index| monic(field, degree, index)) {
                    while rest.divided_by(&trial).1.coefficients.is_empty() {
                        rest = rest.divided_by(&trial).0;
                        expected.push(trial.coefficients.clone());
                    }
                }
            }
            let mut found = Vec::from_iter(product.small_factors(highest).into_iter().map(|it| it.coefficients));
            found.sort();
            expected.sort();
            assert_eq!(found, expected, "seed {seed}");
        }
    }

    #[test]
    fn a_period_ends_at_any_constant() {
        let period =
            |q, terms: &[u8]| SymbolPolynomial::new(Field::new(q).unwrap(), terms.to_vec()).projective_period(120);
        assert_eq!([period(2, &[1, 1, 1, 1, 1]), period(2, &[1, 1, 1, 1]), period(3, &[1, 0, 1])], [5, 4, 2]);
    }
}

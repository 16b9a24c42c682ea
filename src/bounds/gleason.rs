//! Gleason's form of the weight enumerator of a self-dual code.
//!
//! The enumerator is a sum of a_j f^i g^j for two polynomials f and g of its type (MacWilliams and
//! Sloane, chapter 19). The minimum distance fixes the first a_j. For a singly-even code the same
//! a_j give the enumerator of its shadow, whose low counts fix the last ones (Conway and Sloane,
//! "A new upper bound on the minimal distance of self-dual codes", 1990). Both systems are triangular.

use num_bigint::BigInt;

use super::affine::Affine;
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, power, whole};
use crate::{Error, Result};

/// A kind of self-dual code. Its polynomials are in z = y^divisor, and g = z (1 - z)^roots.
pub struct Class {
    pub name: &'static str,
    /// It divides every weight.
    divisor: usize,
    f: &'static [i64],
    f_length: usize,
    roots: usize,
    g_length: usize,
}

pub const CLASSES: [Class; 4] = [
    Class { name: "singly-even", divisor: 2, f: &[1, 1], f_length: 2, roots: 2, g_length: 8 },
    Class { name: "doubly-even", divisor: 4, f: &[1, 14, 1], f_length: 8, roots: 4, g_length: 24 },
    Class { name: "ternary", divisor: 3, f: &[1, 8], f_length: 4, roots: 3, g_length: 12 },
    Class { name: "hermitian", divisor: 2, f: &[1, 3], f_length: 2, roots: 2, g_length: 6 },
];

/// The counts by weight, in terms of the counts that remain free.
pub struct Form {
    /// As `A12`, or `S4` for the shadow.
    pub parameters: Vec<String>,
    pub counts: Vec<Affine>,
    /// Empty but for a singly-even code.
    pub shadow: Vec<Affine>,
}

impl Class {
    pub fn admit_length(&self, n: usize) -> Result<()> {
        let Self { name, f_length, .. } = *self;
        if n.is_multiple_of(f_length) {
            return Ok(());
        }
        Err(Error::at_key("n", format!("the length of a {name} self-dual code is a multiple of {f_length}")))
    }

    /// Of the codes of length `n` and distance `d` or more.
    pub fn form(&self, n: usize, d: usize) -> Result<Form> {
        let Self { name, divisor, .. } = *self;
        self.admit_length(n)?;
        let (terms, has_shadow) = (n / self.g_length + 1, name == CLASSES[0].name);
        let low = d.div_ceil(divisor).min(terms);
        // The shadow never holds the zero word.
        let high = if has_shadow && n.is_multiple_of(8) { (terms - 1).max(low) } else { terms };
        let parameters: Vec<String> = match has_shadow {
            true => (low..high).rev().map(|j| format!("S{}", n / 2 - 4 * j)).collect(),
            false => (low..high).map(|j| format!("A{}", divisor * j)).collect(),
        };
        let constant = |value: u8| Affine::constant(parameters.len(), whole(value));
        let parameter = |index| Affine::parameter(parameters.len(), index);
        let (mut counts, mut shadow) =
            (vec![constant(0); n + 1], vec![constant(0); if has_shadow { n + 1 } else { 0 }]);
        let order = (0..terms).map(|i| if has_shadow && i >= low { terms - 1 + low - i } else { i });
        for j in order {
            let (ours, shadows) = (self.term(n, j), if has_shadow { shadow_term(n, j) } else { Vec::new() });
            let (mut wanted, known, (weight, lead)) = match j {
                _ if j < low => (constant(u8::from(j == 0)), &counts, &ours[0]),
                _ if !has_shadow => (parameter(j - low), &counts, &ours[0]),
                _ if j >= high => (constant(0), &shadow, &shadows[0]),
                _ => (parameter(high - 1 - j), &shadow, &shadows[0]),
            };
            wanted.add(&whole(-1), &known[*weight]);
            ours.iter().for_each(|(weight, value)| counts[*weight].add(&(value / lead), &wanted));
            shadows.iter().for_each(|(weight, value)| shadow[*weight].add(&(value / lead), &wanted));
        }
        match counts[1..d].iter().chain(shadow.first()).all(Affine::is_zero) {
            true => Ok(Form { parameters, counts, shadow }),
            false => {
                Err(Error::at_key("d", format!("Gleason's theorem leaves no {name} code of length {n} and d = {d}")))
            }
        }
    }

    /// f^i g^j of length n, as weights and coefficients.
    fn term(&self, n: usize, j: usize) -> Vec<(usize, Rational)> {
        let mut product = alternating(self.roots * j);
        for _ in 0..(n - self.g_length * j) / self.f_length {
            let at = |i: usize| self.f.iter().zip((0..=i).rev()).filter_map(|(c, i)| Some(product.get(i)? * c)).sum();
            product = (0..product.len() + self.f.len() - 1).map(at).collect();
        }
        product.into_iter().zip(j..).map(|(value, i)| (self.divisor * i, whole(value))).collect()
    }
}

/// (-1)^j 2^(n/2 - 6j) y^(n/2 - 4j) (1 - y^4)^(2j).
fn shadow_term(n: usize, j: usize) -> Vec<(usize, Rational)> {
    let scale = whole(2).pow(n as i32 / 2 - 6 * j as i32) * power(-1, j);
    alternating(2 * j).into_iter().zip((n / 2 - 4 * j..).step_by(4)).map(|(value, w)| (w, &scale * value)).collect()
}

/// The coefficients of (1 - z)^exponent.
fn alternating(exponent: usize) -> Vec<BigInt> {
    (0..=exponent).map(|i| power(-1, i) * BigInt::from(binomial(exponent, i))).collect()
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::{BitMatrix, Bits};
    use crate::testing::{random, seeds, words};

    #[test]
    fn extremal_codes_have_their_known_counts() {
        for (class, n, d, count) in
            [(0, 22, 6, 77), (1, 24, 8, 759), (1, 72, 16, 249849), (2, 12, 6, 264), (3, 6, 4, 45)]
        {
            assert_eq!(CLASSES[class].form(n, d).unwrap().counts[d].fixed(), Some(&whole(count)));
        }
        assert!(CLASSES[0].form(24, 8).is_err() && CLASSES[1].form(24, 9).is_err() && CLASSES[2].form(6, 3).is_err());
        let form = CLASSES[1].form(24, 4).unwrap();
        assert_eq!(form.counts[8].written(&form.parameters), "759 - 4*A4");
    }

    #[test]
    fn random_self_dual_codes_and_their_shadows_have_the_form() {
        for seed in seeds(40) {
            let (mut random, n) = (random(seed), 2 * (seed as usize % 10 + 1));
            let mut rows: Vec<Bits> = (0..n / 2).map(|i| Bits::from_fn(n, |j| j / 2 == i)).collect();
            // A transvection by an even vector keeps every inner product.
            let meet = |a: &Bits, b: &Bits| (a.weight() + b.weight() - (a.clone() ^ b).weight()) / 2;
            for _ in 0..n {
                let half = Bits::from_fn(n - 1, |_| random.random());
                let vector = half.appended(half.is_odd());
                rows.iter_mut().filter(|row| meet(row, &vector) % 2 == 1).for_each(|row| *row ^= &vector);
            }
            let basis = BitMatrix::new(n, rows).reduced();
            let mut offset = Bits::zeros(n);
            basis
                .rows()
                .iter()
                .filter(|row| row.weight() % 4 == 2)
                .for_each(|row| offset.flip(row.first_one().unwrap()));
            let spectrum = |offset: &Bits| {
                let weights: Vec<usize> = words(&basis).into_iter().map(|word| (word ^ offset).weight()).collect();
                (0..=n).map(|w| whole(weights.iter().filter(|&&it| it == w).count())).collect::<Vec<_>>()
            };
            let (counts, shadow) = (spectrum(&Bits::zeros(n)), spectrum(&offset));
            let singly = offset.weight() > 0;
            let form = CLASSES[usize::from(!singly)].form(n, 2).unwrap();
            let given =
                |name: &String| if singly { &shadow } else { &counts }[name[1..].parse::<usize>().unwrap()].clone();
            let values: Vec<Rational> = form.parameters.iter().map(given).collect();
            let fits = |form: &[Affine], truth: &[Rational]| {
                form.iter().zip(truth).all(|(it, count)| it.at(&values) == *count)
            };
            assert!(fits(&form.counts, &counts) && fits(&form.shadow, &shadow), "seed {seed}");
        }
    }
}

//! Delsarte's linear programming bound on the size of any code over q symbols, linear or not.
//!
//! If f = y_0 + y_1 K_1 + ... + y_n K_n has y_0 > 0, no negative y_t, and f(w) <= 0 at every distance w that
//! occurs, a code has at most f(0) / y_0 words. The simplex method finds y in floats. Rounded to integers, y
//! is the certificate, and it is checked exactly. The rounded primal solution shows how far the bound can be
//! from the optimum; if too far, the precision grows.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::classical::Packing;
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, fraction, power};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::lp::dictionary::{Dictionary, End};
use crate::algebra::lp::float::Float;
use crate::{Error, Result};

/// A bound is within 2^-SHARPNESS of the optimum.
const SHARPNESS: usize = 24;

/// A proof that no code with these distances has more than `bound` words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// The y_t, from t = 0.
    pub coefficients: Vec<BigInt>,
    pub bound: Rational,
}

impl Certificate {
    /// The most words that it allows.
    pub fn size(&self) -> BigUint {
        self.bound.to_integer().into_parts().1
    }
}

/// The length and the distances at which a certificate's f is not positive.
///
/// A parity bit makes every distance of a binary code even, in place of its last bit if d is even.
pub fn support(Packing { q, n, d }: Packing) -> (usize, Vec<usize>) {
    match q {
        2 => (n + d % 2, (d + d % 2..=n + d % 2).step_by(2).collect()),
        _ => (n, (d..=n).collect()),
    }
}

pub fn certificate(packing: Packing) -> Result<Certificate> {
    let (n, distances) = support(packing);
    // At even distances the binary K_(n-t) equals K_t.
    let degree = if packing.q == 2 { n / 2 } else { n };
    let values = |w: usize| krawtchouk(packing.q, n, w).take(degree + 1).collect();
    let program = Program { origin: values(0), columns: distances.into_iter().map(values).collect() };
    let found = if n <= packing.q + 1 && packing.q > 2 {
        // A Reed-Solomon code meets the Singleton bound, so that bound's polynomial is the best.
        program.certify((1..=n).map(|t| binomial(n - t, packing.d - 1).into()).collect())
    } else {
        let least = least_words(packing);
        ATTEMPTS.iter().filter(|(words, _)| *words >= least).find_map(|(_, solve)| solve(&program))
    };
    found.ok_or_else(|| {
        let advice = "Set linear_program = false";
        Error::Refused(format!("the linear program of length {n} needs more than 4096 bits of precision. {advice}"))
    })
}

/// Roughly the nanoseconds that [`certificate`] takes: two pivots to a column, each over all entries.
pub fn cost(packing @ Packing { q, n, d }: Packing) -> u64 {
    let (rows, columns) = if q == 2 { (n / 2, (n - d) / 2) } else { (n, n - d) };
    let pivots = if n <= q + 1 { 1 } else { 2 * columns };
    [rows, columns, pivots, 8 + 2 * least_words(packing).pow(2)]
        .iter()
        .fold(1, |cost, &it| cost.saturating_mul(it as u64))
}

/// Pivoting loses more bits than the optimum has, so lower precisions are not worth a try.
fn least_words(packing: Packing) -> usize {
    (5 * packing.gilbert_varshamov().bits()).div_ceil(2 * 64) as usize
}

type Attempt = fn(&Program) -> Option<Certificate>;

/// With the machine words of their floats.
const ATTEMPTS: [(usize, Attempt); 8] = [
    (2, Program::solve::<2>),
    (4, Program::solve::<4>),
    (6, Program::solve::<6>),
    (8, Program::solve::<8>),
    (12, Program::solve::<12>),
    (20, Program::solve::<20>),
    (32, Program::solve::<32>),
    (64, Program::solve::<64>),
];

struct Program {
    /// K_t(0) by t.
    origin: Vec<BigInt>,
    /// K_t(w) by t, for each distance w.
    columns: Vec<Vec<BigInt>>,
}

impl Program {
    fn solve<const WORDS: usize>(&self) -> Option<Certificate> {
        let row = |t: usize| {
            let rest = self.columns.iter().map(|column| Float::<WORDS>::new(&column[t]).negated());
            std::iter::once(Float::new(&self.origin[t])).chain(rest).collect::<Vec<_>>()
        };
        let mut goal = row(0);
        goal[0] = Float::default();
        let mut dictionary = Dictionary::new((1..self.origin.len()).map(row).collect(), goal);
        dictionary.pivots_left = 50 * self.origin.len();
        let end = dictionary.solve();
        if !matches!(end, End::Optimal) {
            return None;
        }
        let certificate = self.certify(rounded(&dictionary.prices()))?;
        let attained = self.attained(&rounded(&dictionary.point()));
        (certificate.bound < attained + fraction(1, power(2, SHARPNESS))).then_some(certificate)
    }

    /// Completes y_1, y_2, ... by the greatest y_0 that leaves f non-positive at the distances.
    fn certify(&self, multipliers: Vec<BigInt>) -> Option<Certificate> {
        let at = |values: &[BigInt]| -> BigInt { multipliers.iter().zip(&values[1..]).map(|(y, k)| y * k).sum() };
        let constant = self.columns.iter().map(|column| -at(column)).min().unwrap_or(1.into());
        if !constant.is_positive() || multipliers.iter().any(Signed::is_negative) {
            return None;
        }
        let bound = fraction(at(&self.origin) + &constant, constant.clone());
        let degree = multipliers.iter().rposition(|y| !y.is_zero()).map_or(0, |index| index + 1);
        Some(Certificate {
            coefficients: std::iter::once(constant).chain(multipliers).take(degree + 1).collect(),
            bound,
        })
    }

    /// The size of the largest feasible multiple of a distance distribution.
    fn attained(&self, counts: &[BigInt]) -> Rational {
        let at = |t: usize| -> BigInt { counts.iter().zip(&self.columns).map(|(a, column)| a * &column[t]).sum() };
        let limits = (1..self.origin.len()).map(|t| (&self.origin[t], -at(t))).filter(|(_, load)| load.is_positive());
        let tightest = limits.min_by(|a, b| (a.0 * &b.1).cmp(&(b.0 * &a.1)));
        tightest.map_or(fraction(1, 1), |(room, load)| fraction(at(0) * room + &load, load))
    }
}

/// Non-negative integers in the same proportion, the least of them with a full mantissa.
fn rounded<const WORDS: usize>(values: &[Float<WORDS>]) -> Vec<BigInt> {
    let least = values.iter().filter(|value| value.sign() == num_bigint::Sign::Plus).map(Float::exponent).min();
    values.iter().map(|value| value.scaled(Float::<WORDS>::BITS - least.unwrap_or(0)).max(BigInt::ZERO)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::whole;
    use crate::algebra::lp::simplex::{self, Relation};

    /// K_t(w) by its definition.
    fn by_sum(q: usize, n: usize, t: usize, w: usize) -> BigInt {
        (0..=t)
            .map(|j| power(-1, j) * power(q - 1, t - j) * BigInt::from(binomial(w, j) * binomial(n - w, t - j)))
            .sum()
    }

    #[test]
    fn it_equals_the_exact_simplex_method_on_the_plain_program() {
        for (q, n) in [(2, 1), (2, 6), (2, 13), (3, 11), (4, 9), (16, 7)] {
            for d in 1..=n {
                let mut program = simplex::Program::default();
                for t in 1..=n {
                    let row = (d..=n).map(|w| whole(by_sum(q, n, t, w))).collect();
                    program.require(row, Relation::AtLeast, whole(-by_sum(q, n, t, 0)));
                }
                let exact = program.maximize(&vec![whole(1); n - d + 1]).unwrap().value().unwrap() + whole(1);
                let excess = certificate(Packing { q, n, d }).unwrap().bound - exact;
                assert!(!excess.is_negative() && excess < fraction(1, power(2, SHARPNESS)), "{q} {n} {d}");
            }
        }
    }

    #[test]
    fn certificates_hold_by_the_definition() {
        for (q, n, d, size) in [(2, 23, 7, 4096u32), (2, 13, 6, 40), (3, 12, 6, 729), (4, 17, 12, 256)] {
            let (packing, (n, distances)) = (Packing { q, n, d }, support(Packing { q, n, d }));
            let found = certificate(packing).unwrap();
            let f = |w| found.coefficients.iter().enumerate().map(|(t, y)| y * by_sum(q, n, t, w)).sum::<BigInt>();
            assert!(
                !found.coefficients.iter().any(Signed::is_negative) && distances.iter().all(|&w| !f(w).is_positive())
            );
            assert_eq!(f(0) / &found.coefficients[0], size.into());
            assert_eq!(found.size(), size.into());
        }
    }
}

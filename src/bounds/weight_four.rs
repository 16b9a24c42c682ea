//! Bounds on A4 for even-weight codes of distance 4. Codes with words of odd weight can lie far below them.
//!
//! The dual of such a code holds the all-ones word, and has x_j pairs of words of weights j and n - j.
//! Then A4 is (n^4 + sum of (n - 2j)^4 x_j) / (12 2^r) - (3n^2 - 2n) / 24, and the lower moments of the x_j
//! are fixed. Source: Davydov, Kaplan, Smerkis and Tauglikh, "Optimization of Shortened Hamming Codes"
//! (1981), section 3.

use num_bigint::BigInt;
use num_integer::Roots;
use num_traits::Signed;

use crate::algebra::Rational;
use crate::algebra::exact::{binomial, fraction, power, whole};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::lp::simplex::{Outcome, Program, Relation};
use crate::{Error, Result};

/// The linear program is left out past this length, and the closed forms stand alone.
pub const LONGEST_PROGRAM: usize = 4200;

/// Any n of the 2^(r-1) columns of the extended Hamming code, with 3 <= r <= 62.
#[derive(Clone, Copy)]
pub struct Shortening {
    pub n: usize,
    pub r: usize,
}

impl Shortening {
    fn full_length(self) -> usize {
        1 << (self.r - 1)
    }

    pub fn complement(self) -> Self {
        Self { n: self.full_length() - self.n, ..self }
    }

    /// The mean A4 over all choices of columns, which stepwise optimisation never exceeds (Lemma 6).
    pub fn mean(self) -> Rational {
        fraction(binomial(self.n, 4), self.full_length() - 3)
    }

    /// A4 of any choice, less A4 of its complement (Lemma 3).
    pub fn excess(self) -> Rational {
        self.mean() - self.complement().mean()
    }

    /// The sum of (n - 2j)^2 x_j.
    fn second_moment(self) -> BigInt {
        BigInt::from(self.n) * self.complement().n
    }

    fn words(self, fourth_moment: Rational) -> Rational {
        (fourth_moment + power(self.n, 4)) / (power(2, self.r) * 12) - fraction(power(self.n, 2) * 3 - 2 * self.n, 24)
    }

    /// If every dual weight were equally far from n / 2: their (14).
    pub fn equal_weights_bound(self) -> Rational {
        self.words(fraction(self.second_moment().pow(2), self.full_length() - 1))
    }

    /// From the two dual weights that lie round that distance: case II of Lemma 5.
    pub fn two_weights_bound(self) -> Rational {
        let others = self.full_length() as u128 - 1;
        let square = (self.n as u128 * self.complement().n as u128).div_ceil(others);
        let root = square.sqrt() + u128::from(square.sqrt().pow(2) < square);
        let s = (root + (root + self.n as u128) % 2) as i128;
        let (outer, inner) = (power(s, 2), power(s - 2, 2));
        self.words(whole(self.second_moment() * (&outer + &inner) - outer * inner * others))
    }

    /// From the three middle dual weights and the heaviest even word: case I of Lemma 5, with its last
    /// term g where g v is printed.
    pub fn three_weights_bound(self) -> Option<Rational> {
        let (m, v) = (self.n / 2, self.n % 2);
        (m >= 3).then(|| {
            let g = m % 2;
            let sum = fraction(BigInt::from(m + 2) * m * (m - 2) * (m + 2 * v), 3) + whole(g * self.n.pow(v as u32));
            sum / power(2, self.r - 2) - whole(binomial(m - 1, 2) + g)
        })
    }

    /// The best of the closed forms, here and for the complement: their M of (13).
    pub fn closed_bound(self) -> Rational {
        let direct = |it: Self| it.two_weights_bound().max(it.three_weights_bound().unwrap_or_default()).max(whole(0));
        direct(self).max(direct(self.complement()) + self.excess())
    }

    /// The optimum of their linear program (9) to (12), over real x_j.
    pub fn program_bound(self) -> Result<Option<Rational>> {
        match self.n {
            n if n <= self.r => Ok(Some(whole(0))),
            n if n > LONGEST_PROGRAM => Ok(None),
            // Two words of weight n - 1 would be at distance 2.
            _ => match [self.optimum(0)?, self.optimum(1)?].into_iter().flatten().min() {
                None => Err(Error::SelfCheck("the linear program for A4 excludes a code that exists".into())),
                least => Ok(least),
            },
        }
    }

    /// The program with this many words of the greatest even weight. Few of the constraints A_2i >= 0 ever
    /// bind, so each is added only once an optimum breaks it.
    fn optimum(self, heaviest_words: usize) -> Result<Option<Rational>> {
        let (n, m, size) = (self.n, self.n / 2, self.full_length());
        let moments = |exponent| Vec::from_iter((1..=m).map(|j| whole(power(n - 2 * j, exponent))));
        let signed = moments(n % 2).into_iter().zip(1..).map(|(term, j)| if j % 2 == 0 { term } else { -term });
        let mut program = Program::default();
        program.require(moments(0), Relation::Equal, whole(size - 1));
        program.require(moments(2), Relation::Equal, whole(self.second_moment()));
        program.require(signed.collect(), Relation::Equal, whole(size * heaviest_words) - power(n, n % 2));
        loop {
            let Outcome::Optimal(optimum) = program.minimize(&moments(4))? else { return Ok(None) };
            let Some(weight) = first_negative_count(n, &optimum.point) else {
                return Ok(Some(self.words(optimum.value)));
            };
            let values = (1..=m).map(|j| whole(krawtchouk(2, n, j).nth(weight).unwrap_or_default()));
            program.require(values.collect(), Relation::AtLeast, -whole(binomial(n, weight)));
        }
    }

    /// The best integer that all of these give.
    pub fn lower_bound(self) -> Result<Rational> {
        // Where the closed forms allow a code of distance 6, the program is slow and has little to add.
        let program = |it: Self| if it.two_weights_bound().is_positive() { it.program_bound() } else { Ok(None) };
        let bounds = [program(self)?, program(self.complement())?.map(|bound| bound + self.excess())];
        Ok(bounds.into_iter().flatten().fold(self.closed_bound(), Ord::max).ceil())
    }
}

/// The least even weight at which these x_1, x_2, ... would give a negative number of words.
fn first_negative_count(n: usize, pairs: &[Rational]) -> Option<usize> {
    let scale = pairs.iter().fold(BigInt::from(1), |scale, x| num_integer::lcm(scale, x.denom().clone()));
    let mut counts: Vec<BigInt> = krawtchouk(2, n, 0).map(|value| value * &scale).collect();
    for (x, j) in pairs.iter().zip(1..).filter(|(x, _)| x.is_positive()) {
        let x = (x * &scale).to_integer();
        counts.iter_mut().zip(krawtchouk(2, n, j)).for_each(|(count, value)| *count += value * &x);
    }
    (0..=n).step_by(2).find(|&weight| counts[weight].is_negative())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each three columns have one fourth that makes a word with them.
    fn words(choice: u32) -> usize {
        let points = Vec::from_iter((0..16).filter(|point| choice >> point & 1 == 1));
        let pairs = points.iter().enumerate().flat_map(|(i, a)| points[..i].iter().map(move |b| (a, b)));
        pairs
            .map(|(a, b)| points.iter().filter(|&c| c < b && a ^ b ^ c < *c && points.contains(&(a ^ b ^ c))).count())
            .sum()
    }

    #[test]
    fn the_bounds_hold_for_every_matrix_of_five_rows() {
        let counts = Vec::from_iter((0..1 << 16).map(words));
        for n in 0..=16 {
            let it = Shortening { n, r: 5 };
            let choices = Vec::from_iter((0..1usize << 16).filter(|choice| choice.count_ones() as usize == n));
            let differences = choices.iter().map(|choice| counts[*choice] as i64 - counts[choice ^ 0xffff] as i64);
            assert!(differences.step_by(37).all(|difference| whole(difference) == it.excess()));
            assert_eq!(fraction(choices.iter().map(|&choice| counts[choice]).sum::<usize>(), choices.len()), it.mean());
            let least = whole(choices.iter().map(|&choice| counts[choice]).min().unwrap());
            assert!(it.program_bound().unwrap().unwrap() <= least && it.lower_bound().unwrap() <= least, "n = {n}");
        }
    }

    #[test]
    fn each_closed_form_is_a_relaxation_of_the_program() {
        for it in (3..=7).flat_map(|r| (r + 1..=1 << (r - 1)).map(move |n| Shortening { n, r })) {
            let (program, about) = (it.program_bound().unwrap().unwrap(), format!("n = {}, r = {}", it.n, it.r));
            assert!(it.equal_weights_bound() <= it.two_weights_bound(), "{about}");
            assert!(it.two_weights_bound() <= program && program <= it.mean(), "{about}");
            assert!(it.three_weights_bound().is_none_or(|bound| bound <= program), "{about}");
        }
    }
}

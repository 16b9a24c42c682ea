//! The spectra that the MacWilliams identities allow a linear code with given weights.
//!
//! q^k B_j is the sum of A_w K_j(w). B_0 = 1 and the B_j below the dual distance are zero, which
//! fixes that many counts. Every other count of either side must be a non-negative multiple of
//! q - 1. The search tries each free count over the range that an exact linear program leaves it.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Signed;

use super::affine::Affine;
use crate::Result;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::lp::simplex::{Program, Relation};

/// What is supposed of an [n, k] code over GF(q).
pub struct Hypothesis {
    pub q: usize,
    pub n: usize,
    pub k: usize,
    /// The non-zero weights that may occur.
    pub weights: Vec<usize>,
    /// From 1 to n + 1.
    pub dual_distance: usize,
}

/// The counts by weight, of the code and of its dual.
pub type Solution = [Vec<BigInt>; 2];

/// The solutions of a hypothesis's equations. Everything is counted in units of q - 1 words.
pub struct Family {
    unit: usize,
    /// By weight from 1, for the code and then for its dual. Each parameter is one of the code's counts.
    counts: [Vec<Affine>; 2],
}

impl Hypothesis {
    /// `None` if the equations contradict each other.
    pub fn family(&self) -> Option<Family> {
        let &Self { q, n, k, .. } = self;
        // The weights near the mean have the widest ranges, so they are the ones to solve for.
        let mut weights = self.weights.clone();
        weights.sort_by_key(|&w| std::cmp::Reverse((w * q).abs_diff(n * (q - 1))));
        let (size, mut free) = (power(q, k), weights.len());
        let mut code = vec![Affine::constant(free, whole(0)); n];
        let origin = |value| Affine { constant: fraction(value, &size * (q - 1)), slopes: Vec::new() };
        let mut dual: Vec<Affine> = krawtchouk(q, n, 0).map(origin).collect();
        for (index, &w) in weights.iter().enumerate() {
            code[w - 1] = Affine::parameter(free, index);
            let values = dual.iter_mut().zip(krawtchouk(q, n, w));
            values.for_each(|(count, value)| count.slopes.push(fraction(value, size.clone())));
        }
        dual[0].constant -= fraction(1, q - 1);
        for j in 0..self.dual_distance {
            let equation = dual[j].clone();
            // K_0 to K_j span the polynomials of degree j, so no minor of theirs vanishes.
            let Some(pivot) = equation.slopes.last() else {
                equation.is_zero().then_some(())?;
                continue;
            };
            free -= 1;
            for count in code.iter_mut().chain(&mut dual) {
                count.add(&(-&count.slopes[free] / pivot), &equation);
                count.slopes.pop();
            }
        }
        dual.remove(0);
        Some(Family { unit: q - 1, counts: [code, dual] })
    }
}

impl Family {
    fn parameters(&self) -> usize {
        self.counts[0][0].slopes.len()
    }

    /// The integers that `count` can reach over the reals, with the first parameters at `values`.
    fn range(&self, count: &Affine, values: &[Rational]) -> Result<Option<RangeInclusive<BigInt>>> {
        let mut program = Program::default();
        for other in self.counts.iter().flatten().filter(|other| !other.is_zero()) {
            let fall = other.slopes[values.len()..].iter().map(|slope| -slope).collect();
            program.require(fall, Relation::AtMost, other.at(values));
        }
        let (slopes, constant) = (&count.slopes[values.len()..], count.at(values));
        let (least, most) = (program.minimize(slopes)?, program.maximize(slopes)?);
        let ends = least.value().zip(most.value());
        let range =
            ends.map(|(least, most)| (least + &constant).ceil().to_integer()..=(most + &constant).floor().to_integer());
        Ok(range.filter(|range| !range.is_empty()))
    }

    /// The least and the greatest number of words of a weight from 1 to n, if any is possible.
    pub fn limits(&self, weight: usize) -> Result<Option<(BigInt, BigInt)>> {
        let range = self.range(&self.counts[0][weight - 1], &[])?;
        Ok(range.map(|range| (range.start() * self.unit, range.end() * self.unit)))
    }

    /// The search tries no more points than this.
    pub fn candidates(&self) -> Result<BigInt> {
        (0..self.parameters()).try_fold(1.into(), |product: BigInt, index| {
            let range = self.range(&Affine::parameter(self.parameters(), index), &[])?;
            Ok(range.map_or(BigInt::ZERO, |range| product * (range.end() - range.start() + 1)))
        })
    }

    /// Hands every solution to `found`.
    pub fn search(&self, values: &mut Vec<Rational>, found: &mut dyn FnMut(Solution) -> Result<()>) -> Result<()> {
        if values.len() == self.parameters() {
            return self.solution(values).map_or(Ok(()), found);
        }
        let Some(range) = self.range(&Affine::parameter(self.parameters(), values.len()), values)? else {
            return Ok(());
        };
        let (mut value, last) = range.into_inner();
        while value <= last {
            values.push(whole(value.clone()));
            self.search(values, found)?;
            values.pop();
            value += 1;
        }
        Ok(())
    }

    fn solution(&self, values: &[Rational]) -> Option<Solution> {
        let words = |count: &Affine| {
            let units = count.at(values);
            (units.is_integer() && !units.is_negative()).then(|| units.to_integer() * self.unit)
        };
        let side =
            |counts: &[Affine]| [Some(1.into())].into_iter().chain(counts.iter().map(words)).collect::<Option<_>>();
        Some([side(&self.counts[0])?, side(&self.counts[1])?])
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;

    use super::*;
    use crate::testing::{listed_spectrum, seeds, small_code};

    fn solutions(hypothesis: &Hypothesis) -> Vec<Solution> {
        let mut all = Vec::new();
        let mut keep = |solution| {
            all.push(solution);
            Ok(())
        };
        hypothesis.family().iter().for_each(|family| family.search(&mut Vec::new(), &mut keep).unwrap());
        all
    }

    #[test]
    fn the_spectrum_of_a_code_is_among_the_solutions_and_within_the_limits() {
        for seed in seeds(120) {
            let code = small_code(seed, 7);
            let sides = [listed_spectrum(&code), listed_spectrum(&code.apply("dual", &[]).unwrap())];
            let (n, k) = (code.length(), code.dimension());
            let weights: Vec<usize> = (1..=n).filter(|&w| sides[0][w] > 0).collect();
            let dual_distance = (1..=n).find(|&w| sides[1][w] > 0).unwrap_or(n + 1);
            let hypothesis = Hypothesis { q: 2, n, k, weights, dual_distance };
            let truth = sides.map(|side| side.into_iter().map(BigInt::from).collect::<Vec<_>>());
            let (all, family) = (solutions(&hypothesis), hypothesis.family().unwrap());
            assert!(all.contains(&truth) && family.candidates().unwrap() >= all.len().into(), "seed {seed}");
            let (least, most) = family.limits(n.div_ceil(2)).unwrap().unwrap();
            assert!(all.iter().all(|[counts, _]| (&least..=&most).contains(&&counts[n.div_ceil(2)])), "seed {seed}");
        }
    }

    #[test]
    fn the_search_finds_what_trying_every_spectrum_finds() {
        let (q, n, weights) = (3, 7, [3, 4, 5, 6]);
        let spectra = (0..14u32.pow(4)).map(|index| [0, 1, 2, 3].map(|i| 2 * (index / 14u32.pow(i) % 14)));
        let allowed = spectra.filter(|counts| counts.iter().sum::<u32>() == 26).filter(|counts| {
            (1..=n).all(|j| {
                let term = |(w, count): (usize, u32)| krawtchouk(q, n, w).nth(j).unwrap() * count;
                let sum: BigInt = weights.into_iter().zip(*counts).chain([(0, 1)]).map(term).sum();
                !sum.is_negative() && (sum % 54u32).is_zero()
            })
        });
        let found = solutions(&Hypothesis { q, n, k: 3, weights: weights.to_vec(), dual_distance: 1 });
        assert!(found.len() > 1);
        assert_eq!(found.len(), allowed.count());
    }

    #[test]
    fn the_ternary_golay_code_has_one_spectrum_and_no_larger_rival() {
        let hypothesis = |k| Hypothesis { q: 3, n: 12, k, weights: vec![6, 9, 12], dual_distance: 6 };
        let found = solutions(&hypothesis(6));
        assert_eq!((found.len(), &found[0][0][6], &found[0][1][9]), (1, &264.into(), &440.into()));
        assert!(solutions(&hypothesis(7)).is_empty());
    }
}

//! What the zeros of a cyclic code say about its distance.
//!
//! If the zeros hold b, b + c, ..., b + (e - 1) c with c prime to n, the distance exceeds e: the BCH bound.
//! If they hold b + c1 I + c2 J, with t + 1 numbers in I and a run of t in J, the code has a pair that
//! locates t errors (Duursma's theorem, as in Ilieva and Manev, "Error-Correcting Pairs for Binary Cyclic
//! Codes of Length 63 and 65"). Neither depends on which root of unity numbers the zeros.

use num_integer::Integer;

use super::cosets;
use crate::algebra::field::extension::RootOfUnity;
use crate::{Code, Error, Result, Side};

/// Exponents modulo n, as a flag for each.
pub struct Exponents(Vec<bool>);

impl Exponents {
    pub fn of(n: usize, members: &[usize]) -> Self {
        let mut flags = vec![false; n];
        members.iter().for_each(|member| flags[member % n] = true);
        Self(flags)
    }

    /// The zeros of a code, found from its matrix in about n^2 steps.
    pub fn zeros(code: &Code) -> Result<Self> {
        let (field, n, side) = (code.field(), code.length(), code.smaller_side());
        let (cosets, root) = roots(code)?;
        let (basis, powers) = (code.matrix(side)?, root.power_rows(1));
        // The last row of the reduced basis has the least degree, so it generates its side.
        let generator = basis.rows().last().map_or(&[][..], Vec::as_slice);
        let vanishes = |z: usize| {
            let mut folded = vec![0; n];
            generator.iter().enumerate().for_each(|(i, &c)| folded[i * z % n] = field.add(folded[i * z % n], c));
            powers.rows().iter().all(|row| field.dot(row, &folded) == 0)
        };
        let is_zero =
            |coset: &Vec<usize>| if side == Side::Code { vanishes(coset[0]) } else { !vanishes(n - coset[0]) };
        Ok(Self::of(n, &Vec::from_iter(cosets.into_iter().filter(is_zero).flatten())))
    }

    pub fn contains(&self, exponent: usize) -> bool {
        self.0[exponent % self.0.len()]
    }

    fn steps(&self) -> impl Iterator<Item = usize> {
        (1..=self.0.len()).filter(|step| step.gcd(&self.0.len()) == 1)
    }

    /// The most members in a row, over every step prime to n.
    pub fn longest_run(&self) -> usize {
        let n = self.0.len();
        let Some(gap) = self.0.iter().position(|&member| !member) else { return n };
        let along = |step: usize| {
            let walk = std::iter::successors(Some(gap), |x| Some(x + step - if x + step >= n { n } else { 0 }));
            let runs = walk.take(n).scan(0, |run, x| {
                *run = if self.0[x] { *run + 1 } else { 0 };
                Some(*run)
            });
            runs.max().unwrap_or(0)
        };
        self.steps().take_while(|step| 2 * step <= n + 1).map(along).max().unwrap_or(0)
    }

    /// Whether some b + c1 I + c2 J, with c1 and c2 prime to n, lies among the members.
    pub fn hold_sums(&self, i: &[usize], j: &[usize]) -> bool {
        let n = self.0.len();
        self.steps().any(|c2| {
            let starts: Vec<bool> = (0..n).map(|x| j.iter().all(|j| self.0[(x + c2 * j) % n])).collect();
            let Some(first) = i.first() else { return true };
            let fits = |x: usize, c1: usize| i.iter().all(|i| starts[(x + c1 * (n + i - first)) % n]);
            (0..n).any(|x| starts[x] && self.steps().any(|c1| fits(x, c1)))
        })
    }
}

/// The cyclotomic cosets and a root of unity, unless the code is not cyclic with distinct zeros.
pub fn roots(code: &Code) -> Result<(Vec<Vec<usize>>, RootOfUnity)> {
    let (field, n) = (code.field(), code.length());
    if !code.is_cyclic_on(n)? {
        return Err(Error::invalid(format!("{code} is not cyclic in this order of its positions, so it has no zeros")));
    }
    let cosets = cosets(field, n)?;
    let degree = cosets.get(1).map_or(1, Vec::len);
    let too_large = || Error::Refused(format!("the zeros lie in GF({}^{degree}), which is too large", field.size()));
    Ok((cosets, RootOfUnity::new(field, n, degree).ok_or_else(too_large)?))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::Field;
    use crate::code::cyclic::with_zeros;
    use crate::testing::{code, random, seeds, spectrum_of};

    #[test]
    fn the_zeros_are_found_again_and_their_longest_run_bounds_the_distance() {
        for seed in seeds(200) {
            let (mut random, field) = (random(seed), Field::new([2, 3, 4, 5][seed as usize % 4]).unwrap());
            let n = random.random_range(1..[34, 18, 16, 14][seed as usize % 4]);
            let Ok(cosets) = cosets(field, n) else { continue };
            let members: Vec<usize> = cosets.into_iter().filter(|_| random.random()).flatten().collect();
            let code = with_zeros(field, n, None, |coset| members.contains(&coset[0])).unwrap();
            let zeros = Exponents::zeros(&code).unwrap();
            // Another root of unity multiplies every exponent by a unit.
            let numbered_by = |unit: usize| Exponents::of(n, &Vec::from_iter(members.iter().map(|z| z * unit))).0;
            assert!(zeros.steps().any(|unit| zeros.0 == numbered_by(unit)), "seed {seed}");

            let run = zeros.longest_run();
            let holds = |length: usize| zeros.hold_sums(&[0], &Vec::from_iter(0..length));
            assert!(holds(run) && (run == n || !holds(run + 1)), "seed {seed}");
            assert!(spectrum_of(&code).min_distance().is_none_or(|d| d > run), "seed {seed}");
        }
    }

    #[test]
    fn sums_need_both_steps_to_be_units() {
        let set = Exponents::of(16, &[3, 4, 8, 9, 2]);
        assert!(set.hold_sums(&[1, 2, 4], &[0, 1]) && !set.hold_sums(&[0, 8], &[0, 1]));
        assert!(!Exponents::of(8, &[0, 2, 4, 6]).hold_sums(&[0, 1], &[0]));
    }

    #[test]
    fn a_code_that_is_not_cyclic_has_no_zeros() {
        assert!(Exponents::zeros(&code("hamming r=3")).err().unwrap().to_string().contains("not cyclic"));
    }
}

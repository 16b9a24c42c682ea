//! Locating two errors with a few parities for each bit, in a code of any origin.
//!
//! Bit j is one of at most two errors with the syndrome s if s + h_j is a column or zero. Let some quadratic forms Q
//! vanish on the columns and nowhere else. Then the test is that each Q(s + h_j) = Q(s) + B(s, h_j) is zero, where
//! the polar form B is linear in s. For a BCH code that is the usual parallel Chien search, in which y = x^3 gives
//! the forms. But r(r + 1) / 2 coefficients leave forms through any fewer columns than that, and linear algebra
//! finds them in whatever basis. Each halves the syndromes that are left, so about r - log2(n) + 2 will do. A
//! table of the syndromes would take n^2 / 2 comparisons.

use std::collections::HashSet;

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::algebra::{BitMatrix, Bits};
use crate::memory::syndromes::{mask_with_parities, parity};
use crate::work::stream;

/// The forms are evaluated on every syndrome.
const MOST_ROWS: usize = 24;
/// How many forms compete for each place, and on how many syndromes.
const RIVALS: usize = 48;
const SAMPLE: usize = 4096;

/// The sum over i of s_i times the parity of s under row i, which has no bit above i.
#[derive(Clone)]
pub struct Quadric(Vec<u64>);

impl Quadric {
    pub fn rows(&self) -> &[u64] {
        &self.0
    }

    /// The mask under which the parity of s is Q(s + point) + Q(s) + Q(point).
    pub fn polar(&self, point: u64) -> u64 {
        let term = |(i, &row): (usize, &u64)| (row * (point >> i & 1)) ^ u64::from(parity(point, row)) << i;
        self.0.iter().enumerate().map(term).fold(0, |sum, term| sum ^ term)
    }

    fn sum<'a>(rows: usize, forms: impl Iterator<Item = &'a Self>) -> Self {
        let mut sum = vec![0; rows];
        for form in forms {
            sum.iter_mut().zip(&form.0).for_each(|(sum, row)| *sum ^= row);
        }
        Self(sum)
    }
}

/// Forms that vanish on the columns of a code of distance 5 or more.
pub struct Quadrics {
    pub forms: Vec<Quadric>,
    /// The forms may vanish on further points, such as the columns that a shortened BCH code has lost. A bit is then
    /// located in error if the syndrome is its column plus such a point, and it is located alone. Each of those points
    /// is odd under one of these masks, under which the located bits must therefore add up to the syndrome.
    pub guards: Vec<u64>,
}

impl Quadrics {
    /// `None` if the code has too many checks, or too many columns that follow no quadratic rule.
    pub fn through(columns: &[u64], rows: usize) -> Option<Self> {
        if rows > MOST_ROWS {
            return None;
        }
        let random = &mut stream(0, "quadrics");
        let mut pool = vanishing_on(columns, rows);
        if pool.len() > 64 {
            pool = (0..64).map(|_| Quadric::sum(rows, pool.iter().filter(|_| random.random()))).collect();
        }
        let mut values = values(&pool, rows);
        let zeros = Vec::from_iter((0..1u64 << rows).filter(|&point| values[point as usize] == 0));
        if !has_distinct_pair_sums(&zeros, rows) {
            return None;
        }
        values.retain(|&value| value != 0);
        let mut forms = Vec::new();
        while !values.is_empty() {
            let sample = Vec::from_iter(values.choose_multiple(random, SAMPLE).copied());
            let rival = |_| mask_with_parities(sample.choose_multiple(random, 128).map(|&value| (value, true)));
            let excluded = |choice: &u64| sample.iter().filter(|&&value| parity(value, *choice)).count();
            let choice = (0..RIVALS).map(rival).max_by_key(excluded)?;
            values.retain(|&value| !parity(value, choice));
            forms.push(Quadric::sum(rows, pool.iter().zip(0..).filter(|(_, i)| choice >> i & 1 == 1).map(|it| it.0)));
        }
        let mut strays = Vec::from_iter(zeros.into_iter().filter(|point| *point != 0 && !columns.contains(point)));
        let mut guards = Vec::new();
        while !strays.is_empty() {
            let guard = mask_with_parities(strays.iter().map(|&stray| (stray, true)));
            strays.retain(|&stray| !parity(stray, guard));
            guards.push(guard);
        }
        (!forms.is_empty()).then_some(Self { forms, guards })
    }
}

/// A basis of the forms that vanish on every column.
fn vanishing_on(columns: &[u64], rows: usize) -> Vec<Quadric> {
    let monomials = Vec::from_iter((0..rows).flat_map(|i| (0..=i).map(move |j| (i, j))));
    let at =
        |column: &u64| Bits::from_fn(monomials.len(), |m| column >> monomials[m].0 & column >> monomials[m].1 & 1 == 1);
    let form = |coefficients: &Bits| {
        let mut form = vec![0; rows];
        coefficients.support().for_each(|m| form[monomials[m].0] |= 1 << monomials[m].1);
        Quadric(form)
    };
    BitMatrix::new(monomials.len(), columns.iter().map(at).collect()).null_space().rows().iter().map(form).collect()
}

/// At every point, the value of each of up to 64 forms in a bit of its own.
fn values(forms: &[Quadric], rows: usize) -> Vec<u64> {
    let coefficients = |i: usize, j: usize| forms.iter().rev().fold(0, |all, form| all << 1 | form.0[i] >> j & 1);
    let mut values = vec![0];
    for i in 0..rows {
        // What bit i adds is affine in the bits below it.
        let half = values.len();
        values.push(coefficients(i, i));
        for j in 0..i {
            let coefficient = coefficients(i, j);
            (half..values.len()).for_each(|point| values.push(values[point] ^ coefficient));
        }
        (0..half).for_each(|point| values[half + point] ^= values[point]);
    }
    values
}

fn has_distinct_pair_sums(points: &[u64], rows: usize) -> bool {
    let mut sums = HashSet::new();
    points.len() * (points.len() - 1) / 2 < 1 << rows
        && (0..points.len()).all(|j| points[..j].iter().all(|earlier| sums.insert(earlier ^ points[j])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::memory::decoder::{Correctable, SyndromeTable};
    use crate::memory::syndromes::{columns_of, sum};
    use crate::testing::code;

    #[test]
    fn the_forms_correct_and_flag_as_the_table_does_on_every_syndrome() {
        let mut exactness = HashSet::new();
        for (spelling, n) in [("bch n=15 k=7", 15), ("ebch n=32 d=6", 27), ("bch n=63 d=5", 44), ("bch n=63 d=5", 62)] {
            let columns = &columns_of(&code(spelling)).unwrap()[..n];
            let (rows, table) =
                (code(spelling).redundancy(), SyndromeTable::new(columns, Correctable::Weight(2)).unwrap());
            let Quadrics { forms, guards } = Quadrics::through(columns, rows).unwrap();
            let polars =
                Vec::from_iter(columns.iter().map(|&it| Vec::from_iter(forms.iter().map(|form| form.polar(it)))));
            for (syndrome, value) in (0..).zip(values(&forms, rows)).skip(1) {
                let vanishes =
                    |j: &usize| (0..forms.len()).all(|i| parity(syndrome, polars[*j][i]) == (value >> i & 1 == 1));
                let located = Vec::from_iter((0..n).filter(vanishes));
                let excess = sum(columns, located.clone()) ^ syndrome;
                let is_sound = !located.is_empty() && !guards.iter().any(|&guard| parity(excess, guard));
                assert_eq!(is_sound.then_some(&located[..]), table.correction(syndrome), "{spelling}: {syndrome:#x}");
            }
            exactness.insert(guards.is_empty());
        }
        assert_eq!(exactness.len(), 2);
    }
}

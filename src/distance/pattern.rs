//! The vectors of one weight, numbered so that a unit of work can start anywhere.

use num_traits::ToPrimitive;

use crate::algebra::Field;
use crate::algebra::exact::binomial;

/// Some rows with non-zero factors. The factors run fastest, and the sets of rows are in colexicographic
/// order, so all patterns below a given row come first.
pub struct Pattern {
    field: Field,
    rows: Vec<usize>,
    factors: Vec<u8>,
    shape: Shape,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub weight: usize,
    pub lowest_row: usize,
    /// How many factors vary. The others, at the highest rows, are 1.
    pub free: usize,
}

impl Shape {
    /// The number of patterns within the first `rows` rows, or the greatest `u64`.
    pub fn count(self, field: Field, rows: usize) -> u64 {
        choose(rows - self.lowest_row, self.weight).saturating_mul(self.factorings(field))
    }

    fn factorings(self, field: Field) -> u64 {
        (field.size() as u64 - 1).saturating_pow(self.free as u32)
    }

    pub fn nth(self, field: Field, index: u64) -> Pattern {
        let (mut rank, mut digits, base) =
            (index / self.factorings(field), index % self.factorings(field), field.size() as u64 - 1);
        let (mut rows, mut factors) = (vec![0; self.weight], vec![0; self.weight]);
        for i in (0..self.weight).rev() {
            let fits = |row: &usize| choose(*row, i + 1) <= rank;
            let row = (0..24).rev().fold(0, |row, bit| Some(row | 1 << bit).filter(fits).unwrap_or(row));
            (rows[i], rank) = (self.lowest_row + row, rank - choose(row, i + 1));
        }
        for factor in &mut factors {
            (*factor, digits) = (1 + (digits % base) as u8, digits / base);
        }
        Pattern { field, rows, factors, shape: self }
    }
}

fn choose(n: usize, k: usize) -> u64 {
    binomial(n, k).to_u64().unwrap_or(u64::MAX)
}

impl Pattern {
    /// Each row with its factor, the lowest first.
    pub fn terms(&self) -> impl Iterator<Item = (usize, u8)> {
        self.rows.iter().copied().zip(self.factors.iter().copied())
    }

    pub fn lowest_row(&self) -> usize {
        self.rows[0]
    }

    pub fn advance(&mut self) {
        for factor in &mut self.factors[..self.shape.free] {
            if usize::from(*factor) + 1 < self.field.size() {
                return *factor += 1;
            }
            *factor = 1;
        }
        for i in 0..self.rows.len() {
            if self.rows.get(i + 1) != Some(&(self.rows[i] + 1)) {
                return self.rows[i] += 1;
            }
            self.rows[i] = self.shape.lowest_row + i;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn counting_up_meets_every_pattern_at_its_number() {
        let (field, shape) = (Field::new(4).unwrap(), Shape { weight: 3, lowest_row: 2, free: 2 });
        let (mut pattern, mut seen) = (shape.nth(field, 0), BTreeSet::new());
        for index in 0..shape.count(field, 9) {
            assert!(pattern.terms().eq(shape.nth(field, index).terms()));
            assert!(pattern.terms().all(|(row, factor)| (2..9).contains(&row) && (1..4).contains(&factor)));
            seen.insert(Vec::from_iter(pattern.terms()));
            pattern.advance();
        }
        assert_eq!(seen.len(), 35 * 9);
    }
}

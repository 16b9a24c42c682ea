//! The vectors of one weight, numbered so that a unit of work can start anywhere.

use crate::algebra::Field;

/// Some rows with non-zero factors. The factors run fastest, and the sets of rows are in colexicographic
/// order, so all patterns below a given row come first.
pub struct Pattern {
    field_size: usize,
    rows: Vec<usize>,
    factors: Vec<u8>,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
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
        Pattern { field_size: field.size(), rows, factors, shape: self }
    }
}

/// C(n, k), or the greatest `u64`.
fn choose(n: usize, k: usize) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    let next = |count: u64, i: usize| u64::try_from(u128::from(count) * (n - i) as u128 / (i + 1) as u128).ok();
    (0..k.min(rest)).try_fold(1, next).unwrap_or(u64::MAX)
}

impl Pattern {
    /// Each row with its factor, the lowest first.
    pub fn terms(&self) -> impl Iterator<Item = (usize, u8)> {
        self.rows.iter().copied().zip(self.factors.iter().copied())
    }

    #[inline(always)]
    pub fn term(&self, index: usize) -> (usize, u8) {
        (self.rows[index], self.factors[index])
    }

    /// Goes to the next pattern, and says how many of the lowest terms may have changed.
    #[inline(always)]
    pub fn advance(&mut self) -> usize {
        for (i, factor) in self.factors[..self.shape.free].iter_mut().enumerate() {
            if usize::from(*factor) + 1 < self.field_size {
                *factor += 1;
                return i + 1;
            }
            *factor = 1;
        }
        let wrapped = if self.field_size > 2 { self.shape.free } else { 0 };
        for i in 0..self.rows.len() {
            if self.rows.get(i + 1) != Some(&(self.rows[i] + 1)) {
                self.rows[i] += 1;
                return wrapped.max(i + 1);
            }
            self.rows[i] = self.shape.lowest_row + i;
        }
        0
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

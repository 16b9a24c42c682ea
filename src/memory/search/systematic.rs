//! Choosing the check columns that give a code's parity-check matrix the fewest ones.
//!
//! Making a column the unit vector of row i adds row i to the other rows that meet that column, so the
//! weights of the sums of two rows price every pivot. A tabu search over pivots costs n r^2 / 4 a step.

use rand::Rng;

use crate::work::Random;

/// A pivot column stays for up to this many steps.
const TENURE: usize = 4;

/// Columns in a basis of their own: `checks[i]` is the place of the column 2^i.
#[derive(Clone, Debug)]
pub struct Systematic {
    pub columns: Vec<u32>,
    pub checks: Vec<usize>,
}

impl Systematic {
    /// There are at least `rows` columns. If their rank is too low, further checks fix positions to zero,
    /// which only removes words.
    pub fn new(rows: usize, columns: Vec<u32>) -> Self {
        let mut matrix = Self { columns, checks: Vec::new() };
        let mut idle_rows = Vec::new();
        for row in 0..rows {
            match matrix.columns.iter().position(|column| column >> row & 1 == 1) {
                Some(place) => matrix.eliminate(row, place),
                None => idle_rows.push(row),
            }
        }
        for row in idle_rows {
            let is_spare = |place: &usize| {
                let column = matrix.columns[*place];
                !column.is_power_of_two() || matrix.columns[..*place].contains(&column)
            };
            let spare = (0..matrix.columns.len()).find(is_spare).expect("there are more columns than the rank");
            matrix.columns[spare] = 1 << row;
        }
        let place = |row: usize| matrix.columns.iter().position(|&column| column == 1 << row);
        matrix.checks = (0..rows).map(|row| place(row).expect("each row has its pivot")).collect();
        matrix
    }

    fn eliminate(&mut self, row: usize, place: usize) {
        let others = self.columns[place] ^ 1 << row;
        self.columns.iter_mut().for_each(|column| *column ^= others * (*column >> row & 1));
    }

    /// The form with the fewest ones in the first `counted` columns, and then the lightest heaviest row,
    /// that this many pivots among those columns come upon. They must include the checks.
    pub fn lightened(mut self, counted: usize, steps: usize, random: &mut Random) -> Self {
        let rows = self.checks.len();
        let mut free_from = vec![0; counted];
        let mut best = (weigh(&self.columns[..counted], rows), self.clone());
        for step in 0..steps {
            let change = changes(&self.columns[..counted], rows);
            let mut pivots = Vec::new();
            for place in (0..counted).filter(|&place| free_from[place] <= step) {
                let column = self.columns[place];
                for row in
                    ones_of(column).filter(|&row| self.checks[row] != place && free_from[self.checks[row]] <= step)
                {
                    pivots.push((ones_of(column).map(|other| change[row][other]).sum::<i32>(), row, place));
                }
            }
            let Some((_, row, place)) = super::least(pivots.into_iter(), |pivot| pivot.0, random) else { continue };
            free_from[self.checks[row]] = step + 2 + random.random_range(0..2 * TENURE);
            free_from[place] = step + 1 + random.random_range(0..TENURE);
            self.eliminate(row, place);
            self.checks[row] = place;
            let weight = weigh(&self.columns[..counted], rows);
            if weight < best.0 {
                best = (weight, self.clone());
            }
        }
        best.1
    }

    /// Data columns, lightest first, and then the identity.
    pub fn data_then_checks(mut self) -> Vec<u32> {
        self.columns.sort_by_key(|&column| match column.is_power_of_two() {
            true => (u32::MAX, !column),
            false => (column.count_ones(), column),
        });
        self.columns
    }
}

fn ones_of(column: u32) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(column), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The ones in all, and in the heaviest row.
pub fn weigh(columns: &[u32], rows: usize) -> (usize, usize) {
    let weights = (0..rows).map(|row| columns.iter().filter(|&column| column >> row & 1 == 1).count());
    weights.fold((0, 0), |(ones, heaviest), weight| (ones + weight, heaviest.max(weight)))
}

/// At `[i][j]`, the ones that row j gains when row i is added to it; zero for i = j.
fn changes(columns: &[u32], rows: usize) -> Vec<Vec<i32>> {
    let limb =
        |chunk: &[u32], row: usize| chunk.iter().fold(0, |limb, column| limb << 1 | u64::from(column >> row & 1));
    let packed: Vec<Vec<u64>> =
        (0..rows).map(|row| columns.chunks(64).map(|chunk| limb(chunk, row)).collect()).collect();
    let gain = |(a, b): (&u64, &u64)| (a ^ b).count_ones() as i32 - b.count_ones() as i32;
    let change = |i: usize, j: usize| if i == j { 0 } else { packed[i].iter().zip(&packed[j]).map(gain).sum() };
    (0..rows).map(|i| (0..rows).map(|j| change(i, j)).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, seeds};
    use crate::{Code, Side};

    fn code(columns: &[u32]) -> Code {
        Code::from_columns(5, &Vec::from_iter(columns.iter().map(|&column| column.into())))
    }

    /// The ones of the systematic form on the columns that `choice` picks, if they are a basis.
    fn ones_in_basis(columns: &[u32], choice: u32) -> Option<u32> {
        let basis: Vec<u32> = ones_of(choice).map(|place| columns[place]).collect();
        let sum = |picked: u32| ones_of(picked).fold(0, |sum, i| sum ^ basis[i]);
        columns.iter().map(|&column| (0..32).find(|&picked| sum(picked) == column).map(u32::count_ones)).sum()
    }

    #[test]
    fn pivoting_keeps_the_code_and_finds_the_best_of_all_bases() {
        for seed in seeds(20) {
            let mut random = random(seed);
            let columns: Vec<u32> =
                rand::seq::index::sample(&mut random, 31, 11).iter().map(|c| c as u32 + 1).collect();
            let found = Systematic::new(5, columns.clone()).lightened(11, 100, &mut random);
            assert_eq!(code(&found.columns).basis(Side::Dual), code(&columns).basis(Side::Dual));
            let choices = (0..1u32 << 11).filter(|choice| choice.count_ones() == 5);
            let fewest = choices.filter_map(|choice| ones_in_basis(&columns, choice)).min();
            assert_eq!(Some(weigh(&found.columns, 5).0 as u32), fewest, "seed {seed}");
        }
    }

    #[test]
    fn a_rank_that_is_too_low_is_made_up() {
        assert_eq!(code(&Systematic::new(5, vec![1, 2, 3, 4, 5, 6, 7]).columns).redundancy(), 5);
    }
}

//! The pivoting of the simplex method. It only proposes: `simplex.rs` proves what it finds.
//!
//! The entering column is the one that gains most, a rule that the wild scales of Krawtchouk values
//! do not mislead. Where none gains, Bland's rule prevents cycling.

use num_bigint::BigInt;
use num_traits::{One, Signed};

pub enum End {
    Optimal,
    Infeasible,
    /// This column can grow without end.
    Unbounded(usize),
}

/// A row `[b, a1, a2, ...]` says that its basic variable is (b - a1 x1 - a2 x2 - ...) / denominator.
///
/// The program's variables are numbered from 1 and the slacks after them. Number 0 is the violation
/// that the first phase drives to zero.
pub struct Dictionary {
    /// The constraints, then the objective, then the first phase's objective while that runs.
    rows: Vec<Vec<BigInt>>,
    denominator: BigInt,
    basic: Vec<usize>,
    /// The variable of each column but the first.
    nonbasic: Vec<usize>,
    variables: usize,
}

const VIOLATION: usize = 0;

impl Dictionary {
    /// Each of `rows` is to stay non-negative, and `goal` is to be greatest.
    pub fn new(mut rows: Vec<Vec<BigInt>>, goal: Vec<BigInt>) -> Self {
        let variables = goal.len() - 1;
        let basic = (variables + 1..=variables + rows.len()).collect();
        rows.push(goal);
        Self { rows, denominator: BigInt::one(), basic, nonbasic: (1..=variables).collect(), variables }
    }

    pub fn solve(&mut self) -> End {
        if self.find_vertex() { self.climb() } else { End::Infeasible }
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The numerators of the variables.
    pub fn point(&self) -> Vec<BigInt> {
        (1..=self.variables).map(|variable| self.in_column(variable, 0)).collect()
    }

    /// The numerators of the constraints' multipliers.
    pub fn prices(&self) -> Vec<BigInt> {
        let price = |slack| self.column_of(slack).map(|column| self.goal()[column].clone()).unwrap_or_default();
        (self.variables + 1..=self.variables + self.basic.len()).map(price).collect()
    }

    /// The direction in which the variables move as this column's grows.
    pub fn ray(&self, column: usize) -> Vec<BigInt> {
        let step = |variable| match self.column_of(variable) == Some(column) {
            true => self.denominator.clone(),
            false => -self.in_column(variable, column),
        };
        (1..=self.variables).map(step).collect()
    }

    fn goal(&self) -> &[BigInt] {
        &self.rows[self.rows.len() - 1]
    }

    fn column_of(&self, variable: usize) -> Option<usize> {
        self.nonbasic.iter().position(|&other| other == variable).map(|index| index + 1)
    }

    fn in_column(&self, variable: usize, column: usize) -> BigInt {
        let row = self.basic.iter().position(|&other| other == variable);
        row.map(|row| self.rows[row][column].clone()).unwrap_or_default()
    }

    /// The first phase: relaxes the violated rows by one more variable, and minimises that.
    fn find_vertex(&mut self) -> bool {
        let violated = (0..self.basic.len()).filter(|&row| self.rows[row][0].is_negative());
        let Some(worst) = violated.min_by_key(|&row| &self.rows[row][0]) else { return true };
        self.rows.iter_mut().for_each(|row| row.push(-BigInt::from(row[0].is_negative())));
        self.nonbasic.push(VIOLATION);
        let width = self.nonbasic.len();
        self.rows.push((0..=width).map(|column| BigInt::from(column == width)).collect());
        self.pivot(worst, width);
        self.climb();
        // The violation has the least number, so it leaves the basis as soon as it can reach zero.
        let Some(column) = self.column_of(VIOLATION) else { return false };
        self.rows.pop();
        self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
        self.nonbasic.remove(column - 1);
        true
    }

    fn climb(&mut self) -> End {
        loop {
            let improving = (1..=self.nonbasic.len()).filter(|&column| self.goal()[column].is_negative());
            let steps = improving.map(|column| (self.log_gain(column), self.nonbasic[column - 1], column));
            let Some((.., column)) = steps.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1))) else {
                return End::Optimal;
            };
            let tightest = self.limiting(column).min_by(|&i, &j| {
                let (a, b) = (&self.rows[i], &self.rows[j]);
                (&a[0] * &b[column]).cmp(&(&b[0] * &a[column])).then(self.basic[i].cmp(&self.basic[j]))
            });
            match tightest {
                Some(row) => self.pivot(row, column),
                None => return End::Unbounded(column),
            }
        }
    }

    /// The rows that fall as this column grows.
    fn limiting(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.basic.len()).filter(move |&row| self.rows[row][column].is_positive())
    }

    fn log_gain(&self, column: usize) -> f64 {
        let steps = self.limiting(column).map(|row| log2(&self.rows[row][0]) - log2(&self.rows[row][column]));
        steps.fold(f64::INFINITY, f64::min) + log2(&self.goal()[column])
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut leading = std::mem::take(&mut self.rows[row]);
        let mut pivot = std::mem::replace(&mut leading[column], self.denominator.clone());
        if pivot.is_negative() {
            pivot = -pivot;
            leading.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::take(&mut other[column]);
            for (entry, lead) in other.iter_mut().zip(&leading) {
                *entry = (&*entry * &pivot - &factor * lead) / &self.denominator;
            }
        }
        (self.rows[row], self.denominator) = (leading, pivot);
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column - 1]);
    }
}

/// The logarithm of the absolute value, roughly.
fn log2(value: &BigInt) -> f64 {
    let digits = value.iter_u64_digits();
    let dropped = digits.len().saturating_sub(2);
    let top = digits.rev().take(2).fold(0.0, |top, digit| top * 2f64.powi(64) + digit as f64);
    top.log2() + 64.0 * dropped as f64
}

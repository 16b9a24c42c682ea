//! The pivoting of the simplex method. It only proposes: its callers prove what it finds.
//!
//! The entering column is the one that gains most, a rule that the wild scales of Krawtchouk values
//! do not mislead. Where none gains, Bland's rule prevents cycling.

use num_bigint::Sign::{Minus, Plus};

use super::pivot::Entry;

pub enum End {
    Optimal,
    Infeasible,
    /// This column can grow without end.
    Unbounded(usize),
    /// The pivots ran out. Rounding can make even Bland's rule cycle.
    Unfinished,
}

/// A row `[b, a1, a2, ...]` says that its basic variable is (b - a1 x1 - a2 x2 - ...) / denominator.
///
/// The program's variables are numbered from 1 and the slacks after them. Number 0 is the violation
/// that the first phase drives to zero.
pub struct Dictionary<T> {
    /// The constraints, then the objective, then the first phase's objective while that runs.
    rows: Vec<Vec<T>>,
    denominator: T,
    basic: Vec<usize>,
    /// The variable of each column but the first.
    nonbasic: Vec<usize>,
    variables: usize,
    pub pivots_left: usize,
}

const VIOLATION: usize = 0;

impl<T: Entry> Dictionary<T> {
    /// Each of `rows` is to stay non-negative, and `goal` is to be greatest.
    pub fn new(mut rows: Vec<Vec<T>>, goal: Vec<T>) -> Self {
        let variables = goal.len() - 1;
        let basic = (variables + 1..=variables + rows.len()).collect();
        rows.push(goal);
        Self {
            rows,
            denominator: T::of(&1.into()),
            basic,
            nonbasic: (1..=variables).collect(),
            variables,
            pivots_left: usize::MAX,
        }
    }

    pub fn solve(&mut self) -> End {
        if self.find_vertex() { self.climb() } else { End::Infeasible }
    }

    pub fn denominator(&self) -> &T {
        &self.denominator
    }

    /// The numerators of the variables.
    pub fn point(&self) -> Vec<T> {
        (1..=self.variables).map(|variable| self.in_column(variable, 0)).collect()
    }

    /// The numerators of the constraints' multipliers.
    pub fn prices(&self) -> Vec<T> {
        let price = |slack| self.column_of(slack).map(|column| self.goal()[column].clone()).unwrap_or_default();
        (self.variables + 1..=self.variables + self.basic.len()).map(price).collect()
    }

    /// The direction in which the variables move as this column's grows.
    pub fn ray(&self, column: usize) -> Vec<T> {
        let step = |variable| match self.column_of(variable) == Some(column) {
            true => self.denominator.clone(),
            false => self.in_column(variable, column).negated(),
        };
        (1..=self.variables).map(step).collect()
    }

    fn goal(&self) -> &[T] {
        &self.rows[self.rows.len() - 1]
    }

    fn column_of(&self, variable: usize) -> Option<usize> {
        self.nonbasic.iter().position(|&other| other == variable).map(|index| index + 1)
    }

    fn in_column(&self, variable: usize, column: usize) -> T {
        let row = self.basic.iter().position(|&other| other == variable);
        row.map(|row| self.rows[row][column].clone()).unwrap_or_default()
    }

    /// The first phase: relaxes the violated rows by one more variable, and minimises that.
    fn find_vertex(&mut self) -> bool {
        let violated = (0..self.basic.len()).filter(|&row| self.rows[row][0].sign() == Minus);
        let order = |&i: &usize, &j: &usize| {
            T::compare(&self.rows[i][0], &self.denominator, &self.rows[j][0], &self.denominator)
        };
        let Some(worst) = violated.min_by(order) else { return true };
        self.rows.iter_mut().for_each(|row| row.push(T::of(&(-i8::from(row[0].sign() == Minus)).into())));
        self.nonbasic.push(VIOLATION);
        let width = self.nonbasic.len();
        self.rows.push((0..=width).map(|column| T::of(&(column == width).into())).collect());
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
        while self.pivots_left > 0 {
            self.pivots_left -= 1;
            let improving = (1..=self.nonbasic.len()).filter(|&column| self.goal()[column].sign() == Minus);
            let steps = improving.map(|column| (self.log_gain(column), self.nonbasic[column - 1], column));
            let Some((.., column)) = steps.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1))) else {
                return End::Optimal;
            };
            let tightest = self.limiting(column).min_by(|&i, &j| {
                let (a, b) = (&self.rows[i], &self.rows[j]);
                T::compare(&a[0], &a[column], &b[0], &b[column]).then(self.basic[i].cmp(&self.basic[j]))
            });
            match tightest {
                Some(row) => self.pivot(row, column),
                None => return End::Unbounded(column),
            }
        }
        End::Unfinished
    }

    /// The rows that fall as this column grows.
    fn limiting(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.basic.len()).filter(move |&row| self.rows[row][column].sign() == Plus)
    }

    fn log_gain(&self, column: usize) -> f64 {
        let steps = self.limiting(column).map(|row| self.rows[row][0].log2() - self.rows[row][column].log2());
        steps.fold(f64::INFINITY, f64::min) + self.goal()[column].log2()
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut leading = self.rows.remove(row);
        T::pivot(&mut leading, column, &mut self.rows, &mut self.denominator);
        self.rows.insert(row, leading);
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column - 1]);
    }
}

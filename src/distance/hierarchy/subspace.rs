//! The subspace of a given dimension whose points have the greatest total value, by branch and bound.
//!
//! Points are tried by falling value. Taking one passes to the quotient space, where each point is worth
//! the whole line that it stands for. Leaving one out bars it, so each subspace is met at most once.

use std::cmp::Reverse;

use crate::algebra::exact::subsets;
use crate::algebra::field::add_digits;
use crate::algebra::linear::projective::{point_count, points};
use crate::algebra::{Digest, Field};
use crate::work::batches;
use crate::work::{Job, Tally};
use crate::{Result, Work};

/// It outweighs any total of true values.
const BARRED: i64 = i64::MIN / 2;

/// The time that a search in `k` dimensions takes at most, if only `valued` points have any value.
pub fn seconds(field: Field, k: usize, dimension: usize, valued: usize) -> f64 {
    let power = |exponent: usize| (field.size() as f64).powi(exponent as i32);
    let subspaces = |depth: usize| (0..depth).map(|i| (power(k - i) - 1.0) / (power(i + 1) - 1.0)).product::<f64>();
    let entries = (0..dimension).map(|depth| subspaces(depth).min(subsets(valued, depth)) * power(k - depth + 1));
    entries.sum::<f64>() * if field.characteristic() == 2 { 3e-9 } else { 2e-8 }
}

/// `values` has one entry, at least 0, for each vector, and the same for its multiples.
pub fn heaviest(field: Field, values: &[i64], dimension: usize, work: &Work) -> Result<u64> {
    if dimension == 0 {
        return Ok(0);
    }
    let (space, mut best) = (Space::new(field, values.to_vec()), 0);
    let bytes: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
    let id = Digest::of(bytes).with(format!("subspaces 1 {field} {dimension}"));
    for batch in batches(space.order.len() as u64) {
        let known = best;
        let hopeful = batch.clone().take_while(|&i| space.ceiling(i as usize, dimension) > known).count() as u64;
        if hopeful == 0 {
            break;
        }
        let job = Job { label: "subspaces", id: id.with(format!("{batch:?} {known}")), units: hopeful };
        let totals: Tally = work.gather(job, |unit| {
            let (mut space, first) = (space.clone(), (batch.start + unit) as usize);
            (0..first).for_each(|i| space.bar(i));
            Tally::from_iter([(space.through(first, dimension, known).max(known) as usize, 1u8)])
        })?;
        best = totals.iter().last().map_or(known, |(total, _)| total as i64);
    }
    Ok(best as u64)
}

#[derive(Clone)]
struct Space {
    field: Field,
    values: Vec<i64>,
    /// The points of some value, the best first.
    order: Vec<u64>,
    /// The total of the first i of them.
    totals: Vec<i64>,
}

impl Space {
    fn new(field: Field, values: Vec<i64>) -> Self {
        let all = points(field, 0).take_while(|&point| point < values.len() as u64);
        let mut order: Vec<u64> = all.filter(|&point| values[point as usize] > 0).collect();
        order.sort_by_key(|&point| Reverse(values[point as usize]));
        let mut totals = vec![0];
        order.iter().for_each(|&point| totals.push(totals[totals.len() - 1] + values[point as usize]));
        Self { field, values, order, totals }
    }

    /// No subspace without the points before the `i`-th is worth more.
    fn ceiling(&self, i: usize, dimension: usize) -> i64 {
        self.totals[self.order.len().min(i + point_count(self.field, dimension) as usize)] - self.totals[i]
    }

    fn multiples(&self, i: usize) -> Vec<u64> {
        let (field, point) = (self.field, self.order[i]);
        let digits = field.digits(point).take(point.ilog(field.size() as u64) as usize + 1).collect::<Vec<_>>();
        field.symbols().map(|factor| field.index(digits.iter().map(|&digit| field.mul(factor, digit)))).collect()
    }

    fn bar(&mut self, i: usize) {
        self.multiples(i).into_iter().for_each(|vector| self.values[vector as usize] = BARRED);
    }

    /// The greatest worth of a subspace through the `i`-th point, or else a number up to `known`.
    fn through(&self, i: usize, dimension: usize, known: i64) -> i64 {
        let own = self.values[self.order[i] as usize];
        if dimension == 1 {
            return own;
        }
        let (p, q, multiples) = (self.field.characteristic() as u64, self.field.size() as u64, self.multiples(i));
        // The quotient is the vectors with a zero where the point has its highest digit.
        let (place, mut quotient) = (q.pow(self.order[i].ilog(q)), Vec::with_capacity(self.values.len() / q as usize));
        for start in (0..self.values.len() as u64).step_by((place * q) as usize) {
            quotient.extend((start..start + place).map(|vector| {
                let line = multiples.iter().map(|&multiple| self.values[add_digits(p, vector, multiple) as usize]);
                line.fold(0, |sum, value| (sum + value).max(BARRED))
            }));
        }
        if dimension == 2 {
            return own + quotient[1..].iter().copied().fold(0, i64::max);
        }
        let (mut space, mut best) = (Self::new(self.field, quotient), (known - own).max(0));
        for next in 0..space.order.len() {
            if space.ceiling(next, dimension - 1) <= best {
                break;
            }
            best = best.max(space.through(next, dimension - 1, best));
            space.bar(next);
        }
        own + best
    }
}

//! One unit of a search: a start, a walk from it, and the choice of check columns.

use rand::seq::SliceRandom;

use super::Goal;
use super::pool::Pool;
use super::sums::Sums;
use super::systematic::{Systematic, weigh};
use super::walk::{self, Limits};
use crate::work::{Random, stream};

/// The nominal length of a walk on the reference machine, which fixes its number of steps.
pub const UNIT_NANOSECONDS: u64 = 50_000_000;

/// A systematic matrix. The lesser of two is the better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub words: i64,
    /// The ones in all, and in the heaviest row.
    pub weight: (usize, usize),
    pub columns: Vec<u32>,
}

impl Candidate {
    /// The lightest systematic form that `scale` times the usual number of pivots come upon.
    pub fn new(words: i64, rows: usize, columns: Vec<u32>, scale: usize, random: &mut Random) -> Self {
        let n = columns.len();
        let columns = Systematic::new(rows, columns).lightened(n, scale * pivots(n, rows), random).data_then_checks();
        Self { words, weight: weigh(&columns, rows), columns }
    }
}

/// As many pivots as take about a tenth of a unit.
fn pivots(n: usize, rows: usize) -> usize {
    (UNIT_NANOSECONDS as usize / 10 / (n * rows * rows)).clamp(20, 4 * n.max(5))
}

/// The nominal length of a walk for this goal: at least that of the n additions that lead to its start.
pub fn nanoseconds(goal: &Goal) -> u64 {
    UNIT_NANOSECONDS.max(((goal.n * goal.d.saturating_sub(4)) << goal.r()) as u64 / 4)
}

/// The greedy pass from no columns, which takes the first of equally good ones.
pub fn stepwise(goal: &Goal, pool: &Pool, seed: u64) -> Candidate {
    let mut sums = Sums::new(pool, goal.d);
    walk::stepwise(&mut sums, pool, goal.n, None);
    Candidate::new(sums.words(), pool.rows, pool.select(sums.chosen()), 1, &mut stream(seed, "stepwise"))
}

/// One walk from a fresh start. Under a limit on ones, every fourth ignores it and may be lucky.
pub fn walk(goal: &Goal, pool: &Pool, turn: u64, random: &mut Random) -> Option<Candidate> {
    let most_ones = goal.max_ones.unwrap_or(goal.n * pool.rows);
    let starts_light = pool.distance > goal.d || goal.max_ones.is_some() && turn % 4 != 1;
    let lightened = starts_light.then(|| lightest_first(pool, goal.n, turn > 0, random));
    let pool = lightened.as_ref().unwrap_or(pool);
    let mut sums = Sums::new(pool, goal.d);
    let limits = match starts_light {
        true if weigh(&pool.columns[..goal.n], pool.rows).0 > most_ones => return None,
        true => {
            (0..goal.n).for_each(|place| sums.add(place));
            Limits { fixed: pool.rows, ones: most_ones }
        }
        false => {
            rand::seq::index::sample(random, pool.columns.len(), goal.n / 8).iter().for_each(|place| sums.add(place));
            walk::stepwise(&mut sums, pool, goal.n, Some(random));
            Limits { fixed: 0, ones: goal.n * pool.rows }
        }
    };
    let swaps = (goal.n * (pool.columns.len() - goal.n)) as u64;
    let steps = (nanoseconds(goal) / walk::step_cost(pool, goal.n, goal.d)).min(4 * swaps);
    // Short tenures suit the long pools of distance 4, and longer ones those of distance 6.
    let tenure = [2, 6, 3][turn as usize % 3];
    let (words, chosen) = walk::tabu(sums, pool, limits, steps, tenure, random);
    Some(Candidate::new(words, pool.rows, pool.select(&chosen), 1, random)).filter(|entry| entry.weight.0 <= most_ones)
}

/// The pool in a basis of its own columns that makes n of them light, with the lightest first.
fn lightest_first(pool: &Pool, n: usize, shuffle: bool, random: &mut Random) -> Pool {
    let mut columns = pool.columns.clone();
    if shuffle {
        columns.shuffle(random);
    }
    for _ in 0..3 {
        columns = Systematic::new(pool.rows, columns).columns;
        columns.sort_by_key(|column| column.count_ones());
        columns = Systematic::new(pool.rows, columns).lightened(n, pivots(n, pool.rows) / 3, random).columns;
        columns.sort_by_key(|column| column.count_ones());
    }
    // In such a basis the columns of an even code have odd weight, so the top row is still implied.
    Pool { columns, ..pool.clone() }
}

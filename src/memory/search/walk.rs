//! Choosing n columns of a pool: stepwise, and by tabu search over swaps.
//!
//! Stepwise optimisation is that of Davydov, Kaplan, Smerkis and Tauglikh, "Optimization of Shortened
//! Hamming Codes" (1981). The tabu search makes the best swap even if it is a loss, and forbids undoing
//! it for a few steps.

use rand::Rng;

use super::least;
use super::pool::Pool;
use super::sums::Sums;
use crate::work::Random;

/// Only the most promising columns on each side are paired, which bounds the cost of a step.
const SHORTLIST: usize = 32;

/// Adds the column that makes the fewest new words until there are n. Ties go by lot, or else to the first.
pub fn stepwise(sums: &mut Sums, pool: &Pool, n: usize, mut random: Option<&mut Random>) {
    let mut free = free_places(sums, pool);
    while sums.chosen().len() < n {
        let price = |&index: &usize| sums.through(free[index]);
        let best = match &mut random {
            Some(random) => least(0..free.len(), price, random),
            None => (0..free.len()).min_by_key(price),
        };
        sums.add(free.remove(best.expect("the pool has n columns")));
    }
}

fn free_places(sums: &Sums, pool: &Pool) -> Vec<usize> {
    let mut is_free = vec![true; pool.columns.len()];
    sums.chosen().iter().for_each(|&place| is_free[place] = false);
    (0..is_free.len()).filter(|&place| is_free[place]).collect()
}

/// About how many nanoseconds a step takes on the reference machine.
pub fn step_cost(pool: &Pool, n: usize, weight: usize) -> u64 {
    let pairs = n.min(SHORTLIST) * (pool.columns.len() - n).min(SHORTLIST);
    (200 + 10 * pool.columns.len() + pairs + (weight.saturating_sub(4) << pool.bits(weight)) / 3) as u64
}

/// What a walk may not do: drop the first `fixed` columns of the pool, or hold more than `ones` ones.
#[derive(Clone, Copy)]
pub struct Limits {
    pub fixed: usize,
    pub ones: usize,
}

/// A column that may move, with what it adds to the change in words and in ones.
#[derive(Clone, Copy)]
struct Mover {
    place: usize,
    point: usize,
    words: i64,
    ones: i64,
}

/// The fewest words that the walk came upon, and the places of the columns that have them. A column that
/// has moved rests for up to about `tenure` steps.
pub fn tabu(
    mut sums: Sums,
    pool: &Pool,
    limits: Limits,
    steps: u64,
    tenure: u64,
    random: &mut Random,
) -> (i64, Vec<usize>) {
    let weight = |place: usize| i64::from(pool.columns[place].count_ones());
    let mut slack = limits.ones as i64 - sums.chosen().iter().map(|&place| weight(place)).sum::<i64>();
    let mut free = free_places(&sums, pool);
    let mut moves_from = vec![0; pool.columns.len()];
    moves_from[..limits.fixed].fill(u64::MAX);
    let tenures = [sums.chosen().len() - limits.fixed, free.len()].map(|side| (side as u64 / 2).min(tenure) + 1);
    let (mut leaving, mut entering) = (Vec::new(), Vec::new());
    let mut best = (sums.words(), sums.chosen().to_vec());
    for step in 0..steps {
        if best.0 == 0 || free.is_empty() {
            break;
        }
        for (movers, places, sign) in [(&mut leaving, sums.chosen(), -1), (&mut entering, &free[..], 1)] {
            movers.clear();
            movers.extend(places.iter().filter(|&&place| moves_from[place] <= step).map(|&place| Mover {
                place,
                point: sums.point(place),
                words: sign * sums.through(place),
                ones: sign * weight(place),
            }));
        }
        shortlist(&mut leaving, &mut entering, slack, random);
        let Some((out, into)) = best_swap(&leaving, &entering, sums.shared(), slack, random) else { continue };
        sums.remove(out.place);
        sums.add(into.place);
        slack -= out.ones + into.ones;
        free.iter_mut().filter(|place| **place == into.place).for_each(|place| *place = out.place);
        moves_from[into.place] = step + 2 + random.random_range(0..tenures[0]);
        moves_from[out.place] = step + 2 + random.random_range(0..tenures[1]);
        if sums.words() < best.0 {
            best = (sums.words(), sums.chosen().to_vec());
        }
    }
    best
}

/// Keeps the most promising movers of each side, among those that have a partner within the slack.
fn shortlist(leaving: &mut Vec<Mover>, entering: &mut Vec<Mover>, slack: i64, random: &mut Random) {
    let lightest = |movers: &[Mover]| movers.iter().map(|mover| mover.ones).min().unwrap_or_default();
    // Ties go by a salted order that is total, so that the choice does not depend on the library's sort.
    let salt = random.random::<u16>() as usize;
    let cut = |movers: &mut Vec<Mover>, partner: i64| {
        movers.retain(|mover| mover.ones + partner <= slack);
        if movers.len() > SHORTLIST {
            movers.select_nth_unstable_by_key(SHORTLIST, |mover| (mover.words << 20) + (mover.place ^ salt) as i64);
            movers.truncate(SHORTLIST);
        }
    };
    cut(leaving, lightest(entering));
    cut(entering, lightest(leaving));
}

fn best_swap(
    leaving: &[Mover],
    entering: &[Mover],
    shared: &[u32],
    slack: i64,
    random: &mut Random,
) -> Option<(Mover, Mover)> {
    let salt: u64 = random.random::<u64>() | 1;
    let (mut record, mut best) = ((i64::MAX, 0), None);
    for out in leaving {
        for into in entering {
            let change = out.words + into.words - i64::from(shared[out.point ^ into.point]);
            if change <= record.0 && out.ones + into.ones <= slack {
                let rank = (change, salt.wrapping_mul((out.place << 20 | into.place) as u64));
                if rank < record {
                    (record, best) = (rank, Some((*out, *into)));
                }
            }
        }
    }
    best
}

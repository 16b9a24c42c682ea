//! The search for a code with a prescribed cyclic group.
//!
//! Such a code is a union of orbits of points, and needs testing on only one hyperplane of each orbit. A walk starts
//! from random orbits whose sizes add up to n, and keeps exchanging one for another of its size so as to lower the
//! total excess of the hyperplanes over n - d. An orbit that has just moved must rest. A move costs one pass over the
//! table of how orbits meet hyperplanes for each orbit that might be dropped.

use std::cmp::Reverse;

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::space::{Orbits, Space};
use crate::algebra::Matrix;
use crate::optimal::parameters::Nkd;
use crate::work::Random;

/// So many orbits are weighed at once, in vector code.
const BLOCK: usize = 32;
/// A group with more orbits leaves too slow a walk.
const MOST_ORBITS: usize = 1500;
/// A group with more orbits than this is tried only now and then, since its codes are hard to find.
const FEW_ORBITS: u32 = 64;
/// The walks for each group.
const WALKS: usize = 2;
/// The most moves that a walk makes without improving on its record.
const PATIENCE: usize = 100;
/// How many of the chosen orbits a move considers dropping.
const DROPS: usize = 8;

/// Tries random groups until about `steps` steps of work are spent. Returns a generator matrix and its group's order.
pub fn search(space: &Space, goal: Nkd, steps: u64, random: &mut Random) -> Option<(Matrix, usize)> {
    let mut spent = 0;
    while spent < steps {
        let collineation = space.random_collineation(random);
        spent += 30 * (space.size() * goal.k) as u64;
        let whole = collineation.order();
        for order in (1..=goal.n.min(whole)).rev().filter(|&order| whole.is_multiple_of(order)) {
            let count = collineation.orbit_count(whole / order);
            if count > MOST_ORBITS || !random.random_ratio(FEW_ORBITS, FEW_ORBITS.max(count as u32)) {
                continue;
            }
            let orbits = collineation.orbits(whole / order);
            let table = Incidences::new(space, &orbits, goal);
            spent += (count * (2 * space.points_on(0).len() + count + 100)) as u64;
            for _ in 0..WALKS {
                let Some(chosen) = table.random_start(goal.n, random) else { break };
                let mut walk = Walk::new(&table, chosen);
                if walk.succeeds(steps / 4, random) {
                    let points = walk.chosen.iter().flat_map(|&orbit| &orbits.points[table.numbers[orbit]]);
                    return Some((space.generator(points.copied()), order));
                }
                spent += walk.steps;
            }
        }
    }
    None
}

/// How many points of each usable orbit lie on each hyperplane. The orbits are sorted by size.
struct Incidences {
    /// A row for each hyperplane, padded so that a block of entries may start at any orbit.
    meets: Vec<Vec<u8>>,
    /// The greatest entry of each row.
    peaks: Vec<u8>,
    /// The same entries, with a row for each orbit.
    by_orbit: Vec<Vec<u8>>,
    /// For each usable orbit, its number among all and its size.
    numbers: Vec<usize>,
    sizes: Vec<usize>,
    /// The most points that a hyperplane may hold.
    room: i32,
}

impl Incidences {
    fn new(space: &Space, all: &Orbits, goal: Nkd) -> Self {
        let (room, mut orbit_of) = (goal.n - goal.d, vec![0; space.size()]);
        for (orbit, points) in all.points.iter().enumerate() {
            points.iter().for_each(|&point| orbit_of[usize::from(point)] = orbit);
        }
        let mut by_orbit = vec![vec![0u8; all.hyperplanes.len()]; all.points.len()];
        for (place, &hyperplane) in all.hyperplanes.iter().enumerate() {
            for &point in space.points_on(hyperplane) {
                let entry = &mut by_orbit[orbit_of[usize::from(point)]][place];
                *entry = entry.saturating_add(1);
            }
        }
        let fits = |&orbit: &usize| usize::from(peak(&by_orbit[orbit])) <= room.min(254);
        let mut numbers = Vec::from_iter((0..all.points.len()).filter(fits));
        numbers.sort_by_key(|&orbit| all.points[orbit].len());
        let by_orbit = Vec::from_iter(numbers.iter().map(|&orbit| std::mem::take(&mut by_orbit[orbit])));
        let row = |place: usize| Vec::from_iter(by_orbit.iter().map(|counts| counts[place]).chain([0; BLOCK]));
        let meets = Vec::from_iter((0..all.hyperplanes.len()).map(row));
        let sizes = numbers.iter().map(|&orbit| all.points[orbit].len()).collect();
        Self { peaks: meets.iter().map(|row| peak(row)).collect(), meets, by_orbit, numbers, sizes, room: room as i32 }
    }

    /// The number of orbits that have at most this size.
    fn up_to(&self, size: usize) -> usize {
        self.sizes.partition_point(|&other| other <= size)
    }

    /// Random orbits that hold n points together, if a few draws give such.
    fn random_start(&self, n: usize, random: &mut Random) -> Option<Vec<usize>> {
        (0..8).find_map(|_| {
            let (mut chosen, mut left) = (Vec::new(), n);
            while self.up_to(left) > 0 {
                let orbit = random.random_range(0..self.up_to(left) as u32) as usize;
                left -= self.sizes[orbit];
                chosen.push(orbit);
            }
            (left == 0).then_some(chosen)
        })
    }
}

fn peak(counts: &[u8]) -> u8 {
    counts.iter().fold(0, |most, &count| most.max(count))
}

/// A choice of orbits on its way to a code.
struct Walk<'a> {
    table: &'a Incidences,
    chosen: Vec<usize>,
    /// How many more points each hyperplane may take.
    slack: Vec<i32>,
    now: u32,
    /// For each orbit, the last move at which it must stay as it is.
    rests_until: Vec<u32>,
    steps: u64,
}

impl<'a> Walk<'a> {
    fn new(table: &'a Incidences, chosen: Vec<usize>) -> Self {
        let (slack, rests_until) = (vec![table.room; table.meets.len()], vec![0; table.sizes.len()]);
        let mut walk = Self { table, chosen: chosen.clone(), slack, now: 0, rests_until, steps: 0 };
        chosen.into_iter().for_each(|orbit| walk.add(orbit, -1));
        walk
    }

    fn add(&mut self, orbit: usize, sign: i32) {
        let counts = &self.table.by_orbit[orbit];
        self.slack.iter_mut().zip(counts).for_each(|(slack, &count)| *slack += sign * i32::from(count));
        self.steps += counts.len() as u64;
    }

    /// Whether it reaches a code before it has stopped improving for long.
    fn succeeds(&mut self, most_steps: u64, random: &mut Random) -> bool {
        let patience = PATIENCE.min(self.table.sizes.len()) as u32;
        let (mut record, mut set_at) = (i32::MAX, 0);
        loop {
            let excess: i32 = self.slack.iter().map(|&slack| (-slack).max(0)).sum();
            if excess < record {
                (record, set_at) = (excess, self.now);
            }
            // The first descent is always finished.
            if excess == 0 || self.now > set_at + patience || self.steps > most_steps && self.now > set_at {
                return excess == 0;
            }
            self.now += 1;
            if let Some((place, taken)) = self.best_exchange(random) {
                let dropped = std::mem::replace(&mut self.chosen[place], taken);
                self.add(dropped, 1);
                self.add(taken, -1);
                self.rests_until[dropped] = self.now + 1 + random.random_range(0..4);
                self.rests_until[taken] = self.now + random.random_range(0..2);
            }
        }
    }

    /// A place among the chosen orbits and the orbit to put there, at random among those that leave the least excess.
    fn best_exchange(&mut self, random: &mut Random) -> Option<(usize, usize)> {
        let table = self.table;
        let (mut least, mut best, mut tight) = (i32::MAX, Vec::new(), Vec::with_capacity(table.meets.len()));
        for place in self.places_to_try(random) {
            let (dropped, mut remaining) = (self.chosen[place], 0);
            tight.clear();
            for (hyperplane, (&slack, &count)) in self.slack.iter().zip(&table.by_orbit[dropped]).enumerate() {
                let free = slack + i32::from(count);
                if free < i32::from(table.peaks[hyperplane]) {
                    remaining += (-free).max(0);
                    tight.push((&table.meets[hyperplane][..], free.max(0) as u8));
                }
            }
            self.steps += 3 * table.meets.len() as u64;
            let (first, end) = (table.up_to(table.sizes[dropped] - 1), table.up_to(table.sizes[dropped]));
            for start in (first..end).step_by(BLOCK) {
                let added = overflows(&tight, start);
                self.steps += 2 * tight.len() as u64 + 20;
                if remaining + i32::from(added.iter().fold(u16::MAX, |least, &it| least.min(it))) > least {
                    continue;
                }
                for (taken, added) in (start..end).zip(added) {
                    let excess = remaining + i32::from(added);
                    if excess > least || taken == dropped || self.rests_until[taken] >= self.now && excess > 0 {
                        continue;
                    }
                    if excess < least {
                        least = excess;
                        best.clear();
                    }
                    best.push((place, taken));
                }
            }
        }
        best.choose(random).copied()
    }

    /// Those places whose orbits may move and whose loss would lower the excess most.
    fn places_to_try(&mut self, random: &mut Random) -> Vec<usize> {
        let mut places =
            Vec::from_iter((0..self.chosen.len()).filter(|&it| self.rests_until[self.chosen[it]] < self.now));
        if places.len() > DROPS {
            let over = Vec::from_iter(self.slack.iter().map(|&slack| (-slack).clamp(0, 255) as u8));
            let relief = |orbit: usize| -> u32 {
                self.table.by_orbit[orbit].iter().zip(&over).map(|(&count, &over)| u32::from(count.min(over))).sum()
            };
            places.shuffle(random);
            places.sort_by_cached_key(|&place| {
                Reverse(relief(self.chosen[place]) * 64 / self.table.sizes[self.chosen[place]] as u32)
            });
            self.steps += (places.len() * (over.len() / 4 + 20)) as u64;
            places.truncate(DROPS);
        }
        places
    }
}

/// For a block of orbits, by how much each would overfill these hyperplanes, given as their rows and free room.
#[inline(never)]
fn overflows(hyperplanes: &[(&[u8], u8)], start: usize) -> [u16; BLOCK] {
    let mut sums = [0u16; BLOCK];
    for &(row, free) in hyperplanes {
        let block: &[u8; BLOCK] = row[start..].first_chunk().expect("the row is padded");
        for lane in 0..BLOCK {
            sums[lane] = sums[lane].saturating_add(block[lane].saturating_sub(free).into());
        }
    }
    sums
}

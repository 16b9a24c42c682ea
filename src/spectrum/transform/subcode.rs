//! The rows that run inside one unit, cut down to the positions where they are not all zero.

use rand::{Rng, RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::pairs;
use crate::algebra::Bits;

/// The first rows go to the byte lanes, and the next sort the columns into groups.
pub const LANE_ROWS: usize = 6;
pub const GROUP_ROWS: usize = 4;

const BALANCING_TRIES: usize = 400;
/// Only the tables of short codes make use of pairs.
const LONGEST_PAIRED: usize = 200;
const LARGEST_GROUP: u32 = i8::MAX as u32;

pub struct Subcode {
    support: Vec<usize>,
    /// The rows on the support.
    pub rows: Vec<Bits>,
    /// The columns on the support; bit i comes from row i.
    pub columns: Vec<u32>,
    /// The greatest standard deviation of the weights in a coset. Equal columns move together.
    pub deviation: f64,
    /// Whether no group has so many columns that its signed sum could overflow a byte.
    pub groups_fit_bytes: bool,
    /// Whether the rows are as [`pairs`] needs them.
    pub is_paired: bool,
}

impl Subcode {
    pub fn new(length: usize, rows: &[Bits]) -> Self {
        let mut columns = columns_of(rows, length);
        let support: Vec<usize> = (0..length).filter(|&j| columns[j] != 0).collect();
        columns.retain(|&column| column != 0);
        let mut rows = Vec::from_iter(rows.iter().map(|row| row.select(&support)));
        let wants_pairs = columns.len() <= LONGEST_PAIRED && rows.len() >= pairs::FEWEST_ROWS;
        if columns.len() <= 256 {
            balance_groups(&mut rows, &mut columns, BALANCING_TRIES, wants_pairs);
        } else if columns.len() <= (LARGEST_GROUP as usize) << GROUP_ROWS && !groups_fit_bytes(&columns) {
            balance_groups(&mut rows, &mut columns, BALANCING_TRIES / 10, false);
        }
        let is_paired = wants_pairs && pairs::arrange(&mut rows);
        if is_paired {
            columns = columns_of(&rows, support.len());
        }
        let (deviation, groups_fit_bytes) = (deviation(&columns), groups_fit_bytes(&columns));
        Self { support, rows, columns, deviation, groups_fit_bytes, is_paired }
    }

    pub fn group(column: u32) -> usize {
        (column >> LANE_ROWS) as usize % (1 << GROUP_ROWS)
    }

    pub fn length(&self) -> usize {
        self.support.len()
    }

    /// A coset leader on the support, and its weight elsewhere, which the whole coset shares.
    pub fn restrict(&self, leader: &Bits) -> (Bits, usize) {
        let on_support = leader.select(&self.support);
        let elsewhere = leader.weight() - on_support.weight();
        (on_support, elsewhere)
    }
}

fn columns_of(rows: &[Bits], length: usize) -> Vec<u32> {
    let mut columns = vec![0; length];
    for (i, row) in rows.iter().enumerate() {
        row.support().for_each(|j| columns[j] |= 1 << i);
    }
    columns
}

fn deviation(columns: &[u32]) -> f64 {
    let mut columns = columns.to_vec();
    columns.sort_unstable();
    columns.chunk_by(u32::eq).map(|equal| (equal.len() as f64).powi(2)).sum::<f64>().sqrt() / 2.0
}

fn group_sizes(columns: &[u32]) -> [u32; 1 << GROUP_ROWS] {
    let mut sizes = [0; _];
    columns.iter().for_each(|&column| sizes[Subcode::group(column)] += 1);
    sizes
}

fn groups_fit_bytes(columns: &[u32]) -> bool {
    group_sizes(columns).iter().all(|&size| size <= LARGEST_GROUP)
}

/// Adds other rows to the group rows while that evens out the groups: a group's tables grow
/// exponentially with its size. If `wants_pairs`, it comes first that they have no [`pairs::faults`].
fn balance_groups(rows: &mut [Bits], columns: &mut [u32], tries: usize, wants_pairs: bool) {
    let unevenness = |columns: &[u32]| group_sizes(columns).iter().map(|size| size * size).sum::<u32>();
    let faults = |rows: &[Bits], target, word: &Bits| if wants_pairs { pairs::faults(rows, target, word) } else { 0 };
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut least = unevenness(columns);
    for target in pairs::GROUP.cycle().take(tries) {
        // Sums of several rows spread the columns of an information set, which single rows cannot.
        let mut choice = random.next_u32() >> (32 - rows.len()) | 1 << target;
        let mut word = Bits::combination(columns.len(), rows, choice.into());
        // One word in sixteen has no fault, and a walk finds it more cheaply than fresh sums do.
        for _ in 0..32 {
            if faults(rows, target, &word) == 0 {
                break;
            }
            let other = (target + random.random_range(1..rows.len())) % rows.len();
            word ^= &rows[other];
            choice ^= 1 << other;
        }
        let flip = |columns: &mut [u32]| {
            let others = choice ^ 1 << target;
            columns.iter_mut().for_each(|column| *column ^= ((*column & others).count_ones() & 1) << target)
        };
        flip(columns);
        let tried = unevenness(columns);
        if (faults(rows, target, &word), tried) < (faults(rows, target, &rows[target]), least) {
            (rows[target], least) = (word, tried);
        } else {
            flip(columns);
        }
    }
}

//! The rows that run inside one unit, cut down to the positions where they are not all zero.

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::algebra::Bits;

/// The first rows go to the byte lanes, and the next sort the columns into groups.
pub const LANE_ROWS: usize = 6;
pub const GROUP_ROWS: usize = 4;

const BALANCING_TRIES: usize = 400;

pub struct Subcode {
    support: Vec<usize>,
    /// The rows on the support.
    pub rows: Vec<Bits>,
    /// The columns on the support; bit i comes from row i.
    pub columns: Vec<u32>,
    /// The greatest standard deviation of the weights in a coset. Equal columns move together.
    pub deviation: f64,
}

impl Subcode {
    pub fn new(length: usize, rows: &[Bits]) -> Self {
        let mut columns = vec![0u32; length];
        for (i, row) in rows.iter().enumerate() {
            row.support().for_each(|j| columns[j] |= 1 << i);
        }
        let support: Vec<usize> = (0..length).filter(|&j| columns[j] != 0).collect();
        columns.retain(|&column| column != 0);
        if columns.len() <= 256 {
            balance_groups(&mut columns, rows.len());
        }
        let rows = (0..rows.len()).map(|i| Bits::from_fn(columns.len(), |j| columns[j] >> i & 1 == 1)).collect();
        Self { deviation: deviation(&columns), support, rows, columns }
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

fn deviation(columns: &[u32]) -> f64 {
    let mut columns = columns.to_vec();
    columns.sort_unstable();
    columns.chunk_by(u32::eq).map(|equal| (equal.len() as f64).powi(2)).sum::<f64>().sqrt() / 2.0
}

/// Adds other rows to the group rows while that evens out the groups: a group's tables grow
/// exponentially with its size.
fn balance_groups(columns: &mut [u32], rows: usize) {
    let unevenness = |columns: &[u32]| {
        let mut sizes = [0u32; 1 << GROUP_ROWS];
        columns.iter().for_each(|&column| sizes[Subcode::group(column)] += 1);
        sizes.iter().map(|size| size * size).sum::<u32>()
    };
    // Sums of several rows spread the columns of an information set, which single rows cannot.
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut least = unevenness(columns);
    for target in (LANE_ROWS..LANE_ROWS + GROUP_ROWS).cycle().take(BALANCING_TRIES) {
        let others = random.next_u32() >> (32 - rows) & !(1 << target);
        let add_others = |columns: &mut [u32]| {
            columns.iter_mut().for_each(|column| *column ^= ((*column & others).count_ones() & 1) << target)
        };
        add_others(columns);
        match unevenness(columns) {
            tried if tried < least => least = tried,
            _ => add_others(columns),
        }
    }
}

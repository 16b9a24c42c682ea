//! The transform in byte lanes, for lengths up to about 190.
//!
//! Six rows go to the lanes and four to a transform across sixteen registers. Those four sort the
//! columns into sixteen groups. A group's sum of signed lane patterns is not added up for each word
//! of the Gray code: it is looked up, a few columns at a time, in tables that fit the first cache.
//! So the loop stores nothing but its counters.
//!
//! A lane ends as twice the weight above the window's first, modulo 256. No two weights that agree
//! modulo 128 may have one in the window, and words outside it are weighed again from their bits.

use super::subcode::{GROUP_ROWS, LANE_ROWS, Subcode};
use super::window::Window;
use crate::algebra::Bits;
use crate::work::vector::{self, Aligned, BATCH, Planes, Simd, unroll};

const MOST_TABLES: usize = 64;
const ENTRY_BYTES: usize = 1 << LANE_ROWS;

/// The byte offset of the current entry of each table.
type Offsets = Aligned<[u16; MOST_TABLES]>;
/// Any `u16` offset leaves room for a load, so the loop needs no bounds checks.
type Entries = Aligned<[u8; (1 << 16) + ENTRY_BYTES]>;
type Word = [u64; 4];

pub struct Short {
    window: Window,
    length: usize,
    entries: Box<Entries>,
    /// The positions that index each table, and where its entries start. Table t is in group t % 16.
    tables: Vec<(Vec<usize>, u16)>,
    /// What each row of the Gray code does to the offsets.
    flips: Vec<Offsets>,
    rows: Vec<Word>,
}

impl Short {
    pub fn new(subcode: &Subcode) -> Option<Self> {
        let length = subcode.length();
        let window =
            Window::fit(subcode, &[2, 3, 4]).filter(|window| window.end() <= 128 && length < window.first + 128)?;
        let mut tables = deal_columns(subcode, tables_per_group(window.planes));
        if tables.iter().map(|(positions, _)| ENTRY_BYTES << positions.len().min(16)).sum::<usize>() > 1 << 16 {
            return None;
        }
        let mut entries = Box::new(Aligned([0; _]));
        let mut start = 0;
        // Longest first, so that each starts at a multiple of its size and an index can be XORed in.
        let mut by_size: Vec<_> = tables.iter_mut().enumerate().collect();
        by_size.sort_by_key(|(_, (positions, _))| std::cmp::Reverse(positions.len()));
        for (table, (positions, offset)) in by_size {
            *offset = start as u16;
            // Table 0 reaches every register with a plus sign, so it carries the constant term.
            let constant = if table == 0 { length - 2 * window.first } else { 0 };
            for (i, byte) in entries.0[start..][..ENTRY_BYTES << positions.len()].iter_mut().enumerate() {
                let (index, lane) = (i as u32 >> LANE_ROWS, (i % ENTRY_BYTES) as u32);
                let bits = positions
                    .iter()
                    .enumerate()
                    .map(|(bit, &j)| ((index >> bit) + (subcode.columns[j] & lane).count_ones()) & 1);
                *byte = (constant + 2 * bits.sum::<u32>() as usize).wrapping_sub(positions.len()) as u8;
            }
            start += ENTRY_BYTES << positions.len();
        }
        let rows = subcode.rows.iter().map(word).collect();
        let mut short = Self { window, length, entries, tables, flips: Vec::new(), rows };
        short.flips = subcode.rows[LANE_ROWS + GROUP_ROWS..].iter().map(|row| short.indices(row)).collect();
        Some(short)
    }

    /// The entry that a word picks in each table, as an offset from the table's start.
    fn indices(&self, word: &Bits) -> Offsets {
        let mut offsets = Aligned([0; MOST_TABLES]);
        for (offset, (positions, _)) in offsets.0.iter_mut().zip(&self.tables) {
            *offset = positions.iter().enumerate().map(|(bit, &j)| u16::from(word.get(j)) << (bit + LANE_ROWS)).sum();
        }
        offsets
    }

    /// The number of words of each weight in the coset of `leader`.
    #[inline(always)]
    pub fn count<S: Simd>(&self, simd: S, leader: &Bits) -> Vec<u64> {
        match self.window.planes {
            2 => self.count_in::<S, 2>(simd, leader),
            3 => self.count_in::<S, 3>(simd, leader),
            _ => self.count_in::<S, 4>(simd, leader),
        }
    }

    #[inline(always)]
    fn count_in<S: Simd, const P: usize>(&self, simd: S, leader: &Bits) -> Vec<u64> {
        let mut counts = vec![0; self.length + 1];
        let mut planes = Planes::<S, P>::new(simd);
        let steps = 1usize << self.flips.len();
        // A narrower register takes the 64 lanes of an entry in several passes.
        for first_lane in (0..ENTRY_BYTES).step_by(S::LANES) {
            let mut offsets = self.indices(leader);
            for (offset, (_, start)) in offsets.0.iter_mut().zip(&self.tables) {
                *offset += start + first_lane as u16;
            }
            let mut step = 0;
            while step < steps {
                // Strays are only noted here: a call inside the loop would spill its registers.
                let (mut strays, mut noted) = ([(0, 0); 64], 0);
                while step < steps && noted < strays.len() {
                    let bins = self.bins::<S, P>(simd, &offsets);
                    if let Some(flip) = self.flips.get((step + 1).trailing_zeros() as usize) {
                        for table in (0..BATCH * tables_per_group(P)).step_by(S::LANES / 2) {
                            simd.flip_words(&mut offsets.0[table..], &flip.0[table..]);
                        }
                        // Reading them back from memory is cheaper than extracting them from a register.
                        std::hint::black_box(&mut offsets);
                    }
                    let lanes = planes.add(&bins);
                    strays[noted] = (step, lanes << first_lane);
                    noted += usize::from(lanes != 0);
                    step += 1;
                }
                for &(step, lanes) in &strays[..noted] {
                    self.count_strays(word(leader), step, lanes, &mut counts);
                }
            }
        }
        self.window.add_bins(&planes.finish(), leader.is_odd(), &mut counts);
        counts
    }

    #[inline(always)]
    fn bins<S: Simd, const P: usize>(&self, simd: S, offsets: &Offsets) -> [S::Bytes; BATCH] {
        let mut sums = [simd.splat(0); BATCH];
        unroll!(group in 0..16 => unroll!(table in 0..4 => if table < tables_per_group(P) {
            let offset = usize::from(offsets.0[BATCH * table + group]);
            sums[group] = simd.add(sums[group], simd.load(&self.entries.0[offset..]));
        }));
        vector::transform(simd, &mut sums);
        unroll!(i in 0..16 => sums[i] = simd.quarter(sums[i]));
        sums
    }

    /// Weighs the sixteen words of each of these lanes, and counts those outside the window.
    #[inline(always)]
    fn count_strays(&self, leader: Word, step: usize, mut lanes: u64, counts: &mut [u64]) {
        while lanes != 0 {
            let mut message = (step ^ step >> 1) << (LANE_ROWS + GROUP_ROWS) | lanes.trailing_zeros() as usize;
            lanes &= lanes - 1;
            let mut word = leader;
            while message != 0 {
                word = xor(word, self.rows[message.trailing_zeros() as usize]);
                message &= message - 1;
            }
            for register in 0..BATCH {
                let weight = word.map(u64::count_ones).iter().sum::<u32>() as usize;
                counts[weight] += u64::from(!self.window.contains(weight));
                word = xor(word, self.rows[LANE_ROWS + (register + 1).trailing_zeros() as usize % GROUP_ROWS]);
            }
        }
    }
}

/// A wider window means a longer code, whose tables must still hold about four columns each.
const fn tables_per_group(planes: usize) -> usize {
    if planes <= 3 { 2 } else { 4 }
}

/// Deals the columns of each group evenly into its tables.
fn deal_columns(subcode: &Subcode, per_group: usize) -> Vec<(Vec<usize>, u16)> {
    let hand = |table: usize| {
        let group = (0..subcode.length()).filter(|&j| Subcode::group(subcode.columns[j]) == table % BATCH);
        (group.skip(table / BATCH).step_by(per_group).collect(), 0)
    };
    (0..BATCH * per_group).map(hand).collect()
}

fn word(bits: &Bits) -> Word {
    std::array::from_fn(|i| bits.limbs().get(i).copied().unwrap_or(0))
}

#[inline(always)]
fn xor(a: Word, b: Word) -> Word {
    [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]]
}

//! The transform in byte lanes, for lengths up to about 190.
//!
//! Up to six rows go to the lanes and four to a transform across sixteen registers. Those four sort the
//! columns into sixteen groups. A group's sum of signed lane patterns is not added up for each word
//! of the Gray code: it is looked up, a few columns at a time, in tables that fit the first cache.
//!
//! A lane ends as four times the bin of its word, modulo 256. No two weights that agree modulo 128 may
//! have one in the window, and the words that [`Ranks`] leaves out are weighed again from their bits.

use std::sync::OnceLock;

use super::ranks::Ranks;
use super::subcode::{GROUP_ROWS, LANE_ROWS, Subcode};
use super::window::Window;
use super::{long, pairs};
use crate::Kernel;
use crate::algebra::Bits;
use crate::work::vector::{self, Aligned, BATCH, Routine, Simd, unroll};

const MOST_TABLES: usize = 64;
const MOST_LANES: usize = 1 << LANE_ROWS;

/// The byte offset of the current entry of each table.
type Offsets = Aligned<[u16; MOST_TABLES]>;
/// Any `u16` offset leaves room for a load, so the loop needs no bounds checks.
type Entries = Aligned<[u8; (1 << 16) + MOST_LANES]>;
type Word = [u64; 4];

pub struct Short {
    window: Window,
    /// The positions that index each table. Table t is in group t % 16.
    positions: Vec<Vec<usize>>,
    /// By the number of rows in the lanes. Narrower entries take less of the cache.
    tables: Box<[OnceLock<Tables>; LANE_ROWS + 1]>,
}

struct Tables {
    entries: Box<Entries>,
    starts: Offsets,
    /// What each row of the Gray code does to the offsets.
    flips: Vec<Offsets>,
    /// The rows of the lanes, and then those of the Gray code.
    rows: Vec<Word>,
    group_rows: [Word; GROUP_ROWS],
}

impl Short {
    pub fn new(subcode: &Subcode) -> Option<Self> {
        let length = subcode.length();
        let window = Window::fit(subcode).filter(|window| window.end() <= 128 && length < window.first + 128)?;
        let positions = deal_columns(subcode, if length <= 140 { 2 } else { 4 });
        let bytes: usize = positions.iter().map(|positions| MOST_LANES << positions.len().min(16)).sum();
        (window.planes < 8 && bytes <= 1 << 16).then(|| Self { window, positions, tables: Box::default() })
    }

    fn tables(&self, subcode: &Subcode, lane_rows: usize) -> &Tables {
        self.tables[lane_rows].get_or_init(|| {
            let (mut entries, mut starts) = (Box::new(Aligned([0; _])), Aligned([0; _]));
            let mut start = 0;
            // Longest first, so that each starts at a multiple of its size and an index can be XORed in.
            let mut by_size: Vec<_> = self.positions.iter().enumerate().collect();
            by_size.sort_by_key(|(_, positions)| std::cmp::Reverse(positions.len()));
            for (table, positions) in by_size {
                starts.0[table] = start as u16;
                let size = 1 << (lane_rows + positions.len());
                for (i, byte) in entries.0[start..][..size].iter_mut().enumerate() {
                    let (index, lane) = (i as u32 >> lane_rows, i as u32 % (1 << lane_rows));
                    let bits = positions
                        .iter()
                        .enumerate()
                        .map(|(bit, &j)| ((index >> bit) + (subcode.columns[j] & lane).count_ones()) & 1);
                    *byte = (2 * bits.sum::<u32>() as usize).wrapping_sub(positions.len()) as u8;
                }
                start += size;
            }
            let rows = subcode.rows[..LANE_ROWS].iter().chain(&subcode.rows[LANE_ROWS + GROUP_ROWS..]);
            Tables {
                entries,
                starts,
                flips: rows.clone().skip(lane_rows).map(|row| self.indices(row, lane_rows)).collect(),
                rows: rows.map(word).collect(),
                group_rows: std::array::from_fn(|i| word(&subcode.rows[LANE_ROWS + i])),
            }
        })
    }

    /// The entry that a word picks in each table, as an offset from the table's start.
    fn indices(&self, word: &Bits, lane_rows: usize) -> Offsets {
        let mut offsets = Aligned([0; MOST_TABLES]);
        for (offset, positions) in offsets.0.iter_mut().zip(&self.positions) {
            *offset = positions.iter().enumerate().map(|(bit, &j)| u16::from(word.get(j)) << (bit + lane_rows)).sum();
        }
        offsets
    }

    /// The number of words of each weight in the coset of `leader`.
    pub fn count(&self, kernel: Kernel, subcode: &Subcode, leader: &Bits) -> Vec<u64> {
        match self.positions.len() / BATCH {
            2 => vector::run(kernel, Coset::<2> { short: self, subcode, leader }),
            _ => vector::run(kernel, Coset::<4> { short: self, subcode, leader }),
        }
    }

    #[inline(always)]
    fn count_with<S: Simd, const PER_GROUP: usize>(&self, simd: S, subcode: &Subcode, leader: &Bits) -> Vec<u64> {
        let lane_rows = S::LANES.ilog2() as usize;
        let (tables, window) = (self.tables(subcode, lane_rows), self.window.with_parity(leader.is_odd()));
        let mut counts = vec![0; subcode.length() + 1];
        let mut ranks = Ranks::<S, 4>::new(simd, window);
        let constant = simd.splat((subcode.length() as i16 + window.shift()) as u8);
        let entries = &tables.entries.0;
        let (fast, slow) =
            subcode.rows.split_at(subcode.rows.len() - if subcode.is_paired { pairs::SLOW_ROWS } else { 0 });
        for choice in 0..1 << slow.len() {
            let leader = Bits::combination(subcode.length(), slow, choice) ^ leader;
            let registers = pairs::registers(fast, &leader).filter(|_| subcode.is_paired);
            ranks.set_paired(registers.is_some());
            let mut offsets = self.indices(&leader, lane_rows);
            offsets.0.iter_mut().zip(tables.starts.0).for_each(|(offset, start)| *offset += start);
            let mut flips = tables.flips[..tables.flips.len() - slow.len()].to_vec();
            if let Some(registers) = registers {
                flips.iter_mut().chain([&mut offsets]).for_each(|offsets| regroup(offsets, registers));
            }
            for step in 0..1usize << flips.len() {
                let mut sums = [simd.splat(0); BATCH];
                // The first register reaches every other with a plus sign.
                sums[0] = constant;
                unroll!(group in 0..16 => unroll!(table in 0..4 => if table < PER_GROUP {
                    let offset = usize::from(offsets.0[BATCH * table + group]);
                    sums[group] = simd.add(sums[group], simd.load(&entries[offset..]));
                }));
                // After the last step, any flip will do.
                let flip = flips.get((step + 1).trailing_zeros() as usize).unwrap_or(&tables.starts);
                for table in (0..BATCH * PER_GROUP).step_by(S::LANES / 2) {
                    simd.flip_words(&mut offsets.0[table..], &flip.0[table..]);
                }
                // Reading them back from memory is cheaper than extracting them from a register.
                std::hint::black_box(&mut offsets);
                vector::transform(simd, &mut sums);
                unroll!(i in 0..16 => sums[i] = simd.exact_quarter(sums[i]));
                let strays = ranks.add(sums);
                if strays != 0 {
                    tables.count_lanes(word(&leader), (step ^ step >> 1) << lane_rows, strays, &mut counts);
                }
            }
        }
        window.add_bins(ranks.finish(), &mut counts);
        counts
    }
}

/// One routine for each number of tables, since in an unoptimised build their frames together overflow a stack.
struct Coset<'a, const PER_GROUP: usize> {
    short: &'a Short,
    subcode: &'a Subcode,
    leader: &'a Bits,
}

impl<const PER_GROUP: usize> Routine for Coset<'_, PER_GROUP> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Vec<u64> {
        self.short.count_with::<S, PER_GROUP>(simd, self.subcode, self.leader)
    }

    fn portable(self) -> Vec<u64> {
        long::count(Kernel::PORTABLE, self.subcode, self.leader)
    }
}

impl Tables {
    /// Weighs and counts the sixteen words of each of these lanes. `first` picks the rows of lane 0.
    #[inline(always)]
    fn count_lanes(&self, leader: Word, first: usize, mut lanes: u64, counts: &mut [u64]) {
        while lanes != 0 {
            let mut message = first | lanes.trailing_zeros() as usize;
            lanes &= lanes - 1;
            let mut word = leader;
            while message != 0 {
                word = xor(word, self.rows[message.trailing_zeros() as usize]);
                message &= message - 1;
            }
            for register in 0..BATCH {
                counts[word.map(u64::count_ones).iter().sum::<u32>() as usize] += 1;
                word = xor(word, self.group_rows[(register + 1).trailing_zeros() as usize % GROUP_ROWS]);
            }
        }
    }
}

/// Moves the tables of each group to the register that is given for it.
fn regroup(offsets: &mut Offsets, registers: [usize; BATCH]) {
    for tables in offsets.0.as_chunks_mut::<BATCH>().0 {
        let by_group = *tables;
        registers.into_iter().zip(by_group).for_each(|(register, offset)| tables[register] = offset);
    }
}

/// Deals the columns of each group evenly into its tables, which should hold about four each.
fn deal_columns(subcode: &Subcode, per_group: usize) -> Vec<Vec<usize>> {
    let hand = |table: usize| {
        let group = (0..subcode.length()).filter(|&j| Subcode::group(subcode.columns[j]) == table % BATCH);
        group.skip(table / BATCH).step_by(per_group).collect()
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

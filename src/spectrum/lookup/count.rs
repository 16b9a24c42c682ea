//! The tables of one coset, and the loop that reads them.

use super::layout::{ColumnClass, LookupLayout};
use crate::work::vector::{BATCH, Planes, Routine, Simd, unroll};

pub const LONGEST_IN_BYTES: usize = 255;
/// The standard deviations to each side that the histogram holds. Other weights are counted one by one.
const REACH: f64 = 3.4;
/// The lanes of a table's entry. Narrower registers take it in parts, which share the work of finding it.
const WIDEST: usize = 64;

/// Adds the weights of one coset of the lanes and the list to `counts`.
pub struct Coset<'a> {
    pub layout: &'a LookupLayout,
    pub leader: &'a [u8],
    pub counts: &'a mut [u64],
}

impl Routine for Coset<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) {
        let (n, q) = (self.layout.summed() as f64, self.layout.field.size() as f64);
        match 2.0 * REACH * (n * (q - 1.0)).sqrt() / q {
            _ if self.layout.summed() > LONGEST_IN_BYTES => self.count_by_stores(),
            ..15.0 => self.count_in_planes::<S, 2>(simd),
            ..23.0 => self.count_in_planes::<S, 3>(simd),
            ..33.0 => self.count_in_planes::<S, 4>(simd),
            _ => self.count_in_planes::<S, 6>(simd),
        }
    }

    fn portable(self) {
        self.count_by_stores();
    }
}

impl Coset<'_> {
    fn constant_weight(&self) -> usize {
        self.layout.constant.iter().filter(|&&j| self.leader[j] != 0).count()
    }

    /// The weight at position `j`, in the lanes from `first_lane` on, when the list has `symbol` there.
    /// A lane past the last gets zero.
    #[inline(always)]
    fn weights_at(&self, j: usize, symbol: u8, first_lane: usize) -> [u8; WIDEST] {
        let (field, mut weights) = (self.layout.field, [0; WIDEST]);
        let cancelling = field.neg(field.add(self.leader[j], symbol));
        for (weight, &lane) in weights.iter_mut().zip(&self.layout.lanes.rows()[j][first_lane..]) {
            *weight = u8::from(lane != cancelling);
        }
        weights
    }

    /// The weight on the positions that are in no group.
    #[inline(always)]
    fn unlisted_weights(&self, first_lane: usize) -> [u16; WIDEST] {
        let mut sums = [0; WIDEST];
        for &j in &self.layout.unlisted {
            widen_into(&mut sums, &self.weights_at(j, 0, first_lane));
        }
        sums
    }

    #[inline(always)]
    fn fill(&self, tables: &mut Tables, first_lane: usize) {
        let q = self.layout.field.size();
        for (table, group) in tables.bytes[tables.start..].chunks_mut(tables.stride).zip(&self.layout.groups) {
            table[..WIDEST].fill(0);
            let mut filled = WIDEST;
            for &j in group {
                // Downwards, since the entries for the symbol 0 overwrite those that all are made from.
                for symbol in self.layout.field.symbols().rev() {
                    let (weights, to) = (self.weights_at(j, symbol, first_lane), usize::from(symbol) * filled);
                    table.copy_within(..filled, to);
                    for entry in table[to..to + filled].chunks_exact_mut(WIDEST) {
                        entry.iter_mut().zip(&weights).for_each(|(sum, weight)| *sum += weight);
                    }
                }
                filled *= q;
            }
        }
    }

    #[inline(always)]
    fn count_in_planes<S: Simd, const P: usize>(self, simd: S) {
        let (layout, q, bins) = (self.layout, self.layout.field.size(), Planes::<S, P>::BINS);
        let first = ((2 * layout.summed() * (q - 1) + q) / (2 * q)).saturating_sub(bins / 2).min(256 - bins);
        let mut tables = Tables::new(layout);
        for first_lane in (0..layout.lanes.width()).step_by(WIDEST) {
            let lanes = WIDEST.min(layout.lanes.width() - first_lane);
            self.fill(&mut tables, first_lane);
            let mut start = self.unlisted_weights(first_lane).map(|weight| weight as u8);
            start[..lanes].iter_mut().for_each(|weight| *weight = weight.wrapping_sub(first as u8));
            for (class, weight) in layout.classes.iter().zip(self.constant_weight()..) {
                let counts = &mut self.counts[weight..];
                let mut found = tables.histogram::<S, P>(simd, class, &start, first, counts);
                // Idle lanes, and the idle registers of the last batch, fell in the first bin.
                found[0] -= (class.words.next_multiple_of(BATCH) * WIDEST - class.words * lanes) as u64;
                counts.iter_mut().skip(first).zip(found).for_each(|(count, found)| *count += found);
            }
        }
    }

    /// The same with wider sums and a scalar histogram.
    #[inline(always)]
    fn count_by_stores(self) {
        let (layout, groups) = (self.layout, self.layout.groups.len());
        let mut tables = Tables::new(layout);
        for first_lane in (0..layout.lanes.width()).step_by(WIDEST) {
            let lanes = WIDEST.min(layout.lanes.width() - first_lane);
            self.fill(&mut tables, first_lane);
            let start = self.unlisted_weights(first_lane);
            for (class, weight) in layout.classes.iter().zip(self.constant_weight()..) {
                for word in 0..class.words {
                    let mut sums = start;
                    for (group, entries) in class.entries[word / BATCH * groups..][..groups].iter().enumerate() {
                        widen_into(&mut sums, tables.entry(group, entries[word % BATCH]));
                    }
                    sums[..lanes].iter().for_each(|&sum| self.counts[weight + usize::from(sum)] += 1);
                }
            }
        }
    }
}

#[inline(always)]
fn widen_into(sums: &mut [u16; WIDEST], weights: &[u8]) {
    sums.iter_mut().zip(&weights[..WIDEST]).for_each(|(sum, &weight)| *sum += u16::from(weight));
}

/// One table per group.
struct Tables {
    bytes: Vec<u8>,
    start: usize,
    stride: usize,
    groups: usize,
}

impl Tables {
    #[inline(always)]
    fn new(layout: &LookupLayout) -> Self {
        let stride = WIDEST * layout.field.size().pow(layout.groups.first().map_or(0, Vec::len) as u32);
        let bytes = vec![0; WIDEST + layout.groups.len() * stride + 256 * WIDEST];
        Self { start: bytes.as_ptr().align_offset(WIDEST).min(WIDEST), bytes, stride, groups: layout.groups.len() }
    }

    /// Any byte picks an entry inside the slice of 256, so one bounds check serves a whole batch.
    #[inline(always)]
    fn entry(&self, group: usize, entry: u8) -> &[u8] {
        &self.bytes[self.start + group * self.stride..][..256 * WIDEST][usize::from(entry) * WIDEST..][..WIDEST]
    }

    /// The counts of the weights from `first` on. Those outside the planes go straight to `counts`.
    #[inline(always)]
    fn histogram<S: Simd, const P: usize>(
        &self,
        simd: S,
        class: &ColumnClass,
        start: &[u8],
        first: usize,
        counts: &mut [u64],
    ) -> Vec<u64> {
        let (mut planes, mut stored) = (Planes::<S, P>::new(simd), [[0; WIDEST]; BATCH]);
        // Each word takes `parts` registers, so a batch of registers holds the words from `first_word` on.
        let parts = WIDEST / S::LANES;
        for first_word in (0..class.words.next_multiple_of(BATCH)).step_by(BATCH / parts) {
            let (batch, mut sums) = (first_word / BATCH, [simd.splat(0); BATCH]);
            unroll!(i in 0..16 => sums[i] = simd.load(&start[i % parts * S::LANES..]));
            for (group, entries) in class.entries[batch * self.groups..][..self.groups].iter().enumerate() {
                let entries = &entries[first_word % BATCH..][..BATCH / parts];
                unroll!(i in 0..16 => {
                    let weights = &self.entry(group, entries[i / parts])[i % parts * S::LANES..];
                    sums[i] = simd.add(sums[i], simd.load(weights));
                });
            }
            unroll!(i in 0..16 => simd.store(&mut stored[i], sums[i]));
            for idle in stored.iter_mut().skip(class.words.saturating_sub(first_word) * parts) {
                idle.fill(0);
            }
            unroll!(i in 0..16 => sums[i] = simd.min(simd.load(&stored[i]), simd.splat(63)));
            let mut strays = planes.add(&sums);
            while strays != 0 {
                for register in &stored {
                    let bin = register[strays.trailing_zeros() as usize % WIDEST];
                    if usize::from(bin) >= Planes::<S, P>::BINS {
                        counts[usize::from(bin.wrapping_add(first as u8))] += 1;
                    }
                }
                strays &= strays - 1;
            }
        }
        planes.finish()
    }
}

//! One plane of [`Planes`](super::Planes) alone, for a histogram whose shape is known only when it runs.

use super::planes::count_bits;
use super::{BATCH, Simd, unroll};

/// How often each of the eight bits of a lane was set.
#[derive(Clone)]
pub struct Counter<S: Simd> {
    /// The digits of a bit-sliced counter worth 1, 2, 4, 8 and 16, 32, 64, 128.
    low: [S::Bytes; 4],
    high: [S::Bytes; 4],
    /// Carries out of `low` that wait for a full batch.
    carries: [S::Bytes; BATCH],
    waiting: usize,
    counts: [u64; 8],
}

impl<S: Simd> Counter<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = simd.splat(0);
        Self { low: [zero; 4], high: [zero; 4], carries: [zero; BATCH], waiting: 0, counts: [0; 8] }
    }

    /// Adds what [`Simd::look_up`] finds in `table` for each lane less `skipped`, in whole batches.
    ///
    /// If `MERGED` is 2, the first two registers of each four must share no bit with the two after them.
    #[inline(always)]
    pub fn add<const MERGED: usize>(&mut self, simd: S, indices: &[S::Bytes], table: [u8; 16], skipped: u8) {
        let (mut low, mut waiting, skipped) = (self.low, self.waiting, simd.splat(skipped));
        for batch in indices.chunks_exact(MERGED * BATCH) {
            let mut bits = [skipped; BATCH];
            unroll!(i in 0..16 => {
                let first = i / 2 * 2 * MERGED + i % 2;
                bits[i] = simd.look_up(&table, simd.sub(batch[first], skipped));
                if MERGED == 2 {
                    bits[i] = simd.or(bits[i], simd.look_up(&table, simd.sub(batch[first + 2], skipped)));
                }
            });
            self.carries[waiting % BATCH] = simd.add_batch(&mut low, &bits);
            waiting += 1;
            if waiting == BATCH {
                waiting = 0;
                count_bits(simd, simd.add_batch(&mut self.high, &self.carries), 256, &mut self.counts);
            }
        }
        (self.low, self.waiting) = (low, waiting);
    }

    #[inline(always)]
    pub fn totals(&self, simd: S) -> [u64; 8] {
        let mut counts = self.counts;
        let digits = self.low.iter().chain(&self.high).zip([1, 2, 4, 8, 16, 32, 64, 128]);
        for (&bits, worth) in digits.chain(self.carries[..self.waiting].iter().zip([16; BATCH])) {
            // After a small coset most of them are empty.
            if simd.sum_bytes(bits) != 0 {
                count_bits(simd, bits, worth, &mut counts);
            }
        }
        counts
    }
}

//! A histogram kept in registers.
//!
//! A scalar histogram is bound by one store per value. Here a table shuffle turns each byte into a
//! one-hot byte, eight bins to a plane, and carry-save adders (Harley and Seal's population count)
//! sum those bit by bit: three operations per plane for a whole register of values.

use super::{Simd, unroll};

/// The number of registers that are added at once.
pub const BATCH: usize = 16;

/// Counts of the bins below `8 P - 1`. Values in higher bins are reported, not counted.
pub struct Planes<S: Simd, const P: usize> {
    simd: S,
    /// Per plane, the digits of a bit-sliced counter worth 1, 2, 4, 8 and 16, 32, 64, 128.
    low: [[S::Bytes; 4]; P],
    high: [[S::Bytes; 4]; P],
    /// Carries out of `low` that wait for a full batch.
    carries: [[S::Bytes; BATCH]; P],
    waiting: usize,
    counts: [[u64; 8]; P],
}

impl<S: Simd, const P: usize> Planes<S, P> {
    pub const BINS: usize = 8 * P - 1;

    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = simd.splat(0);
        Self {
            simd,
            low: [[zero; 4]; P],
            high: [[zero; 4]; P],
            carries: [[zero; BATCH]; P],
            waiting: 0,
            counts: [[0; 8]; P],
        }
    }

    /// Counts a batch, and returns the lanes in which some value was too high to count.
    #[inline(always)]
    pub fn add(&mut self, bins: &[S::Bytes; BATCH]) -> u64 {
        let simd = self.simd;
        let mut last_plane = simd.splat(0);
        unroll!(plane in 0..8 => if let Some(digits) = self.low.get_mut(plane) {
            let mut hot = *bins;
            unroll!(i in 0..16 => hot[i] = simd.one_hot(bins[i], plane, plane == P - 1));
            if plane == P - 1 {
                unroll!(i in 0..8 => last_plane = simd.or3(last_plane, hot[2 * i], hot[2 * i + 1]));
            }
            self.carries[plane % P][self.waiting % BATCH] = simd.add_batch(digits, &hot);
        });
        self.waiting += 1;
        if self.waiting == BATCH {
            self.waiting = 0;
            for plane in 0..P {
                let carry = simd.add_batch(&mut self.high[plane], &self.carries[plane]);
                count_bits(simd, carry, 256, &mut self.counts[plane]);
            }
        }
        simd.top_bits(last_plane)
    }

    #[inline(always)]
    pub fn finish(mut self) -> Vec<u64> {
        for (plane, counts) in self.counts.iter_mut().enumerate() {
            for digit in 0..4 {
                count_bits(self.simd, self.low[plane][digit], 1 << digit, counts);
                count_bits(self.simd, self.high[plane][digit], 16 << digit, counts);
            }
            for &carry in &self.carries[plane][..self.waiting] {
                count_bits(self.simd, carry, 16, counts);
            }
        }
        self.counts.as_flattened()[..Self::BINS].to_vec()
    }
}

/// [`Simd::add_batch`] by fifteen full adders.
#[inline(always)]
pub fn add_batch<S: Simd>(simd: S, digits: &mut [S::Bytes; 4], values: &[S::Bytes; BATCH]) -> S::Bytes {
    let [mut ones, mut twos, mut fours, mut eights] = *digits;
    macro_rules! add {
        ($digit:ident, $a:expr, $b:expr) => {{
            let (a, b, carry);
            (a, b) = ($a, $b);
            ($digit, carry) = simd.full_add($digit, a, b);
            carry
        }};
    }
    macro_rules! four {
        ($i:literal) => {
            add!(twos, add!(ones, values[$i], values[$i + 1]), add!(ones, values[$i + 2], values[$i + 3]))
        };
    }
    let carry = add!(eights, add!(fours, four!(0), four!(4)), add!(fours, four!(8), four!(12)));
    *digits = [ones, twos, fours, eights];
    carry
}

#[inline(always)]
pub fn count_bits<S: Simd>(simd: S, mut bits: S::Bytes, worth: u64, counts: &mut [u64; 8]) {
    for count in counts.iter_mut().rev() {
        *count += worth * u64::from(simd.top_bits(bits).count_ones());
        bits = simd.add(bits, bits);
    }
}

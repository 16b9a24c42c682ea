//! Truth tables cut into nibbles, one function to a lane, so that a table look-up does two stages of the transform.

use crate::work::vector::{Aligned, Simd, unroll};

const MOST_LANES: usize = 64;
type Plane = Aligned<[u8; MOST_LANES]>;

/// By an offset, a frequency k and a nibble: half the Walsh transform at k of the nibble plus the offset.
static FOUR_POINTS: [[[u8; 16]; 4]; 16] = {
    let mut tables = [[[0; 16]; 4]; 16];
    let mut entry = 0;
    while entry < 16 * 4 * 16 {
        let (offset, k, nibble) = (entry / 64, entry / 16 % 4, entry % 16);
        let linear: usize = [0b0000, 0b1010, 0b1100, 0b0110][k];
        tables[offset][k][nibble] = 2u8.wrapping_sub((nibble ^ offset ^ linear).count_ones() as u8);
        entry += 1;
    }
    tables
};

/// For each bit of a lane's number, 255 in the lanes that have it.
static LANE_BITS: [Plane; 6] = {
    let mut planes = [Aligned([0; MOST_LANES]); 6];
    let mut entry = 0;
    while entry < 6 * MOST_LANES {
        let (bit, lane) = (entry / MOST_LANES, entry % MOST_LANES);
        planes[bit].0[lane] = if lane >> bit & 1 == 1 { u8::MAX } else { 0 };
        entry += 1;
    }
    planes
};

pub struct Nibbles(Vec<Plane>);

impl Nibbles {
    pub fn new(variables: usize) -> Self {
        Self(vec![Aligned([0; MOST_LANES]); 1 << (variables - 2)])
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, function: &[u64]) {
        for (planes, &limb) in self.0.as_chunks_mut::<16>().0.iter_mut().zip(function) {
            unroll!(i in 0..16 => planes[i].0[lane] = nibble(limb, i));
        }
    }

    /// Gives each lane the sum of those of at most six functions that the bits of its number pick.
    #[inline(always)]
    pub fn set_span(&mut self, functions: &[&[u64]]) {
        for (place, plane) in self.0.iter_mut().enumerate() {
            let mut sum = [0; MOST_LANES];
            for (function, picked) in functions.iter().zip(&LANE_BITS) {
                let term = nibble(function[place / 16], place % 16);
                for (sum, picked) in sum.iter_mut().zip(picked.0) {
                    *sum ^= term & picked;
                }
            }
            plane.0 = sum;
        }
    }

    /// Half the Walsh transform of 64 points of each function plus `offset`, at the frequencies k, k + 4, ..., k + 60.
    #[inline(always)]
    pub fn transform<S: Simd>(&self, simd: S, limb: usize, offset: u64, k: usize) -> [S::Bytes; 16] {
        let planes = &self.0.as_chunks::<16>().0[limb];
        let mut values = [simd.splat(0); 16];
        unroll!(i in 0..16 => {
            values[i] = simd.look_up(&FOUR_POINTS[usize::from(nibble(offset, i))][k % 4], simd.load(&planes[i].0));
        });
        crate::work::vector::transform(simd, &mut values);
        values
    }
}

#[inline(always)]
fn nibble(limb: u64, place: usize) -> u8 {
    (limb >> (4 * place)) as u8 & 15
}

//! Counting the weights that [`Blocks`] leaves, for any length and on the portable kernel.

use super::blocks::Blocks;
use super::subcode::Subcode;
use super::window::Window;
use crate::algebra::Bits;
use crate::work::vector::{BATCH, Limbs, Planes, Simd, unroll};

/// The number of words of each weight in the coset of `leader`.
#[inline(always)]
pub fn count<S: Simd>(simd: S, subcode: &Subcode, leader: &Bits) -> Vec<u64> {
    match Window::fit(subcode, &[4, 6, 8]) {
        Some(window @ Window { planes: 4, .. }) => count_in_planes::<S, 4>(simd, subcode, window, leader),
        Some(window @ Window { planes: 6, .. }) => count_in_planes::<S, 6>(simd, subcode, window, leader),
        Some(window) => count_in_planes::<S, 8>(simd, subcode, window, leader),
        None => count_by_stores(simd, subcode, leader),
    }
}

#[inline(always)]
fn count_in_planes<S: Simd, const P: usize>(simd: S, subcode: &Subcode, window: Window, leader: &Bits) -> Vec<u64> {
    let mut counts = vec![0; subcode.length() + 1];
    let mut planes = Planes::<S, P>::new(simd);
    let mut blocks = Blocks::<16>::new(subcode, leader);
    let limbs_per_register = S::LANES / 4;
    while let Some(block) = blocks.next(simd) {
        for batch in block.chunks_exact(BATCH * limbs_per_register) {
            let mut bins = [simd.splat(0); BATCH];
            unroll!(i in 0..16 => bins[i] = simd.quarter_words(&batch[i * limbs_per_register..], 2 * window.first as u16));
            let mut lanes = planes.add(&bins);
            while lanes != 0 {
                let word = S::word_of_lane(lanes.trailing_zeros() as usize);
                lanes &= lanes - 1;
                for register in batch.chunks_exact(limbs_per_register) {
                    let weight = usize::from((register[word / 4] >> (word % 4 * 16)) as u16 / 2);
                    counts[weight] += u64::from(!window.contains(weight));
                }
            }
        }
    }
    window.add_bins(&planes.finish(), leader.is_odd(), &mut counts);
    counts
}

/// The same with a scalar histogram, for weights too spread out for the planes.
#[inline(always)]
pub fn count_by_stores<L: Limbs>(cpu: L, subcode: &Subcode, leader: &Bits) -> Vec<u64> {
    match u16::try_from(2 * subcode.length()) {
        Ok(_) => store_each::<L, 16>(cpu, subcode, leader),
        Err(_) => store_each::<L, 32>(cpu, subcode, leader),
    }
}

#[inline(always)]
fn store_each<L: Limbs, const BITS: usize>(cpu: L, subcode: &Subcode, leader: &Bits) -> Vec<u64> {
    // Twice the weights of one parity lie four apart. The gaps hold three more histograms, so that
    // neighbouring words of equal weight do not wait on each other's stores.
    let mut spread = vec![0u32; (2 * subcode.length()).max(1 << 16) + 4];
    let mut blocks = Blocks::<BITS>::new(subcode, leader);
    while let Some(block) = blocks.next(cpu) {
        // With this known, the compiler drops the bounds checks for 16-bit lanes.
        assert!(spread.len() >= (1 << 16) + 4);
        for line in block.as_chunks::<4>().0 {
            unroll!(lane in 0..16 => if let Some(limb) = line.get(lane * BITS / 64) {
                spread[(limb >> (lane * BITS % 64) & ((1 << BITS) - 1)) as usize + lane % 4] += 1;
            });
        }
    }
    let parity = usize::from(leader.is_odd());
    let mut counts = vec![0; subcode.length() + 1];
    for (count, four) in counts.iter_mut().skip(parity).step_by(2).zip(spread[2 * parity..].chunks(4)) {
        *count = four.iter().map(|&count| u64::from(count)).sum();
    }
    counts
}

//! Cosets of RM(1,9) and RM(1,10), whose Walsh transforms nearly always fit a byte.
//!
//! Each lane transforms one function modulo 256, at about 17 operations for a register of magnitudes. A value that
//! wraps round comes out too small, and so does one that is no multiple of 4. The squares must add up to what
//! Parseval's identity says, so that sum proves that neither has happened.

use std::ops::RangeInclusive;

use super::magnitudes::butterflies;
use super::nibbles::Nibbles;
use crate::Kernel;
use crate::algebra::Bits;
use crate::work::vector::{self, BATCH, Planes, Routine, Simd, unroll};

pub const VARIABLES: RangeInclusive<usize> = 9..=10;
/// Up to this degree, the weights at these lengths are multiples of 4 (McEliece's theorem).
pub const MOST_DEGREE: u32 = 4;

/// The words of each weight in `leader`, plus any sum of `forms`, plus RM(1,m).
///
/// `None` if a magnitude does not fit, or the kernel has no vector instructions.
pub fn count(kernel: Kernel, leader: &Bits, forms: &[Bits]) -> Option<Vec<u64>> {
    let n = leader.len();
    let bins = vector::run(kernel, Coset { leader, forms })?;
    let squares: u128 = bins.iter().zip(0..).map(|(&count, bin): (_, u128)| u128::from(count) * (4 * bin).pow(2)).sum();
    let mut counts = vec![0; n + 1];
    for (bin, count) in bins.into_iter().enumerate() {
        counts[n / 2 - 4 * bin] += count;
        counts[n / 2 + 4 * bin] += count;
    }
    (squares == ((n * n / 4) as u128) << forms.len()).then_some(counts)
}

/// The estimated time for a coset with this many forms. It cuts work into units too, so a change loses saved ones.
pub fn seconds(length: usize, forms: usize) -> f64 {
    length as f64 * (4e-8 + (forms as f64).exp2() * 3.5e-11)
}

struct Coset<'a> {
    leader: &'a Bits,
    forms: &'a [Bits],
}

/// A bin is a quarter of a magnitude, which is at most 128.
const BINS: usize = 33;

impl Coset<'_> {
    /// For functions of `LIMBS` limbs. `P` planes hold all magnitudes within five standard deviations.
    #[inline(always)]
    fn bins<S: Simd, const LIMBS: usize, const P: usize>(&self, simd: S) -> [u64; BINS] {
        let lane_bits = S::LANES.ilog2() as usize;
        let (in_lanes, walked) = self.forms.split_at(lane_bits.min(self.forms.len()));
        let mut nibbles = Nibbles::new(self.leader.len().ilog2() as usize);
        nibbles.set_span(&Vec::from_iter(in_lanes.iter().map(Bits::limbs)));
        let (mut planes, mut bins) = (Planes::<S, P>::new(simd), [0; BINS]);
        let (mut offset, mut limbs) = (self.leader.clone(), [[simd.splat(0); 16]; LIMBS]);
        for step in 1..=1u64 << walked.len() {
            for k in 0..4 {
                for (limb, values) in limbs.iter_mut().enumerate() {
                    *values = nibbles.transform(simd, limb, offset.limbs()[limb], k);
                }
                for batch in 0..LIMBS {
                    let magnitudes = magnitudes(simd, &limbs, batch);
                    let mut quarters = magnitudes;
                    unroll!(i in 0..16 => quarters[i] = simd.quarter(magnitudes[i]));
                    if planes.add(&quarters) != 0 {
                        count_from(simd, Planes::<S, P>::BINS, &self::magnitudes(simd, &limbs, batch), &mut bins);
                    }
                }
            }
            if let Some(form) = walked.get(step.trailing_zeros() as usize) {
                offset ^= form;
            }
        }
        bins[..Planes::<S, P>::BINS].copy_from_slice(&planes.finish());
        // With too few forms, several lanes hold one function.
        bins.map(|count| count >> (lane_bits - in_lanes.len()))
    }
}

/// Completes the transform across the limbs, for one batch of frequencies.
#[inline(always)]
fn magnitudes<S: Simd, const LIMBS: usize>(
    simd: S,
    limbs: &[[S::Bytes; 16]; LIMBS],
    batch: usize,
) -> [S::Bytes; BATCH] {
    let mut values = [simd.splat(0); BATCH];
    if LIMBS == BATCH {
        unroll!(i in 0..16 => values[i] = limbs[i % LIMBS][batch]);
        vector::transform(simd, &mut values);
    } else {
        unroll!(i in 0..16 => values[i] = limbs[i % 8][2 * batch + i / 8]);
        let halves = values.as_chunks_mut::<8>().0;
        (halves[0], halves[1]) = (butterflies::<S, 8>(simd, halves[0]), butterflies::<S, 8>(simd, halves[1]));
    }
    unroll!(i in 0..16 => values[i] = simd.abs(values[i]));
    values
}

/// Counts the rare magnitudes of the bins from `first` up, one by one.
#[inline(always)]
fn count_from<S: Simd>(simd: S, first: usize, magnitudes: &[S::Bytes; BATCH], bins: &mut [u64; BINS]) {
    let mut bytes = [0; 64];
    for &register in magnitudes {
        simd.store(&mut bytes, register);
        for bin in bytes.map(|magnitude| usize::from(magnitude / 4)) {
            if bin >= first {
                bins[bin] += 1;
            }
        }
    }
}

impl Routine for Coset<'_> {
    type Output = Option<[u64; BINS]>;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Self::Output {
        Some(if self.leader.len() == 512 { self.bins::<S, 8, 2>(simd) } else { self.bins::<S, 16, 3>(simd) })
    }

    fn portable(self) -> Self::Output {
        None
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::spectrum::gray;
    use crate::testing::{random, seeds};
    use crate::work::Tally;

    fn monomial(m: usize, monomial: usize) -> Bits {
        Bits::from_fn(1 << m, |x| monomial & !x == 0)
    }

    fn vector_kernels() -> impl Iterator<Item = Kernel> {
        Kernel::available().into_iter().filter(|kernel| kernel.to_string() != "portable")
    }

    #[test]
    fn every_kernel_equals_brute_force_with_any_number_of_forms() {
        for (m, seed) in VARIABLES.flat_map(|m| seeds(9).map(move |seed| (m, seed))) {
            let (mut random, degree) = (random(seed), 2 + seed as u32 % 3);
            let mut function = || {
                let terms = (0..1usize << m).filter(|x| x.count_ones() <= degree && random.random());
                terms.fold(Bits::zeros(1 << m), |sum, x| sum ^ &monomial(m, x))
            };
            let (leader, forms) = (function(), Vec::from_iter((0..seed % 9).map(|_| function())));
            let affine = (0..=m).map(|i| monomial(m, 1 << i >> 1));
            let expected = gray::coset(&leader, &Vec::from_iter(affine.chain(forms.iter().cloned())));
            for kernel in vector_kernels() {
                let found = count(kernel, &leader, &forms).map(Tally::from_counts);
                assert_eq!(found.as_ref(), Some(&expected), "{kernel}, m = {m}, seed {seed}");
            }
        }
    }

    #[test]
    fn a_magnitude_is_counted_up_to_128_and_noticed_beyond() {
        for kernel in vector_kernels() {
            assert_eq!(count(kernel, &monomial(9, 0b11), &[]).map(|counts| counts[128]), Some(4));
            assert_eq!(count(kernel, &monomial(9, 0b111), &[]), None);
            assert_eq!(count(kernel, &monomial(10, 0b11), &[]), None);
        }
    }
}

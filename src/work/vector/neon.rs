//! 16 byte lanes: NEON on little-endian 64-bit Arm.

use std::arch::aarch64::*;

use super::{Lanes, Limbs, Simd, intrinsics};

/// It needs no detection, since this module is built only for targets that always have NEON.
#[derive(Clone, Copy)]
pub struct Neon;

impl Limbs for Neon {
    type Register = uint64x2_t;
    const LIMBS: usize = 2;

    intrinsics! {
        fn load_limbs(limbs: &[u64]) -> uint64x2_t { vld1q_u64(limbs[..2].as_ptr()) }
        fn store_limbs(limbs: &mut [u64], a: uint64x2_t) -> () { vst1q_u64(limbs[..2].as_mut_ptr(), a) }
        fn add_limbs(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vaddq_u64(a, b) }
        fn sub_limbs(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vsubq_u64(a, b) }
    }
}

type Bytes = uint8x16_t;
type Words = int16x8_t;
type Sums = int32x4_t;

impl Lanes for Neon {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;
    const LANES: usize = 16;

    intrinsics! {
        fn splat(byte: u8) -> Bytes { vdupq_n_u8(byte) }
        fn load(bytes: &[u8]) -> Bytes { vld1q_u8(bytes[..16].as_ptr()) }
        fn store(bytes: &mut [u8], a: Bytes) -> () { vst1q_u8(bytes[..16].as_mut_ptr(), a) }
        fn add(a: Bytes, b: Bytes) -> Bytes { vaddq_u8(a, b) }
        fn sub(a: Bytes, b: Bytes) -> Bytes { vsubq_u8(a, b) }
        fn and(a: Bytes, b: Bytes) -> Bytes { vandq_u8(a, b) }
        fn or(a: Bytes, b: Bytes) -> Bytes { vorrq_u8(a, b) }
        fn min(a: Bytes, b: Bytes) -> Bytes { vminq_u8(a, b) }
        fn max(a: Bytes, b: Bytes) -> Bytes { vmaxq_u8(a, b) }
        fn abs(a: Bytes) -> Bytes { vreinterpretq_u8_s8(vabsq_s8(vreinterpretq_s8_u8(a))) }
        fn equal(a: Bytes, b: Bytes) -> Bytes { vceqq_u8(a, b) }
        fn sum_bytes(a: Bytes) -> u64 { u64::from(vaddlvq_u8(a)) }
        fn widen(a: Bytes) -> [Words; 2] {
            let signed = vreinterpretq_s8_u8(a);
            [vmovl_s8(vget_low_s8(signed)), vmovl_high_s8(signed)]
        }
        fn zero_words() -> Words { vdupq_n_s16(0) }
        fn mul_add(sum: Words, a: Words, b: Words) -> Words { vmlaq_s16(sum, a, b) }
        fn zero_sums() -> Sums { vdupq_n_s32(0) }
        fn dot(sums: Sums, a: Words, b: Words) -> Sums {
            vmlal_high_s16(vmlal_s16(sums, vget_low_s16(a), vget_low_s16(b)), a, b)
        }
        fn total(sums: Sums) -> u32 { vaddvq_u32(vreinterpretq_u32_s32(sums)) }
    }
}

impl Simd for Neon {
    intrinsics! {
        fn flip_words(words: &mut [u16], flips: &[u16]) -> () {
            let words = words[..8].as_mut_ptr();
            vst1q_u16(words, veorq_u16(vld1q_u16(words), vld1q_u16(flips[..8].as_ptr())))
        }
        fn or3(a: Bytes, b: Bytes, c: Bytes) -> Bytes { vorrq_u8(a, vorrq_u8(b, c)) }
        fn full_add(a: Bytes, b: Bytes, c: Bytes) -> (Bytes, Bytes) {
            let odd = veorq_u8(b, c);
            (veorq_u8(a, odd), vbslq_u8(odd, a, b))
        }
        // The instruction gives zero for every index from 16 on.
        fn look_up(table: &[u8; 16], indices: Bytes) -> Bytes {
            vqtbl1q_u8(vld1q_u8(table.as_ptr()), vandq_u8(indices, vdupq_n_u8(0x8f)))
        }
        // No instruction gathers them, so each half adds up the worths of its negative lanes.
        fn top_bits(a: Bytes) -> u64 {
            let worths = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(a)), worths);
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
        fn quarter(a: Bytes) -> Bytes { vshrq_n_u8::<2>(a) }
        fn exact_quarter(a: Bytes) -> Bytes { vshrq_n_u8::<2>(a) }
        fn unpack(limbs: &[u64]) -> [Words; 2] {
            let bytes = vreinterpretq_u8_u64(vld1q_u64(limbs[..2].as_ptr()));
            [vreinterpretq_s16_u16(vmovl_u8(vget_low_u8(bytes))), vreinterpretq_s16_u16(vmovl_high_u8(bytes))]
        }
        fn pack_quarters(words: [Words; 2]) -> Bytes { vqshrun_high_n_s16::<2>(vqshrun_n_s16::<2>(words[0]), words[1]) }
        fn splat_words(word: i16) -> Words { vdupq_n_s16(word) }
        fn add_words(a: Words, b: Words) -> Words { vaddq_s16(a, b) }
        fn sub_words(a: Words, b: Words) -> Words { vsubq_s16(a, b) }
        // A shift by less than 0 or more than 7 loses the bit.
        fn one_hot(bins: Bytes, plane: usize, last: bool) -> Bytes {
            let shift = vsubq_s8(vreinterpretq_s8_u8(bins), vdupq_n_s8(8 * plane as i8));
            vshlq_u8(vdupq_n_u8(1), if last { vminq_s8(shift, vdupq_n_s8(7)) } else { shift })
        }
    }
}

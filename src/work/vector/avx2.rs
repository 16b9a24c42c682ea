//! 32 byte lanes: AVX2.

use std::arch::x86_64::*;

use super::{Lanes, Limbs, Routine, Simd, intrinsics};

/// The private field makes [`run`] the only way to get one.
#[derive(Clone, Copy)]
struct Avx2(());

#[target_feature(enable = "avx2,popcnt")]
pub fn run<R: Routine>(routine: R) -> R::Output {
    routine.vector(Avx2(()))
}

impl Limbs for Avx2 {
    type Register = __m256i;
    const LIMBS: usize = 4;

    intrinsics! {
        fn load_limbs(limbs: &[u64]) -> __m256i { _mm256_loadu_si256(limbs[..4].as_ptr().cast()) }
        fn store_limbs(limbs: &mut [u64], a: __m256i) -> () { _mm256_storeu_si256(limbs[..4].as_mut_ptr().cast(), a) }
        fn add_limbs(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn sub_limbs(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }
    }
}

impl Lanes for Avx2 {
    type Bytes = __m256i;
    type Words = __m256i;
    type Sums = __m256i;
    const LANES: usize = 32;

    intrinsics! {
        fn splat(byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn load(bytes: &[u8]) -> __m256i { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
        fn store(bytes: &mut [u8], a: __m256i) -> () { _mm256_storeu_si256(bytes[..32].as_mut_ptr().cast(), a) }
        fn min(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu8(a, b) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi8(a, b) }
        fn sub(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi8(a, b) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn max(a: __m256i, b: __m256i) -> __m256i { _mm256_max_epu8(a, b) }
        fn abs(a: __m256i) -> __m256i { _mm256_abs_epi8(a) }
        fn equal(a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }
        fn sum_bytes(a: __m256i) -> u64 { u64::from(sum_of_32_bit_lanes(_mm256_sad_epu8(a, _mm256_setzero_si256()))) }
        fn widen(a: __m256i) -> [__m256i; 2] {
            [_mm256_cvtepi8_epi16(_mm256_castsi256_si128(a)), _mm256_cvtepi8_epi16(_mm256_extracti128_si256::<1>(a))]
        }
        fn zero_words() -> __m256i { _mm256_setzero_si256() }
        fn mul_add(sum: __m256i, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi16(sum, _mm256_mullo_epi16(a, b)) }
        fn zero_sums() -> __m256i { _mm256_setzero_si256() }
        fn dot(sums: __m256i, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(sums, _mm256_madd_epi16(a, b)) }
        fn total(sums: __m256i) -> u32 { sum_of_32_bit_lanes(sums) }
    }
}

impl Simd for Avx2 {
    intrinsics! {
        fn flip_words(words: &mut [u16], flips: &[u16]) -> () {
            let words = words[..16].as_mut_ptr().cast();
            _mm256_storeu_si256(words, _mm256_xor_si256(_mm256_loadu_si256(words), _mm256_loadu_si256(flips[..16].as_ptr().cast())))
        }
        fn or3(a: __m256i, b: __m256i, c: __m256i) -> __m256i { _mm256_or_si256(a, _mm256_or_si256(b, c)) }
        fn full_add(a: __m256i, b: __m256i, c: __m256i) -> (__m256i, __m256i) {
            let odd = _mm256_xor_si256(b, c);
            (_mm256_xor_si256(a, odd), _mm256_or_si256(_mm256_and_si256(b, c), _mm256_and_si256(a, odd)))
        }
        fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }
        fn top_bits(a: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(a) as u32) }
        fn quarter(a: __m256i) -> __m256i { _mm256_and_si256(_mm256_srli_epi16::<2>(a), _mm256_set1_epi8(63)) }
        fn quarter_words(limbs: &[u64], offset: u16) -> __m256i {
            let offset = _mm256_set1_epi16(offset as i16);
            let low = _mm256_sub_epi16(_mm256_loadu_si256(limbs[..4].as_ptr().cast()), offset);
            let high = _mm256_sub_epi16(_mm256_loadu_si256(limbs[4..8].as_ptr().cast()), offset);
            let bytes = _mm256_packus_epi16(_mm256_srli_epi16::<2>(low), _mm256_srli_epi16::<2>(high));
            _mm256_min_epu8(bytes, _mm256_set1_epi8(63))
        }
        fn one_hot(bins: __m256i, plane: usize, last: bool) -> __m256i {
            // The shuffle gives zero for a negative index, and the table's upper half is zero too.
            let index = _mm256_sub_epi8(bins, _mm256_set1_epi8(8 * plane as i8));
            let index = _mm256_min_epi8(index, _mm256_set1_epi8(if last { 7 } else { 8 }));
            let bits = 0x8040_2010_0804_0201_u64 as i64;
            _mm256_shuffle_epi8(_mm256_set_epi64x(0, bits, 0, bits), index)
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn sum_of_32_bit_lanes(a: __m256i) -> u32 {
    let four = _mm_add_epi32(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
    let two = _mm_add_epi32(four, _mm_srli_si128::<8>(four));
    _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_srli_si128::<4>(two))) as u32
}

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
        // 68 operations, where full adders take 75.
        fn add_batch(digits: &mut [__m256i; 4], values: &[__m256i; 16]) -> __m256i {
            let [ones, twos, fours, eights] = digits;
            let [a, b] = [add_eight(ones, twos, &values[..8]), add_eight(ones, twos, &values[8..])];
            let (one, differ) = add_pairs(fours, a, b);
            let carry = _mm256_or_si256(_mm256_andnot_si256(differ, one), _mm256_and_si256(differ, *eights));
            *eights = _mm256_xor_si256(*eights, differ);
            carry
        }
        fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }
        fn top_bits(a: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(a) as u32) }
        fn quarter(a: __m256i) -> __m256i { _mm256_and_si256(_mm256_srli_epi16::<2>(a), _mm256_set1_epi8(63)) }
        fn exact_quarter(a: __m256i) -> __m256i { _mm256_srli_epi16::<2>(a) }
        fn unpack(limbs: &[u64]) -> [__m256i; 2] {
            let (bytes, zero) = (_mm256_loadu_si256(limbs[..4].as_ptr().cast()), _mm256_setzero_si256());
            [_mm256_unpacklo_epi8(bytes, zero), _mm256_unpackhi_epi8(bytes, zero)]
        }
        fn pack_quarters(words: [__m256i; 2]) -> __m256i {
            _mm256_packus_epi16(_mm256_srai_epi16::<2>(words[0]), _mm256_srai_epi16::<2>(words[1]))
        }
        fn splat_words(word: i16) -> __m256i { _mm256_set1_epi16(word) }
        fn add_words(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi16(a, b) }
        fn sub_words(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi16(a, b) }
        fn one_hot(bins: __m256i, plane: usize, last: bool) -> __m256i {
            // The shuffle gives zero for a negative index, and the table's upper half is zero too.
            let index = _mm256_sub_epi8(bins, _mm256_set1_epi8(8 * plane as i8));
            let index = _mm256_min_epi8(index, _mm256_set1_epi8(if last { 7 } else { 8 }));
            let bits = 0x8040_2010_0804_0201_u64 as i64;
            _mm256_shuffle_epi8(_mm256_set_epi64x(0, bits, 0, bits), index)
        }
    }
}

/// Two bits of equal worth, as one of them and their XOR.
type Pair = (__m256i, __m256i);

/// Adds two pairs to a digit, and returns a pair of carries. In this form two full adders take
/// eight operations instead of ten.
#[inline]
#[target_feature(enable = "avx2")]
fn add_pairs(digit: &mut __m256i, a: Pair, b: Pair) -> Pair {
    let between = _mm256_xor_si256(*digit, a.1);
    // Each carry, XORed with the sum between the two adders.
    let first = _mm256_or_si256(_mm256_xor_si256(*digit, a.0), a.1);
    let second = _mm256_andnot_si256(b.1, _mm256_xor_si256(between, b.0));
    *digit = _mm256_xor_si256(between, b.1);
    (_mm256_xor_si256(first, between), _mm256_xor_si256(first, second))
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_eight(ones: &mut __m256i, twos: &mut __m256i, values: &[__m256i]) -> Pair {
    let pair = |i: usize| (values[i], _mm256_xor_si256(values[i], values[i + 1]));
    let [a, b] = [add_pairs(ones, pair(0), pair(2)), add_pairs(ones, pair(4), pair(6))];
    add_pairs(twos, a, b)
}

#[inline]
#[target_feature(enable = "avx2")]
fn sum_of_32_bit_lanes(a: __m256i) -> u32 {
    let four = _mm_add_epi32(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
    let two = _mm_add_epi32(four, _mm_srli_si128::<8>(four));
    _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_srli_si128::<4>(two))) as u32
}

//! 64 byte lanes: AVX-512 with byte permutes and dot products (Ice Lake, Zen 4 and later).

use std::arch::x86_64::*;

use super::{Aligned, Lanes, Limbs, Routine, Simd, intrinsics};

/// The private field makes [`run`] the only way to get one.
#[derive(Clone, Copy)]
struct Avx512(());

#[target_feature(enable = "avx2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vnni")]
pub fn run<R: Routine>(routine: R) -> R::Output {
    routine.vector(Avx512(()))
}

/// The permutation table of each plane, then of each plane when it is the last.
static ONE_HOT: Aligned<[[[u8; 64]; 8]; 2]> = {
    let mut tables = [[[0; 64]; 8]; 2];
    let mut bin = 0;
    while bin < 64 {
        let mut plane = 0;
        while plane < bin / 8 {
            tables[1][plane][bin] = 0x80;
            plane += 1;
        }
        tables[0][plane][bin] = 1 << (bin % 8);
        tables[1][plane][bin] = 1 << (bin % 8);
        bin += 1;
    }
    Aligned(tables)
};

impl Limbs for Avx512 {
    type Register = __m512i;
    const LIMBS: usize = 8;

    intrinsics! {
        fn load_limbs(limbs: &[u64]) -> __m512i { _mm512_loadu_si512(limbs[..8].as_ptr().cast()) }
        fn store_limbs(limbs: &mut [u64], a: __m512i) -> () { _mm512_storeu_si512(limbs[..8].as_mut_ptr().cast(), a) }
        fn add_limbs(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn sub_limbs(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
    }
}

impl Lanes for Avx512 {
    type Bytes = __m512i;
    type Words = __m512i;
    type Sums = __m512i;
    const LANES: usize = 64;

    intrinsics! {
        fn splat(byte: u8) -> __m512i { _mm512_set1_epi8(byte as i8) }
        fn load(bytes: &[u8]) -> __m512i { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
        fn store(bytes: &mut [u8], a: __m512i) -> () { _mm512_storeu_si512(bytes[..64].as_mut_ptr().cast(), a) }
        fn min(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu8(a, b) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi8(a, b) }
        fn sub(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi8(a, b) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn max(a: __m512i, b: __m512i) -> __m512i { _mm512_max_epu8(a, b) }
        fn abs(a: __m512i) -> __m512i { _mm512_abs_epi8(a) }
        fn equal(a: __m512i, b: __m512i) -> __m512i { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
        fn sum_bytes(a: __m512i) -> u64 { _mm512_reduce_add_epi64(_mm512_sad_epu8(a, _mm512_setzero_si512())) as u64 }
        fn widen(a: __m512i) -> [__m512i; 2] {
            [_mm512_cvtepi8_epi16(_mm512_castsi512_si256(a)), _mm512_cvtepi8_epi16(_mm512_extracti64x4_epi64::<1>(a))]
        }
        fn zero_words() -> __m512i { _mm512_setzero_si512() }
        fn mul_add(sum: __m512i, a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi16(sum, _mm512_mullo_epi16(a, b)) }
        fn zero_sums() -> __m512i { _mm512_setzero_si512() }
        fn dot(sums: __m512i, a: __m512i, b: __m512i) -> __m512i { fused_dot(sums, a, b) }
        fn total(sums: __m512i) -> u32 { _mm512_reduce_add_epi32(sums) as u32 }
    }
}

impl Simd for Avx512 {
    intrinsics! {
        fn flip_words(words: &mut [u16], flips: &[u16]) -> () {
            let words = words[..32].as_mut_ptr().cast();
            _mm512_storeu_si512(words, _mm512_xor_si512(_mm512_loadu_si512(words), _mm512_loadu_si512(flips[..32].as_ptr().cast())))
        }
        fn or3(a: __m512i, b: __m512i, c: __m512i) -> __m512i { _mm512_ternarylogic_epi64::<0xfe>(a, b, c) }
        fn full_add(a: __m512i, b: __m512i, c: __m512i) -> (__m512i, __m512i) {
            // The carry is taken from the sum, so that each instruction overwrites a dead register.
            let sum = _mm512_ternarylogic_epi64::<0x96>(a, b, c);
            (sum, _mm512_ternarylogic_epi64::<0xd4>(b, c, sum))
        }
        fn look_up(table: &[u8; 16], indices: __m512i) -> __m512i {
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }
        fn top_bits(a: __m512i) -> u64 { _mm512_movepi8_mask(a) }
        // The bits that come in from the next lane are ones that the permute ignores.
        fn quarter(a: __m512i) -> __m512i { _mm512_srli_epi16::<2>(a) }
        fn exact_quarter(a: __m512i) -> __m512i { _mm512_srli_epi16::<2>(a) }
        fn unpack(limbs: &[u64]) -> [__m512i; 2] {
            let (bytes, zero) = (_mm512_loadu_si512(limbs[..8].as_ptr().cast()), _mm512_setzero_si512());
            [_mm512_unpacklo_epi8(bytes, zero), _mm512_unpackhi_epi8(bytes, zero)]
        }
        fn pack_quarters(words: [__m512i; 2]) -> __m512i {
            _mm512_packus_epi16(_mm512_srai_epi16::<2>(words[0]), _mm512_srai_epi16::<2>(words[1]))
        }
        fn splat_words(word: i16) -> __m512i { _mm512_set1_epi16(word) }
        fn add_words(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi16(a, b) }
        fn sub_words(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi16(a, b) }
        fn one_hot(bins: __m512i, plane: usize, last: bool) -> __m512i {
            _mm512_permutexvar_epi8(bins, _mm512_loadu_si512(ONE_HOT.0[usize::from(last)][plane].as_ptr().cast()))
        }
    }
}

/// The compiler splits the intrinsic for this into a multiplication and an addition, which is slower here.
#[inline]
#[target_feature(enable = "avx512f,avx512vnni")]
fn fused_dot(mut sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
    // SAFETY: the instruction is among the enabled features, and touches only these registers.
    unsafe {
        std::arch::asm!("vpdpwssd {}, {}, {}", inout(zmm_reg) sums, in(zmm_reg) a, in(zmm_reg) b, options(pure, nomem, nostack));
    }
    sums
}

//! 64 byte lanes in plain arrays, so that the tests reach the code paths of AVX-512 on any CPU.
//!
//! Each operation gives what the AVX-512 one gives, lane for lane, stray bits included. Unlike the
//! portable ones, these are never inlined, which keeps the tests quick to build.

use std::array::from_fn;

use super::{Lanes, Limbs, Routine, Simd};

#[derive(Clone, Copy)]
pub struct Emulated;

/// In a frame of its own, which in an unoptimised build is too large to add to that of another kernel.
#[cfg_attr(under_qemu, expect(dead_code))]
pub fn run<R: Routine>(routine: R) -> R::Output {
    routine.vector(Emulated)
}

type Bytes = [u8; 64];
type Words = [i16; 32];
type Sums = [i32; 16];

/// Defines methods that need nothing of `self`.
macro_rules! methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(never)]
        fn $name(self, $($argument: $type),*) -> $output $body
    )*};
}

/// A register from a formula for each lane. In an unoptimised build it is far quicker than `from_fn`.
macro_rules! each {
    ($lane:ident => $byte:expr) => {{
        let (mut bytes, mut $lane) = ([0; 64], 0);
        while $lane < 64 {
            bytes[$lane] = $byte;
            $lane += 1;
        }
        bytes
    }};
}

impl Limbs for Emulated {
    type Register = [u64; 8];
    const LIMBS: usize = 8;

    methods! {
        fn load_limbs(limbs: &[u64]) -> [u64; 8] { limbs.as_chunks().0[0] }
        fn store_limbs(limbs: &mut [u64], a: [u64; 8]) -> () { limbs[..8].copy_from_slice(&a) }
        fn add_limbs(a: [u64; 8], b: [u64; 8]) -> [u64; 8] { from_fn(|i| a[i].wrapping_add(b[i])) }
        fn sub_limbs(a: [u64; 8], b: [u64; 8]) -> [u64; 8] { from_fn(|i| a[i].wrapping_sub(b[i])) }
    }
}

impl Lanes for Emulated {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;
    const LANES: usize = 64;

    methods! {
        fn splat(byte: u8) -> Bytes { [byte; 64] }
        fn load(bytes: &[u8]) -> Bytes { bytes.as_chunks().0[0] }
        fn store(bytes: &mut [u8], a: Bytes) -> () { bytes[..64].copy_from_slice(&a) }
        fn add(a: Bytes, b: Bytes) -> Bytes { each!(i => a[i].wrapping_add(b[i])) }
        fn sub(a: Bytes, b: Bytes) -> Bytes { each!(i => a[i].wrapping_sub(b[i])) }
        fn and(a: Bytes, b: Bytes) -> Bytes { each!(i => a[i] & b[i]) }
        fn or(a: Bytes, b: Bytes) -> Bytes { each!(i => a[i] | b[i]) }
        fn min(a: Bytes, b: Bytes) -> Bytes { each!(i => if a[i] < b[i] { a[i] } else { b[i] }) }
        fn max(a: Bytes, b: Bytes) -> Bytes { each!(i => if a[i] > b[i] { a[i] } else { b[i] }) }
        fn abs(a: Bytes) -> Bytes { each!(i => (a[i] as i8).unsigned_abs()) }
        fn equal(a: Bytes, b: Bytes) -> Bytes { each!(i => if a[i] == b[i] { 0xff } else { 0 }) }
        fn sum_bytes(a: Bytes) -> u64 { a.into_iter().map(u64::from).sum() }
        fn widen(a: Bytes) -> [Words; 2] { [0, 32].map(|first| from_fn(|i| i16::from(a[first + i] as i8))) }
        fn zero_words() -> Words { [0; 32] }
        fn mul_add(sum: Words, a: Words, b: Words) -> Words { from_fn(|i| sum[i].wrapping_add(a[i].wrapping_mul(b[i]))) }
        fn zero_sums() -> Sums { [0; 16] }
        fn dot(sums: Sums, a: Words, b: Words) -> Sums {
            let product = |i: usize| i32::from(a[i]) * i32::from(b[i]);
            from_fn(|i| sums[i].wrapping_add(product(2 * i)).wrapping_add(product(2 * i + 1)))
        }
        fn total(sums: Sums) -> u32 { sums.into_iter().fold(0, i32::wrapping_add) as u32 }
    }
}

impl Simd for Emulated {
    methods! {
        fn flip_words(words: &mut [u16], flips: &[u16]) -> () { (0..32).for_each(|i| words[i] ^= flips[i]) }
        fn or3(a: Bytes, b: Bytes, c: Bytes) -> Bytes { each!(i => a[i] | b[i] | c[i]) }
        fn full_add(a: Bytes, b: Bytes, c: Bytes) -> (Bytes, Bytes) {
            (each!(i => a[i] ^ b[i] ^ c[i]), each!(i => a[i] & b[i] | a[i] & c[i] | b[i] & c[i]))
        }
        fn look_up(table: &[u8; 16], indices: Bytes) -> Bytes {
            each!(i => if indices[i] < 128 { table[indices[i] as usize % 16] } else { 0 })
        }
        fn top_bits(a: Bytes) -> u64 { (0..64).map(|i| u64::from(a[i] >> 7) << i).sum() }
        // It is a shift of 16-bit words, so an even lane takes in two bits of the next.
        fn quarter(a: Bytes) -> Bytes { each!(i => a[i] >> 2 | if i % 2 == 0 { a[i + 1] << 6 } else { 0 }) }
        fn exact_quarter(a: Bytes) -> Bytes { Emulated.quarter(a) }
        // Each 128 bits give their lower eight bytes to the first register, and the others to the second.
        fn unpack(limbs: &[u64]) -> [Words; 2] {
            [0, 1].map(|half| from_fn(|i| limbs[i / 8 * 2 + half].to_le_bytes()[i % 8].into()))
        }
        fn pack_quarters(words: [Words; 2]) -> Bytes {
            each!(i => (words[i / 8 % 2][i / 16 * 8 + i % 8] >> 2).clamp(0, 255) as u8)
        }
        fn splat_words(word: i16) -> Words { [word; 32] }
        fn add_words(a: Words, b: Words) -> Words { from_fn(|i| a[i].wrapping_add(b[i])) }
        fn sub_words(a: Words, b: Words) -> Words { from_fn(|i| a[i].wrapping_sub(b[i])) }
        fn one_hot(bins: Bytes, plane: usize, last: bool) -> Bytes {
            each!(i => match (bins[i] % 64) as i8 - 8 * plane as i8 {
                bit @ 0..8 => 1 << bit,
                8.. if last => 0x80,
                _ => 0,
            })
        }
    }
}

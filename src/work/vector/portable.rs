//! Plain arithmetic, on arrays that the compiler may put in 128-bit registers.

use super::{Aligned, Lanes, Limbs};

#[derive(Clone, Copy)]
pub struct Portable;

impl Limbs for Portable {
    type Register = [u64; 2];
    const LIMBS: usize = 2;

    #[inline(always)]
    fn load_limbs(self, limbs: &[u64]) -> [u64; 2] {
        let limbs = &limbs[..2];
        [limbs[0], limbs[1]]
    }

    #[inline(always)]
    fn store_limbs(self, limbs: &mut [u64], a: [u64; 2]) {
        limbs[..2].copy_from_slice(&a);
    }

    #[inline(always)]
    fn add_limbs(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
    }

    #[inline(always)]
    fn sub_limbs(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0].wrapping_sub(b[0]), a[1].wrapping_sub(b[1])]
    }
}

/// Defines methods that are inlined like their vector forms.
macro_rules! inlined {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output $body
    )*};
}

// Arrays of one register's size are taken apart into scalars, while loops over these are vectorised.
type Bytes = Aligned<[u8; 64]>;
type Words = Aligned<[i16; 32]>;
type Sums = i32;

#[inline(always)]
fn each(mut a: Bytes, b: Bytes, operation: impl Fn(u8, u8) -> u8) -> Bytes {
    for i in 0..64 {
        a.0[i] = operation(a.0[i], b.0[i]);
    }
    a
}

impl Lanes for Portable {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;
    const LANES: usize = 64;

    inlined! {
        fn splat(byte: u8) -> Bytes { Aligned([byte; 64]) }
        fn load(bytes: &[u8]) -> Bytes { Aligned(bytes.as_chunks().0[0]) }
        fn store(bytes: &mut [u8], a: Bytes) -> () { bytes[..64].copy_from_slice(&a.0) }
        fn add(a: Bytes, b: Bytes) -> Bytes { each(a, b, u8::wrapping_add) }
        fn sub(a: Bytes, b: Bytes) -> Bytes { each(a, b, u8::wrapping_sub) }
        fn and(a: Bytes, b: Bytes) -> Bytes { each(a, b, |a, b| a & b) }
        fn or(a: Bytes, b: Bytes) -> Bytes { each(a, b, |a, b| a | b) }
        fn min(a: Bytes, b: Bytes) -> Bytes { each(a, b, u8::min) }
        fn max(a: Bytes, b: Bytes) -> Bytes { each(a, b, u8::max) }
        fn abs(a: Bytes) -> Bytes { each(a, a, |a, _| (a as i8).unsigned_abs()) }
        fn equal(a: Bytes, b: Bytes) -> Bytes { each(a, b, |a, b| u8::from(a == b).wrapping_neg()) }
        fn sum_bytes(a: Bytes) -> u64 { u64::from(a.0.iter().map(|&byte| u16::from(byte)).sum::<u16>()) }
        fn widen(a: Bytes) -> [Words; 2] {
            let mut words = [Aligned([0; 32]); 2];
            for i in 0..32 {
                (words[0].0[i], words[1].0[i]) = (i16::from(a.0[i] as i8), i16::from(a.0[32 + i] as i8));
            }
            words
        }
        fn zero_words() -> Words { Aligned([0; 32]) }
        fn mul_add(sum: Words, a: Words, b: Words) -> Words {
            let mut sum = sum;
            for i in 0..32 {
                sum.0[i] = sum.0[i].wrapping_add(a.0[i].wrapping_mul(b.0[i]));
            }
            sum
        }
        fn zero_sums() -> Sums { 0 }
        fn dot(sums: Sums, a: Words, b: Words) -> Sums {
            let mut sum = sums;
            for i in 0..32 {
                sum = sum.wrapping_add(i32::from(a.0[i]) * i32::from(b.0[i]));
            }
            sum
        }
        fn total(sums: Sums) -> u32 { sums as u32 }
    }
}

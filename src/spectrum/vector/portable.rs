//! Plain arithmetic, on arrays that the compiler may put in a 128-bit register.

use std::array::from_fn;

use super::{Lanes, Limbs};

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

type Bytes = [u8; 16];
type Words = [i16; 8];
type Sums = [i32; 4];

impl Lanes for Portable {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;
    const LANES: usize = 16;

    inlined! {
        fn splat(byte: u8) -> Bytes { [byte; 16] }
        fn load(bytes: &[u8]) -> Bytes { bytes.as_chunks().0[0] }
        fn store(bytes: &mut [u8], a: Bytes) -> () { bytes[..16].copy_from_slice(&a) }
        fn add(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i].wrapping_add(b[i])) }
        fn sub(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i].wrapping_sub(b[i])) }
        fn and(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i] & b[i]) }
        fn or(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i] | b[i]) }
        fn min(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i].min(b[i])) }
        fn max(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| a[i].max(b[i])) }
        fn abs(a: Bytes) -> Bytes { from_fn(|i| (a[i] as i8).unsigned_abs()) }
        fn equal(a: Bytes, b: Bytes) -> Bytes { from_fn(|i| u8::from(a[i] == b[i]).wrapping_neg()) }
        fn sum_bytes(a: Bytes) -> u64 { u64::from(a.iter().map(|&byte| u32::from(byte)).sum::<u32>()) }
        fn widen(a: Bytes) -> [Words; 2] { from_fn(|half| from_fn(|i| i16::from(a[8 * half + i] as i8))) }
        fn zero_words() -> Words { [0; 8] }
        fn mul_add(sum: Words, a: Words, b: Words) -> Words { from_fn(|i| sum[i].wrapping_add(a[i].wrapping_mul(b[i]))) }
        fn zero_sums() -> Sums { [0; 4] }
        fn dot(sums: Sums, a: Words, b: Words) -> Sums {
            let products: [i32; 8] = from_fn(|i| i32::from(a[i]) * i32::from(b[i]));
            from_fn(|i| sums[i].wrapping_add(products[2 * i].wrapping_add(products[2 * i + 1])))
        }
        fn total(sums: Sums) -> u32 { sums.into_iter().fold(0, i32::wrapping_add) as u32 }
    }
}

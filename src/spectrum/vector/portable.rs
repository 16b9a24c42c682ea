//! Plain 64-bit arithmetic, in pairs that the compiler may put in a 128-bit register.

use super::Limbs;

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

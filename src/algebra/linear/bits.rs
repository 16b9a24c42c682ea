//! Vectors over GF(2).

use std::fmt;
use std::ops::{BitXor, BitXorAssign};

/// A vector over GF(2), 64 positions to a limb. Bits past the length are zero.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits {
    len: usize,
    limbs: Vec<u64>,
}

impl Bits {
    pub fn zeros(len: usize) -> Self {
        Self { len, limbs: vec![0; len.div_ceil(64)] }
    }

    pub fn ones(len: usize) -> Self {
        Self::from_fn(len, |_| true)
    }

    pub fn from_fn(len: usize, mut bit: impl FnMut(usize) -> bool) -> Self {
        let mut bits = Self::zeros(len);
        for i in 0..len {
            bits.limbs[i / 64] |= u64::from(bit(i)) << (i % 64);
        }
        bits
    }

    /// The bits past `len` must be zero.
    pub(super) fn from_limbs(len: usize, limbs: Vec<u64>) -> Self {
        debug_assert_eq!(limbs.len(), len.div_ceil(64));
        Self { len, limbs }
    }

    /// The sum of the `rows` that the bits of `choice` pick, the first row by the lowest bit.
    pub fn combination(len: usize, rows: &[Bits], choice: u64) -> Self {
        let picked = rows.iter().take(64).enumerate().filter(|(i, _)| choice >> i & 1 == 1);
        picked.fold(Self::zeros(len), |sum, (_, row)| sum ^ row)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub fn get(&self, i: usize) -> bool {
        self.limbs[i / 64] >> (i % 64) & 1 == 1
    }

    pub fn flip(&mut self, i: usize) {
        debug_assert!(i < self.len);
        self.limbs[i / 64] ^= 1 << (i % 64);
    }

    pub fn weight(&self) -> usize {
        self.limbs.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    pub fn is_odd(&self) -> bool {
        self.weight() % 2 == 1
    }

    pub fn first_one(&self) -> Option<usize> {
        self.support().next()
    }

    /// The positions of the ones, ascending.
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.limbs.iter().enumerate().flat_map(|(i, &limb)| {
            let rest = std::iter::successors(Some(limb), |&rest| Some(rest & rest.wrapping_sub(1)));
            rest.take_while(|&rest| rest != 0).map(move |rest| 64 * i + rest.trailing_zeros() as usize)
        })
    }

    /// The vector whose i-th entry is this one's entry at `positions[i]`.
    pub fn select(&self, positions: &[usize]) -> Self {
        Self::from_fn(positions.len(), |i| self.get(positions[i]))
    }

    pub fn appended(&self, bit: bool) -> Self {
        Self::from_fn(self.len + 1, |i| if i < self.len { self.get(i) } else { bit })
    }
}

impl BitXorAssign<&Bits> for Bits {
    fn bitxor_assign(&mut self, other: &Bits) {
        debug_assert_eq!(self.len, other.len);
        self.limbs.iter_mut().zip(&other.limbs).for_each(|(a, b)| *a ^= b);
    }
}

impl BitXor<&Bits> for Bits {
    type Output = Bits;

    fn bitxor(mut self, other: &Bits) -> Bits {
        self ^= other;
        self
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(0..self.len).map(|i| if self.get(i) { '1' } else { '0' }).collect::<String>())
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

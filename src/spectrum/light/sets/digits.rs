//! Check symbols packed into digits, and the distances from one word of digits to a block of others.
//!
//! A digit is a byte that holds four symbols of GF(2), two of GF(3) or GF(4), or one of a larger field. A block
//! holds the same digit of many words side by side, so one table shuffle compares it for a whole register of them.

use crate::algebra::Field;
use crate::work::vector::{Aligned, Simd, unroll};

/// The words in a block.
pub const BLOCK: usize = 128;
/// The most digits whose distance is sure to fit in a byte.
pub const MOST_DIGITS: usize = 63;

/// One digit of each word of a block.
pub type DigitBlock = Aligned<[u8; BLOCK]>;

/// How the symbols of one field are packed.
pub struct Packing {
    field: Field,
    /// For GF(3) and GF(4), the digit a + f b at `[f][a][b]`.
    sums: [[[u8; 16]; 16]; 4],
    /// For fields up to GF(4), the number of symbols in which two digits differ.
    distances: [[u8; 16]; 16],
}

pub fn symbols_per_digit(field: Field) -> usize {
    match field.size() {
        2 => 4,
        3 | 4 => 2,
        _ => 1,
    }
}

impl Packing {
    pub fn new(field: Field) -> Self {
        let mut packing = Self { field, sums: [[[0; 16]; 16]; 4], distances: [[0; 16]; 16] };
        let q = field.size() as u8;
        for (a, b) in (0..=255u8).map(|pair| (pair >> 4, pair & 15)) {
            packing.distances[usize::from(a)][usize::from(b)] = if q == 2 { bits_set(a ^ b) } else { pairs_set(a ^ b) };
            if symbols_per_digit(field) == 2 && [a & 3, a >> 2, b & 3, b >> 2].iter().all(|&symbol| symbol < q) {
                for factor in field.symbols() {
                    let sum = |a, b| field.add(a, field.mul(factor, b));
                    let digit = sum(a & 3, b & 3) | sum(a >> 2, b >> 2) << 2;
                    packing.sums[usize::from(factor)][usize::from(a)][usize::from(b)] = digit;
                }
            }
        }
        packing
    }

    pub fn pack(&self, symbols: &[u8], digits: &mut [u8]) {
        let per_digit = symbols_per_digit(self.field);
        for (digit, symbols) in digits.iter_mut().zip(symbols.chunks(per_digit)) {
            *digit = symbols.iter().rev().fold(0, |digit, symbol| digit << (4 / per_digit) | symbol);
        }
    }

    /// Calls `visit` with the place and the value of each non-zero symbol of `a - b`.
    pub fn each_difference(&self, a: u8, b: u8, mut visit: impl FnMut(usize, u8)) {
        if a == b {
            return;
        }
        let (field, per_digit) = (self.field, symbols_per_digit(self.field));
        let (bits, mask) = (4 / per_digit, [255, 3, 0, 1][per_digit - 1]);
        for place in 0..per_digit {
            let (a, b) = (a >> (bits * place) & mask, b >> (bits * place) & mask);
            if a != b {
                visit(place, field.add(a, field.neg(b)));
            }
        }
    }

    /// Sets `sum` to `word` plus `factor` times `row`. The lengths are multiples of 16.
    #[inline(always)]
    pub fn add_multiple(&self, sum: &mut [u8], word: &[u8], factor: u8, row: &[u8]) {
        match self.field.size() {
            2 => {
                let pairs = word.as_chunks::<16>().0.iter().zip(row.as_chunks::<16>().0);
                for (sum, (&a, &b)) in sum.as_chunks_mut::<16>().0.iter_mut().zip(pairs) {
                    *sum = (u128::from_ne_bytes(a) ^ u128::from_ne_bytes(b)).to_ne_bytes();
                }
            }
            3 | 4 => {
                let sums = &self.sums[usize::from(factor)];
                for (sum, (a, b)) in sum.iter_mut().zip(word.iter().zip(row)) {
                    *sum = sums[usize::from(a & 15)][usize::from(b & 15)];
                }
            }
            _ => {
                sum.copy_from_slice(word);
                self.field.add_multiple(sum, factor, row);
            }
        }
    }
}

#[inline(always)]
fn bits_set(nibble: u8) -> u8 {
    let pairs = nibble - (nibble >> 1 & 5);
    (pairs & 3) + (pairs >> 2)
}

#[inline(always)]
fn pairs_set(nibble: u8) -> u8 {
    (nibble & 3).min(1) + (nibble >> 2).min(1)
}

/// Compares at most [`MOST_DIGITS`] digits of a word with those of each word of a block.
pub trait Comparer: Copy {
    fn distances(self, word: &[u8], block: &[DigitBlock]) -> DigitBlock;
    /// Whether some distance is at most `radius`.
    fn any_within(self, radius: u8, word: &[u8], block: &[DigitBlock]) -> bool;
}

/// By table shuffles, for fields up to GF(4).
#[derive(Clone, Copy)]
pub struct Shuffles<'a, S>(pub S, pub &'a Packing);

impl<S: Simd> Shuffles<'_, S> {
    /// A block fills eight of the narrowest registers, and fewer of the others.
    #[inline(always)]
    fn registers(self, word: &[u8], block: &[DigitBlock]) -> [S::Bytes; 8] {
        let Self(simd, packing) = self;
        let mut sums = [simd.splat(0); 8];
        for (digit, others) in word.iter().zip(block) {
            let table = &packing.distances[usize::from(digit & 15)];
            unroll!(i in 0..8 => if i * S::LANES < BLOCK {
                sums[i] = simd.add(sums[i], simd.look_up(table, simd.load(&others.0[i * S::LANES..])));
            });
        }
        sums
    }
}

impl<S: Simd> Comparer for Shuffles<'_, S> {
    #[inline(always)]
    fn distances(self, word: &[u8], block: &[DigitBlock]) -> DigitBlock {
        let (sums, mut distances) = (self.registers(word, block), Aligned([0; BLOCK]));
        unroll!(i in 0..8 => if i * S::LANES < BLOCK {
            self.0.store(&mut distances.0[i * S::LANES..], sums[i]);
        });
        distances
    }

    #[inline(always)]
    fn any_within(self, radius: u8, word: &[u8], block: &[DigitBlock]) -> bool {
        let (simd, sums) = (self.0, self.registers(word, block));
        let mut least = sums[0];
        unroll!(i in 0..8 => if i * S::LANES < BLOCK {
            least = simd.min(least, sums[i]);
        });
        simd.top_bits(simd.equal(simd.min(least, simd.splat(radius)), least)) != 0
    }
}

/// By plain loops, which the compiler turns into vector code. The parameter is the symbols in a digit.
#[derive(Clone, Copy)]
pub struct Loops<const SYMBOLS: usize>;

impl<const SYMBOLS: usize> Comparer for Loops<SYMBOLS> {
    #[inline(always)]
    fn distances(self, word: &[u8], block: &[DigitBlock]) -> DigitBlock {
        let mut distances = Aligned([0u8; BLOCK]);
        for (digit, others) in word.iter().zip(block) {
            for (distance, other) in distances.0.iter_mut().zip(&others.0) {
                *distance += match SYMBOLS {
                    4 => bits_set(digit ^ other),
                    2 => pairs_set(digit ^ other),
                    _ => u8::from(digit != other),
                };
            }
        }
        distances
    }

    #[inline(always)]
    fn any_within(self, radius: u8, word: &[u8], block: &[DigitBlock]) -> bool {
        let mut least = u8::MAX;
        for distance in self.distances(word, block).0 {
            least = least.min(distance);
        }
        least <= radius
    }
}

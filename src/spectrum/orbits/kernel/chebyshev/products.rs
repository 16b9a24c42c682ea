//! The inner loop: transforms the coefficients of four quarters, and sums their products over the frequencies.

use super::enumerator::{QUOTIENTS, Sums};
use super::{Twist, VARIABLES};
use crate::spectrum::orbits::function::BooleanFunction;
use crate::spectrum::orbits::kernel::nibbles::Nibbles;
use crate::work::vector::{self, Aligned, Simd, unroll};

const FREQUENCIES: usize = 64;
/// The row after the frequencies, which has the constant that a quarter adds at frequency 0, over 64.
const CONSTANT: usize = FREQUENCIES;
/// A function adds at most 2^16 to a moment, so those of this many batches fit 31 bits.
const BATCHES_PER_FLUSH: usize = 256;

/// The coefficient for each parity, power of w and magnitude. A look-up has only 16 entries, so the last one serves
/// the magnitude 16 where j is even, and 18 where it is odd.
static COEFFICIENTS: [[[u8; 16]; 4]; 2] = {
    let mut tables = [[[0; 16]; 4]; 2];
    let mut entry = 0;
    while entry < 2 * 4 * 16 {
        let (parity, power, magnitude) = (entry / 64, entry / 16 % 4, entry % 16);
        tables[parity][power][magnitude] = QUOTIENTS[parity][(magnitude + 1) / 4][power] as u8;
        entry += 1;
    }
    tables
};

/// Functions, one to a lane.
pub struct Batch {
    nibbles: Nibbles,
    lanes: usize,
}

impl Batch {
    pub fn new() -> Self {
        Self { nibbles: Nibbles::new(VARIABLES), lanes: 0 }
    }

    #[inline(always)]
    pub fn set_span(&mut self, forms: &[BooleanFunction]) {
        self.nibbles.set_span(&Vec::from_iter(forms.iter().map(|form| &form.0[..])));
        self.lanes = 1 << forms.len();
    }

    #[inline(always)]
    pub fn set_lanes(&mut self, functions: &[BooleanFunction]) {
        for (lane, function) in functions.iter().enumerate() {
            self.nibbles.set_lane(lane, &function.0);
        }
        self.lanes = functions.len();
    }
}

/// Works with `K` coefficients, which is 3 or 4.
pub struct Multiplier<'a, S: Simd, const K: usize> {
    simd: S,
    twists: &'a [Twist],
    /// By quarter, frequency and power of w.
    transforms: Box<[[[S::Bytes; K]; FREQUENCIES + 1]; 4]>,
    /// The moments of the batches since the last flush, which all had these parities.
    moments: Vec<S::Sums>,
    parities: usize,
    batches: usize,
    sums: Vec<Sums<K>>,
}

impl<'a, S: Simd, const K: usize> Multiplier<'a, S, K> {
    #[inline(always)]
    pub fn new(simd: S, twists: &'a [Twist]) -> Self {
        Self {
            simd,
            twists,
            transforms: Box::new([[[simd.splat(0); K]; FREQUENCIES + 1]; 4]),
            moments: vec![simd.zero_sums(); K.pow(4)],
            parities: 0,
            batches: 0,
            sums: vec![Sums::default(); 16],
        }
    }

    /// Counts the functions of the batch plus `offset`, and returns the lanes whose magnitudes are too large.
    #[inline(always)]
    pub fn add(&mut self, batch: &Batch, offset: BooleanFunction, parities: usize) -> u64 {
        if parities != self.parities || self.batches == BATCHES_PER_FLUSH {
            self.flush();
        }
        (self.parities, self.batches) = (parities, self.batches + 1);
        let counted = self.transform(batch, offset);
        self.add_moments();
        for character in 0..=self.twists.len() {
            let [seventh, eighth] = if character == 0 { [0; 2] } else { self.twists[character - 1] }.map(usize::from);
            let shifts = [seventh ^ eighth, seventh, eighth, 0];
            // The moments have the trivial character's frequency 0.
            let terms = (usize::from(character == 0)..FREQUENCIES).map(|v| shifts.map(|shift| (v ^ shift) % 64));
            add_products(self.simd, &self.transforms, terms, &mut self.sums[parities].products);
            if character > 0 {
                let terms =
                    shifts.into_iter().map(|v| shifts.map(|shift| if v == shift { CONSTANT } else { v ^ shift }));
                add_products(self.simd, &self.transforms, terms, &mut self.sums[parities].with_constant);
            }
        }
        !self.simd.top_bits(counted) & u64::MAX >> (64 - batch.lanes)
    }

    /// The sums for each choice of parities.
    #[inline(always)]
    pub fn finish(mut self) -> Vec<Sums<K>> {
        self.flush();
        self.sums
    }

    /// Fills the transforms, and returns 255 in the lanes that count. The last quarter is zero in all others.
    #[inline(always)]
    fn transform(&mut self, batch: &Batch, offset: BooleanFunction) -> S::Bytes {
        let simd = self.simd;
        let mut used = Aligned([0; 64]);
        used.0[..batch.lanes].fill(u8::MAX);
        let (mut counted, mut most) = (simd.load(&used.0), simd.splat(0));
        let mut magnitudes = [[most; 16]; 4];
        for (quarter, transforms) in self.transforms.iter_mut().enumerate() {
            for (k, magnitudes) in magnitudes.iter_mut().enumerate() {
                let values = batch.nibbles.transform(simd, quarter, offset.0[quarter], k);
                unroll!(i in 0..16 => {
                    magnitudes[i] = simd.abs(values[i]);
                    most = simd.max(most, magnitudes[i]);
                });
            }
            let mut mask = simd.splat(u8::MAX);
            if quarter == 3 {
                counted = simd.and(counted, simd.equal(simd.min(most, simd.splat(4 * K as u8 + 2)), most));
                mask = counted;
            }
            let cap = simd.and(mask, simd.splat(15));
            for magnitude in magnitudes.as_flattened_mut() {
                *magnitude = simd.min(*magnitude, cap);
            }
            let parity = self.parities >> quarter & 1;
            for (power, table) in COEFFICIENTS[parity].iter().enumerate().take(K) {
                transform_coefficient(simd, &magnitudes, table, power, transforms);
            }
            transforms[CONSTANT][0] = simd.and(mask, simd.splat(2 - parity as u8));
        }
        counted
    }

    /// At frequency 0, sums every product of one factor from each quarter: its constant, or a coefficient but the first.
    #[inline(always)]
    fn add_moments(&mut self) {
        let simd = self.simd;
        let mut factors = [[[simd.zero_words(); 2]; K]; 4];
        for (factors, transforms) in factors.iter_mut().zip(&*self.transforms) {
            for (power, factor) in factors.iter_mut().enumerate() {
                *factor = simd.widen(transforms[if power == 0 { CONSTANT } else { 0 }][power]);
            }
        }
        let mut halves = [[[simd.zero_words(); 2]; 16]; 2];
        for (half, [first, second]) in halves.iter_mut().zip(factors.as_chunks::<2>().0) {
            unroll!(i in 0..16 => if i < K * K {
                let (a, b, zero) = (first[i / K % K], second[i % K], simd.zero_words());
                half[i] = [simd.mul_add(zero, a[0], b[0]), simd.mul_add(zero, a[1], b[1])];
            });
        }
        for (left, moments) in halves[0].iter().zip(self.moments.chunks_exact_mut(K * K)) {
            for (right, moment) in halves[1].iter().zip(moments) {
                *moment = simd.dot(simd.dot(*moment, left[0], right[0]), left[1], right[1]);
            }
        }
    }

    #[inline(always)]
    fn flush(&mut self) {
        let sums = &mut self.sums[self.parities].moments;
        sums.resize(self.moments.len(), 0);
        for (sum, moment) in sums.iter_mut().zip(&mut self.moments) {
            *sum += i64::from(self.simd.total(*moment) as i32);
            *moment = self.simd.zero_sums();
        }
        self.batches = 0;
    }
}

/// The transform of one coefficient of a quarter. `magnitudes[k][i]` is at the point 4 i + k.
#[inline(always)]
fn transform_coefficient<S: Simd, const K: usize>(
    simd: S,
    magnitudes: &[[S::Bytes; 16]; 4],
    table: &[u8; 16],
    power: usize,
    transforms: &mut [[S::Bytes; K]; FREQUENCIES + 1],
) {
    for (k, magnitudes) in magnitudes.iter().enumerate() {
        let mut values = *magnitudes;
        unroll!(i in 0..16 => values[i] = simd.look_up(table, values[i]));
        vector::transform(simd, &mut values);
        unroll!(i in 0..16 => transforms[4 * i + k][power] = values[i]);
    }
    for [a, b, c, d] in transforms.as_chunks_mut::<4>().0 {
        let (sums, differences) = (
            [simd.add(a[power], b[power]), simd.add(c[power], d[power])],
            [simd.sub(a[power], b[power]), simd.sub(c[power], d[power])],
        );
        (a[power], c[power]) = (simd.add(sums[0], sums[1]), simd.sub(sums[0], sums[1]));
        (b[power], d[power]) = (simd.add(differences[0], differences[1]), simd.sub(differences[0], differences[1]));
    }
}

/// Adds, over the lanes and the terms, the product of the four polynomials in the rows that a term names.
///
/// By Parseval's identity the coefficient of w^p in a quarter's transform is at most 64 times 1, 1/4, 1/8 and
/// 1/16 for p = 0 to 3, and its squares add up to at most 64^2 times 1, 4/9, 1/4 and 1/16. So a function adds less
/// than 3 * 2^24 to a sum, and half of 64 lanes fit 31 bits.
#[inline(always)]
fn add_products<S: Simd, const K: usize>(
    simd: S,
    transforms: &[[[S::Bytes; K]; FREQUENCIES + 1]; 4],
    terms: impl Iterator<Item = [usize; 4]> + Clone,
    totals: &mut [i64; 16],
) {
    unroll!(half in 0..4 => if half < 2 {
        let mut sums = [simd.zero_sums(); 16];
        for [a, b, c, d] in terms.clone() {
            let left = product(simd, &transforms[0][a], &transforms[1][b], half % 2);
            let right = product(simd, &transforms[2][c], &transforms[3][d], half % 2);
            unroll!(i in 0..8 => unroll!(j in 0..8 => if i < 2 * K - 1 && j < 2 * K - 1 {
                sums[i + j] = simd.dot(sums[i + j], left[i], right[j]);
            }));
        }
        unroll!(i in 0..16 => if i < 4 * K - 3 {
            totals[i] += i64::from(simd.total(sums[i]) as i32);
        });
    });
}

/// The product of two polynomials, in one half of the lanes.
#[inline(always)]
fn product<S: Simd, const K: usize>(simd: S, a: &[S::Bytes; K], b: &[S::Bytes; K], half: usize) -> [S::Words; 8] {
    let mut product = [simd.zero_words(); 8];
    unroll!(i in 0..4 => unroll!(j in 0..4 => if i < K && j < K {
        product[i + j] = simd.mul_add(product[i + j], simd.widen(a[i % K])[half], simd.widen(b[j % K])[half]);
    }));
    product
}

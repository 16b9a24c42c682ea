//! The dual spectra of one CRC at up to five lengths a byte apart, in a single pass over the dual.
//!
//! Any r consecutive bits of a word of the dual fix the rest. Take as its message the r bits that follow the shortest
//! length. The weight at each longer length is then that at the shortest, plus the weights of the message's first
//! bytes. A block is the 2^16 words that differ in the first two bytes alone. It is transformed as in
//! [`tiles`](super::tiles), and each word is counted once, under its weight and those of the two bytes. The blocks of
//! a unit agree in the weights of the next two. Counting is most of what a spectrum costs, and here it serves them all.

use crate::algebra::{Digest, Modulus};
use crate::spectrum::transform::butterflies;
use crate::work::vector::{self, Aligned, AlignedLimbs, Limbs, Portable, Routine, Simd, unroll};
use crate::work::{Job, Partial, Tally};
use crate::{Result, Work};

/// Twice a weight must fit a 16-bit lane.
pub const LONGEST_BASE: usize = (1 << 15) - 1;
/// With fewer check bits a spectrum by itself takes milliseconds.
pub const WIDTHS: std::ops::RangeInclusive<u32> = 22..=48;

/// The limbs in a line, whose 32 lanes are the low bits of the first byte, and the lines in a block.
const LINE: usize = 8;
const LINES: usize = 1 << 11;
/// The limbs that are transformed while they are in the first cache.
const TILE: usize = 512 * LINE;
const UNIT_BLOCKS: usize = 2048;
/// The counters for one pair of byte weights. The padding keeps such rows out of each other's cache sets.
const ROW: usize = (1 << 16) + 176;

/// The spectra at the base length and at each further byte.
#[derive(Default)]
struct Spectra(Vec<Tally>);

impl Partial for Spectra {
    fn merged(self, other: Self) -> Self {
        match (self.0.is_empty(), other.0.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self(self.0.into_iter().zip(other.0).map(|(a, b)| a.merged(b)).collect()),
        }
    }

    fn encode(&self) -> String {
        self.0.iter().map(|tally| format!("{tally};")).collect()
    }

    fn decode(text: &str) -> Option<Self> {
        text.split_terminator(';').map(Tally::parse).collect::<Option<_>>().map(Self)
    }
}

/// How many bytes past the base length one pass reaches.
pub fn further_bytes(generator: Modulus) -> usize {
    (generator.degree() as usize / 8).min(4)
}

/// The message bits that a pass goes through. The dual of an even code holds all ones, which halves it.
fn message_bits(generator: Modulus) -> u32 {
    generator.degree() - u32::from(generator.bits().count_ones().is_multiple_of(2))
}

pub fn seconds(generator: Modulus, base: usize) -> f64 {
    0.01 + f64::from(message_bits(generator)).exp2() * (5e-10 + base as f64 * 2e-14)
}

/// The counts of the dual at the lengths `base`, `base` + 8, ..., where `base` is at least the degree.
pub fn dual_spectra(generator: Modulus, base: usize, work: &Work) -> Result<Vec<Tally>> {
    let (width, bits) = (generator.degree(), message_bits(generator));
    // Read backwards, the message is the check bits and the base is the powers that follow them.
    let powers = generator.powers().skip(width as usize).take(base);
    let mut columns: Vec<u64> = powers.map(|power| power.reverse_bits() >> (64 - width)).collect();
    columns.sort_unstable_by_key(|&column| column as u16);

    let byte_weights = |block: &u64| [*block as u8, (block >> 8) as u8].map(|byte| byte.count_ones() as usize);
    let mut blocks = Vec::from_iter(0..1u64 << (bits.min(32) - 16));
    blocks.sort_by_key(byte_weights);
    let alike = blocks.chunk_by(|a, b| byte_weights(a) == byte_weights(b));
    let runs: Vec<&[u64]> = alike.flat_map(|blocks| blocks.chunks(UNIT_BLOCKS)).collect();

    let id = Digest::of(format!("neighbours 1 {generator} {base}"));
    let job = Job { label: "neighbouring lengths", id, units: (runs.len() as u64) << bits.saturating_sub(32) };
    let spectra = work.gather(job, |unit| {
        let (run, top) = (runs[(unit % runs.len() as u64) as usize], unit / runs.len() as u64);
        let counts = vector::run(work.kernel, Pass { columns: &columns, blocks: run, top });
        let mut spectra = marginals(&counts, base, byte_weights(&run[0]));
        spectra.truncate(further_bytes(generator) + 1);
        Spectra(spectra)
    })?;
    let whole = |(bytes, half): (usize, Tally)| match bits < width {
        true => half.mirrored(base + 8 * bytes).merged(half),
        false => half,
    };
    Ok(spectra.0.into_iter().enumerate().map(whole).collect())
}

/// The five spectra of a unit, whose third and fourth bytes have these weights.
fn marginals(counts: &[u32], base: usize, [third, fourth]: [usize; 2]) -> Vec<Tally> {
    let mut sums = [(); 3].map(|()| vec![0u64; base + 17]);
    for (bytes, row) in counts.chunks_exact(ROW).enumerate() {
        let (first, second) = (bytes % 9, bytes / 9);
        for (weight, &count) in row.iter().step_by(2).take(base + 1).enumerate().filter(|(_, count)| **count > 0) {
            sums[0][weight] += u64::from(count);
            sums[1][weight + first] += u64::from(count);
            sums[2][weight + first + second] += u64::from(count);
        }
    }
    let shifted = |(sum, shift): (usize, usize)| {
        sums[sum].iter().zip(shift..).filter(|(count, _)| **count > 0).map(|(&count, weight)| (weight, count)).collect()
    };
    [(0, 0), (1, 0), (2, 0), (2, third), (2, third + fourth)].map(shifted).into()
}

/// The words whose messages have one of `blocks` in bits 16 to 31, and `top` above them.
struct Pass<'a> {
    columns: &'a [u64],
    blocks: &'a [u64],
    top: u64,
}

fn line(value: impl Fn(usize) -> i64) -> [u64; LINE] {
    let limb = |first: usize| (0..4).map(|i| value(first + i) << (16 * i)).fold(0, i64::wrapping_add);
    std::array::from_fn(|index| limb(4 * index) as u64)
}

impl Pass<'_> {
    /// At twice each weight, in the row of the weights of the second and the first byte.
    #[inline(always)]
    fn count<L: Limbs>(self, cpu: L) -> Vec<u32> {
        // By a column's lane bits and then its sign in the block: -1 where the word is zero, and 1 where it is one.
        let sign = |index: usize, lane: usize| 2 * i64::from((index & (lane << 1 | 1)).count_ones() % 2) - 1;
        let patterns: [_; 64] = std::array::from_fn(|index| Aligned(line(|lane| sign(index, lane))));
        let bias = line(|_| self.columns.len() as i64);
        let tile_of = |column: &u64| usize::from(*column as u16) / (4 * TILE);
        let starts: [_; 5] = std::array::from_fn(|tile| self.columns.partition_point(|it| tile_of(it) < tile));
        let (mut counts, mut array) = (vec![0u32; 81 * ROW], AlignedLimbs::zeros(LINES * LINE));
        let array = array.limbs();
        // Lines whose second bytes weigh the same use the same few rows, which then stay in the first cache.
        let mut order = Vec::from_iter(0..LINES);
        order.sort_by_key(|index| (index / 8).count_ones());
        for block in self.blocks {
            let message = self.top << 32 | block << 16;
            for (index, tile) in array.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
                tile.fill(0);
                if index == 0 {
                    tile[..LINE].copy_from_slice(&bias);
                }
                for &column in &self.columns[starts[index]..starts[index + 1]] {
                    let line = &mut tile[column as usize / 32 * LINE % TILE..][..LINE];
                    let is_one = (column & message).count_ones() as usize % 2;
                    let pattern = &patterns[(column as usize % 32) << 1 | is_one].0;
                    unroll!(limb in 0..8 => if limb.is_multiple_of(L::LIMBS) {
                        let sum = cpu.add_limbs(cpu.load_limbs(&line[limb..]), cpu.load_limbs(&pattern[limb..]));
                        cpu.store_limbs(&mut line[limb..], sum);
                    });
                }
                butterflies::<L, 8>(cpu, tile, LINE);
                butterflies::<L, 8>(cpu, tile, 8 * LINE);
                butterflies::<L, 8>(cpu, tile, 64 * LINE);
            }
            butterflies::<L, 4>(cpu, array, TILE);
            for &index in &order {
                let line = &array[index * LINE..][..LINE];
                let row = 9 * (index / 8).count_ones() as usize + (index % 8).count_ones() as usize;
                // With this length known, the compiler drops the bounds checks.
                let rows = &mut counts[row * ROW..][..6 * ROW];
                unroll!(limb in 0..8 => unroll!(lane in 0..4 => {
                    let value = usize::from((line[limb] >> (16 * lane)) as u16);
                    rows[(4 * limb + lane).count_ones() as usize * ROW + value] += 1;
                }));
            }
        }
        counts
    }
}

impl Routine for Pass<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Vec<u32> {
        self.count(simd)
    }

    fn portable(self) -> Vec<u32> {
        self.count(Portable)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Kernel, Request, Side};

    #[test]
    fn every_length_has_the_spectrum_that_it_has_by_itself() {
        for (bits, base) in [(0x40_0003, 22), (0x186_4cfb, 301), (0x40_0021, LONGEST_BASE)] {
            let generator = Modulus::new(bits).unwrap();
            let alone = |bytes: usize| {
                let code = Code::of_polynomial(generator, base + 8 * bytes);
                let spectrum = crate::spectrum(&code, &Request::default().side(Side::Dual), &Work::default()).unwrap();
                spectrum.iter().map(|(weight, count)| (weight, count.clone())).collect::<Tally>()
            };
            let expected = Vec::from_iter((0..=further_bytes(generator)).map(alone));
            for kernel in Kernel::available() {
                let shared = dual_spectra(generator, base, &Work::default().with_kernel(kernel)).unwrap();
                assert!(shared == expected, "{generator} from {base} on {kernel}");
            }
        }
    }
}

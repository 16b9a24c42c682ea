//! The transform of a block of words that is too large for the first cache.
//!
//! The block is held as 64 tiles that do fit. A tile is filled from its own columns and transformed,
//! and then strips of all tiles are transformed across them and counted. All of it is 64-bit
//! arithmetic, in which the borrows from lane to lane cancel if every lane ends in range.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Kernel;
use crate::spectrum::transform::butterflies;
use crate::work::vector::{self, Aligned, AlignedLimbs, Limbs, Portable, Routine, Simd, unroll};

/// The bits of a column name its lane, its line in a tile and its tile. The rest give its sign.
const LINES: usize = 512;
const TILES: usize = 64;

/// The limbs in a line, a tile and a strip.
const LINE: usize = 8;
const TILE: usize = LINES * LINE;
const STRIP: usize = TILE / TILES;

/// Equal columns of the basis.
#[derive(Clone)]
struct Column {
    high_bits: u64,
    line: u32,
    pattern: u32,
}

/// The columns of a basis, ready for lanes of `BITS` bits.
pub struct Tiles<const BITS: usize> {
    /// What is added to every value, to make it positive.
    bias: usize,
    columns: Vec<Vec<Column>>,
    /// What equal columns add to the lanes of their line, each followed by its negative.
    patterns: Vec<Aligned<[u64; LINE]>>,
}

impl<const BITS: usize> Tiles<BITS> {
    const LANES: usize = 64 * LINE / BITS;
    pub const BLOCK_ROWS: usize = (Self::LANES * LINES * TILES).ilog2() as usize;

    /// Equal columns must be neighbours.
    pub fn new(columns: &[u64]) -> Self {
        let bias = if BITS == 16 { 1 << 15 } else { columns.len() };
        let (mut tiles, mut known) =
            (Self { bias, columns: vec![Vec::new(); TILES], patterns: Vec::new() }, BTreeMap::new());
        for equal in columns.chunk_by(u64::eq) {
            let (bits, times) = (equal[0] as usize, equal.len() as i64);
            let pattern = *known.entry((times, bits % Self::LANES)).or_insert_with(|| {
                let line = Self::line(|lane| if (bits & lane).count_ones() % 2 == 1 { -times } else { times });
                tiles.patterns.extend([line, line.map(u64::wrapping_neg)].map(Aligned));
                tiles.patterns.len() as u32 - 2
            });
            let (high_bits, line) = (equal[0] >> Self::BLOCK_ROWS, bits / Self::LANES);
            tiles.columns[line / LINES % TILES].push(Column { high_bits, line: (line % LINES) as u32, pattern });
        }
        tiles
    }

    fn line(value: impl Fn(usize) -> i64) -> [u64; LINE] {
        let limb = |first: usize| (0..64 / BITS).map(|i| value(first + i) << (BITS * i)).fold(0, i64::wrapping_add);
        std::array::from_fn(|index| limb(index * 64 / BITS) as u64)
    }

    /// The values of the transform and how often each occurs, where all but `rows` bits are `unit`.
    pub fn values(&self, kernel: Kernel, rows: usize, unit: u64) -> Vec<(i64, u32)> {
        let blocks = 1 << (rows - Self::BLOCK_ROWS);
        let counts = vector::run(kernel, Blocks(self, unit * blocks..(unit + 1) * blocks));
        (-(self.bias as i64)..).zip(counts).filter(|&(_, count)| count > 0).collect()
    }

    #[inline(always)]
    fn count<L: Limbs>(&self, cpu: L, blocks: Range<u64>) -> Vec<u32> {
        // The padding keeps the strips of different tiles out of each other's cache sets.
        let (mut block, mut across) = (AlignedLimbs::zeros((TILE + STRIP) * TILES), AlignedLimbs::zeros(TILE));
        let (block, across) = (block.limbs(), across.limbs());
        let (mut counts, bias) = (vec![0u32; (2 * self.bias + 1).max(1 << 16)], Self::line(|_| self.bias as i64));
        for high_bits in blocks {
            for (index, (tile, columns)) in block.chunks_exact_mut(TILE + STRIP).zip(&self.columns).enumerate() {
                let tile = &mut tile[..TILE];
                tile.fill(0);
                if index == 0 {
                    tile[..LINE].copy_from_slice(&bias);
                }
                for column in columns {
                    let line = &mut tile[column.line as usize % LINES * LINE..][..LINE];
                    let negative = (column.high_bits & high_bits).count_ones() % 2;
                    let pattern = &self.patterns[(column.pattern + negative) as usize].0;
                    unroll!(limb in 0..8 => if limb.is_multiple_of(L::LIMBS) {
                        let sum = cpu.add_limbs(cpu.load_limbs(&line[limb..]), cpu.load_limbs(&pattern[limb..]));
                        cpu.store_limbs(&mut line[limb..], sum);
                    });
                }
                butterflies::<L, 8>(cpu, tile, LINE);
                butterflies::<L, 8>(cpu, tile, 8 * LINE);
                butterflies::<L, 8>(cpu, tile, 64 * LINE);
            }
            for strip in (0..TILE).step_by(STRIP) {
                for (part, tile) in across.chunks_exact_mut(STRIP).zip(block.chunks_exact(TILE + STRIP)) {
                    part.copy_from_slice(&tile[strip..][..STRIP]);
                }
                butterflies::<L, 8>(cpu, across, STRIP);
                butterflies::<L, 8>(cpu, across, 8 * STRIP);
                // With this known, the compiler drops the bounds checks for 16-bit lanes.
                assert!(counts.len() >= 1 << 16);
                for &limb in &*across {
                    unroll!(lane in 0..4 => if lane < 64 / BITS {
                        counts[(limb >> (lane * BITS % 64) & ((1 << BITS) - 1)) as usize] += 1;
                    });
                }
            }
        }
        counts
    }
}

struct Blocks<'a, const BITS: usize>(&'a Tiles<BITS>, Range<u64>);

impl<const BITS: usize> Routine for Blocks<'_, BITS> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Vec<u32> {
        self.0.count(simd, self.1)
    }

    fn portable(self) -> Vec<u32> {
        self.0.count(Portable, self.1)
    }
}

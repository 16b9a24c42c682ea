//! Cosets of the quadratic functions whose every product involves one of the last two variables.
//!
//! Cut f into four quarters of N points, with magnitudes A, B, C and D. Such a coset is a union over
//! the linear forms l of products of two cosets of RM(1,m-1), one on each half: the two-section
//! trellis of Desaki, "Computing Methods for the Weight Distributions of Linear Block Codes",
//! chapter 2. The left one has the magnitudes A(u) + B(u + l) and |A(u) - B(u + l)|.
//!
//! So its histogram, as a function of l, is a sum of correlations between the sets where A and B take
//! given values. A second transform turns those into products, and by Parseval's identity the sum
//! over l of left times right needs no transform back. The cost is about K^2 / 2 operations for each
//! of the N frequencies, where K magnitudes occur, and it counts 16 N^3 words.

use super::Counter;
use super::magnitudes::{Bins, TruthTables, butterflies, finish_transform};
use crate::spectrum::orbits::function::BooleanFunction;
use crate::work::vector::{Lanes, unroll};

/// Four frequencies at a time keep the products in the first cache.
type Chunk<L> = [<L as Lanes>::Words; 8];

pub struct Quarters<L: Lanes> {
    variables: usize,
    batch: TruthTables,
    values: Vec<L::Bytes>,
    /// For each quarter and bin, the transform of the set where the magnitude is the bin's.
    sets: [Vec<L::Bytes>; 4],
    recipes: Vec<Recipe>,
    factors: [Vec<Chunk<L>>; 2],
    halves: [Vec<Chunk<L>>; 2],
    sums: Vec<L::Sums>,
}

/// The magnitudes of a half, each with the pairs of its quarters' bins that give it.
struct Recipe {
    quarters: [Bins; 2],
    bins: Vec<(usize, Vec<(usize, usize)>)>,
}

impl Recipe {
    fn new(quarters: [Bins; 2]) -> Self {
        let mut bins = std::collections::BTreeMap::<usize, Vec<_>>::new();
        for (i, a) in quarters[0].iter().enumerate() {
            for (j, b) in quarters[1].iter().enumerate() {
                for magnitude in [a + b, a.abs_diff(b)] {
                    bins.entry(magnitude.into()).or_default().push((i, j));
                }
            }
        }
        Self { quarters, bins: bins.into_iter().collect() }
    }

    fn find(recipes: &mut Vec<Self>, quarters: [Bins; 2]) -> usize {
        recipes.iter().position(|recipe| recipe.quarters == quarters).unwrap_or_else(|| {
            recipes.push(Self::new(quarters));
            recipes.len() - 1
        })
    }
}

impl<L: Lanes> Quarters<L> {
    #[inline(always)]
    pub fn new(cpu: L, variables: usize) -> Self {
        Self {
            variables,
            batch: TruthTables::new(),
            values: vec![cpu.splat(0); 1 << (variables - 2)],
            sets: Default::default(),
            recipes: Vec::new(),
            factors: Default::default(),
            halves: Default::default(),
            sums: Vec::new(),
        }
    }

    #[inline(always)]
    fn transform_sets(&mut self, cpu: L, quarter: usize) -> Bins {
        let bins = self.batch.magnitudes(cpu, quarter, &mut self.values);
        let sets = at_least(&mut self.sets[quarter], bins.iter().len() * self.values.len(), cpu.splat(0));
        for (bin, set) in bins.iter().zip(sets.chunks_exact_mut(self.values.len())) {
            for (values, set) in self.values.as_chunks::<8>().0.iter().zip(set.as_chunks_mut::<8>().0) {
                // Members are -1, and the four signs cancel.
                let mut members = *values;
                unroll!(i in 0..8 => members[i] = cpu.equal(members[i], cpu.splat(bin)));
                *set = butterflies::<L, 8>(cpu, members);
            }
            finish_transform(cpu, set);
        }
        bins
    }

    /// The transform of one half's histogram at four frequencies. No value exceeds 2 N^2 = 2^13.
    #[inline(always)]
    fn multiply(&mut self, cpu: L, half: usize, recipe: usize, frequency: usize) {
        let (recipe, points, zeros) = (&self.recipes[recipe], self.values.len(), [cpu.zero_words(); 8]);
        for quarter in 0..2 {
            let factors = at_least(&mut self.factors[quarter], recipe.quarters[quarter].iter().len(), zeros);
            for (bin, factor) in factors.iter_mut().enumerate() {
                let four = &self.sets[2 * half + quarter][bin * points + frequency..][..4];
                unroll!(i in 0..4 => [factor[2 * i], factor[2 * i + 1]] = cpu.widen(four[i]));
            }
        }
        for ((_, pairs), product) in recipe.bins.iter().zip(at_least(&mut self.halves[half], recipe.bins.len(), zeros))
        {
            let mut sum = zeros;
            for &(a, b) in pairs {
                let (a, b) = (&self.factors[0][a], &self.factors[1][b]);
                unroll!(i in 0..8 => sum[i] = cpu.mul_add(sum[i], a[i], b[i]));
            }
            *product = sum;
        }
    }
}

impl<L: Lanes> Counter<L> for Quarters<L> {
    #[inline(always)]
    fn class(&self, function: BooleanFunction) -> usize {
        let mut class = 0;
        unroll!(i in 0..4 => class |= (function.part(self.variables - 2, i).weight() as usize >> 1 & 1) << i);
        class
    }

    #[inline(always)]
    fn add(&mut self, cpu: L, functions: &[BooleanFunction], counts: &mut [u64]) {
        let points = self.values.len();
        self.batch.fill::<L>(self.variables, functions);
        let mut recipes = [0; 2];
        for (half, recipe) in recipes.iter_mut().enumerate() {
            let mut quarters = [Bins::default(); 2];
            for (i, bins) in quarters.iter_mut().enumerate() {
                *bins = self.transform_sets(cpu, 2 * half + i);
            }
            *recipe = Recipe::find(&mut self.recipes, quarters);
        }
        let [height, width] = recipes.map(|recipe| self.recipes[recipe].bins.len());
        self.sums.clear();
        self.sums.resize(height * width, cpu.zero_sums());
        for frequency in (0..points).step_by(4) {
            for (half, recipe) in recipes.into_iter().enumerate() {
                self.multiply(cpu, half, recipe, frequency);
            }
            for (&left, sums) in self.halves[0].iter().zip(self.sums.chunks_exact_mut(width)) {
                for (right, sum) in self.halves[1].iter().zip(sums) {
                    let mut total = *sum;
                    unroll!(i in 0..8 => total = cpu.dot(total, left[i], right[i]));
                    *sum = total;
                }
            }
        }
        let [left, right] = recipes.map(|recipe| &self.recipes[recipe].bins);
        for ((a, _), sums) in left.iter().zip(self.sums.chunks_exact(width)) {
            for ((b, _), &sum) in right.iter().zip(sums) {
                // A function adds at most 4 N^4, which is 2^26 for m = 8. There it adds less, as no
                // half of seven variables has one magnitude throughout. So 64 lanes fit 32 bits.
                let pairs = u64::from(cpu.total(sum)) >> (self.variables - 2);
                for distance in [a + b, a.abs_diff(*b)] {
                    counts[2 * points - distance] += pairs;
                    counts[2 * points + distance] += pairs;
                }
            }
        }
    }
}

/// The first `len` items, after growing the buffer if it is shorter.
#[inline(always)]
fn at_least<T: Copy>(buffer: &mut Vec<T>, len: usize, filler: T) -> &mut [T] {
    if buffer.len() < len {
        buffer.resize(len, filler);
    }
    &mut buffer[..len]
}

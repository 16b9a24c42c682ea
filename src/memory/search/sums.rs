//! For a set of columns, how many of its j-subsets have each sum.
//!
//! With T_j for those counts, adding a column c makes T_j(s) + T_(j-1)(s + c) of T_j(s). In a pool of
//! distance at least w, a column b lies in T_(w-1)(b) words of weight w, chosen or not, and shares
//! T_(w-2)(a + b) of them with a chosen column a. So any swap is priced by three look-ups, and carried
//! out in about (w - 4) 2^r additions.

use super::pool::Pool;

#[derive(Clone)]
pub struct Sums {
    /// The pool's columns, less the row that an even pool implies.
    points: Vec<usize>,
    /// T_0 to T_(w-2), at every sum.
    layers: Vec<Vec<u32>>,
    /// T_(w-1), at the pool's columns alone.
    through: Vec<i64>,
    chosen: Vec<usize>,
    words: i64,
}

impl Sums {
    /// The empty set, ready to count words of this weight, which is at least 3.
    pub fn new(pool: &Pool, weight: usize) -> Self {
        let size = 1 << pool.bits(weight);
        let mut layers = vec![vec![0; size]; weight - 1];
        layers[0][0] = 1;
        let points: Vec<usize> = pool.columns.iter().map(|&column| column as usize % size).collect();
        Self { through: vec![0; points.len()], points, layers, chosen: Vec::new(), words: 0 }
    }

    /// The chosen columns, as places in the pool.
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// The words of weight w among the chosen columns.
    pub fn words(&self) -> i64 {
        self.words
    }

    /// The words that a column lies in, or would lie in if it were added.
    pub fn through(&self, place: usize) -> i64 {
        self.through[place]
    }

    pub fn point(&self, place: usize) -> usize {
        self.points[place]
    }

    /// At the sum of the points of a chosen column and a free one: the words that would hold both.
    pub fn shared(&self) -> &[u32] {
        &self.layers[self.layers.len() - 1]
    }

    pub fn add(&mut self, place: usize) {
        self.words += self.through[place];
        self.update_through(place, 1);
        (1..self.layers.len()).rev().for_each(|j| self.update_layer(j, place, u32::wrapping_add));
        self.chosen.push(place);
    }

    pub fn remove(&mut self, place: usize) {
        self.chosen.retain(|&other| other != place);
        (1..self.layers.len()).for_each(|j| self.update_layer(j, place, u32::wrapping_sub));
        self.update_through(place, -1);
        self.words -= self.through[place];
    }

    fn update_through(&mut self, place: usize, sign: i64) {
        let (shared, point) = (&self.layers[self.layers.len() - 1], self.points[place]);
        for (through, other) in self.through.iter_mut().zip(&self.points) {
            *through += sign * i64::from(shared[other ^ point]);
        }
    }

    fn update_layer(&mut self, j: usize, place: usize, combine: impl Fn(u32, u32) -> u32) {
        let (below, above) = self.layers.split_at_mut(j);
        let (layer, point) = (&mut above[0], self.points[place]);
        let mut count = |sum: usize| layer[sum] = combine(layer[sum], 1);
        match j {
            // The two lowest layers change in few places.
            1 => count(point),
            2 => self.chosen.iter().for_each(|&other| count(self.points[other] ^ point)),
            _ => combine_translated(layer, &below[j - 1], point, combine),
        }
    }
}

/// Combines each `target[s]` with `source[s ^ shift]`. Both have the same length, a power of two.
pub fn combine_translated<T: Copy, F: Fn(T, T) -> T>(target: &mut [T], source: &[T], shift: usize, combine: F) {
    // With the low bits of the shift a constant, each block is one shuffle and one vector operation.
    fn blocks<const LOW: usize, T: Copy, F: Fn(T, T) -> T>(target: &mut [T], source: &[T], high: usize, combine: F) {
        let source = source.as_chunks::<8>().0;
        for (index, block) in target.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let other = source[index ^ high];
            *block = std::array::from_fn(|lane| combine(block[lane], other[lane ^ LOW]));
        }
    }
    if target.len() < 8 {
        return target.iter_mut().enumerate().for_each(|(sum, entry)| *entry = combine(*entry, source[sum ^ shift]));
    }
    let by_low_bits = [
        blocks::<0, T, F>,
        blocks::<1, T, F>,
        blocks::<2, T, F>,
        blocks::<3, T, F>,
        blocks::<4, T, F>,
        blocks::<5, T, F>,
        blocks::<6, T, F>,
        blocks::<7, T, F>,
    ];
    by_low_bits[shift % 8](target, source, shift / 8, combine);
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;

    use super::*;
    use crate::Code;
    use crate::memory::search::{Goal, pools};
    use crate::testing::{random, seeds, spectrum_of};

    #[test]
    fn every_swap_costs_what_a_recount_says() {
        for seed in seeds(10) {
            let (n, r, d) = [(9, 4, 3), (14, 6, 4), (13, 8, 5), (14, 9, 6), (16, 12, 8)][seed as usize % 5];
            for pool in pools::candidates(&Goal::new(n, n - r, d), seed).iter().filter(|pool| pool.columns.len() > n) {
                let mut places = Vec::from_iter(0..pool.columns.len());
                places.shuffle(&mut random(seed));
                let mut sums = Sums::new(pool, d);
                places[..n].iter().for_each(|&place| sums.add(place));
                let (out, into) = (places[0], places[n]);
                let shared = i64::from(sums.shared()[sums.point(out) ^ sums.point(into)]);
                let priced = sums.words() + sums.through(into) - sums.through(out) - shared;
                sums.remove(out);
                sums.add(into);

                let columns: Vec<u64> = sums.chosen().iter().map(|&place| pool.columns[place].into()).collect();
                let recount = spectrum_of(&Code::from_columns(r, &columns));
                assert_eq!(recount.at(d), &(priced as u64).into(), "seed {seed}: {}", pool.name);
                assert_eq!(sums.words(), priced);
            }
        }
    }
}

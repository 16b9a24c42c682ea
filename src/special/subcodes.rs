//! The spectra of all subcodes of one dimension in a small binary code.
//!
//! Each subcode is visited once, by its basis in reduced echelon form, at the cost of half its words.

use std::collections::BTreeMap;

use crate::algebra::Bits;
use crate::{Code, Side};

/// How many subcodes of dimension `k` have each spectrum.
pub fn spectra(code: &Code, k: usize) -> BTreeMap<Vec<u64>, u64> {
    let (n, rows) = (code.length(), code.basis(Side::Code).rows());
    let weights = (0..1 << rows.len()).map(|choice| Bits::combination(n, rows, choice).weight()).collect();
    let mut walk = Walk { weights, words: vec![0], spectrum: vec![0; n + 1], found: BTreeMap::new() };
    walk.spectrum[0] = 1;
    walk.extend(0, k);
    walk.found
}

/// A word is the choice of rows that sums to it.
struct Walk {
    weights: Vec<usize>,
    words: Vec<usize>,
    spectrum: Vec<u64>,
    found: BTreeMap<Vec<u64>, u64>,
}

impl Walk {
    /// Adds `more` rows, each with a higher top bit than the `pivots` and with none of those.
    fn extend(&mut self, pivots: usize, more: usize) {
        if more == 0 {
            match self.found.get_mut(&self.spectrum) {
                Some(count) => *count += 1,
                None => drop(self.found.insert(self.spectrum.clone(), 1)),
            }
            return;
        }
        let size = self.words.len();
        let tops = std::iter::successors(Some((pivots + 1).next_power_of_two()), |top| Some(2 * top));
        let end = self.weights.len() >> (more - 1);
        for top in tops.take_while(|&top| top < end) {
            let free = (top - 1) & !pivots;
            for rest in std::iter::successors(Some(free), |&rest| (rest > 0).then(|| (rest - 1) & free)) {
                for i in 0..size {
                    self.words.push(self.words[i] ^ top ^ rest);
                    self.spectrum[self.weights[self.words[size + i]]] += 1;
                }
                self.extend(pivots | top, more - 1);
                self.words.drain(size..).for_each(|word| self.spectrum[self.weights[word]] -= 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::gaussian_binomial;
    use crate::testing::{listed_spectrum, seeds, small_code};

    #[test]
    fn every_subcode_comes_once_and_every_word_equally_often() {
        for code in seeds(40).map(|seed| small_code(seed, 7)) {
            let (all, whole) = (code.dimension(), listed_spectrum(&code));
            for k in 1..=all {
                let found = spectra(&code, k);
                assert_eq!(gaussian_binomial(all, k, 2), found.values().sum::<u64>().into());
                for w in 1..=code.length() {
                    let total: u64 = found.iter().map(|(spectrum, times)| spectrum[w] * times).sum();
                    assert_eq!(gaussian_binomial(all - 1, k - 1, 2) * whole[w], total.into());
                }
            }
        }
    }
}

//! Lower bounds on the correctable erasure patterns, from the codewords that the others hold.
//!
//! Source: Afanassiev and Davydov, "Weight Spectrum of Quasi-Perfect Binary Codes with Distance 4" (2017),
//! Theorem 9 and Lemma 10.

use num_bigint::{BigInt, BigUint};

use crate::algebra::Bits;
use crate::algebra::exact::binomial;
use crate::algebra::krawtchouk::krawtchouk;
use crate::work::{Job, Tally};
use crate::{Code, Result, Side, Spectrum, Work};

/// The recursive bound goes through all pairs of dual words, so it stops at this redundancy.
const MOST_ROWS: usize = 16;
const UNIT_PAIRS: usize = 1 << 24;

/// The largest pattern that cannot hold two codewords.
pub fn exact_up_to(distance: usize) -> usize {
    distance + (distance - 1) / 2
}

/// All patterns, less one for each codeword that each holds. The spectrum reaches `size`.
pub fn plain(spectrum: &Spectrum, size: usize) -> BigInt {
    let n = spectrum.length();
    let held = spectrum.iter().filter(|&(w, _)| 0 < w && w <= size).map(|(w, count)| count * binomial(n - w, size - w));
    BigInt::from(binomial(n, size)) - BigInt::from(held.sum::<BigUint>())
}

/// The last size, up to `last`, at which the recursive bound is proved and within reach.
fn reach(code: &Code, distance: usize, last: usize) -> usize {
    let affordable = code.redundancy() <= MOST_ROWS && code.length() << code.redundancy() <= 1 << 30;
    last.min(if affordable { distance + exact_up_to(distance) } else { 2 * distance - 1 })
}

pub fn recursive_seconds(code: &Code, distance: Option<usize>, last: usize) -> f64 {
    let needs_pairs = distance.is_some_and(|d| reach(code, d, last) >= 2 * d);
    if needs_pairs { (2.0 * code.redundancy() as f64).exp2() * 2e-9 } else { 0.0 }
}

/// The recursive bound for the sizes from 0 on, as far as it is one.
///
/// A dependent pattern is a codeword c and an independent rest, and the rests are counted by the plain
/// bound of the code shortened on c. That adds back each ordered pair of disjoint codewords. Since the
/// rests are subtracted, the result is a lower bound only while their count is exact.
pub fn recursive(code: &Code, spectrum: &Spectrum, last: usize, work: &Work) -> Result<Vec<BigInt>> {
    let (n, distance) = (code.length(), spectrum.min_distance().unwrap_or(last + 1));
    let last = reach(code, distance, last);
    let pairs = if last >= 2 * distance { disjoint_pairs(code, last, work)? } else { Vec::new() };
    let bound = |size: usize| {
        let proper = |w: usize| &pairs[w] - BigInt::from(spectrum.at(w) * 2u8);
        let regained = (2 * distance..=size).map(|w| proper(w) * BigInt::from(binomial(n - w, size - w)));
        plain(spectrum, size) + regained.sum::<BigInt>()
    };
    Ok((0..=last).map(bound).collect())
}

/// The ordered pairs of disjoint codewords, the zero word among them, by their total weight.
///
/// Their enumerator is the mean, over pairs of dual words, of (1 + 2z)^a (1 - 2z)^b, where both words are
/// zero in a positions and both are one in b.
fn disjoint_pairs(code: &Code, last: usize, work: &Work) -> Result<Vec<BigInt>> {
    let (n, r, checks) = (code.length(), code.redundancy(), code.basis(Side::Dual));
    let weights: Vec<usize> = (0..1 << r).map(|choice| Bits::combination(n, checks.rows(), choice).weight()).collect();
    let sums = Vec::from_iter(weights.iter().copied().enumerate());
    let units: Vec<_> = sums.chunks(UNIT_PAIRS >> r).collect();
    let job = Job { label: "pairs of dual words", id: checks.digest().with("pairs 1"), units: units.len() as u64 };
    let census: Tally = work.gather(job, |unit| {
        let by_overlap = |&(sum, apart): &(usize, usize)| {
            let mut counts = vec![0u64; n - apart + 1];
            (0..1 << r).for_each(|u| counts[(weights[u] + weights[u ^ sum] - apart) / 2] += 1);
            counts.into_iter().enumerate().map(move |(overlap, count)| ((n - apart) * (n + 1) + overlap, count))
        };
        units[unit as usize].iter().flat_map(by_overlap).collect()
    })?;
    let mut pairs = vec![BigInt::ZERO; last + 1];
    for (key, count) in census.iter() {
        let terms = krawtchouk(2, key / (n + 1), key % (n + 1));
        pairs.iter_mut().zip(terms).for_each(|(pairs, term)| *pairs += term * BigInt::from(count.clone()));
    }
    Ok(pairs.into_iter().enumerate().map(|(weight, sum)| sum << weight >> (2 * r)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{seeds, small_code, spectrum_of, words};

    #[test]
    fn the_recursive_bound_is_the_recursion_over_shortened_codes() {
        for code in seeds(100).map(|seed| small_code(seed, 9)) {
            let n = code.length();
            let bounds = recursive(&code, &spectrum_of(&code), code.redundancy(), &Work::default()).unwrap();
            for (size, bound) in bounds.into_iter().enumerate() {
                let rests = |word: &Bits| match size - word.weight() {
                    0 => BigInt::from(1),
                    rest => plain(&spectrum_of(&code.shortened(&Vec::from_iter(word.support()))), rest),
                };
                let light =
                    words(code.basis(Side::Code)).into_iter().filter(|word| (1..=size).contains(&word.weight()));
                assert_eq!(bound, BigInt::from(binomial(n, size)) - light.map(|word| rests(&word)).sum::<BigInt>());
            }
        }
    }
}

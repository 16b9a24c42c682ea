//! Errors of a bounded-distance decoder on the binary symmetric channel.
//!
//! A pattern of weight h is decoded to a codeword of weight w when it misses i of that word's ones and has j
//! others, with h = w - i + j and i + j <= t. While 2t < d no pattern has two such words, so W_h is the sum
//! of A_w C(w, i) C(n - w, j). This is (2.4) and (3.7) of Afanassiev, Davydov and Zigangirov, "Design and
//! Analysis of Codes with Distance 4 and 6 Minimizing the Probability of Decoder Error", for any radius t, at
//! t^2 products per weight.

use num_bigint::BigUint;

use crate::algebra::exact::binomial;
use crate::{Error, Result, Spectrum};

/// The radius to decode to: the one asked for, or else the largest that is unambiguous.
pub fn radius(asked: Option<usize>, n: usize, distance: Option<usize>) -> Result<usize> {
    let largest = distance.map_or(n, |d| (d - 1) / 2);
    match asked {
        Some(radius) if radius > largest => Err(Error::at_key(
            "radius",
            format!("radius is {radius}, but spheres round the codewords are disjoint only up to {largest}"),
        )),
        _ => Ok(asked.unwrap_or(largest)),
    }
}

/// How many patterns of this weight decode to a wrong word. The spectrum reaches `weight + radius`.
pub fn miscorrected_patterns(spectrum: &Spectrum, radius: usize, weight: usize) -> BigUint {
    let n = spectrum.length();
    let mut patterns = BigUint::ZERO;
    for (w, count) in spectrum.iter().filter(|&(w, _)| w > 0 && w.abs_diff(weight) <= radius) {
        let splits = (w.saturating_sub(weight)..=radius).map(|missed| (missed, weight + missed - w));
        let near: BigUint =
            splits.take_while(|(i, j)| i + j <= radius).map(|(i, j)| binomial(w, i) * binomial(n - w, j)).sum();
        patterns += count * near;
    }
    patterns
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::Code;
    use crate::testing::{code, seeds, small_code, spectrum_of};

    /// Runs a syndrome decoder on every error pattern, and counts its wrong outputs by weight.
    fn decode_everything(code: &Code, radius: usize) -> Vec<u64> {
        let (n, columns) = (code.length(), code.parity_check().unwrap().columns());
        let syndrome = |pattern: u32| (0..n).filter(|j| pattern >> j & 1 == 1).fold(0, |sum, j| sum ^ columns[j]);
        let correctable = (0..1u32 << n).filter(|pattern| pattern.count_ones() as usize <= radius);
        let corrections: HashMap<u64, u32> = correctable.map(|pattern| (syndrome(pattern), pattern)).collect();
        let mut wrong = vec![0; n + 1];
        for pattern in 0..1u32 << n {
            if corrections.get(&syndrome(pattern)).is_some_and(|&correction| correction != pattern) {
                wrong[pattern.count_ones() as usize] += 1;
            }
        }
        wrong
    }

    #[test]
    fn the_counts_are_those_of_a_real_decoder() {
        let named = ["bch n=15 k=5", "bch n=15 k=7", "hsiao k=8"].map(code);
        for code in seeds(60).map(|seed| small_code(seed, 11)).chain(named) {
            let spectrum = spectrum_of(&code);
            for t in 0..=radius(None, code.length(), spectrum.min_distance()).unwrap() {
                for (h, wrong) in decode_everything(&code, t).into_iter().enumerate() {
                    assert_eq!(miscorrected_patterns(&spectrum, t, h), wrong.into(), "{code:?}, t = {t}, h = {h}");
                }
            }
        }
    }

    #[test]
    fn at_distance_six_a_real_decoder_refutes_the_printed_coefficient() {
        let code = code("bch-locators m=5 locators=0-19");
        let (a6, wrong) = (spectrum_of(&code).at(6).clone(), decode_everything(&code, 2));
        assert_eq!(BigUint::from(wrong[5]), &a6 * 6u8, "h + 1");
        assert_ne!(BigUint::from(wrong[5]), &a6 * 14u8, "n - h - 1, as in (3.8)");
        assert_eq!(miscorrected_patterns(&spectrum_of(&code), 2, 5), wrong[5].into());
    }
}

//! The lower bound on the words of least weight that applies to a given code.

use super::weight_four::Shortening;
use super::{weight_six, weight_three};
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, whole};
use crate::{Code, Result};

pub struct LowerBound {
    pub words: Rational,
    /// The codes of that length, dimension and distance for which it holds.
    pub among: &'static str,
}

/// A bound on the words of weight d, for a code whose distance is at least d.
pub fn lower_bound(code: &Code, d: usize) -> Result<Option<LowerBound>> {
    let (n, r, even) = (code.length(), code.redundancy(), code.is_even());
    let (all, even_only) = ("all codes", "even-weight codes");
    let (words, among) = match d {
        _ if r > 62 || code.dimension() == 0 => return Ok(None),
        3 => (Some(whole(weight_three::least(n, r))), all),
        4 if even => (Some(Shortening { n, r }.lower_bound()?), even_only),
        4 => (Some(by_pair_sums(n, r)), all),
        6 if even => (weight_six::lower_bound(n, r), even_only),
        _ => return Ok(None),
    };
    Ok(words.map(|words| LowerBound { words: words.ceil(), among }))
}

/// At distance 4 a pair of columns sums to one of the 2^r - 1 - n other vectors, and each word of weight 4
/// makes three couples of pairs with equal sums. Those are fewest when the pairs spread evenly.
fn by_pair_sums(n: usize, r: usize) -> Rational {
    let (pairs, sums) = (n as u128 * (n as u128 - 1) / 2, (1u128 << r) - 1 - n as u128);
    let (each, fuller) = (pairs / sums, pairs % sums);
    fraction(sums * each * each.saturating_sub(1) / 2 + fuller * each, 3)
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rand::seq::index::sample;

    use super::*;
    use crate::testing::{code, random, seeds, spectrum_of};

    #[test]
    fn the_even_weight_bound_is_kept_from_a_code_that_beats_it() {
        let panchenko = code("panchenko r=8").apply("shorten", &[("to", "72"), ("rule", "panchenko-1")]).unwrap();
        let [odd, even] = [&panchenko, &code("hsiao k=64")].map(|code| lower_bound(code, 4).unwrap().unwrap());
        assert_eq!((&even.words, even.among), (&whole(8157), "even-weight codes"));
        let words = whole(spectrum_of(&panchenko).at(4).clone());
        assert!(odd.among == "all codes" && odd.words <= words && words < even.words);
    }

    #[test]
    fn no_code_lies_below_its_bound() {
        let parents = ["hamming r=5", "panchenko r=6", "panchenko r=7", "extended-hamming r=7", "ebch n=32 d=6"];
        for seed in seeds(100) {
            let (parent, mut random) = (code(parents[seed as usize % 5]), random(seed));
            let deleted = random.random_range(0..parent.dimension());
            let code = parent.shortened(&sample(&mut random, parent.length(), deleted).into_vec());
            let (spectrum, d) = (spectrum_of(&code), spectrum_of(&parent).min_distance().unwrap());
            assert!(lower_bound(&code, d).unwrap().unwrap().words <= whole(spectrum.at(d).clone()), "seed {seed}");
        }
    }
}

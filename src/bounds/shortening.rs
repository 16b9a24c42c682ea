//! The mean number of words of one weight over all shortenings of a code.
//!
//! A word of weight w survives in a share C(n, w) / C(n0, w) of the shortenings from n0 to n, so the best of
//! them has at most the mean (Afanassiev, Davydov and Zigangirov, "Design and Analysis of Codes with Distance
//! 4 and 6 Minimizing the Probability of Decoder Error", Theorem 3.1).

use crate::Spectrum;
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, fraction};

/// `weight` is at most the parent's length.
pub fn mean_count(parent: &Spectrum, n: usize, weight: usize) -> Rational {
    fraction(parent.at(weight) * binomial(n, weight), binomial(parent.length(), weight))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn it_is_the_mean_over_all_shortenings() {
        let parent = code("columns columns=1,2,3,4,5,8,9,14,15");
        let pairs: Vec<[usize; 2]> = (0..9).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
        let total: num_bigint::BigUint =
            pairs.iter().map(|pair| spectrum_of(&parent.shortened(pair)).at(4).clone()).sum();
        assert_eq!(mean_count(&spectrum_of(&parent), 7, 4), fraction(total, pairs.len()));
    }
}

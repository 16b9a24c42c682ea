//! Bounds on covering: balls round the codewords must fill the space.
//!
//! The upper bound is Delsarte's: the covering radius of a linear code is at most the number of non-zero
//! weights in its dual.

use num_bigint::BigUint;
use num_integer::Integer;

use super::classical::{ball, balls, words};
use crate::Spectrum;

/// No code of length `n` with fewer words has this covering radius.
pub fn least_size(q: usize, n: usize, radius: usize) -> BigUint {
    words(q, n).div_ceil(&ball(q, n, radius))
}

/// No [n, k] code has a smaller covering radius.
pub fn least_radius(q: usize, n: usize, k: usize) -> usize {
    let cosets = words(q, n - k);
    balls(q, n).take_while(|ball| *ball < cosets).count()
}

/// Delsarte's bound, from the whole spectrum of the dual.
pub fn external_distance(dual: &Spectrum) -> usize {
    dual.iter().filter(|&(weight, _)| weight > 0).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;
    use crate::algebra::{BitMatrix, Bits};
    use crate::testing::{self, seeds, small_code, spectrum_of};

    #[test]
    fn the_farthest_word_lies_between_the_bounds() {
        for seed in seeds(100) {
            let code = small_code(seed, 7);
            let (n, k, codewords) = (code.length(), code.dimension(), testing::words(code.basis(Side::Code)));
            let space = BitMatrix::new(n, (0..n).map(|i| Bits::from_fn(n, |j| i == j)).collect());
            let away = |word: &Bits| codewords.iter().map(|near| (word.clone() ^ near).weight()).min();
            let radius = testing::words(&space).iter().filter_map(away).max().unwrap();
            let dual = spectrum_of(&code.apply("dual", &[]).unwrap());
            assert!((least_radius(2, n, k)..=external_distance(&dual)).contains(&radius), "seed {seed}");
            assert!(least_size(2, n, radius) <= words(2, k), "seed {seed}");
        }
    }

    #[test]
    fn the_ternary_golay_code_is_perfect() {
        assert_eq!((least_size(3, 11, 2), least_radius(3, 11, 6), least_radius(3, 11, 5)), (words(3, 6), 2, 3));
    }
}

//! A lower bound on A6 for even-weight codes of distance 6, from the moments of the dual.
//!
//! This is (3.4) of Afanassiev, Davydov and Zigangirov, "Design and Analysis of Codes with Distance 4 and 6
//! Minimizing the Probability of Decoder Error". At odd lengths n - 3 stands where the print or scan has
//! n - 2, which would exceed the optimum of the linear program that it comes from.

use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power, whole};

/// Every even-weight [n, n - r, 6] code has at least this many words of weight 6.
pub fn lower_bound(n: usize, r: usize) -> Option<Rational> {
    let (size, odd, n) = (power(2, r), n % 2 == 1, n as i128);
    let (product, cubic) = match odd {
        false => (n * (n - 1) * (n - 2), n.pow(3) - 3 * n * n + 8 * n),
        true => (n * (n - 1) * (n - 3), n.pow(3) - 2 * n * n + 3 * n + 6),
    };
    let room = &size / 2 - n - i128::from(odd);
    (room > 0.into()).then(|| fraction(product * (cubic - 3 * size), 720 * room).max(whole(0)))
}

#[cfg(test)]
mod tests {
    use rand::seq::index::sample;

    use super::*;
    use crate::testing::{code, random, seeds, spectrum_of};

    #[test]
    fn bch_codes_of_odd_degree_meet_it_and_no_shortening_beats_it() {
        let parent = code("ebch n=32 d=6");
        assert_eq!(lower_bound(32, 11), Some(whole(spectrum_of(&parent).at(6).clone())));
        for seed in seeds(40) {
            let code = parent.shortened(&sample(&mut random(seed), 32, 1 + seed as usize % 10).into_vec());
            assert!(lower_bound(code.length(), code.redundancy()).unwrap() <= whole(spectrum_of(&code).at(6).clone()));
        }
    }
}

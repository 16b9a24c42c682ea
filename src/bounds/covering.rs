//! Bounds on covering: balls round the codewords must fill the space.
//!
//! The upper bound is Delsarte's: the covering radius of a linear code is at most the number of non-zero
//! weights in its dual.

use num_integer::Integer;

use super::classical::{ball, balls, words};
use super::parameters::{MAX_LENGTH, field_size};
use crate::Side;
use crate::Spectrum;
use crate::quantity::prelude::*;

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

keys! {
    /// The sphere covering bound on the size of any code with a length and a covering radius.
    pub struct CoveringBounds {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The covering radius.
        radius: usize,
    }
}

columns! {
    /// The least size of a covering code.
    pub struct CoveringSize {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The covering radius.
        #[key]
        radius: usize,
        /// Fewer balls of this radius cannot fill the space.
        size_at_least: BigUint,
    }
}

impl Quantity for CoveringBounds {
    const NAME: &str = "covering-bounds";
    const EXAMPLE: &str = "n=9 radius=1";
    const NEEDS: Option<Needs> = None;
    type Row = CoveringSize;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<CoveringSize>>> {
        let (q, n) = (field_size(self.q)?, within!(self.n, 1..=MAX_LENGTH)?);
        let radius = within!(self.radius, 0..=n)?;
        let run = move |_: &_| Ok(vec![CoveringSize { q, n, radius, size_at_least: least_size(q, n, radius) }]);
        Ok(Plan::new(1e-9 * (n * radius) as f64, run))
    }
}

keys! {
    /// Bounds on the covering radius of a code, from its size and from its dual spectrum.
    pub struct RadiusBounds {}
}

columns! {
    /// Where the covering radius lies.
    pub struct RadiusLimits {
        /// The least radius at which the balls could fill the space.
        sphere_bound: usize,
        /// The number of non-zero dual weights, an upper bound.
        delsarte_bound: usize,
    }
}

impl Quantity for RadiusBounds {
    const NAME: &str = "radius-bounds";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = RadiusLimits;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<RadiusLimits>>> {
        let code = case.code();
        Ok(case.spectrum(Side::Dual, None)?.map(|dual| {
            let sphere_bound = least_radius(code.field_size(), code.length(), code.dimension());
            vec![RadiusLimits { sphere_bound, delsarte_bound: external_distance(&dual) }]
        }))
    }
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

//! The bounds of Johnson and of Elias, which count the words of a code that lie on one sphere or in one ball.
//!
//! They are those of MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 17, over any field.
//! Each costs about as much as the volume of a ball.

use num_bigint::BigUint;
use num_traits::{CheckedSub, One};

use super::classical::{Packing, ball, balls, words};
use crate::algebra::exact::binomial;

/// Elias's bound holds for every radius up to a limit, and is best just below that. So many radii are tried.
const RADII: usize = 64;

impl Packing {
    /// A binary code of odd distance is as large as its extension by a parity bit.
    fn extended(self) -> Self {
        if self.q == 2 && self.d % 2 == 1 { Self { q: 2, n: self.n + 1, d: self.d + 1 } } else { self }
    }

    /// Plotkin's bound for a binary code of odd distance, after extending it.
    pub fn plotkin_odd(self) -> Option<BigUint> {
        (self.extended() != self).then(|| self.extended().plotkin())
    }

    /// The most words of this weight: some symbol at some position has its share of them, and is then left out.
    fn on_sphere(self, weight: usize) -> BigUint {
        let Self { q, n, d } = self;
        let mut most = BigUint::one();
        for part in d.div_ceil(2)..=weight {
            // Words of weight d / 2 have no position in common.
            let symbols = if 2 * part == d { 1 } else { q - 1 };
            most = most * (n - weight + part) * symbols / part;
        }
        most
    }

    /// Hamming's bound, with a share of the vectors that lie just outside all the balls.
    pub fn johnson(self) -> BigUint {
        let Self { q, n, d } = self;
        let radius = (d - 1) / 2;
        let sphere = binomial(n, radius + 1) * words(q - 1, radius + 1);
        // A vector just outside one ball lies inside another only if the centres are 2 radius + 1 apart.
        let covered = if d % 2 == 1 { binomial(d, radius) * self.on_sphere(d) } else { BigUint::ZERO };
        let (outside, sharers) = (sphere.checked_sub(&covered).unwrap_or_default(), self.on_sphere(radius + 1));
        let size = words(q, n) * &sharers / (ball(q, n, radius) * &sharers + outside);
        if d % 2 == 1 { size } else { size.min(Self { q, n: n - 1, d: d - 1 }.johnson()) }
    }

    /// Some ball of radius r holds its share of the code, and Plotkin's argument bounds what a ball can hold.
    pub fn elias(self) -> BigUint {
        let Self { q, n, d } = self.extended();
        let [wide_q, wide_n, wide_d] = [q, n, d].map(|it| it as u128);
        let top = (wide_q - 1) * wide_n * wide_d;
        let in_ball = |r: u128| {
            let bottom = (wide_q * r * r + top).checked_sub(2 * (wide_q - 1) * wide_n * r)?;
            top.checked_div(bottom)
        };
        let most = Vec::from_iter((0..=((q - 1) * n / q) as u128).map_while(in_ball));
        let (space, first) = (words(q, n), most.len().saturating_sub(RADII));
        let sizes = most.iter().zip(balls(q, n)).skip(first).map(|(&most, volume)| &space * most / volume);
        sizes.min().expect("a ball of radius 0 holds one word")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bounds::delsarte;

    #[test]
    fn they_give_the_values_of_the_textbooks() {
        let binary = |n, d| Packing { q: 2, n, d };
        assert_eq!(binary(13, 5).johnson(), 77u8.into());
        // At length 14 a ball of radius 3 has 470 vectors and holds at most 4 words of distance 6.
        assert_eq!(binary(13, 5).elias(), (4 * 16384u32 / 470).into());
        // The punctured Preparata code is nearly perfect, and the Golay codes are perfect.
        assert_eq!(binary(15, 5).johnson(), 256u32.into());
        assert_eq!(Packing { q: 3, n: 11, d: 5 }.johnson(), 729u32.into());
        assert_eq!((binary(9, 5).plotkin_odd(), binary(9, 5).plotkin()), (Some(6u8.into()), 10u8.into()));
        assert_eq!(binary(10, 6).plotkin_odd(), None);
    }

    /// Plotkin's bound follows from Delsarte's inequalities, so it cannot be below their optimum.
    #[test]
    fn they_lie_above_what_exists_and_above_the_linear_program() {
        for (q, n) in [2, 3, 4, 7].into_iter().flat_map(|q| (1..=16).map(move |n| (q, n))) {
            for packing in (1..=n).map(|d| Packing { q, n, d }) {
                let program = delsarte::certificate(packing).unwrap().size();
                assert!(packing.plotkin_odd().is_none_or(|size| size >= program), "{packing:?}");
                assert!(packing.elias() >= packing.gilbert_varshamov(), "{packing:?}");
                assert!((packing.gilbert_varshamov()..=packing.hamming()).contains(&packing.johnson()), "{packing:?}");
            }
        }
    }
}

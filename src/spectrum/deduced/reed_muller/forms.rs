//! The numbers of words of given weights in RM(r,m).
//!
//! The theorems of Sloane and Berlekamp, and of Kasami and Tokura, are in chapter 15 of MacWilliams and Sloane,
//! "The Theory of Error-Correcting Codes". Here each count is a product of numbers of flats and of forms.

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::exact::{binomial, gaussian_binomial};
use crate::work::Tally;

/// The whole spectrum of RM(2,m).
pub fn second_order(m: usize) -> Tally {
    let middle = 1 << (m - 1);
    let light: Tally = (0..=m / 2).map(|h| (middle - (middle >> h), unbalanced_quadratics(m, h))).collect();
    let mut tally = light.mirrored(1 << m).merged(light);
    tally.add(middle, (BigUint::one() << (1 + m * (m + 1) / 2)) - tally.total());
    tally
}

/// The polynomials in m variables that an affine map takes to x1 x2 + ... + x(2h-1) x(2h).
fn unbalanced_quadratics(m: usize, h: usize) -> BigUint {
    let above: BigUint = (m - 2 * h + 1..=m).map(|i| (BigUint::one() << i) - 1u8).product();
    let below: BigUint = (1..=h).map(|i| (BigUint::one() << (2 * i)) - 1u8).product();
    (above / below) << (h * (h + 1))
}

/// The flats of this codimension in GF(q)^m.
fn flats(q: usize, m: usize, codimension: usize) -> BigUint {
    gaussian_binomial(m, codimension, q) * BigUint::from(q).pow(codimension as u32)
}

/// The weights below 2d = 2^(m-r+1), for r of 2 or more. They are 2d - 2d / 2^h.
pub fn below_twice_the_distance(r: usize, m: usize) -> Tally {
    let d = 1 << (m - r);
    let mut tally = Tally::from_iter([(0, BigUint::one()), (d, flats(2, m, r))]);
    for h in 2..=m - r {
        let weight = 2 * d - ((2 * d) >> h);
        // A quadratic of rank 2h on a flat of codimension r - 2.
        if 2 * h <= m - r + 2 {
            tally.add(weight, flats(2, m, r - 2) * unbalanced_quadratics(m - r + 2, h));
        }
        // Within a flat of codimension r - h, the sum of two that cross, each of codimension h. For h = 2 that
        // is a quadratic again.
        if (3..=r).contains(&h) {
            let pairs = (flats(2, m - r + h, h) * flats(2, m - r, h)) << (h * h - 1);
            tally.add(weight, flats(2, m, r - h) * pairs);
        }
    }
    tally
}

/// The least weight of RM(r,m) over GF(q), and the number of its words.
///
/// With r = a (q - 1) + b, such a word lives on a flat of codimension a, and vanishes there on b parallel hyperplanes.
pub fn least_weight(q: usize, r: usize, m: usize) -> (usize, BigUint) {
    let (a, b) = (r / (q - 1), r % (q - 1));
    let hyperplanes = if b == 0 { BigUint::one() } else { gaussian_binomial(m - a, 1, q) * binomial(q, b) };
    ((q - b) * q.pow((m - a) as u32) / q, flats(q, m, a) * hyperplanes * (q - 1))
}

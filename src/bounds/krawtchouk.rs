//! Krawtchouk polynomials, by their three-term recurrence in the degree.

use num_bigint::BigInt;

/// K_0(w), K_1(w), ..., K_n(w) for length `n` over `q` symbols.
pub fn krawtchouk(q: usize, n: usize, w: usize) -> impl Iterator<Item = BigInt> {
    let (q, n, w) = (q as i64, n as i64, w as i64);
    (0..=n).scan((BigInt::ZERO, BigInt::from(1)), move |(before, value), t| {
        let next = (&*value * ((q - 1) * (n - t) + t - q * w) - &*before * ((q - 1) * (n - t + 1))) / (t + 1);
        *before = std::mem::replace(value, next);
        Some(before.clone())
    })
}

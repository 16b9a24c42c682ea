//! Krawtchouk polynomials, by their three-term recurrence in the degree.
//!
//! (t + 1) K_(t+1)(w) = ((q - 1)(n - t) + t - qw) K_t(w) - (q - 1)(n - t + 1) K_(t-1)(w)
//! (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 5). A value costs two short
//! multiplications and a short division.

use num_bigint::BigInt;

/// K_0(w), K_1(w), ..., K_n(w) for length `n` over `q` symbols.
pub fn krawtchouk(q: usize, n: usize, w: usize) -> impl Iterator<Item = BigInt> {
    (0..=n).scan(Recurrence::new(q, n, w, BigInt::from(1)), |recurrence, _| {
        recurrence.advance();
        Some(recurrence.before.clone())
    })
}

/// Adds `factor` K_t(w) to each `sums[t]`.
pub fn add_krawtchouk(sums: &mut [BigInt], factor: BigInt, q: usize, n: usize, w: usize) {
    // The recurrence is linear, so starting from the factor saves every long multiplication.
    let mut recurrence = Recurrence::new(q, n, w, factor);
    for sum in sums {
        *sum += &recurrence.value;
        recurrence.advance();
    }
}

/// One multiple of K_(t-1)(w) and of K_t(w).
struct Recurrence {
    q: i64,
    n: i64,
    w: i64,
    t: i64,
    before: BigInt,
    value: BigInt,
}

impl Recurrence {
    fn new(q: usize, n: usize, w: usize, factor: BigInt) -> Self {
        Self { q: q as i64, n: n as i64, w: w as i64, t: 0, before: BigInt::ZERO, value: factor }
    }

    fn advance(&mut self) {
        let Self { q, n, w, t, .. } = *self;
        let before = std::mem::take(&mut self.before);
        let next = (&self.value * ((q - 1) * (n - t) + t - q * w) - before * ((q - 1) * (n - t + 1))) / (t + 1);
        self.before = std::mem::replace(&mut self.value, next);
        self.t += 1;
    }
}

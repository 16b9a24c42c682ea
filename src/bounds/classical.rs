//! The closed-form bounds on the number of words in a code over GF(q).
//!
//! They are those of MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapters 1, 2
//! and 17. The costliest is the volume of a ball: one short multiplication per unit of its radius.

use num_bigint::BigUint;
use num_traits::{One, Pow};

/// Codes of length `n` over GF(q) whose words differ in `d` places or more, where 1 <= d <= n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    pub q: usize,
    pub n: usize,
    pub d: usize,
}

/// q^k.
pub fn words(q: usize, k: usize) -> BigUint {
    BigUint::from(q).pow(k)
}

/// The greatest k with q^k <= `size`, which is positive.
pub fn dimension(q: usize, size: &BigUint) -> usize {
    first(0, |k| words(q, k + 1) > *size)
}

/// The numbers of words within 0, 1, ..., n places of a given word.
pub fn balls(q: usize, n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan((BigUint::one(), BigUint::ZERO), move |(sphere, ball), radius| {
        *ball += &*sphere;
        *sphere = &*sphere * (n - radius) * (q - 1) / (radius + 1);
        Some(ball.clone())
    })
}

pub fn ball(q: usize, n: usize, radius: usize) -> BigUint {
    balls(q, n).take(radius + 1).last().expect("there is a ball of radius 0")
}

/// The least number from `start` on at which a monotone condition holds, by doubling and halving.
pub fn first(start: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (start, start);
    while !holds(high) {
        (low, high) = (high + 1, 2 * high + 1 - start);
    }
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    high
}

/// The terms ceil(d / q^i) of Griesmer's sum.
fn griesmer_terms(q: usize, d: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(d), move |term| Some(term.div_ceil(q)))
}

/// Griesmer's sum: no linear code of dimension `k` and distance `d` is shorter.
pub fn griesmer_length(q: usize, k: usize, d: usize) -> usize {
    griesmer_terms(q, d).take(k).sum()
}

impl Packing {
    pub fn singleton(self) -> BigUint {
        words(self.q, self.n - self.d + 1)
    }

    /// For even d it is taken after puncturing, which keeps the radius and so is never worse.
    pub fn hamming(self) -> BigUint {
        let n = self.n - usize::from(self.d.is_multiple_of(2));
        words(self.q, n) / ball(self.q, n, (self.d - 1) / 2)
    }

    /// The code is first shortened to the greatest length at which the mean distance is below d.
    pub fn plotkin(self) -> BigUint {
        let Self { q, n, d } = self;
        let short = n.min((q * d - 1) / (q - 1));
        words(q, n - short) * (q * d / (q * d - (q - 1) * short))
    }

    /// For linear codes alone.
    pub fn griesmer(self) -> BigUint {
        let left = griesmer_terms(self.q, self.d).scan(self.n, |left, term| {
            *left = left.checked_sub(term)?;
            Some(())
        });
        words(self.q, left.count())
    }

    /// Some linear code has this many words: a check matrix can always take one more column.
    pub fn gilbert_varshamov(self) -> BigUint {
        match self {
            Self { q, n, d: 1 } => words(q, n),
            Self { q: 2, n, d } if d.is_multiple_of(2) => Self { q: 2, n: n - 1, d: d - 1 }.gilbert_varshamov(),
            Self { q, n, d } => words(q, n - 1 - dimension(q, &ball(q, n - 1, d - 2))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn famous_codes_meet_the_bounds() {
        let packing = |q, n, d| Packing { q, n, d };
        assert_eq!(packing(2, 23, 7).hamming(), words(2, 12));
        assert_eq!(packing(3, 12, 6).hamming(), words(3, 6));
        assert_eq!(packing(256, 255, 33).singleton(), words(256, 223));
        assert_eq!(packing(4, 21, 16).plotkin(), words(4, 3));
        assert_eq!(packing(2, 32, 16).plotkin(), words(2, 6));
        assert_eq!((packing(3, 11, 6).griesmer(), packing(3, 10, 6).griesmer()), (words(3, 5), words(3, 4)));
        assert_eq!(packing(2, 72, 4).gilbert_varshamov(), words(2, 64));
        assert_eq!(packing(3, 13, 3).gilbert_varshamov(), words(3, 10));
    }

    #[test]
    fn the_search_finds_every_threshold() {
        for (start, threshold) in (0..5).flat_map(|start| (0..40).map(move |threshold| (start, threshold))) {
            assert_eq!(first(start, |number| number >= threshold), threshold.max(start));
        }
    }
}

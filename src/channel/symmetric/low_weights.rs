//! The undetected error probability of a binary code, bounded from its low weights alone.
//!
//! Any w - 1 positions of a word fix the column of the last. So if no column occurs more than u
//! times, A_w <= u C(n, w - 1) / w = u C(n + 1, w) / (n + 1), and all heavy words together weigh no
//! more than a binomial tail (Desaki, "Computing Methods for the Weight Distributions of Linear Block
//! Codes", Theorem 7).

use num_bigint::BigInt;
use num_traits::Zero;

use super::Channel;
use crate::Result;
use crate::algebra::exact::whole;
use crate::algebra::real::enclosure::{Enclosure, refine};
use crate::algebra::{Rational, Real};

/// The bound u C(n, w - 1) / w on the count of each weight from some weight on.
#[derive(Clone, Copy)]
pub struct Tail {
    pub from: usize,
    /// u.
    pub repeats: usize,
    /// Leaves out the odd weights.
    pub even: bool,
}

/// The probability of the patterns that `counts` lists by ascending weight, and of those in the tail.
pub fn probability(
    n: usize,
    counts: &[(usize, BigInt)],
    tail: Option<Tail>,
    p: &Rational,
    precision: u64,
) -> Result<Real> {
    let channel = Channel::new(2, p);
    let Channel { intact, wrong, total } = &channel;
    refine(channel.first_precision(n + 1).max(precision), |bits| {
        let number = |value: BigInt| Enclosure::new(value, bits);
        let (listed, all) = (Enclosure::homogeneous(counts, n, wrong, intact, bits), number(total.clone()).pow(n));
        let Some(Tail { from, repeats, even }) = tail.filter(|tail| tail.from <= n) else {
            return listed.settle(&whole(0), &all);
        };
        let counted = |weight: usize| !even || weight.is_multiple_of(2);
        if intact.is_zero() {
            return listed.settle(&whole(repeats * usize::from(counted(n))), &all);
        }
        // Twice the whole binomial sum of n + 1 symbols, or of its even terms, less both ends.
        let both = [total.clone(), if even { intact - wrong } else { total.clone() }].map(|it| number(it).pow(n + 1));
        let head = channel.hits(n + 1, wrong.clone(), bits).take(from).enumerate();
        let ends = head.chain([(n + 1, number(wrong.clone()).pow(n + 1))]).filter(|(weight, _)| counted(*weight));
        let twice = ends.fold(both[0].clone() + &both[1], |rest, (_, share)| rest - &share - &share);
        let divisor = number(intact * (2 * (n + 1)));
        (listed * &divisor + &(twice * &number(repeats.into()))).settle(&whole(0), &(all * &divisor))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::{binomial, fraction};

    #[test]
    fn the_closed_form_equals_the_sum_of_its_terms() {
        for (n, from, even) in [(9, 3, false), (10, 4, true), (11, 5, true), (6, 7, false), (7, 7, true)] {
            for p in [whole(0), fraction(1, 1000), fraction(2, 3), whole(1)] {
                let pattern = |w: usize| p.pow(w as i32) * (whole(1) - &p).pow((n - w) as i32);
                let terms = (from..=n).filter(|w| !even || w % 2 == 0);
                let tail: Rational = terms.map(|w| fraction(binomial(n, w - 1) * 3u8, w) * pattern(w)).sum();
                let found = probability(n, &[(2, 5.into())], Some(Tail { from, repeats: 3, even }), &p, 0)
                    .unwrap()
                    .exact()
                    .unwrap()
                    .clone();
                assert_eq!(found, pattern(2) * whole(5) + tail, "n = {n}, p = {p}");
            }
        }
    }
}

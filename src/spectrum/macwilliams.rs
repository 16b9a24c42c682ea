//! The MacWilliams transform: |C| B_w is the sum over j of A_j K_w(j).
//!
//! The Krawtchouk values follow from
//! (w + 1) K_(w+1) = ((q - 1)(n - w) + w - qj) K_w - (q - 1)(n - w + 1) K_(w-1)
//! (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 5). The cost is one
//! short multiplication and division per pair of a weight that occurs and a weight that is wanted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::work::Tally;
use crate::{Error, Result};

/// The dual's counts over GF(q) up to `max_weight`, each checked to be a non-negative integer.
pub fn transform_over(q: usize, n: usize, counts: &Tally, max_weight: usize) -> Result<Tally> {
    let mut sums = vec![BigInt::zero(); max_weight + 1];
    for (j, count) in counts.iter() {
        // The recurrence is linear, so starting from A_j saves every long multiplication.
        let (mut before, mut value) = (BigInt::zero(), BigInt::from(count.clone()));
        for (w, sum) in sums.iter_mut().enumerate() {
            *sum += &value;
            let slope = ((q - 1) * (n - w) + w) as i64 - (q * j) as i64;
            let next = (&value * slope - before * ((q - 1) * (n - w + 1))) / (w + 1);
            before = std::mem::replace(&mut value, next);
        }
    }
    let size = BigInt::from(counts.total());
    let divide = |(w, sum): (usize, &BigInt)| {
        let (count, rest) = sum.div_rem(&size);
        let count = count.to_biguint().filter(|_| rest.is_zero());
        count
            .map(|count| (w, count))
            .ok_or_else(|| Error::SelfCheck(format!("the MacWilliams transform at weight {w} is not a count")))
    };
    sums.iter().enumerate().map(divide).collect()
}

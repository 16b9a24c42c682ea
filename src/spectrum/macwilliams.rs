//! The MacWilliams transform: |C| B_w is the sum over j of A_j K_w(j).
//!
//! The source is MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 5. The cost is one
//! step of the Krawtchouk recurrence per pair of a weight that occurs and a weight that is wanted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::krawtchouk::add_krawtchouk;
use crate::work::Tally;
use crate::{Error, Result};

/// The dual's counts over GF(q) up to `max_weight`, each checked to be a non-negative integer.
pub fn transform_over(q: usize, n: usize, counts: &Tally, max_weight: usize) -> Result<Tally> {
    let mut sums = vec![BigInt::zero(); max_weight + 1];
    for (j, count) in counts.iter() {
        add_krawtchouk(&mut sums, count.clone().into(), q, n, j);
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

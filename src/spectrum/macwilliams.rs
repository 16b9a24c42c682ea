//! The MacWilliams transform: |C| B_w is the sum over j of A_j K_w(j).
//!
//! The source is MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 5. The cost is one
//! step of the Krawtchouk recurrence per pair of a weight that occurs and a weight that is wanted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::krawtchouk::add_krawtchouk;
use crate::work::Tally;
use crate::{Code, Error, Result};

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

/// The CPU seconds of the transform from the smaller side of a code, whose weights crowd round their mean.
pub fn seconds(code: &Code, max_weight: usize) -> f64 {
    let (n, last) = (code.length() as f64, max_weight as f64);
    let weights = (3.0 * n.sqrt()).min(1.0 + code.size(code.smaller_side()).sqrt());
    let bits = (last * n.log2()).min(n * (code.field_size() as f64).log2() / 2.0);
    weights * last * (2e-7 + bits * 2e-10)
}

//! The operations that the two trellis algorithms need.
//!
//! They are (2.12) and (2.15) to (2.17) of Desaki, "Computing Methods for the Weight Distributions of Linear
//! Block Codes".

use num_bigint::BigUint;

use crate::code::trellis::Trellis;

#[derive(Debug, Default, PartialEq)]
pub struct Cost {
    /// BR.
    pub branches: BigUint,
    /// ADD1, for one pass from the start to the end.
    pub forward_additions: BigUint,
    /// ADD2, for two passes that meet.
    pub meeting_additions: BigUint,
    /// MLT2, where they meet.
    pub multiplications: BigUint,
}

/// The cost of the weights up to `max_weight`, where the two passes meet at the boundary `meeting`.
pub fn cost(trellis: &Trellis, boundaries: &[usize], meeting: usize, max_weight: usize) -> Cost {
    // A state holds no more counts than there are weights, or paths to it.
    let counts = |length: usize, paths: usize| (length.min(max_weight) + 1).min(1 << paths.min(30));
    let before = |h: usize| counts(h, trellis.past(h));
    let after = |h: usize| counts(trellis.length() - h, trellis.future(h));

    let multiplications = (BigUint::from(before(meeting)) * after(meeting)) << trellis.states(meeting);
    let mut cost = Cost { multiplications, ..Cost::default() };
    for pair in boundaries.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let branches = BigUint::from(1u8) << trellis.branches(&(from..to));
        cost.forward_additions += &branches * before(from);
        cost.meeting_additions += &branches * if to <= meeting { before(from) } else { after(to) };
        cost.branches += branches;
    }
    cost
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_even_weight_code_is_counted_by_hand() {
        // The sections have 2, 4, 4 and 2 branches, and 1, 1, 2 and 4 paths lead to a state before each.
        let trellis = Trellis::of(&crate::testing::code("parity-check rows=1111"));
        let figures = |max_weight| {
            let cost = cost(&trellis, &[0, 1, 2, 3, 4], 2, max_weight);
            [cost.branches, cost.forward_additions, cost.meeting_additions, cost.multiplications]
        };
        assert_eq!(figures(4), [12u8, 22, 12, 8].map(BigUint::from));
        assert_eq!(figures(0), [12u8, 12, 12, 2].map(BigUint::from));
    }
}

//! Words whose weights are known to differ modulo 4, so that one counter takes two at a time.
//!
//! Adding a word g of weight 0 modulo 4 changes the weight of x by 2 (x . g) modulo 4. Let the group
//! rows span only such words, and let all other rows but the last four be orthogonal to them. Then in a
//! coset of all but those four, x . g depends on g alone, and is linear. Unless it is zero, it splits
//! the sixteen registers into eight whose bins are even and eight whose bins are odd, or the reverse,
//! lane by lane. Two such bins are never the same, so an OR adds their one-hot bytes.

use std::ops::Range;

use super::subcode::{GROUP_ROWS, LANE_ROWS};
use crate::algebra::Bits;

pub const GROUP: Range<usize> = LANE_ROWS..LANE_ROWS + GROUP_ROWS;
/// The last rows, which need not be orthogonal to the group rows.
pub const SLOW_ROWS: usize = GROUP_ROWS;
/// With fewer, finding the rows takes longer than it saves.
pub const FEWEST_ROWS: usize = 23;

fn dot(a: &Bits, b: &Bits) -> bool {
    a.limbs().iter().zip(b.limbs()).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
}

/// How many of the conditions on the group rows `word` would break as row `target`.
pub fn faults(rows: &[Bits], target: usize, word: &Bits) -> usize {
    usize::from(!word.weight().is_multiple_of(4)) + GROUP.filter(|&i| i != target && dot(&rows[i], word)).count()
}

/// Makes all but the slow rows orthogonal to the group rows, if those are fit for it, and says whether.
/// The group rows stay as they are.
pub fn arrange(rows: &mut [Bits]) -> bool {
    if rows.len() < FEWEST_ROWS || GROUP.into_iter().any(|i| faults(rows, i, &rows[i]) > 0) {
        return false;
    }
    for (i, slow) in GROUP.zip((0..rows.len()).rev()) {
        let group_row = rows[i].clone();
        if let Some(pivot) = rows[..=slow].iter().position(|row| dot(row, &group_row)) {
            rows.swap(pivot, slow);
            let (fast, slow) = rows.split_at_mut(slow);
            fast.iter_mut().filter(|row| dot(row, &group_row)).for_each(|row| *row ^= &slow[0]);
        }
    }
    true
}

/// The register to give each group's sum, so that the transform leaves one parity in the first eight
/// registers and the other in the rest. `None` if all words of a lane agree modulo 4 in this coset.
pub fn registers(rows: &[Bits], leader: &Bits) -> Option<[usize; 1 << GROUP_ROWS]> {
    let flips: usize = rows[GROUP].iter().enumerate().map(|(i, row)| usize::from(dot(row, leader)) << i).sum();
    let pivot = flips.checked_ilog2()? as usize;
    // A basis of the group rows' span in which only the last row flips the parity.
    let keeping = (0..GROUP_ROWS).filter(|&i| i != pivot).map(|i| 1 << i | (flips >> i & 1) << pivot);
    let basis = keeping.chain([1 << pivot]).enumerate();
    Some(std::array::from_fn(|group| {
        basis.clone().map(|(bit, row)| ((group & row).count_ones() as usize % 2) << bit).sum()
    }))
}

//! Doubling: a parity-check matrix twice, side by side, under a row that tells the halves apart.

use super::{Needs, Step};
use crate::algebra::{BitMatrix, Bits};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Result, limits};

keys! {
    /// Repeats the parity-check matrix under a new top row of zeros and then ones; the distance is at most 4.
    pub struct Double {
        /// How often to double; once by default.
        times: Option<usize>,
    }
}

impl Step for Double {
    const NAME: &str = "double";
    const EXAMPLE: &str = "{ double = { times = 2 } }";
    const NEEDS: Needs = Needs::BinaryMatrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        double(code, within!(self.times, 0..=64)?.unwrap_or(1))
    }
}

fn double(code: &Code, times: usize) -> Result<Code> {
    let (seed, length) = (code.parity_check()?, (code.length() as u128) << times);
    limits::LENGTH.admit(length)?;
    limits::MATRIX_ENTRIES.admit(length * (seed.height() + times) as u128)?;
    let (block, length) = (code.length(), length as usize);
    let upper = (0..times).rev().map(|bit| Bits::from_fn(length, |j| (j / block) >> bit & 1 == 1));
    let lower = seed.rows().iter().map(|row| Bits::from_fn(length, |j| row.get(j % block)));
    Ok(Code::spanned(Side::Dual, BitMatrix::new(length, upper.chain(lower).collect())))
}

#[cfg(test)]
mod tests {
    use crate::testing::code;

    #[test]
    fn the_two_classical_seeds_give_their_families() {
        for (seed, times, family) in [("8,4,2,1,15", "3", "panchenko r=7"), ("1,3", "4", "columns columns=1-63")] {
            let doubled = code(&format!("columns columns={seed}")).apply("double", &[("times", times)]).unwrap();
            let mut expected = code(family).parity_check().unwrap().columns();
            // The seed M has its row of ones at the bottom.
            expected.retain(|column| seed != "1,3" || column % 2 == 1);
            assert_eq!(doubled.parity_check().unwrap().columns(), expected);
        }
    }
}

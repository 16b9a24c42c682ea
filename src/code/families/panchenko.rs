//! Panchenko's codes, as in Afanassiev, Davydov and Zigangirov, "Design and Analysis of Codes with
//! Distance 4 and 6 Minimizing the Probability of Decoder Error", (2.6) and (2.7).

use super::{Family, MAX_LOG_LENGTH};
use crate::Result;
use crate::code::Code;
use crate::keys::{keys, within};

keys! {
    /// The [5 * 2^(r-4), 5 * 2^(r-4) - r, 4] Panchenko code.
    pub struct Panchenko {
        /// The number of check bits.
        r: usize,
    }
}

impl Family for Panchenko {
    const NAME: &str = "panchenko";
    const EXAMPLE: &str = "r=8";

    fn build(&self) -> Result<Code> {
        let r = within!(self.r, 5..=MAX_LOG_LENGTH + 1)?;
        Ok(Code::from_columns(r, &columns(r)))
    }
}

/// The lower four rows of every block: the checks of the [5,1,5] repetition code.
pub const BLOCK: [u64; 5] = [8, 4, 2, 1, 15];

/// One block of five columns for each value of the upper r - 4 rows.
pub fn columns(r: usize) -> Vec<u64> {
    (0..1 << (r - 4)).flat_map(|block: u64| BLOCK.map(|lower| block << 4 | lower)).collect()
}

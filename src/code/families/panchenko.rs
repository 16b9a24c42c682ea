//! Panchenko's codes, as in Afanassiev, Davydov and Zigangirov, "Design and Analysis of Codes with
//! Distance 4 and 6 Minimizing the Probability of Decoder Error", (2.6) and (2.7).

use super::{Family, MAX_LOG_LENGTH};
use crate::code::Code;
use crate::keys::{Key, Type};

pub const PANCHENKO: Family = Family {
    name: "panchenko",
    summary: "the [5 * 2^(r-4), 5 * 2^(r-4) - r, 4] Panchenko code",
    example: "r=8",
    keys: &[Key::required("r", Type::Integer, "the number of check bits")],
    build: |args| {
        let r = args.integer("r", 5..=MAX_LOG_LENGTH + 1)?;
        Ok(Code::from_columns(r, &columns(r)))
    },
};

/// The lower four rows of every block: the checks of the [5,1,5] repetition code.
pub const BLOCK: [u64; 5] = [8, 4, 2, 1, 15];

/// One block of five columns for each value of the upper r - 4 rows.
pub fn columns(r: usize) -> Vec<u64> {
    (0..1 << (r - 4)).flat_map(|block: u64| BLOCK.map(|lower| block << 4 | lower)).collect()
}

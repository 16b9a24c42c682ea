//! The words of one weight in a small binary code, and how they cover its positions.

use crate::algebra::{BitMatrix, Bits};
use crate::quantity::prelude::*;
use crate::{Code, Side, limits};

/// Goes through the whole row space, so the caller admits its dimension.
pub fn words_of_weight(basis: &BitMatrix, weight: usize) -> Result<Vec<Bits>> {
    let (mut word, mut found) = (Bits::zeros(basis.width()), Vec::new());
    for step in 1..1u64 << basis.height() {
        word ^= &basis.rows()[step.trailing_zeros() as usize];
        if word.weight() == weight {
            found.push(word.clone());
            limits::LISTED_BITS.admit(found.len() * basis.width())?;
        }
    }
    Ok(found)
}

/// How many of the words have a one in each position, ascending.
pub fn column_sums(length: usize, words: &[Bits]) -> Vec<usize> {
    let mut sums = vec![0; length];
    words.iter().flat_map(Bits::support).for_each(|position| sums[position] += 1);
    sums.sort_unstable();
    sums
}

/// The CPU seconds to list every word of one side, unless they are too many.
pub fn listing_seconds(code: &Code, side: Side) -> Result<f64> {
    let (dimension, limbs) = (code.dimension_of(side), code.length().div_ceil(64));
    limits::LISTED_DIMENSION.admit(dimension)?;
    Ok(1e-8 * (limbs << dimension) as f64)
}

keys! {
    /// How often the words of one weight cover each position, which equivalent codes share.
    pub struct ColumnSums {
        /// The weight of the words.
        weight: usize,
    }
}

columns! {
    /// How the words of one weight cover the positions.
    pub struct Coverage {
        /// The weight of the words.
        #[key]
        weight: usize,
        /// Their number.
        count: BigUint,
        /// How many have a one in each position, in ascending order.
        column_sums: String,
    }
}

impl Quantity for ColumnSums {
    const NAME: &str = "column-sums";
    const EXAMPLE: &str = "weight=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = Coverage;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Coverage>>> {
        let code = case.code();
        let weight = within!(self.weight, 1..=code.length())?;
        let run = move |_: &_| {
            let words = words_of_weight(code.basis(Side::Code), weight)?;
            Ok(vec![Coverage {
                weight,
                count: words.len().into(),
                column_sums: spaced(column_sums(code.length(), &words)),
            }])
        };
        Ok(Plan::new(listing_seconds(code, Side::Code)?, run).by("listing"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn the_lightest_hamming_words_cover_each_position_alike() {
        let words = words_of_weight(code("hamming r=4").basis(Side::Code), 3).unwrap();
        assert_eq!((words.len(), column_sums(15, &words)), (35, vec![7; 15]));
    }
}

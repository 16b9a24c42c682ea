//! The columns of a Hamming or extended Hamming code that a parity-check matrix leaves out.

use super::{Needs, Step};
use crate::algebra::{BitMatrix, Bits};
use crate::code::Code;
use crate::keys::{choices, keys};
use crate::{Error, Result, limits};

choices! {
    pub enum FullCode {
        Hamming = "hamming",
        ExtendedHamming = "extended-hamming",
    }
}

keys! {
    /// The code checked by the columns of the full Hamming code that this one's matrix leaves out.
    pub struct Complement {
        /// The full code; by default the extended one if every word has even weight.
        within: Option<FullCode>,
    }
}

impl Step for Complement {
    const NAME: &str = "complement";
    const EXAMPLE: &str = r#"{ complement = { within = "hamming" } }"#;
    const NEEDS: Needs = Needs::BinaryMatrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let LeftOut { rows, columns, .. } = self.left_out(code)?;
        if columns.is_empty() {
            return Err(Error::invalid(format!("the {code} code has every column, so its complement is empty")));
        }
        Ok(Code::from_columns(rows, &columns))
    }
}

/// The columns of the full code that a matrix lacks.
pub struct LeftOut {
    pub extended: bool,
    pub rows: usize,
    /// Ascending, in the rows that the matrix was given by.
    pub columns: Vec<u64>,
}

impl Complement {
    pub fn left_out(&self, code: &Code) -> Result<LeftOut> {
        let extended = self.within.map_or(code.is_even(), |within| within == FullCode::ExtendedHamming);
        if extended && !code.is_even() {
            return Err(Error::at_key("within", format!("the {code} code has words of odd weight; use \"hamming\"")));
        }
        limits::LENGTH.admit((1u128 << code.redundancy().min(127)) - 1)?;
        let checks = code.parity_check()?;
        let rows = checks.height();
        limits::LENGTH.admit((1u128 << rows.min(127)) - 1)?;
        let mut is_free = vec![true; 1 << rows];
        is_free[0] = false;
        if !checks.columns().into_iter().all(|column| std::mem::take(&mut is_free[column as usize])) {
            return Err(Error::invalid(format!("a complement needs distinct non-zero columns, which {code} lacks")));
        }
        let parity = extended.then(|| parity_rows(checks));
        let belongs = |column: u64| parity.is_none_or(|parity| (column & parity).count_ones() % 2 == 1);
        let columns = (0..1 << rows).filter(|&column| is_free[column as usize] && belongs(column)).collect();
        Ok(LeftOut { extended, rows, columns })
    }
}

/// Rows that sum to all ones, as the bits of a column.
fn parity_rows(checks: &BitMatrix) -> u64 {
    // Each column with a one after it is an equation, and the solution that ends in a one is wanted.
    let rows = checks.height();
    let equation = |column: u64| Bits::from_fn(rows + 1, |i| i == rows || column >> i & 1 == 1);
    let solutions = BitMatrix::new(rows + 1, checks.columns().into_iter().map(equation).collect()).null_space();
    let solution = solutions.rows().iter().find(|solution| solution.get(rows)).expect("the code is even");
    solution.limbs()[0] ^ 1 << rows
}

#[cfg(test)]
mod tests {
    use crate::testing::code;

    #[test]
    fn the_full_code_is_the_one_that_the_matrix_lies_in() {
        let columns = |spelling, keys: &[(&str, &str)]| {
            code(spelling).apply("complement", keys).map(|code| code.parity_check().unwrap().columns())
        };
        assert_eq!(columns("columns columns=1,2,3,4", &[]).unwrap(), [5, 6, 7]);
        assert_eq!(columns("columns columns=8-12", &[]).unwrap(), [13, 14, 15]);
        assert_eq!(columns("columns columns=1,2,4,8,7", &[]).unwrap(), [11, 13, 14]);
        assert_eq!(columns("columns columns=4-7", &[("within", "hamming")]).unwrap(), [1, 2, 3]);
        assert!(columns("hamming r=3", &[]).is_err() && columns("columns columns=1,1,2", &[]).is_err());
        assert!(columns("panchenko r=5", &[("within", "extended-hamming")]).is_err());
    }
}

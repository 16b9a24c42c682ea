//! The construction (u | u + v), of distance min(2 d1, d2) (MacWilliams and Sloane, "The Theory of Error-Correcting
//! Codes", chapter 2).

use super::partner::Partner;
use super::{Needs, Step};
use crate::algebra::Matrix;
use crate::code::{Code, Side, admit_elimination};
use crate::keys::keys;
use crate::{Result, limits};

keys! {
    /// The Plotkin sum: the words (u | u + v), with u in the code and v in a second code of the same length.
    pub struct PlotkinSum {
        second: Partner,
    }
}

impl Step for PlotkinSum {
    const NAME: &str = "plotkin-sum";
    const EXAMPLE: &str = r#"{ plotkin-sum = { with = "simplex k=3" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let (other, field, n) = (self.second.of_equal_length(code)?, code.field(), code.length());
        let side = if code.dimension() + other.dimension() > n { Side::Dual } else { Side::Code };
        let (first, second) = (code.rows_as_given(side)?, other.rows_as_given(side)?);
        limits::MATRIX_SYMBOLS.admit((first.height() + second.height()) as u128 * 2 * n as u128)?;
        admit_elimination(field, first.height() + second.height(), 2 * n)?;
        // The checks are those of the first code on the left half, and those of the second on the difference.
        let (beside_first, beside_second) = if side == Side::Code { (1, 0) } else { (0, field.neg(1)) };
        let upper = first.rows().iter().map(|row| [row.clone(), field.scaled(beside_first, row)].concat());
        let lower = second.rows().iter().map(|row| [field.scaled(beside_second, row), row.clone()].concat());
        Ok(Code::from_matrix(side, Matrix::new(field, 2 * n, upper.chain(lower).collect())))
    }
}

//! Adding an overall parity check.

use super::{Needs, Step};
use crate::algebra::{BitMatrix, Bits, Matrix};
use crate::code::{Bases, Code, Rows, Side};

pub const EXTEND: Step = Step {
    name: "extend",
    summary: "adds an overall parity check as the last position",
    example: r#""extend""#,
    needs: Needs::Matrix,
    keys: &[],
    apply: |code, _| Ok(extend(code)),
};

/// The symbols of each new word add up to zero.
pub fn extend(code: &Code) -> Code {
    let (side, n) = (code.given_side, code.length() + 1);
    match &code.rows {
        Rows::Symbols(Bases { given, .. }) => {
            let field = given.field();
            let last = |row: &[u8]| if side == Side::Code { field.neg(field.sum(row.iter().copied())) } else { 0 };
            let rows = given.rows().iter().map(|row| [row.as_slice(), &[last(row)]].concat());
            let overall_check = (side == Side::Dual).then(|| vec![1; n]);
            Code::from_matrix(side, Matrix::new(field, n, rows.chain(overall_check).collect()))
        }
        _ => {
            let rows = code.given().1.rows().iter().map(|row| row.appended(side == Side::Code && row.is_odd()));
            let overall_check = (side == Side::Dual).then(|| Bits::ones(n));
            Code::spanned(side, BitMatrix::new(n, rows.chain(overall_check).collect()))
        }
    }
}

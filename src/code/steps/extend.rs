//! Adding an overall parity bit.

use super::Step;
use crate::algebra::{BitMatrix, Bits};
use crate::code::{Code, Side};

pub const EXTEND: Step = Step {
    name: "extend",
    summary: "adds an overall parity check as the last position",
    example: r#""extend""#,
    keys: &[],
    apply: |code, _| Ok(extend(code)),
};

pub fn extend(code: &Code) -> Code {
    let (side, matrix) = code.given();
    let n = code.length() + 1;
    let rows = matrix.rows().iter().map(|row| row.appended(side == Side::Code && row.is_odd()));
    let overall_check = (side == Side::Dual).then(|| Bits::ones(n));
    Code::spanned(side, BitMatrix::new(n, rows.chain(overall_check).collect()))
}

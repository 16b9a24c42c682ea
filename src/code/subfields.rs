//! From a code over GF(s^m) to one over GF(s) (MacWilliams and Sloane, "The Theory of Error-Correcting
//! Codes", chapters 7 and 10). The dual of the subfield subcode is the trace of the dual, by Delsarte.

use super::{Code, Side};
use crate::algebra::{Field, Matrix};
use crate::{Error, Result, limits};

pub fn degree(code: &Code, subfield: Field, key: &str) -> Result<usize> {
    let field = code.field();
    field.degree_over(subfield).ok_or_else(|| Error::at_key(key, format!("{subfield} is no subfield of {field}")))
}

/// The trace code, or with `Side::Dual` the subfield subcode.
pub fn trace(code: &Code, side: Side, subfield: Field) -> Result<Code> {
    let field = code.field();
    let m = degree(code, subfield, "q")?;
    let image = |a: u8| {
        let trace = field.sum(std::iter::successors(Some(a), |&a| Some(field.pow(a, subfield.size()))).take(m));
        subfield.symbols().filter(|&symbol| field.embed(subfield, symbol) == trace).collect()
    };
    substitute(code, side, &Matrix::new(subfield, 1, field.symbols().map(image).collect()))
}

/// Replaces each symbol in one side by its row of `images`, which must be linear over their field.
pub fn substitute(code: &Code, side: Side, images: &Matrix) -> Result<Code> {
    let (field, rows) = (code.field(), code.rows_as_given(side)?);
    let (m, n) = (field.degree() / images.field().degree(), images.width());
    limits::LENGTH.admit(code.length() as u128 * n as u128)?;
    limits::MATRIX_SYMBOLS.admit((rows.height() * m) as u128 * (code.length() * n) as u128)?;
    let entry =
        |i: usize, j: usize| images.rows()[usize::from(field.mul(field.exp(i % m), rows.rows()[i / m][j / n]))][j % n];
    Ok(Code::from_matrix(side, Matrix::from_fn(images.field(), rows.height() * m, code.length() * n, entry)))
}

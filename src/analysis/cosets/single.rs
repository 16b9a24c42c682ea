//! The spectrum of one coset, from those of two codes.
//!
//! The code spanned by C and v is C and the q - 1 multiples of v + C, which have the same weights.
//! So every spectrum method serves, at the cost of a code with one dimension more.

use crate::algebra::Matrix;
use crate::work::Tally;
use crate::{Code, Request, Result, Side, Work};

/// The code spanned by `code` and `word`.
pub fn supercode(code: &Code, word: &[u8]) -> Result<Code> {
    let (field, n, side) = (code.field(), code.length(), code.smaller_side());
    let basis = code.matrix(side)?;
    let rows = basis.rows().iter();
    let spanning = match side {
        Side::Code => basis.with_rows(rows.cloned().chain([word.to_vec()])),
        Side::Dual => {
            let with_syndrome = rows.map(|row| [row, &[field.dot(row, word)][..]].concat()).collect();
            Matrix::new(field, n + 1, with_syndrome).vanishing_at(&[n]).select_columns(&Vec::from_iter(0..n))
        }
    };
    Ok(Code::from_matrix(side, spanning))
}

/// The weights of the words of `word + code`, as far as `request` asks.
pub fn spectrum(code: &Code, word: &[u8], request: &Request, work: &Work) -> Result<Tally> {
    let (larger, own) = (supercode(code, word)?, crate::spectrum(code, request, work)?);
    if larger.dimension() == code.dimension() {
        return Ok(own.iter().map(|(weight, count)| (weight, count.clone())).collect());
    }
    let (all, multiples) = (crate::spectrum(&larger, request, work)?, code.field_size() - 1);
    Ok(all.iter().map(|(weight, count)| (weight, (count - own.at(weight)) / multiples)).collect())
}

//! Binary images of shortened Reed-Solomon codes, from their parity checks.
//!
//! Bit i of symbol j stands for b_i X^j, with b_i from the basis. Its parity-check column is
//! b_i alpha^(zj) for each zero alpha^z, so the image needs no generator matrix at any length.

use super::{Family, MAX_LENGTH};
use crate::algebra::{BinaryField, BitMatrix};
use crate::code::cyclotomy::{FIELD_KEY, field};
use crate::code::{Code, Side};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result, limits};

pub const RS_IMAGE: Family = Family {
    name: "rs-image",
    summary: "the binary image of a shortened Reed-Solomon code over GF(2^m), symbol by symbol; the checks of the \
              last zero are on top",
    example: "m=8 symbols=18 d=3",
    keys: &[
        Key::required("m", Type::Integer, "the bits in a symbol, up to 32"),
        Key::required("symbols", Type::Integer, "the length in symbols, up to 2^m - 1"),
        Key::required("d", Type::Integer, "the distance in symbols: there are d - 1 zeros"),
        Key::optional("first_zero", Type::Integer, "the zeros are alpha^first_zero and the next powers; 1 by default"),
        Key::optional("basis", Type::Integers, "the m exponents of alpha that make the basis; by default 0 to m - 1"),
        Key::optional(
            "basis_step",
            Type::Integer,
            "in place of `basis`, the exponents 0, basis_step, 2 basis_step, ...",
        ),
        Key::optional(
            "elements",
            Type::Integers,
            "in place of `basis`, its elements; bit i is the coefficient of alpha^i",
        ),
        FIELD_KEY,
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let m = args.integer("m", 2..=BinaryField::MAX_DEGREE)?;
    let field = field(m, args)?;
    let symbols = args.integer("symbols", 1..=field.order().min(MAX_LENGTH as u64 / u64::from(m)))?;
    let (d, first) =
        (args.integer("d", 1..=symbols + 1)?, args.optional("first_zero", 0..=field.order())?.unwrap_or(1));
    let (basis, n, checks) = (basis(field, args)?, symbols * u64::from(m), (d - 1) * u64::from(m));
    limits::MATRIX_ENTRIES.admit(checks * n)?;
    let mut rows = Vec::new();
    for zero in (first..first + d - 1).rev().map(|z| field.alpha_to(z)) {
        let mut columns = basis.clone();
        for j in 0..n as usize - basis.len() {
            columns.push(field.mul(columns[j], zero));
        }
        rows.extend_from_slice(BitMatrix::from_columns(m as usize, &columns).rows());
    }
    Ok(Code::spanned(Side::Dual, BitMatrix::new(n as usize, rows)))
}

fn basis(field: BinaryField, args: &Args) -> Result<Vec<u64>> {
    let (keys, m) = (["basis", "basis_step", "elements"], field.degree() as usize);
    let key = if keys.iter().any(|key| args.has(key)) { args.one_of(&keys)? } else { "basis_step" };
    let listed = args.integers(key, 0..=field.order())?.unwrap_or_default();
    let basis: Vec<u64> = match key {
        "basis" => listed.into_iter().map(|exponent| field.alpha_to(exponent)).collect(),
        "elements" => listed,
        _ => field.powers(field.alpha_to(args.optional(key, 0..=u64::MAX)?.unwrap_or(1))).take(m).collect(),
    };
    match BitMatrix::from_columns(m, &basis).reduced().height() {
        rank if rank == m && basis.len() == m => Ok(basis),
        rank => Err(Error::at_key(
            key,
            format!("a basis has {m} independent elements, and these are {} of rank {rank}", basis.len()),
        )),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{code, words};

    #[test]
    fn the_words_are_the_multiples_of_the_generator_in_the_basis() {
        let field = BinaryField::standard(3);
        let (a, b) = (field.alpha_to(2), field.alpha_to(3));
        let generator = [field.mul(a, b), a ^ b, 1];
        let multiple = |message: u64| {
            let mut word = [0; 5];
            for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
                word[i + j] ^= field.mul(message >> (3 * i) & 7, generator[j]);
            }
            word
        };
        let basis = [0, 1, 6].map(|exponent| field.alpha_to(exponent));
        let image = words(code("rs-image m=3 symbols=5 d=3 first_zero=2 basis=0,1,6").basis(Side::Code));
        let symbols = image.iter().map(|word| {
            std::array::from_fn(|j| (0..3).filter(|i| word.get(3 * j + i)).fold(0, |sum, i| sum ^ basis[i]))
        });
        assert_eq!(symbols.collect::<BTreeSet<[u64; 5]>>(), (0..512).map(multiple).collect());
    }
}

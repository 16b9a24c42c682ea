//! Shortened extended BCH codes, by the field elements that label their positions.

use super::Family;
use crate::algebra::{BinaryField, BitMatrix, Bits};
use crate::code::cyclotomy::{FIELD_KEY, field};
use crate::code::{Code, Side};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const BCH_LOCATORS: Family = Family {
    name: "bch-locators",
    summary: "the code with the parity-check column (1, x, x^3, ..., x^(2t-1)) for each locator x",
    example: "m=5 locators=0-26",
    keys: &[
        Key::required("m", Type::Integer, "the locators lie in GF(2^m)"),
        Key::required("locators", Type::Integers, "distinct field elements; bit i is the coefficient of alpha^i"),
        Key::optional("t", Type::Integer, "the number of errors to correct; 2 by default"),
        FIELD_KEY,
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let m = args.integer("m", 2..=BinaryField::MAX_DEGREE)?;
    let field = field(m, args)?;
    let locators = args.distinct("locators", 0..=field.order())?.unwrap_or_default();
    if locators.is_empty() {
        return Err(Error::at_key("locators", "give at least one locator"));
    }
    let t = args.optional("t", 1..=locators.len() as u64)?.unwrap_or(2);
    crate::code::admit_dense(m as usize * t as usize, locators.len())?;
    let mut rows = vec![Bits::ones(locators.len())];
    for exponent in (1..2 * t).step_by(2) {
        let powers: Vec<u64> = locators.iter().map(|&x| field.pow(x, exponent)).collect();
        rows.extend_from_slice(BitMatrix::from_columns(m as usize, &powers).rows());
    }
    Ok(Code::spanned(Side::Dual, BitMatrix::new(locators.len(), rows)))
}

//! Codes whose parity-check matrix has every column of some kind, in ascending order.

use super::{Family, MAX_LOG_LENGTH};
use crate::code::Code;
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const COLUMN_WEIGHTS: Family = Family {
    name: "column-weights",
    summary: "the code whose parity-check matrix has every column of some weights",
    example: "r=7 weights=3,7",
    keys: &[
        Key::required("r", Type::Integer, "the number of rows"),
        Key::required("weights", Type::Integers, "the weights of the columns"),
    ],
    build: column_weights,
};

pub const QUADRIC: Family = Family {
    name: "quadric",
    summary: "the even-weight code with the columns (1, x, y), for all x and y of b bits whose inner product is even",
    example: "b=3",
    keys: &[Key::required("b", Type::Integer, "the bits of x and of y; there are 2b + 1 checks")],
    build: |args| {
        let b = args.integer("b", 1..=MAX_LOG_LENGTH / 2)?;
        let zeros = (0..1u64 << (2 * b)).filter(|point| (point >> b & point).count_ones() % 2 == 0);
        Ok(Code::from_columns(2 * b + 1, &Vec::from_iter(zeros.map(|point| point | 1 << (2 * b)))))
    },
};

fn column_weights(args: &Args) -> Result<Code> {
    let r = args.integer("r", 1..=MAX_LOG_LENGTH)?;
    let weights = args.distinct("weights", 0..=r as u32)?.filter(|weights| !weights.is_empty());
    let weights = weights.ok_or_else(|| Error::at_key("weights", "give at least one weight"))?;
    Ok(Code::from_columns(r, &Vec::from_iter((0..1u64 << r).filter(|column| weights.contains(&column.count_ones())))))
}

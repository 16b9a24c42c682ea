//! Codes given by the columns of a parity-check matrix.

use super::Family;
use crate::code::Code;
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const COLUMNS: Family = Family {
    name: "columns",
    summary: "the code whose parity-check matrix has these columns",
    example: "columns=34-42,44,48-50,53,56,57",
    keys: &[
        Key::required("columns", Type::Integers, "each column as an integer, the top row most significant"),
        Key::optional("r", Type::Integer, "the number of rows; by default the fewest that hold the columns"),
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let columns = args.integers("columns", 0..=u64::MAX)?.unwrap_or_default();
    let largest = columns.iter().max().ok_or_else(|| Error::at_key("columns", "give at least one column"))?;
    let fewest = (u64::BITS - largest.leading_zeros()) as usize;
    Ok(Code::from_columns(args.optional("r", fewest..=64)?.unwrap_or(fewest), &columns))
}

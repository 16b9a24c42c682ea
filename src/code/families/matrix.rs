//! Codes given by a matrix.

use super::Family;
use crate::code::{Code, Side};
use crate::formats::{digit_rows, text};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

const KEYS: &[Key] = &[
    Key::optional("file", Type::File, "a file that holds the matrix"),
    Key::optional("rows", Type::Rows, "the rows themselves, in place of a file"),
    Key::optional("q", Type::Integer, "the size of the field; 2 by default"),
];

pub const GENERATOR: Family = Family {
    name: "generator",
    summary: "the row space of a matrix; rows may be dependent",
    example: "rows=1000011/0100101/0010110/0001111",
    keys: KEYS,
    build: |args| build(Side::Code, args),
};

pub const PARITY_CHECK: Family = Family {
    name: "parity-check",
    summary: "the null space of a matrix; rows may be dependent",
    example: "rows=0001111/0110011/1010101",
    keys: KEYS,
    build: |args| build(Side::Dual, args),
};

fn build(side: Side, args: &Args) -> Result<Code> {
    if let Some(q) = args.optional("q", 2..=usize::MAX)?.filter(|&q| q != 2) {
        return Err(Error::at_key("q", format!("q is {q}, but only binary codes are supported")));
    }
    args.one_of(&["file", "rows"])?;
    let matrix = match args.file("file") {
        Some(path) => digit_rows::read(&path.display().to_string(), &text::read(path)?)?,
        None => digit_rows::read_inline(args.text("rows").unwrap_or_default())?,
    };
    let height = matrix.height();
    let code = Code::spanned(side, matrix);
    let rank = code.dimension_of(side);
    let note = (rank < height).then(|| format!("the {height} rows have rank {rank}, so the code is {code}"));
    Ok(code.noting(note))
}

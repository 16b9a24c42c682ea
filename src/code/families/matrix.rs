//! Codes given by a matrix.

use super::Family;
use crate::Result;
use crate::algebra::Field;
use crate::code::{Code, Side};
use crate::formats::{digit_rows, text};
use crate::keys::{Args, Key, Type};

const KEYS: &[Key] = &[
    Key::optional("file", Type::File, "a file that holds the matrix"),
    Key::optional("rows", Type::Rows, "the rows themselves, in place of a file"),
    Field::KEY,
];

pub const GENERATOR: Family = Family {
    name: "generator",
    summary: "the row space of a matrix; rows may be dependent",
    example: "rows=1000011/0100101/0010110/0001111",
    keys: KEYS,
    build: |args| read(Side::Code, args, None),
};

pub const PARITY_CHECK: Family = Family {
    name: "parity-check",
    summary: "the null space of a matrix; rows may be dependent",
    example: "rows=0001111/0110011/1010101",
    keys: KEYS,
    build: |args| read(Side::Dual, args, None),
};

/// The code of the matrix under `file` or `rows`, over `field` or else the one that `q` names.
pub fn read(side: Side, args: &Args, field: Option<Field>) -> Result<Code> {
    let field = field.map_or_else(|| Field::of(args), Ok)?;
    args.one_of(&["file", "rows"])?;
    let matrix = match args.file("file") {
        Some(path) => digit_rows::read(&path.display().to_string(), &text::read(path)?, field)?,
        None => digit_rows::read_inline(args.text("rows").unwrap_or_default(), field)?,
    };
    let height = matrix.height();
    let code = Code::from_matrix(side, matrix);
    let rank = code.dimension_of(side);
    let note = (rank < height).then(|| format!("the {height} rows have rank {rank}, so the code is {code}"));
    Ok(code.noting(note))
}

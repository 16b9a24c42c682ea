//! Codes given by a matrix.

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::{Code, Side, admit_elimination};
use crate::formats::matrix::{self, Entries, Given};
use crate::formats::text;
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

const KEYS: &[Key] = &[
    Key::optional("file", Type::File, "a file that holds the matrix, in any form of docs/matrices.md"),
    Key::optional("rows", Type::Rows, "the rows themselves, in place of a file"),
    Key::optional("q", Type::Integer, "the size of the field; by default the one that the file names, or else 2"),
    Key::optional("n", Type::Integer, "the length, where the file leaves it open; it is checked in any case"),
    Key::optional("form", Type::Choice(matrix::FORMS), "the form of the file; by default it is recognised"),
    Key::optional("transpose", Type::Flag, "whether the file's rows are the matrix's columns"),
    Key::optional(
        "identity",
        Type::Flag,
        "whether masks or equations are an encoder's, and need the identity appended",
    ),
    Key::optional(
        "symbols",
        Type::Choice(&["digits", "powers"]),
        "whether integers are symbols, or exponents of w with -1 for zero",
    ),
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

/// The code of the matrix under `file` or `rows`, over `field` or else the one that `q` or the text names.
pub fn read(side: Side, args: &Args, field: Option<Field>) -> Result<Code> {
    let flag = |name| args.has(name).then(|| args.flag(name));
    let given = Given {
        field: field.or(args.has("q").then(|| Field::of(args)).transpose()?),
        length: args.optional("n", 1..=MAX_LENGTH)?,
        form: args.text("form"),
        checks: side == Side::Dual,
        identity: flag("identity"),
        transpose: flag("transpose"),
        powers: args.text("symbols").map(|symbols| symbols == "powers"),
    };
    args.one_of(&["file", "rows"])?;
    let name = args.file("file").map_or("rows".to_owned(), |path| path.display().to_string());
    let reading = match args.file("file") {
        Some(path) => matrix::read(&name, &text::read(path)?, given)?,
        None => matrix::read_inline(args.text("rows").unwrap_or_default(), given)?,
    };
    let (height, width) = reading.entries.shape();
    let code = from_entries(side, reading.entries).map_err(|error| Error::in_file(&name, error))?;
    if let Some(k) = reading.dimension.filter(|&k| k != code.dimension()) {
        return Err(Error::in_file(
            &name,
            format!("the file says that the dimension is {k}, but read so the code is {code}"),
        ));
    }
    let rank = code.dimension_of(side);
    let understood = (args.has("file") || !reading.remarks.is_empty()).then(|| {
        let remarks: String = reading.remarks.iter().map(|remark| format!("; {remark}")).collect();
        format!("read {name} as {}: {height} x {width} over {}, rank {rank}{remarks}", reading.form, code.field())
    });
    let dependent = (rank < height).then(|| format!("the {height} rows have rank {rank}, so the code is {code}"));
    Ok(code.noting(understood).noting(dependent))
}

fn from_entries(side: Side, entries: Entries) -> Result<Code> {
    match entries {
        Entries::Sparse(rows) => Code::from_sparse(side, rows),
        Entries::Dense(rows) => {
            admit_elimination(rows.field(), rows.height(), rows.width()).map(|()| Code::from_matrix(side, rows))
        }
    }
}

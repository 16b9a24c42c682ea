//! The second code of a step that takes two.

use crate::algebra::Field;
use crate::code::{Code, Side, families};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const WITH: Key = Key::optional(
    "with",
    Type::Text,
    "the second code: a family and its keys, then any steps and theirs, as in \"hamming r=3 extend\"",
);
pub const ROWS: Key = Key::optional("rows", Type::Rows, "the second code by its generator rows, in place of `with`");
pub const FILE: Key = Key::optional("file", Type::File, "the second code by a file of its generator rows");

/// The second code. Its `rows` or `file` are read over `field`.
pub fn read(args: &Args, field: Field) -> Result<Code> {
    match args.one_of(&["with", "rows", "file"])? {
        "with" => {
            spelled(args.text("with").unwrap_or_default()).map_err(|error| Error::at_key("with", error.to_string()))
        }
        _ => families::matrix::read(Side::Code, args, Some(field)),
    }
}

/// The same, where it must be over the field of `code`.
pub fn alike(code: &Code, args: &Args) -> Result<Code> {
    let other = read(args, code.field())?;
    if other.field() != code.field() {
        let (ours, theirs, q) = (code.field(), other.field(), code.field_size());
        return Err(Error::at_key(
            "with",
            format!("the code is over {ours}, and the second over {theirs}; give it q={q}"),
        ));
    }
    Ok(other)
}

fn spelled(text: &str) -> Result<Code> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut code = None;
    for part in words.chunk_by(|_, next| next.contains('=')) {
        let keys: Vec<(&str, &str)> = part[1..].iter().filter_map(|word| word.split_once('=')).collect();
        // An experiment could not tell that such a file had changed.
        if keys.iter().any(|&(name, _)| name == "file") {
            return Err(Error::invalid("give a file as the step's own key `file`, not inside `with`"));
        }
        code = Some(match code {
            None => Code::from_family(part[0], &keys)?,
            Some(code) => Code::apply(&code, part[0], &keys)?,
        });
    }
    code.ok_or_else(|| Error::invalid("name a family; `weightlab list` shows them"))
}

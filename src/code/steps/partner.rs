//! The second code of a step that takes two.

use std::path::PathBuf;

use crate::algebra::Field;
use crate::code::families::matrix::MatrixSource;
use crate::code::{Code, Side};
use crate::keys::{InlineRows, keys, not_one_of};
use crate::{Error, Result};

keys! {
    /// A second code.
    pub struct Partner {
        /// The second code: a family and its keys, then any steps and theirs, as in "hamming r=3 extend".
        with: Option<String>,
        /// The second code by its generator rows, in place of `with`.
        rows: Option<InlineRows>,
        /// The second code by a file of its generator rows.
        file: Option<PathBuf>,
    }
}

impl Partner {
    pub fn is_given(&self) -> bool {
        self.with.is_some() || self.rows.is_some() || self.file.is_some()
    }

    /// Its `rows` or `file` are read over `field`.
    pub fn code(&self, field: Field) -> Result<Code> {
        match (&self.with, &self.rows, &self.file) {
            (Some(with), None, None) => spelled(with).map_err(|error| Error::at_key("with", error.to_string())),
            (None, Some(_), None) | (None, None, Some(_)) => {
                MatrixSource::plain(self.file.clone(), self.rows.clone(), Some(field.size())).code(Side::Code)
            }
            _ => Err(not_one_of!(self, with, rows, file)),
        }
    }

    /// The same, where it must be over the field of `code`.
    pub fn alike(&self, code: &Code) -> Result<Code> {
        let other = self.code(code.field())?;
        if other.field() != code.field() {
            let (ours, theirs, q) = (code.field(), other.field(), code.field_size());
            let problem = format!("the code is over {ours}, and the second over {theirs}; give it q={q}");
            return Err(Error::at_key("with", problem));
        }
        Ok(other)
    }

    /// The same, where it must also have the length of `code`.
    pub fn of_equal_length(&self, code: &Code) -> Result<Code> {
        let other = self.alike(code)?;
        if other.length() != code.length() {
            return Err(Error::at_key(
                "with",
                format!("the code is {code} and the second {other}; they need one length"),
            ));
        }
        Ok(other)
    }
}

/// A family and its keys, then any steps and theirs.
pub fn spelled(text: &str) -> Result<Code> {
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

//! Codes given by a matrix.

use std::path::PathBuf;

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::{Code, Side, admit_elimination};
use crate::formats::matrix::{self, Entries, Form, Given};
use crate::formats::polynomial::Polynomial;
use crate::formats::workbook;
use crate::keys::{InlineRows, choices, keys, not_one_of, within};
use crate::{Error, Result};

choices! {
    pub enum Spelling {
        Digits = "digits",
        Powers = "powers",
    }
}

keys! {
    /// Where a matrix is, and how to read it.
    pub struct MatrixSource {
        /// A file that holds the matrix, in any form of docs/matrices.md.
        file: Option<PathBuf>,
        /// The rows themselves, in place of a file.
        rows: Option<InlineRows>,
        /// The size of the field; by default the one that the file names, or else 2.
        q: Option<usize>,
        /// The length, where the file leaves it open; it is checked in any case.
        n: Option<usize>,
        /// The form of the file; by default it is recognised.
        form: Option<Form>,
        /// Whether the file's rows are the matrix's columns.
        transpose: Option<bool>,
        /// Whether masks or equations are an encoder's, and need the identity appended.
        identity: Option<bool>,
        /// Whether integers are symbols, or exponents of w with -1 for zero.
        symbols: Option<Spelling>,
        /// The module, generate block, function, signal, array, JSON member or sheet to read.
        part: Option<String>,
        /// Values for parameters, macros and mode inputs of RTL, as W=64,encode=1.
        assume: Option<String>,
        /// The irreducible polynomial whose root is w; by default the file's, or else the Conway polynomial.
        modulus: Option<Polynomial>,
        /// The size of the circulant blocks, for a table of shifts.
        lifting: Option<usize>,
    }
}

keys! {
    /// The row space of a matrix; rows may be dependent.
    pub struct Generator {
        source: MatrixSource,
    }
}

keys! {
    /// The null space of a matrix; rows may be dependent.
    pub struct ParityCheck {
        source: MatrixSource,
    }
}

impl Family for Generator {
    const NAME: &str = "generator";
    const EXAMPLE: &str = "rows=1000011/0100101/0010110/0001111";

    fn build(&self) -> Result<Code> {
        self.source.code(Side::Code)
    }
}

impl Family for ParityCheck {
    const NAME: &str = "parity-check";
    const EXAMPLE: &str = "rows=0001111/0110011/1010101";

    fn build(&self) -> Result<Code> {
        self.source.code(Side::Dual)
    }
}

impl MatrixSource {
    /// Leaves all else to the text.
    pub fn plain(file: Option<PathBuf>, rows: Option<InlineRows>, q: Option<usize>) -> Self {
        Self {
            file,
            rows,
            q,
            n: None,
            form: None,
            transpose: None,
            identity: None,
            symbols: None,
            part: None,
            assume: None,
            modulus: None,
            lifting: None,
        }
    }

    /// The code whose `side` the matrix spans.
    pub fn code(&self, side: Side) -> Result<Code> {
        let given = Given {
            field: self.q.map(Field::new).transpose()?,
            length: within!(self.n, 1..=MAX_LENGTH)?,
            form: self.form.map(Form::name),
            checks: side == Side::Dual,
            identity: self.identity,
            transpose: self.transpose,
            powers: self.symbols.map(|symbols| symbols == Spelling::Powers),
            part: self.part.as_deref(),
            assume: self.assume.as_deref(),
            modulus: self.modulus.as_ref(),
            lifting: within!(self.lifting, 1..=MAX_LENGTH)?,
        };
        let name = self.file.as_ref().map_or("rows".to_owned(), |path| path.display().to_string());
        let reading = match (&self.file, &self.rows) {
            (Some(path), None) => {
                let (text, is_sheet) = workbook::read(path, given.part)?;
                matrix::read(&name, &text, Given { part: given.part.filter(|_| !is_sheet), ..given })?
            }
            (None, Some(InlineRows(rows))) => matrix::read_inline(rows, given)?,
            _ => return Err(not_one_of!(self, file, rows)),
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
        let understood = (self.file.is_some() || !reading.remarks.is_empty()).then(|| {
            let remarks: String = reading.remarks.iter().map(|remark| format!("; {remark}")).collect();
            format!("read {name} as {}: {height} x {width} over {}, rank {rank}{remarks}", reading.form, code.field())
        });
        let dependent = (rank < height).then(|| format!("the {height} rows have rank {rank}, so the code is {code}"));
        let is_tall = height > width && rank == width && self.transpose.is_none();
        let hint = is_tall
            .then(|| "more rows than columns: if the file's rows are the columns, give transpose=true".to_owned());
        Ok(code.inverted_by(reading.inversion).noting(understood).noting(dependent).doubting(hint))
    }
}

fn from_entries(side: Side, entries: Entries) -> Result<Code> {
    match entries {
        Entries::Sparse(rows) => Code::from_sparse(side, rows),
        Entries::Dense(rows) => {
            admit_elimination(rows.field(), rows.height(), rows.width()).map(|()| Code::from_matrix(side, rows))
        }
    }
}

//! A matrix as other programs print it, recognised from the text alone. `docs/matrices.md` lists the forms.
//!
//! Nothing is guessed: text that could mean two matrices is refused, with the key that settles it.

mod alist;
mod brackets;
mod cells;
mod columns;
mod empty_cells;
pub mod hex;
mod market;
mod masks;
mod parts;
mod rows;
mod shifts;
mod source;
mod stated;
mod symbols;
pub mod write;

use self::symbols::Symbols;
use crate::algebra::field::FieldBasis;
use crate::algebra::{Bits, Field, Matrix, SparseMatrix};
use crate::formats::polynomial::Polynomial;
use crate::formats::rtl;
use crate::keys::choices;
use crate::{Error, Result, limits};

choices! {
    /// The names under which a form can be forced.
    pub enum Form {
        Digits = "digits",
        Brackets = "brackets",
        Alist = "alist",
        MatrixMarket = "matrix-market",
        Rtl = "rtl",
        Columns = "columns",
        Shifts = "shifts",
    }
}

/// What the command says about a text. `None` leaves it to the text.
#[derive(Clone, Copy, Default)]
pub struct Given<'a> {
    pub field: Option<Field>,
    pub length: Option<usize>,
    pub form: Option<&'a str>,
    /// Whether the rows are wanted as parity checks.
    pub checks: bool,
    /// Whether masks or equations are an encoder's, which leave out the identity.
    pub identity: Option<bool>,
    pub transpose: Option<bool>,
    /// Whether an integer is an exponent of w, and not a symbol.
    pub powers: Option<bool>,
    pub part: Option<&'a str>,
    pub assume: Option<&'a str>,
    pub modulus: Option<&'a Polynomial>,
    /// The size of the blocks of a quasi-cyclic matrix.
    pub lifting: Option<usize>,
}

pub enum Entries {
    Dense(Matrix),
    Sparse(SparseMatrix),
}

impl Entries {
    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(matrix) => (matrix.height(), matrix.width()),
            Self::Sparse(matrix) => (matrix.height(), matrix.width()),
        }
    }
}

/// A matrix, and how it was understood.
pub struct Reading {
    pub entries: Entries,
    pub form: &'static str,
    /// Whatever was passed over or filled in.
    pub remarks: Vec<String>,
    /// The dimension of the code, where the text states it.
    pub dimension: Option<usize>,
    /// What an encoder XORs onto each codeword.
    pub inversion: Option<Bits>,
}

/// What every form's reader works with.
struct Reader<'a> {
    name: &'a str,
    /// The text without comments and prompts, on its own line numbers.
    text: &'a str,
    given: Given<'a>,
    symbols: Symbols,
    remarks: Vec<String>,
    inversion: Option<Bits>,
}

impl<'a> Reader<'a> {
    /// The lines that are not blank, with their numbers.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        (1..).zip(self.text.lines()).filter(|(_, line)| !line.trim().is_empty())
    }

    fn fault(&self, line: usize, problem: impl ToString) -> Error {
        Error::at_line(self.name, line, problem)
    }

    fn refusal(&self, problem: impl ToString) -> Error {
        Error::in_file(self.name, problem)
    }

    fn field(&self) -> Field {
        self.symbols.field
    }

    /// Call it before making room for a matrix of this shape.
    fn admit(&self, height: usize, width: usize) -> Result<()> {
        if height == 0 || width == 0 {
            return Err(self.refusal("there are no rows of a matrix here"));
        }
        let entries = if self.field().size() == 2 { limits::MATRIX_ENTRIES } else { limits::MATRIX_SYMBOLS };
        let admitted = entries.admit(height as u128 * width as u128).and(limits::LENGTH.admit(height.max(width)));
        admitted.map_err(|error| self.refusal(error))
    }

    /// Rows of equal length, each with its line.
    fn rectangle(&self, rows: Vec<(usize, Vec<u8>)>) -> Result<Matrix> {
        let width = rows.first().map_or(0, |(_, row)| row.len());
        if let Some((line, row)) = rows.iter().find(|(_, row)| row.len() != width) {
            return Err(self.fault(*line, format!("this row has {} entries, but the first has {width}", row.len())));
        }
        self.admit(rows.len(), width)?;
        Ok(Matrix::new(self.field(), width, rows.into_iter().map(|(_, row)| row).collect()))
    }

    fn recognise(&self, raw: &str) -> &'static str {
        match self.field().size() == 2 {
            _ if market::banner(raw).is_some() => "matrix-market",
            true if rtl::is_hardware(self.text) || masks::fill_the_text(self) => "rtl",
            _ if self.given.lifting.is_some() || shifts::has_header(self) => "shifts",
            _ if brackets::hold_the_digits(self) => "brackets",
            _ if alist::has_header(self) => "alist",
            true if columns::is_list(self) => "columns",
            _ => "digits",
        }
    }
}

pub fn read(name: &str, raw: &str, given: Given) -> Result<Reading> {
    let (text, header) = source::clean(raw);
    // In a circuit, `q = 4` is an assignment and names no field.
    let stated = stated::Stated::find(name, if rtl::is_hardware(&text) { "" } else { raw }, &text, &given)?;
    let symbols = Symbols::new(&stated, given.powers);
    let mut reader = Reader { name, text: &text, given, symbols, remarks: Vec::new(), inversion: None };
    if let Some(header) = header {
        reader.given.length = Some(header.agreed_length(&reader)?);
    }
    let mut form = given.form.unwrap_or_else(|| reader.recognise(raw));
    let picked = if form == "rtl" { None } else { parts::pick(name, &text, given.part)? };
    if let Some(picked) = &picked {
        reader.text = picked;
        form = given.form.unwrap_or_else(|| reader.recognise(picked));
    }
    if matches!(form, "rtl" | "columns" | "shifts") && reader.field().size() > 2 {
        return Err(
            reader.refusal(format!("the form `{form}` holds binary matrices, not those over {}", reader.field()))
        );
    }
    let (form, entries) = match form {
        "matrix-market" => ("MatrixMarket", Entries::Sparse(market::read(&mut reader, raw)?)),
        "alist" => ("alist", Entries::Sparse(alist::read(&mut reader)?)),
        "rtl" => masks::read(&mut reader, raw).map(|(form, matrix)| (form, Entries::Sparse(matrix)))?,
        "shifts" => ("a table of shifts", Entries::Sparse(shifts::read(&mut reader)?)),
        "brackets" => ("rows in brackets", Entries::Dense(brackets::read(&mut reader)?)),
        "columns" => ("a list of columns", Entries::Dense(columns::read(&mut reader)?)),
        _ => ("digit rows", Entries::Dense(rows::read(&mut reader)?)),
    };
    stated.confirm(name, &entries)?;
    if let Entries::Dense(matrix) = &entries
        && given.form.is_none()
    {
        admit_one_matrix(&reader, matrix)?;
    }
    let basis = reader.symbols.basis;
    if basis != basis.field().into() {
        let conway = FieldBasis::from(basis.field());
        reader.remarks.push(format!("symbols translated from the modulus {basis} to {conway}"));
    } else if basis.field().degree() > 1 {
        reader.remarks.push(format!("the modulus is {basis}"));
    }
    let entries = match entries {
        Entries::Dense(matrix) if given.transpose == Some(true) => Entries::Dense(matrix.transposed()),
        Entries::Sparse(matrix) if given.transpose == Some(true) => Entries::Sparse(matrix.transposed()),
        entries => entries,
    };
    let width = entries.shape().1;
    if let Some(n) = reader.given.length.filter(|&n| n != width) {
        return Err(reader.refusal(format!("the length is said to be {n}, but read as {form} it is {width}")));
    }
    Ok(Reading {
        entries,
        form,
        remarks: reader.remarks,
        dimension: header.map(|header| header.dimension),
        inversion: reader.inversion,
    })
}

/// Refuses G above H. They are told from the bands of one matrix by being orthogonal, with ranks that add up to n.
fn admit_one_matrix(reader: &Reader, matrix: &Matrix) -> Result<()> {
    let numbers: Vec<usize> = reader
        .lines()
        .filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()))
        .map(|(number, _)| number)
        .collect();
    let (field, n, rows) = (matrix.field(), matrix.width(), &numbers[numbers.len().saturating_sub(matrix.height())..]);
    let mut breaks = (1..rows.len()).filter(|&i| rows[i] > rows[i - 1] + 1);
    let (Some(at), None) = (breaks.next(), breaks.next()) else { return Ok(()) };
    if matrix.height() < n
        || limits::ELIMINATION_STEPS.admit((matrix.height() as u128).pow(2) * n as u128 * 16).is_err()
    {
        return Ok(());
    }
    let (above, below) = matrix.split_at(at);
    let is_orthogonal = above.rows().iter().all(|a| below.rows().iter().all(|b| field.dot(a, b) == 0));
    if is_orthogonal && above.reduced().height() + below.reduced().height() == n {
        let problem =
            "a second matrix starts here, the dual of the first; keep one, or give `form` to read both as one";
        return Err(reader.fault(rows[at], problem));
    }
    Ok(())
}

/// Reads rows written in place: in any form, or as `110/011`, `1 1 0; 0 1 1` or `110 011`.
pub fn read_inline(text: &str, given: Given) -> Result<Reading> {
    let (separators, packed) = ([' ', ','], given.field.is_none_or(|field| field.size() <= 10));
    let is_packed_row = |word: &str| word.len() != 1 && word.bytes().all(|byte| byte.is_ascii_digit());
    let lines = match text {
        _ if text.contains(['[', '=']) => text.to_owned(),
        _ if text.contains(['\n', '/', ';']) => text.replace(['/', ';'], "\n"),
        _ if packed && text.split(separators).all(is_packed_row) => text.replace(separators, "\n"),
        _ => text.to_owned(),
    };
    let form = given.form.or((!text.contains(char::is_alphabetic) && !text.contains(['[', '\n'])).then_some("digits"));
    read("rows", &lines, Given { form, ..given }).map_err(|error| Error::at_key("rows", error.to_string()))
}

#[cfg(test)]
mod tests;

//! A matrix in the input language of other programs. Each text names its field, and is read back by
//! [`read`](super::read) as the same matrix. `name` is the variable that it is assigned to.

use super::hex;
use crate::algebra::BitMatrix;
use crate::algebra::SparseMatrix;
use crate::{Error, Result, limits};

/// The rows, each as its symbols joined by `separator`.
fn rows(matrix: &SparseMatrix, separator: &str, spell: impl Fn(u8) -> String) -> Vec<String> {
    let spelled: Vec<String> = matrix.field().symbols().map(spell).collect();
    let row = |entries: &Vec<(u32, u8)>| {
        let mut row = vec![spelled[0].as_str(); matrix.width()];
        entries.iter().for_each(|&(j, symbol)| row[j as usize] = &spelled[usize::from(symbol)]);
        row.join(separator)
    };
    matrix.rows().iter().map(row).collect()
}

fn nested(matrix: &SparseMatrix, spell: impl Fn(u8) -> String) -> String {
    format!("[\n  [{}]\n]", rows(matrix, ", ", spell).join("],\n  ["))
}

/// Symbols as an algebra system takes them: integers in a prime field, and otherwise powers of `w`.
fn in_algebra(matrix: &SparseMatrix) -> String {
    let field = matrix.field();
    nested(matrix, |symbol| match field.log(symbol) {
        Some(log @ 1..) if field.degree() > 1 => format!("w^{log}"),
        _ => symbol.to_string(),
    })
}

pub fn digits(matrix: &SparseMatrix, _: &str) -> String {
    let (field, q) = (matrix.field(), matrix.field().size());
    let rows = rows(matrix, if q <= 10 { "" } else { " " }, |symbol| symbol.to_string()).join("\n");
    if q == 2 { format!("{rows}\n") } else { format!("# Field: {field}\n{rows}\n") }
}

/// Lists are padded with zeros, which some readers need, unless one long list would swell all the others.
pub fn alist(matrix: &SparseMatrix, _: &str) -> String {
    let (q, halves) = (matrix.field().size(), [&matrix.transposed(), matrix]);
    let line =
        |numbers: &mut dyn Iterator<Item = usize>| numbers.map(|n| n.to_string()).collect::<Vec<_>>().join(" ") + "\n";
    let largest = halves.map(|half| half.rows().iter().map(Vec::len).max().unwrap_or(0));
    let mut text = line(&mut [matrix.width(), matrix.height()].into_iter().chain((q > 2).then_some(q)));
    text += &line(&mut largest.into_iter());
    text.extend(halves.map(|half| line(&mut half.rows().iter().map(Vec::len))));
    for (half, largest) in halves.into_iter().zip(largest) {
        let padded = if largest.saturating_mul(half.height()) <= 1 << 24 { largest } else { 0 };
        for list in half.rows() {
            let entries =
                list.iter().map(|&(j, symbol)| [j as usize + 1, symbol.into()]).chain(std::iter::repeat([0, 0]));
            text += &line(
                &mut entries.take(padded.max(list.len()).max(1)).flat_map(|entry| entry.into_iter().take(q.min(3) - 1)),
            );
        }
    }
    text
}

pub fn matrix_market(matrix: &SparseMatrix, _: &str) -> String {
    let (field, (height, width)) = (matrix.field(), (matrix.height(), matrix.width()));
    let spelling = if field.degree() > 1 { " Format: VectorInt" } else { "" };
    let mut text = format!("%%MatrixMarket matrix coordinate integer general\n% Field: {field}{spelling}\n");
    text += &format!("{height} {width} {}\n", matrix.weight());
    for (i, row) in (1..).zip(matrix.rows()) {
        text.extend(row.iter().map(|(j, symbol)| format!("{i} {} {symbol}\n", j + 1)));
    }
    text
}

pub fn gap(matrix: &SparseMatrix, name: &str) -> String {
    let (field, q) = (matrix.field(), matrix.field().size());
    let spell = |symbol| field.log(symbol).map_or(format!("0*Z({q})"), |log| format!("Z({q})^{log}"));
    format!("{name} := {};;\n", nested(matrix, spell))
}

pub fn magma(matrix: &SparseMatrix, name: &str) -> String {
    let (field, (height, width)) = (matrix.field(), (matrix.height(), matrix.width()));
    let generator = if field.degree() > 1 { "<w>" } else { "" };
    format!("F{generator} := {field};\n{name} := Matrix(F, {height}, {width}, {});\n", in_algebra(matrix))
}

pub fn sage(matrix: &SparseMatrix, name: &str) -> String {
    let generator = if matrix.field().degree() > 1 { ".<w>" } else { "" };
    format!("F{generator} = {}\n{name} = matrix(F, {})\n", matrix.field(), in_algebra(matrix))
}

pub fn numpy(matrix: &SparseMatrix, name: &str) -> String {
    let (field, rows) = (matrix.field(), nested(matrix, |symbol| symbol.to_string()));
    format!("# Field: {field}\nimport numpy as np\n{name} = np.array({rows}, dtype=np.uint8)\n")
}

pub fn matlab(matrix: &SparseMatrix, name: &str) -> String {
    let rows = rows(matrix, " ", |symbol| symbol.to_string()).join(";\n  ");
    format!("% Field: {}\n{name} = [\n  {rows}\n];\n", matrix.field())
}

/// A form in which a matrix can be exported.
pub struct MatrixForm {
    pub name: &'static str,
    pub summary: &'static str,
    writer: Writer,
}

/// What a form is made from.
enum Writer {
    /// A matrix over any field, and its name.
    Symbols(fn(&SparseMatrix, &str) -> String),
    /// The same without its zeros, so that it may be far larger.
    Entries(fn(&SparseMatrix, &str) -> String),
    Bits(fn(&BitMatrix) -> String),
}

pub const MATRIX_FORMS: &[MatrixForm] = &[
    MatrixForm { name: "digits", summary: "the matrix, one row of digits to a line", writer: Writer::Symbols(digits) },
    MatrixForm {
        name: "alist",
        summary: "the matrix as MacKay's lists of columns and rows",
        writer: Writer::Entries(alist),
    },
    MatrixForm {
        name: "matrix-market",
        summary: "the matrix as MatrixMarket coordinates",
        writer: Writer::Entries(matrix_market),
    },
    MatrixForm { name: "gap", summary: "the matrix as input to GAP", writer: Writer::Symbols(gap) },
    MatrixForm { name: "magma", summary: "the matrix as input to Magma", writer: Writer::Symbols(magma) },
    MatrixForm { name: "sage", summary: "the matrix as input to Sage", writer: Writer::Symbols(sage) },
    MatrixForm { name: "numpy", summary: "the matrix as a NumPy array", writer: Writer::Symbols(numpy) },
    MatrixForm { name: "matlab", summary: "the matrix as input to MATLAB or Octave", writer: Writer::Symbols(matlab) },
    MatrixForm {
        name: "hex",
        summary: "the matrix, one hexadecimal mask to a line; bit 0 is column 0",
        writer: Writer::Bits(hex::write),
    },
];

impl MatrixForm {
    pub fn is_binary(&self) -> bool {
        matches!(self.writer, Writer::Bits(_))
    }

    /// `letter` is what the matrix is called, in the forms that name it.
    pub fn write(&self, matrix: &SparseMatrix, letter: &str, out: &mut dyn std::io::Write) -> Result<()> {
        if !matches!(self.writer, Writer::Entries(_)) {
            limits::MATRIX_SYMBOLS.admit(matrix.height() as u128 * matrix.width() as u128)?;
        }
        let text = match self.writer {
            Writer::Symbols(write) | Writer::Entries(write) => write(matrix, letter),
            Writer::Bits(write) => write(&matrix.support()),
        };
        out.write_all(text.as_bytes()).map_err(Error::io("write", "the matrix".as_ref()))
    }
}

//! A matrix in the input language of other programs. Each text names its field, and is read back by
//! [`read`](super::read) as the same matrix. `name` is the variable that it is assigned to.

use std::io::{self, Write};

use super::hex;
use crate::algebra::field::FieldBasis;
use crate::algebra::{BitMatrix, Field, SparseMatrix};
use crate::{Error, Result, limits};

/// The rows one at a time, with `separator` between symbols and `between` between rows.
fn rows(
    matrix: &SparseMatrix,
    [separator, between]: [&str; 2],
    spell: &dyn Fn(u8) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    let spelled: Vec<String> = matrix.field().symbols().map(spell).collect();
    for (i, entries) in matrix.rows().iter().enumerate() {
        let mut row = vec![spelled[0].as_str(); matrix.width()];
        entries.iter().for_each(|&(j, symbol)| row[j as usize] = &spelled[usize::from(symbol)]);
        write!(out, "{}{}", if i > 0 { between } else { "" }, row.join(separator))?;
    }
    Ok(())
}

fn nested(
    matrix: &SparseMatrix,
    [before, after]: [&str; 2],
    spell: &dyn Fn(u8) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{before}[\n  [")?;
    rows(matrix, [", ", "],\n  ["], spell, out)?;
    writeln!(out, "]\n]{after}")
}

/// A symbol as an algebra system takes it: an integer in a prime field, and otherwise a power of `w`.
fn in_algebra(field: Field, symbol: u8) -> String {
    match field.log(symbol) {
        Some(log @ 1..) if field.degree() > 1 => format!("w^{log}"),
        _ => symbol.to_string(),
    }
}

/// As `GF(4)`, followed by `key` and the modulus where the field has one.
fn with_modulus(field: Field, key: &str) -> String {
    if field.degree() > 1 { format!("{field}{key}{}", FieldBasis::from(field)) } else { field.to_string() }
}

fn digits(matrix: &SparseMatrix, _: &str, out: &mut dyn Write) -> io::Result<()> {
    let q = matrix.field().size();
    if q > 2 {
        writeln!(out, "# Field: {}", with_modulus(matrix.field(), ", modulus "))?;
    }
    rows(matrix, [if q <= 10 { "" } else { " " }, "\n"], &|symbol| symbol.to_string(), out)?;
    writeln!(out)
}

/// Lists are padded with zeros, which some readers need, unless one long list would swell all the others.
fn alist(matrix: &SparseMatrix, _: &str, out: &mut dyn Write) -> io::Result<()> {
    let (q, halves) = (matrix.field().size(), [&matrix.transposed(), matrix]);
    let mut line = |numbers: &mut dyn Iterator<Item = usize>| {
        writeln!(out, "{}", numbers.map(|n| n.to_string()).collect::<Vec<_>>().join(" "))
    };
    let largest = halves.map(|half| half.rows().iter().map(Vec::len).max().unwrap_or(0));
    line(&mut [matrix.width(), matrix.height()].into_iter().chain((q > 2).then_some(q)))?;
    line(&mut largest.into_iter())?;
    halves.iter().try_for_each(|half| line(&mut half.rows().iter().map(Vec::len)))?;
    for (half, largest) in halves.into_iter().zip(largest) {
        let padded = if largest.saturating_mul(half.height()) <= 1 << 24 { largest } else { 0 };
        for list in half.rows() {
            let entries =
                list.iter().map(|&(j, symbol)| [j as usize + 1, symbol.into()]).chain(std::iter::repeat([0, 0]));
            line(
                &mut entries.take(padded.max(list.len()).max(1)).flat_map(|entry| entry.into_iter().take(q.min(3) - 1)),
            )?;
        }
    }
    Ok(())
}

/// Over a field that is not prime the entries are exponents of w, which is what QDistRnd reads.
fn matrix_market(matrix: &SparseMatrix, _: &str, out: &mut dyn Write) -> io::Result<()> {
    let (field, (height, width)) = (matrix.field(), (matrix.height(), matrix.width()));
    let spelling = if field.degree() > 1 { " Format: PowerInt" } else { "" };
    writeln!(out, "%%MatrixMarket matrix coordinate integer general")?;
    writeln!(
        out,
        "% Field: {}{spelling}\n{height} {width} {}",
        with_modulus(field, " PrimitiveP(x): "),
        matrix.weight()
    )?;
    for (i, row) in (1..).zip(matrix.rows()) {
        for &(j, symbol) in row {
            writeln!(
                out,
                "{i} {} {}",
                j + 1,
                field.log(symbol).filter(|_| field.degree() > 1).unwrap_or(symbol.into())
            )?;
        }
    }
    Ok(())
}

fn gap(matrix: &SparseMatrix, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let (field, q) = (matrix.field(), matrix.field().size());
    let spell = |symbol| field.log(symbol).map_or(format!("0*Z({q})"), |log| format!("Z({q})^{log}"));
    nested(matrix, [&format!("{name} := "), ";;"], &spell, out)
}

fn magma(matrix: &SparseMatrix, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let (field, (height, width)) = (matrix.field(), (matrix.height(), matrix.width()));
    match field.degree() {
        1 => writeln!(out, "F := {field};")?,
        _ => writeln!(out, "F<w> := {field}; // modulus {}", FieldBasis::from(field))?,
    }
    nested(
        matrix,
        [&format!("{name} := Matrix(F, {height}, {width}, "), ");"],
        &|symbol| in_algebra(field, symbol),
        out,
    )
}

fn sage(matrix: &SparseMatrix, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let field = matrix.field();
    writeln!(out, "F{} = {}", if field.degree() > 1 { ".<w>" } else { "" }, with_modulus(field, "  # modulus "))?;
    nested(matrix, [&format!("{name} = matrix(F, "), ")"], &|symbol| in_algebra(field, symbol), out)
}

fn numpy(matrix: &SparseMatrix, name: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# Field: {}\nimport numpy as np", with_modulus(matrix.field(), ", modulus "))?;
    nested(matrix, [&format!("{name} = np.array("), ", dtype=np.uint8)"], &|symbol| symbol.to_string(), out)
}

/// MATLAB's `gf` has other default moduli than ours, so it is given ours.
fn matlab(matrix: &SparseMatrix, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let field = matrix.field();
    let is_gf = field.characteristic() == 2 && field.degree() > 1;
    write!(out, "% Field: {}\n{name} = {}[\n  ", with_modulus(field, ", modulus "), if is_gf { "gf(" } else { "" })?;
    rows(matrix, [" ", ";\n  "], &|symbol| symbol.to_string(), out)?;
    let modulus = Field::binary().index(FieldBasis::from(field).modulus());
    if is_gf { writeln!(out, "\n], {}, {modulus});", field.degree()) } else { writeln!(out, "\n];") }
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
    Symbols(fn(&SparseMatrix, &str, &mut dyn Write) -> io::Result<()>),
    /// The same without its zeros, so that it may be far larger.
    Entries(fn(&SparseMatrix, &str, &mut dyn Write) -> io::Result<()>),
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
    pub fn write(&self, matrix: &SparseMatrix, letter: &str, out: &mut dyn Write) -> Result<()> {
        if !matches!(self.writer, Writer::Entries(_)) {
            limits::MATRIX_SYMBOLS.admit(matrix.height() as u128 * matrix.width() as u128)?;
        }
        let mut out = io::BufWriter::new(out);
        let written = match self.writer {
            Writer::Symbols(write) | Writer::Entries(write) => write(matrix, letter, &mut out),
            Writer::Bits(write) => out.write_all(write(&matrix.support()).as_bytes()),
        };
        written.and_then(|()| out.flush()).map_err(Error::io("write", "the matrix".as_ref()))
    }
}

//! The catalogue of forms that a code can be exported in.

use std::borrow::Cow;

use super::circuit::Circuit;
use super::{c_header, masks, systemverilog, testbench};
use crate::algebra::{BitMatrix, SparseMatrix};
use crate::formats::matrix::write;
use crate::{Code, Error, Result, Side, limits};

pub struct Form {
    pub name: &'static str,
    pub summary: &'static str,
    write: Writer,
}

/// What a form is made from.
enum Writer {
    /// A parity-check or a generator matrix, over any field, and its name.
    Symbols(fn(&SparseMatrix, &str) -> String),
    /// The same without its zeros, so that it may be far larger.
    Entries(fn(&SparseMatrix, &str) -> String),
    /// The same, of a binary code.
    Bits(fn(&BitMatrix) -> String),
    Circuit(fn(&Circuit) -> String),
}

pub const FORMS: &[Form] = &[
    Form { name: "digits", summary: "the matrix, one row of digits to a line", write: Writer::Symbols(write::digits) },
    Form {
        name: "alist",
        summary: "the matrix as MacKay's lists of columns and rows",
        write: Writer::Entries(write::alist),
    },
    Form {
        name: "matrix-market",
        summary: "the matrix as MatrixMarket coordinates",
        write: Writer::Entries(write::matrix_market),
    },
    Form { name: "gap", summary: "the matrix as input to GAP", write: Writer::Symbols(write::gap) },
    Form { name: "magma", summary: "the matrix as input to Magma", write: Writer::Symbols(write::magma) },
    Form { name: "sage", summary: "the matrix as input to Sage", write: Writer::Symbols(write::sage) },
    Form { name: "numpy", summary: "the matrix as a NumPy array", write: Writer::Symbols(write::numpy) },
    Form { name: "matlab", summary: "the matrix as input to MATLAB or Octave", write: Writer::Symbols(write::matlab) },
    Form {
        name: "hex",
        summary: "the matrix, one hexadecimal mask to a line; bit 0 is column 0",
        write: Writer::Bits(masks::write),
    },
    Form {
        name: "c",
        summary: "a C99 header with an encoder and a single-error decoder",
        write: Writer::Circuit(c_header::write),
    },
    Form {
        name: "systemverilog",
        summary: "a synthesisable encoder and single-error decoder",
        write: Writer::Circuit(systemverilog::write),
    },
    Form {
        name: "testbench",
        summary: "a SystemVerilog test bench for those two modules",
        write: Writer::Circuit(testbench::write),
    },
];

pub fn find(name: &str) -> Result<&'static Form> {
    let names = FORMS.iter().map(|form| form.name);
    FORMS.iter().find(|form| form.name == name).ok_or_else(|| Error::unknown("form", name, names))
}

impl Form {
    /// The text of the matrix that spans `side`, or of the circuit whose identifiers begin with `name`.
    pub fn export(&self, code: &Code, side: Side, name: Option<&str>) -> Result<String> {
        let unused = |flag: &str| Err(Error::invalid(format!("the form {} takes no {flag}; leave it out", self.name)));
        if !matches!(self.write, Writer::Symbols(_) | Writer::Entries(_)) {
            code.admit_binary(&format!("the form {}", self.name))?;
        }
        let letter = if side == Side::Code { "G" } else { "H" };
        match self.write {
            Writer::Circuit(_) if side == Side::Code => unused("--generator"),
            Writer::Circuit(write) => Ok(write(&Circuit::new(code, name)?)),
            _ if name.is_some() => unused("--name"),
            Writer::Entries(write) => Ok(write(&*matrix(code, side)?, letter)),
            Writer::Symbols(write) => Ok(write(&*whole_matrix(code, side)?, letter)),
            Writer::Bits(write) => Ok(write(&whole_matrix(code, side)?.support())),
        }
    }
}

/// The rows as they were given, or else the canonical ones. No rows at all are written as a row of zeros.
fn matrix(code: &Code, side: Side) -> Result<Cow<'_, SparseMatrix>> {
    let rows = code.sparse_wiring(side)?;
    Ok(if rows.height() == 0 { Cow::Owned(SparseMatrix::zero_row(code.field(), code.length())) } else { rows })
}

/// The same, if it is small enough to write with its zeros.
fn whole_matrix(code: &Code, side: Side) -> Result<Cow<'_, SparseMatrix>> {
    let rows = matrix(code, side)?;
    limits::MATRIX_SYMBOLS.admit(rows.height() as u128 * rows.width() as u128).map(|()| rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, seeds, small_code, small_field_code};

    #[test]
    fn digit_rows_read_back_as_the_same_code() {
        for original in seeds(50).flat_map(|seed| [small_code(seed, 12), small_field_code(seed, 1 << 10)]) {
            for (family, side) in [("generator", Side::Code), ("parity-check", Side::Dual)] {
                let rows = find("digits").unwrap().export(&original, side, None).unwrap();
                let back =
                    Code::from_family(family, &[("rows", &rows), ("q", &original.field_size().to_string())]).unwrap();
                assert_eq!(back.canonical_digest(), original.canonical_digest());
            }
        }
    }

    #[test]
    fn given_rows_keep_their_order() {
        let given = code("parity-check rows=0111/1100/1011");
        assert_eq!(find("digits").unwrap().export(&given, Side::Dual, None).unwrap(), "0111\n1100\n1011\n");
        assert_eq!(find("hex").unwrap().export(&given, Side::Dual, None).unwrap(), "4'hE\n4'h3\n4'hD\n");
    }
}

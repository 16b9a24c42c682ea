//! The catalogue of forms that a code can be exported in.

use super::circuit::Circuit;
use super::{c_header, masks, systemverilog, testbench};
use crate::algebra::{BitMatrix, Matrix};
use crate::{Code, Error, Result, Side};

pub struct Form {
    pub name: &'static str,
    pub summary: &'static str,
    write: Writer,
}

/// What a form is made from.
enum Writer {
    /// A parity-check or a generator matrix, over any field.
    Symbols(fn(&Matrix) -> String),
    /// The same, of a binary code.
    Bits(fn(&BitMatrix) -> String),
    Circuit(fn(&Circuit) -> String),
}

pub const FORMS: &[Form] = &[
    Form { name: "digits", summary: "the matrix, one row of digits to a line", write: Writer::Symbols(digit_rows) },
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
        if !matches!(self.write, Writer::Symbols(_)) {
            code.admit_binary(&format!("the form {}", self.name))?;
        }
        match self.write {
            Writer::Circuit(_) if side == Side::Code => unused("--generator"),
            Writer::Circuit(write) => Ok(write(&Circuit::new(code, name)?)),
            _ if name.is_some() => unused("--name"),
            Writer::Symbols(write) => Ok(write(&matrix(code, side)?)),
            Writer::Bits(write) => Ok(write(&matrix(code, side)?.support())),
        }
    }
}

/// The rows as they were given, or else the canonical ones. No rows at all are written as a row of zeros.
fn matrix(code: &Code, side: Side) -> Result<Matrix> {
    let rows = code.wiring(side)?;
    Ok(if rows.height() == 0 { rows.with_rows([vec![0; code.length()]]) } else { rows.into_owned() })
}

/// Symbols are split by blanks where they may have two digits.
fn digit_rows(matrix: &Matrix) -> String {
    let separator = if matrix.field().size() > 10 { " " } else { "" };
    matrix.rows().iter().map(|row| row.iter().map(u8::to_string).collect::<Vec<_>>().join(separator) + "\n").collect()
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

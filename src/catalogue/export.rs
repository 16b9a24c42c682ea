//! The catalogue of forms that a code can be exported in.

use std::io::Write;
use std::path::Path;

use crate::algebra::SparseMatrix;
use crate::formats::matrix::write::MATRIX_FORMS;
use crate::memory::circuit::{CIRCUIT_FORMS, Circuit};
use crate::{Code, Error, Result, Side};

/// What [`export`] writes. The default is the parity-check matrix, or a circuit named for its length and dimension.
#[derive(Clone, Debug, Default)]
pub struct ExportOptions {
    pub(crate) generator: bool,
    pub(crate) name: Option<String>,
}

impl ExportOptions {
    /// A generator matrix in place of the parity-check matrix.
    pub fn generator(self) -> Self {
        Self { generator: true, ..self }
    }

    /// What the names of a circuit's modules and functions begin with.
    pub fn name(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }
}

/// The name and the summary of every form.
pub fn forms() -> impl Iterator<Item = (&'static str, &'static str)> {
    let matrices = MATRIX_FORMS.iter().map(|form| (form.name, form.summary));
    matrices.chain(CIRCUIT_FORMS.iter().map(|form| (form.name, form.summary)))
}

/// Writes a code in its own column order, in one of the forms of `weightlab export --as`.
///
/// ```
/// use weightlab::{Code, ExportOptions, export};
///
/// let mut text = Vec::new();
/// export(&Code::from_family("hamming", &[("r", "2")])?, "digits", &ExportOptions::default(), &mut text)?;
/// assert_eq!(text, b"011\n101\n");
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn export(code: &Code, form: &str, options: &ExportOptions, out: &mut dyn Write) -> Result<()> {
    let unused = |flag: &str| Err(Error::invalid(format!("the form {form} takes no {flag}; leave it out")));
    if let Some(form) = CIRCUIT_FORMS.iter().find(|known| known.name == form) {
        code.admit_binary(&format!("the form {}", form.name))?;
        if options.generator {
            return unused("--generator");
        }
        let text = (form.write)(&Circuit::new(code, options.name.as_deref())?);
        return out.write_all(text.as_bytes()).map_err(Error::io("write", Path::new("the circuit")));
    }
    let known = MATRIX_FORMS.iter().find(|known| known.name == form);
    let form = known.ok_or_else(|| Error::unknown("form", form, forms().map(|(name, _)| name)))?;
    if form.is_binary() {
        code.admit_binary(&format!("the form {}", form.name))?;
    }
    if options.name.is_some() {
        return unused("--name");
    }
    let (side, letter) = if options.generator { (Side::Code, "G") } else { (Side::Dual, "H") };
    match code.entries_as_given(side)? {
        rows if rows.height() == 0 => form.write(&SparseMatrix::zero_row(code.field(), code.length()), letter, out),
        rows => form.write(&rows, letter, out),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, seeds, small_code, small_field_code};

    fn text(code: &Code, form: &str, side: Side) -> String {
        let mut out = Vec::new();
        export(code, form, &ExportOptions { generator: side == Side::Code, name: None }, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn digit_rows_read_back_as_the_same_code() {
        for original in seeds(50).flat_map(|seed| [small_code(seed, 12), small_field_code(seed, 1 << 10)]) {
            for (family, side) in [("generator", Side::Code), ("parity-check", Side::Dual)] {
                let rows = text(&original, "digits", side);
                let back =
                    Code::from_family(family, &[("rows", &rows), ("q", &original.field_size().to_string())]).unwrap();
                assert_eq!(back.canonical_digest(), original.canonical_digest());
            }
        }
    }

    #[test]
    fn given_rows_keep_their_order() {
        let given = code("parity-check rows=0111/1100/1011");
        assert_eq!(text(&given, "digits", Side::Dual), "0111\n1100\n1011\n");
        assert_eq!(text(&given, "hex", Side::Dual), "4'hE\n4'h3\n4'hD\n");
    }
}

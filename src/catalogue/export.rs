//! The catalogue of forms that a code can be exported in.

use std::io::Write;
use std::path::Path;

use crate::algebra::SparseMatrix;
use crate::formats::matrix::write::MATRIX_FORMS;
use crate::memory::circuit::{CIRCUIT_FORMS, Circuit, CircuitOptions};
use crate::memory::decoder::{Correctable, DecoderName, SyndromeTable};
use crate::memory::syndromes;
use crate::{Code, Error, Result, Side};

/// What [`export`] writes. The default is the parity-check matrix, or a circuit that corrects single errors and is
/// named for its length and dimension.
#[derive(Clone, Debug, Default)]
pub struct ExportOptions {
    pub(crate) generator: bool,
    pub(crate) name: Option<String>,
    pub(crate) decoder: Option<String>,
    pub(crate) symbol: Option<usize>,
    pub(crate) invert: bool,
    pub(crate) corrected_word: bool,
    pub(crate) parity_flags: bool,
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

    /// The decoder of a circuit: `none`, `single`, `double`, `adjacent` or `symbol`. `auto` is the strongest of the
    /// first three that the distance allows.
    pub fn decoder(self, decoder: &str) -> Self {
        Self { decoder: Some(decoder.to_owned()), ..self }
    }

    /// The bits in a symbol of the decoder `symbol`.
    pub fn symbol(self, bits: usize) -> Self {
        Self { symbol: Some(bits), ..self }
    }

    /// Inverts check bits so that the all-zero and the all-one word are uncorrectable.
    pub fn invert(self) -> Self {
        Self { invert: true, ..self }
    }

    /// Gives the decoder the output `word_o`, the whole corrected word.
    pub fn corrected_word(self) -> Self {
        Self { corrected_word: true, ..self }
    }

    /// Takes the flags from the parity of the syndrome, which is cheaper, in a code with odd-weight columns.
    pub fn parity_flags(self) -> Self {
        Self { parity_flags: true, ..self }
    }

    /// The first flag that is given and belongs to circuits.
    fn circuit_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--name", self.name.is_some()),
            ("--decoder", self.decoder.is_some()),
            ("--symbol", self.symbol.is_some()),
            ("--invert", self.invert),
            ("--corrected-word", self.corrected_word),
            ("--parity-flags", self.parity_flags),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    fn of_circuit(&self, code: &Code) -> Result<CircuitOptions> {
        let correctable = match self.decoder.as_deref().unwrap_or("single") {
            AUTOMATIC => {
                let stronger = [Correctable::Weight(2), Correctable::Weight(1)];
                first_possible(code, stronger).unwrap_or(Correctable::Weight(0))
            }
            name => {
                let known = DecoderName::ALL.iter().find(|known| known.name() == name);
                Correctable::named(*known.ok_or_else(|| Error::unknown("decoder", name, decoders()))?, self.symbol)?
            }
        };
        if self.symbol.is_some() && !matches!(correctable, Correctable::Symbol(_)) {
            return Err(Error::invalid("--symbol belongs to `--decoder symbol`; give both or neither"));
        }
        let Self { invert, corrected_word, parity_flags, .. } = *self;
        Ok(CircuitOptions { name: self.name.clone(), correctable, invert, corrected_word, parity_flags })
    }
}

pub const AUTOMATIC: &str = "auto";

/// The names that [`ExportOptions::decoder`] takes.
pub fn decoders() -> impl Iterator<Item = &'static str> {
    DecoderName::ALL.iter().map(|known| known.name()).chain([AUTOMATIC])
}

fn first_possible(code: &Code, decoders: impl IntoIterator<Item = Correctable>) -> Option<Correctable> {
    let columns = syndromes::columns_of(code).ok()?;
    decoders.into_iter().find(|&correctable| SyndromeTable::new(&columns, correctable).is_ok())
}

/// What the code could correct beyond a circuit whose decoder the user did not name.
#[cfg(feature = "cli")]
pub fn untapped(code: &Code, form: &str, options: &ExportOptions) -> Option<String> {
    use Correctable::{Adjacent, Symbol, Weight};
    if !CIRCUIT_FORMS.iter().any(|known| known.name == form) {
        return None;
    }
    match options.decoder.as_deref() {
        None => {
            let stronger = first_possible(code, [Weight(2), Symbol(8), Symbol(4), Adjacent])?;
            let flags = match stronger {
                Weight(_) => "double".to_owned(),
                Symbol(size) => format!("symbol --symbol {size}"),
                Adjacent => "adjacent".to_owned(),
            };
            Some(format!("this decoder corrects single errors only; with `--decoder {flags}` it corrects {stronger}"))
        }
        Some(AUTOMATIC) => first_possible(code, [Weight(3)]).map(|_| {
            "the code can correct three errors, but no exported decoder corrects more than two; \
             `analyze --radius 2` has this one's figures"
                .to_owned()
        }),
        Some(_) => None,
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
        let text = (form.write)(&Circuit::new(code, &options.of_circuit(code)?)?);
        return out.write_all(text.as_bytes()).map_err(Error::io("write", Path::new("the circuit")));
    }
    let known = MATRIX_FORMS.iter().find(|known| known.name == form);
    let form = known.ok_or_else(|| Error::unknown("form", form, forms().map(|(name, _)| name)))?;
    if form.is_binary() {
        code.admit_binary(&format!("the form {}", form.name))?;
    }
    if let Some(flag) = options.circuit_flag() {
        return unused(flag);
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
        export(code, form, &ExportOptions { generator: side == Side::Code, ..Default::default() }, &mut out).unwrap();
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

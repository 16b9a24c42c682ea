//! `weightlab export`.

use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Status, console};
use crate::catalogue::export::{AUTOMATIC, decoders, forms, untapped};
use crate::experiment::spec::codes::CodeSet;
use crate::work::files::replace_with;
use crate::{Error, ExportOptions, Result, export};

/// Write a code as a matrix, a C header or a circuit, in its own column order
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab export hsiao k=64 --as hex\n  \
    weightlab export parity-check file=H.txt --as systemverilog --name dram --out dram.sv\n  \
    weightlab export ebch n=32 d=6 --as verilog --decoder double --invert")]
pub struct Export {
    /// A family and its keys; `weightlab list` shows them
    #[arg(value_name = "FAMILY key=value", required = true)]
    code: Vec<String>,
    /// The form to write
    #[arg(long = "as", value_name = "FORM", default_value = "digits", value_parser = form_names())]
    form: String,
    /// Write a generator matrix in place of the parity-check matrix
    #[arg(long)]
    generator: bool,
    /// What the names of modules and functions begin with [default: ecc_N_K]
    #[arg(long)]
    name: Option<String>,
    /// What the circuit corrects; `auto`, or the bare flag, takes the one that `analyze` assumes [default: single]
    #[arg(long, num_args = 0..=1, default_missing_value = AUTOMATIC, value_parser = PossibleValuesParser::new(decoders()))]
    decoder: Option<String>,
    /// The bits in a symbol of `--decoder symbol`
    #[arg(long, value_name = "B")]
    symbol: Option<usize>,
    /// Invert check bits so that the all-zero and the all-one word are uncorrectable
    #[arg(long)]
    invert: bool,
    /// Give the decoder the output word_o, the whole corrected word
    #[arg(long)]
    corrected_word: bool,
    /// Take the flags from the parity of the syndrome: cheaper, but every odd error then counts as corrected
    #[arg(long)]
    parity_flags: bool,
    /// Write to this file in place of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

fn form_names() -> PossibleValuesParser {
    forms().map(|(name, summary)| PossibleValue::new(name).help(summary)).into()
}

impl Export {
    pub fn execute(self) -> Result<Status> {
        let code = CodeSet::from_words(&self.code)?.single()?;
        code.notes().iter().for_each(|note| console::say(&format!("note: {note}")));
        let Self { generator, name, decoder, symbol, invert, corrected_word, parity_flags, .. } = self;
        let options = ExportOptions { generator, name, decoder, symbol, invert, corrected_word, parity_flags };
        let write = |out: &mut dyn Write| export(&code, &self.form, &options, out);
        match &self.out {
            Some(path) => replace_with(path, write)?,
            None => {
                let mut stdout = BufWriter::new(std::io::stdout().lock());
                match write(&mut stdout)
                    .and_then(|()| stdout.flush().map_err(Error::io("write", Path::new("to standard output"))))
                {
                    Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {}
                    other => other?,
                }
            }
        }
        if let Some(note) = untapped(&code, &self.form, &options) {
            console::say(&format!("note: {note}"));
        }
        Ok(Status::Fine)
    }
}

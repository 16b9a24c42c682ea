//! `weightlab export`.

use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Status, console};
use crate::catalogue::export::forms;
use crate::experiment::spec::codes::CodeSet;
use crate::work::files::replace_with;
use crate::{Error, ExportOptions, Result, export};

/// Write a code as a matrix, a C header or SystemVerilog, in its own column order
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab export hsiao k=64 --as hex\n  \
    weightlab export parity-check file=H.txt --as systemverilog --name dram --out dram.sv")]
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
        let options = ExportOptions { generator: self.generator, name: self.name };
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
        Ok(Status::Fine)
    }
}

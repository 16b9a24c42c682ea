//! `weightlab export`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::context::print;
use super::{Status, console};
use crate::experiment::codes::CodeSet;
use crate::experiment::results;
use crate::hardware::forms::{self, FORMS};
use crate::{Result, Side};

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
    FORMS.iter().map(|form| PossibleValue::new(form.name).help(form.summary)).into()
}

impl Export {
    pub fn execute(self) -> Result<Status> {
        let set = CodeSet::from_words(&self.code)?;
        let code = set.single()?;
        code.notes().iter().for_each(|note| console::say(&format!("note: {note}")));
        let side = if self.generator { Side::Code } else { Side::Dual };
        let text = forms::find(&self.form)?.export(code, side, self.name.as_deref())?;
        match &self.out {
            Some(path) => results::replace(path, text.as_bytes())?,
            None => print(&text)?,
        }
        Ok(Status::Fine)
    }
}

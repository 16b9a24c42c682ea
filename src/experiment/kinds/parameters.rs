//! Tables that are all expression columns.

use crate::Result;
use crate::experiment::kind::{Case, Codes, Estimate, Kind};

pub const PARAMETERS: Kind = Kind {
    name: "parameters",
    summary: "one row per code, with its length and dimension, for expression columns",
    example: "",
    codes: Codes::Spectra,
    channel: false,
    keys: &[],
    columns: &[],
    estimate,
    rows: |_| Ok(vec![Vec::new()]),
};

pub const FORMULAS: Kind = Kind {
    name: "formulas",
    summary: "one row per value of its labels and no code, for expression columns",
    example: "labels=m m=4",
    codes: Codes::None,
    ..PARAMETERS
};

fn estimate(_: &Case) -> Result<Estimate> {
    Ok(Estimate { method: "formula", seconds: 0.0 })
}

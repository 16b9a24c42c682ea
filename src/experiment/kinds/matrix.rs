//! The canonical basis of a code or of its dual.

use crate::Side;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

pub const MATRIX: Kind = Kind {
    name: "matrix",
    summary: "the generator matrix in reduced row echelon form, which is the same for every matrix of the code",
    example: "dual=true",
    codes: Codes::AnyField,
    channel: false,
    keys: &[Key::optional("dual", Type::Flag, "gives the parity-check matrix instead")],
    columns: &[
        Field::key("row", Holds::Integer, "the number of the row, from 1"),
        Field::value("symbols", Holds::Text, "its symbols"),
    ],
    estimate: |case| case.code().matrix(side(case)).map(|_| Estimate { method: "elimination", seconds: 0.0 }),
    rows: |case| {
        let basis = case.code().matrix(side(case))?;
        Ok((1usize..).zip(basis.rows()).map(|(i, symbols)| row![i, basis.field().spell(symbols)]).collect())
    },
};

fn side(case: &Case) -> Side {
    if case.args.flag("dual") { Side::Dual } else { Side::Code }
}

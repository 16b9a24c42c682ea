//! A matrix beside its complement in the Hamming or extended Hamming code.

use super::hamming_bounds::ranges;
use crate::algebra::exact::whole;
use crate::algebra::expression::Value;
use crate::bounds::weight_four::Shortening;
use crate::bounds::weight_three;
use crate::code::steps::complement::{Complement, WITHIN};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::table::Holds;
use crate::{Code, Request, Result};

pub const COMPLEMENT: Kind = Kind {
    name: "complement",
    summary: "the words of weights 3 and 4 of a parity-check matrix, and of the columns that it leaves out",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[WITHIN],
    columns: &[
        Field::value("rows", Holds::Integer, "the rows of the matrix, which fix the full code"),
        Field::value("complement_length", Holds::Integer, "the number of columns left out"),
        Field::value("A3", Holds::Count, "the words of weight 3"),
        Field::value("A3_complement", Holds::Count, "those of the complement"),
        Field::value("F3", Holds::Count, "within a Hamming code: their sum, which the length alone fixes"),
        Field::value("A4", Holds::Count, "the words of weight 4"),
        Field::value("A4_complement", Holds::Count, "those of the complement"),
        Field::value("F4", Holds::Count, "within an extended Hamming code: their difference, likewise fixed"),
        Field::value("complement", Holds::Text, "the columns left out, as the family `columns` takes them"),
    ],
    estimate: |case| Complement::of(case.code(), &case.args).and_then(|_| Estimate::spectrum(case)),
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let Complement { extended, rows: r, columns } = Complement::of(case.code(), &case.args)?;
    let counts = |code: &Code| {
        let spectrum = crate::spectrum(code, &Request::default().max_weight(4), case.work);
        spectrum.map(|spectrum| [3, 4].map(|weight| whole(spectrum.at(weight).clone())))
    };
    let [a3, a4] = counts(case.code())?;
    let [other_a3, other_a4] =
        if columns.is_empty() { Default::default() } else { counts(&Code::from_columns(r, &columns))? };
    let n = case.code().length();
    let total = (!extended && r >= 2).then(|| weight_three::complement_total(n, r));
    let excess = (extended && r >= 3).then(|| Shortening { n, r }.excess());
    Ok(vec![row![r, columns.len(), a3, other_a3, total, a4, other_a4, excess, ranges(&columns)]])
}

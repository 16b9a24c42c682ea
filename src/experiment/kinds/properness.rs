//! Whether a code is proper and good for error detection.

use crate::Result;
use crate::algebra::expression::Value;
use crate::analysis::properness::{Properness, properness};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::table::Holds;

pub const PROPER: Field =
    Field::value("proper", Holds::Flag, "proved: the undetected error probability never falls for p up to (q - 1) / q");
pub const GOOD: Field = Field::value("good", Holds::Flag, "proved: it never exceeds its value at p = (q - 1) / q");
pub const REASON: Field = Field::value("reason", Holds::Text, "why a verdict is empty");

pub const PROPERNESS: Kind = Kind {
    name: "properness",
    summary: "a proof that the code is proper and good for error detection, or the evidence that it is not",
    example: "",
    codes: Codes::AnyField,
    channel: false,
    keys: &[],
    columns: &[
        PROPER,
        GOOD,
        Field::value("witness_p", Holds::Real, "for an improper code, a p at which the probability falls"),
        Field::value("peak_p", Holds::Real, "for a code that is not good, the worst p, cut to ten digits"),
        Field::value("peak", Holds::Real, "the undetected error probability at `peak_p`"),
        Field::value("peak_excess", Holds::Real, "`peak` over the probability at p = (q - 1) / q, less 1"),
        REASON,
    ],
    estimate: Estimate::spectrum,
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let Properness { verdicts, witness, peak } = properness(case.enumerator()?)?;
    let [p, undetected, excess] = peak.map_or([None, None, None], |it| [it.p, it.undetected, it.excess].map(Some));
    Ok(vec![row![verdicts.proper, verdicts.good, witness, p, undetected, excess, verdicts.reason]])
}

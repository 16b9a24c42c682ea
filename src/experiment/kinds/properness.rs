//! Whether a code is proper and good for error detection.

use crate::Result;
use crate::algebra::expression::Value;
use crate::analysis::properness::{Properness, lengths, properness};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

const PROPER: Field =
    Field::value("proper", Holds::Flag, "proved: the undetected error probability never falls for p up to (q - 1) / q");
const GOOD: Field = Field::value("good", Holds::Flag, "proved: it never exceeds its value at p = (q - 1) / q");
const REASON: Field = Field::value("reason", Holds::Text, "why a verdict is empty");

pub const PROPERNESS: Kind = Kind {
    name: "properness",
    summary: "a proof that the code is proper and good for error detection, or the evidence that it is not",
    example: "",
    codes: Codes::Spectra,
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

pub const PROPERNESS_BY_LENGTH: Kind = Kind {
    name: "properness-by-length",
    summary: "the same proofs at every length as the code is shortened from its end, in stretches of like verdicts",
    example: "from_k=1",
    codes: Codes::AnyField,
    keys: &[Key::optional("from_k", Type::Integer, "the fewest data symbols; 1 by default")],
    columns: &[
        Field::key("first_n", Holds::Integer, "the first length of a stretch"),
        Field::value("last_n", Holds::Integer, "its last length"),
        Field::value("first_k", Holds::Integer, "the data symbols at the first length"),
        Field::value("last_k", Holds::Integer, "those at the last"),
        PROPER,
        GOOD,
        REASON,
    ],
    estimate: |case| {
        let seconds = lengths::seconds(case.code(), shortest(case)?, &case.request(), case.work)?;
        Ok(Estimate { seconds, ..Estimate::spectrum(case)? })
    },
    rows: |case| {
        let stretches = lengths::stretches(case.code(), shortest(case)?, &case.request(), case.work)?.into_iter();
        let row = |lengths::Stretch { lengths: n, dimensions: k, proper, good, reason }| {
            row![n[0], n[1], k[0], k[1], proper, good, reason]
        };
        Ok(stretches.map(row).collect())
    },
    ..PROPERNESS
};

fn shortest(case: &Case) -> Result<usize> {
    let k = case.code().dimension();
    Ok(case.code().redundancy() + case.args.optional("from_k", 1..=k)?.unwrap_or(1).min(k))
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let Properness { verdicts, witness, peak } = properness(case.enumerator()?)?;
    let [p, undetected, excess] = peak.map_or([None, None, None], |it| [it.p, it.undetected, it.excess].map(Some));
    Ok(vec![row![verdicts.proper, verdicts.good, witness, p, undetected, excess, verdicts.reason]])
}

//! The words of weight 6 in a code, between the bounds for its parameters.

use crate::algebra::expression::Value;
use crate::bounds::{shortening, weight_six};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::table::Holds;
use crate::{Code, Request, Result, Side};

pub const A6_BOUNDS: Kind = Kind {
    name: "a6-bounds",
    summary: "A6 of a code of distance 6, beside the bounds for its length and redundancy",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[],
    columns: &[
        Field::value("redundancy", Holds::Integer, "n - k"),
        Field::value("A6", Holds::Count, "the number of words of weight 6"),
        Field::value(
            "upper_bound",
            Holds::Count,
            "some shortened extended BCH code of these parameters has at most this many",
        ),
        Field::value(
            "lower_bound",
            Holds::Real,
            "every even-weight code of distance 6 has at least this many; empty for other codes",
        ),
    ],
    estimate: |case| {
        parent(case.code()).map(|parent| case.estimate_spectrum(&parent)).transpose()?;
        Estimate::spectrum(case)
    },
    rows,
};

/// The extended BCH code of distance 6 with this redundancy, if it is long enough.
fn parent(code: &Code) -> Option<Code> {
    let length = 1usize.checked_shl(code.redundancy() as u32 / 2).filter(|&length| length >= code.length().max(16))?;
    let parent = Code::from_family("ebch", &[("n", &length.to_string()), ("d", "6")]).ok()?;
    (parent.redundancy() == code.redundancy()).then_some(parent)
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (code, spectrum) = (case.code(), case.spectrum(Side::Code, 6)?);
    let whole = parent(code).map(|parent| crate::spectrum(&parent, &Request::default().max_weight(6), case.work));
    let upper = whole.transpose()?.map(|whole| shortening::mean_count(&whole, code.length(), 6).floor());
    let applies = code.is_even() && spectrum.min_distance().is_none_or(|distance| distance == 6);
    let lower = weight_six::lower_bound(code.length(), code.redundancy()).filter(|_| applies);
    Ok(vec![row![code.redundancy(), spectrum.at(6).clone(), upper, lower]])
}

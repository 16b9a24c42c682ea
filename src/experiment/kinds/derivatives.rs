//! The derivative spaces of the words of highest degree.

use crate::algebra::exact::power;
use crate::analysis::derivatives::LeadingForms;
use crate::experiment::kind::{Codes, Estimate, Field, Kind, row};
use crate::table::Holds;

pub const DERIVATIVE_SPACES: Kind = Kind {
    name: "derivative-spaces",
    summary: "for a code in the standard bit order, the spaces spanned by the derivatives of its forms of highest degree",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[],
    columns: &[
        Field::key("dimension", Holds::Integer, "the dimension of the space, terms of lower degree left out"),
        Field::value("size", Holds::Count, "the number of its members: the work that translations save on a coset"),
        Field::value("degree", Holds::Integer, "the highest degree of a codeword as a Boolean function"),
        Field::value("forms", Holds::Count, "the non-zero forms of that degree in the code that have such a space"),
    ],
    estimate: |case| Ok(Estimate { method: "derivatives", seconds: LeadingForms::of(case.code())?.seconds() }),
    rows: |case| {
        let forms = LeadingForms::of(case.code())?;
        let counts = forms.by_dimension(case.work)?;
        Ok(counts.iter().map(|(size, count)| row![size, power(2, size), forms.degree, count.clone()]).collect())
    },
};

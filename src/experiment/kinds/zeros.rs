//! The zeros and nonzeros of a cyclic code.

use crate::algebra::expression::Value;
use crate::code::cyclotomy::{FIELD_KEY, Roots};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::table::Holds;
use crate::{Error, Result};

pub const ZEROS: Kind = Kind {
    name: "zeros",
    summary: "the zeros and nonzeros of a binary cyclic code of odd length",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[FIELD_KEY],
    columns: &[
        Field::value("zeros", Holds::Text, "the least exponent of each cyclotomic coset of zeros, apart from 0"),
        Field::value("nonzeros", Holds::Text, "the same for the nonzeros"),
        Field::value("even", Holds::Flag, "whether the exponent 0 is a zero, which makes every weight even"),
    ],
    estimate,
    rows,
};

/// The time grows with the square of the length.
const LONGEST: usize = 65_535;

fn estimate(case: &Case) -> Result<Estimate> {
    let (code, n) = (case.code(), case.code().length());
    if n > LONGEST {
        return Err(Error::Refused(format!("zeros are listed up to length {LONGEST}, and {code} is longer")));
    }
    if !code.is_fixed_by(&Vec::from_iter((1..n).chain([0]))) {
        return Err(Error::invalid(format!("{code} is not cyclic, so it has no zeros; puncture any parity bit first")));
    }
    Roots::new(n, &case.args)?;
    Ok(Estimate { method: "idempotents", seconds: (n as f64).powi(2) * 4e-9 })
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let code = case.code();
    let exponents = Roots::new(code.length(), &case.args)?.exponents(code);
    let list = |zero: bool| {
        let wanted = exponents[1..].iter().filter(|&&(_, is_zero)| is_zero == zero);
        Value::Text(wanted.map(|(z, _)| z.to_string()).collect::<Vec<_>>().join(" "))
    };
    Ok(vec![row![list(true), list(false), code.is_even()]])
}

//! What the zeros of a cyclic code prove.

use crate::Result;
use crate::algebra::expression::Value;
use crate::bounds::cyclic::{Exponents, roots};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

pub const BCH_BOUND: Kind = Kind {
    name: "bch-bound",
    summary: "the BCH bound of a cyclic code, over every step prime to its length",
    example: "",
    codes: Codes::AnyField,
    channel: false,
    keys: &[],
    columns: &[Field::value("bch_bound", Holds::Integer, "1 more than the most zeros in a row; d is at least this")],
    estimate: |case| estimate(case, 2),
    rows: |case| {
        let run = Exponents::zeros(case.code())?.longest_run();
        Ok(vec![row![(case.code().dimension() > 0).then_some(run + 1)]])
    },
};

pub const ERROR_LOCATING_PAIR: Kind = Kind {
    name: "error-locating-pair",
    summary: "whether two sets of exponents give a cyclic code a pair that locates t errors",
    example: "t=1 I=1,2 J=0",
    keys: &[
        Key::required("t", Type::Integer, "the number of errors"),
        Key::required("I", Type::Integers, "the exponents that generate the locator code"),
        Key::required("J", Type::Integers, "the exponents that generate its partner"),
    ],
    columns: &[
        Field::value("i_is_large", Holds::Flag, "whether I has more than t members"),
        Field::value("j_has_run", Holds::Flag, "whether J has t members in a row, for some step prime to n"),
        Field::value("in_zeros", Holds::Flag, "whether some b + c1 I + c2 J, c1 and c2 prime to n, lies in the zeros"),
        Field::value("locates", Holds::Flag, "all three, which proves that the pair locates t errors"),
    ],
    estimate: |case| pair(case).and_then(|_| estimate(case, 3)),
    rows: pair_rows,
    ..BCH_BOUND
};

fn estimate(case: &Case, power: i32) -> Result<Estimate> {
    roots(case.code())?;
    Ok(Estimate { method: "zeros", seconds: 3e-9 * (case.code().length() as f64).powi(power) })
}

fn pair(case: &Case) -> Result<(usize, Vec<usize>, Vec<usize>)> {
    let n = case.code().length();
    let set = |key| case.args.distinct(key, 0..=n - 1).map(Option::unwrap_or_default);
    Ok((case.args.integer("t", 1..=n)?, set("I")?, set("J")?))
}

fn pair_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (t, i, j) = pair(case)?;
    let (is_large, has_run) = (i.len() > t, Exponents::of(case.code().length(), &j).longest_run() >= t);
    let in_zeros = Exponents::zeros(case.code())?.hold_sums(&i, &j);
    Ok(vec![row![is_large, has_run, in_zeros, is_large && has_run && in_zeros]])
}

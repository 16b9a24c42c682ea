//! The fewest words of the least weight in shortened Hamming and extended Hamming codes.

use crate::algebra::expression::Value;
use crate::bounds::weight_four::Shortening;
use crate::bounds::weight_three;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Code, Request, Result, limits};

const KEYS: &[Key] =
    &[Key::required("n", Type::Integer, "the length"), Key::required("r", Type::Integer, "the number of check bits")];
const N: Field = Field::key("n", Holds::Integer, "the length");
const R: Field = Field::key("r", Holds::Integer, "the number of check bits");

pub const LEAST_A3: Kind = Kind {
    name: "least-a3",
    summary: "the least A3 of any single-error-correcting code of a length and redundancy, and matrices that attain it",
    example: "n=38 r=6",
    codes: Codes::None,
    channel: false,
    keys: KEYS,
    columns: &[
        N,
        R,
        Field::key("matrix", Holds::Text, "the choice of columns: odd-weight, greatest, or for n = 2^(r-1) + r frame"),
        Field::value("least_A3", Holds::Count, "the minimum over all matrices"),
        Field::value("A3", Holds::Count, "the words of weight 3 of this matrix, counted"),
        Field::value("A4", Holds::Count, "its words of weight 4"),
        Field::value("columns", Holds::Text, "its columns, as the family `columns` takes them"),
    ],
    estimate: |case| hamming(case).map(|(_, r)| Estimate { method: "formula", seconds: (r as f64).exp2() * 1e-6 }),
    rows: least_a3,
};

pub const A4_BOUNDS: Kind = Kind {
    name: "a4-bounds",
    summary: "bounds on the least A4 of even-weight codes of distance 4; other codes can lie below them",
    example: "n=72 r=8",
    codes: Codes::None,
    channel: false,
    keys: KEYS,
    columns: &[
        N,
        R,
        Field::value("F4", Holds::Real, "A4 of any such matrix, less A4 of its complement"),
        Field::value("equal_weights", Holds::Real, "the lower bound if all dual weights were equally far from n / 2"),
        Field::value("two_weights", Holds::Real, "the lower bound from the two dual weights round that distance"),
        Field::value("three_weights", Holds::Real, "the lower bound from the three middle dual weights; from n = 6"),
        Field::value("closed_form", Holds::Real, "the best of those, for this length or through the complement"),
        Field::value("program", Holds::Real, "the optimum of the linear program on the dual spectrum; up to n = 4200"),
        Field::value("lower_bound", Holds::Count, "the best lower bound, rounded up"),
        Field::value("mean", Holds::Real, "the mean A4 of all such matrices, an upper bound on the least"),
    ],
    estimate: |case| {
        let n = extended(case)?.n.min(crate::bounds::weight_four::LONGEST_PROGRAM);
        Ok(Estimate { method: "linear program", seconds: n as f64 * 2e-4 })
    },
    rows: a4_bounds,
};

fn hamming(case: &Case) -> Result<(usize, usize)> {
    let r = case.args.integer("r", 2..=limits::LENGTH.most.ilog2() as usize)?;
    Ok((case.args.integer("n", 1..=(1 << r) - 1)?, r))
}

fn extended(case: &Case) -> Result<Shortening> {
    let r = case.args.integer("r", 3..=62)?;
    Ok(Shortening { n: case.args.integer("n", 1..=1 << (r - 1))?, r })
}

fn least_a3(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (n, r) = hamming(case)?;
    let rows = weight_three::best_matrices(n, r).into_iter().map(|(name, columns)| {
        let spectrum = crate::spectrum(&Code::from_columns(r, &columns), &Request::default().max_weight(4), case.work)?;
        Ok(row![
            n,
            r,
            name,
            weight_three::least(n, r),
            spectrum.at(3).clone(),
            spectrum.at(4).clone(),
            ranges(&columns)
        ])
    });
    rows.collect()
}

fn a4_bounds(case: &Case) -> Result<Vec<Vec<Value>>> {
    let it = extended(case)?;
    let closed = row![it.equal_weights_bound(), it.two_weights_bound(), it.three_weights_bound(), it.closed_bound()];
    Ok(vec![[row![it.n, it.r, it.excess()], closed, row![it.program_bound()?, it.lower_bound()?, it.mean()]].concat()])
}

/// Columns as papers print them: `34-42 44 48-50`.
pub fn ranges(columns: &[u64]) -> String {
    let runs = columns.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(u64::to_string).collect::<Vec<_>>().join(" "),
    });
    runs.collect::<Vec<_>>().join(" ")
}

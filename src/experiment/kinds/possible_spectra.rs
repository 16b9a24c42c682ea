//! The spectra that a code could have, by the MacWilliams identities or by Gleason's theorem.

use num_traits::ToPrimitive;

use super::bounds::{K, K_COLUMN, N, N_COLUMN, Q, Q_COLUMN, shape};
use crate::algebra::exact::whole;
use crate::algebra::expression::Value;
use crate::bounds::affine::Affine;
use crate::bounds::feasible::{Hypothesis, Solution};
use crate::bounds::gleason::{CLASSES, Form};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, limits};

const WEIGHT: Field = Field::key("weight", Holds::Integer, "the Hamming weight");

pub const MACWILLIAMS_SPECTRA: Kind = Kind {
    name: "macwilliams-spectra",
    summary: "every spectrum that the MacWilliams identities allow a linear code with given weights",
    example: "q=4 n=19 k=5 weights=12,14,16,18 dual_distance=4",
    codes: Codes::None,
    channel: false,
    keys: &[
        Q,
        N,
        K,
        Key::optional("weights", Type::Integers, "the non-zero weights that may occur"),
        Key::optional("d", Type::Integer, "in place of `weights`: every weight from this one on"),
        Key::optional("divisor", Type::Integer, "keeps only the weights that this divides"),
        Key::optional("dual_distance", Type::Integer, "the dual has no lighter word but zero; by default 1"),
    ],
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        K_COLUMN,
        Field::key("solution", Holds::Integer, "its number; one row with this empty says that there is none"),
        WEIGHT,
        Field::value("count", Holds::Count, "the number of words of that weight"),
        Field::value("dual_count", Holds::Count, "the number in the dual code"),
    ],
    estimate: estimate_search,
    rows: solutions,
};

pub const MACWILLIAMS_RANGES: Kind = Kind {
    name: "macwilliams-ranges",
    summary: "bounds on each count of a linear code with given weights, by linear programming",
    example: "n=32 k=16 d=8 divisor=2",
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        K_COLUMN,
        WEIGHT,
        Field::value(
            "at_least",
            Holds::Count,
            "no such code has fewer words of that weight; empty if there is no code",
        ),
        Field::value("at_most", Holds::Count, "and none has more"),
    ],
    estimate: |case| hypothesis(case).map(|it| Estimate { method: "linear program", seconds: program_seconds(&it) }),
    rows: ranges,
    ..MACWILLIAMS_SPECTRA
};

pub const GLEASON: Kind = Kind {
    name: "gleason",
    summary: "the weight enumerator of a self-dual code by Gleason's theorem, in the counts that remain free",
    example: "class=singly-even n=40 d=8",
    codes: Codes::None,
    channel: false,
    keys: &[
        Key::required(
            "class",
            Type::Choice(&[CLASSES[0].name, CLASSES[1].name, CLASSES[2].name, CLASSES[3].name]),
            "binary of type I or II, over GF(3), or Hermitian over GF(4)",
        ),
        N,
        Key::required("d", Type::Integer, "no non-zero word is lighter"),
        Key::optional("values", Type::Integers, "values for the free counts, by ascending weight"),
    ],
    columns: &[
        N_COLUMN,
        WEIGHT,
        Field::value("form", Holds::Text, "the count, in free counts such as A12, or S4 of the shadow"),
        Field::value("count", Holds::Real, "its value, if that is fixed; no code has a negative one or a fraction"),
        Field::value("shadow_form", Holds::Text, "for a singly-even code, the count in its shadow"),
        Field::value("shadow_count", Holds::Real, "its value, if that is fixed"),
    ],
    estimate: |case| form(case).map(|_| Estimate { method: "formula", seconds: 0.0 }),
    rows: gleason,
};

fn hypothesis(case: &Case) -> Result<Hypothesis> {
    let (q, n, k) = shape(case)?;
    limits::HYPOTHESIS_LENGTH.admit(n)?;
    let mut weights = match case.args.one_of(&["weights", "d"])? {
        "d" => (case.args.integer("d", 1..=n)?..=n).collect(),
        _ => case.args.distinct("weights", 1..=n)?.unwrap_or_default(),
    };
    let divisor = case.args.optional("divisor", 1..=n)?.unwrap_or(1);
    weights.retain(|weight| weight.is_multiple_of(divisor));
    weights.sort_unstable();
    limits::HYPOTHESIS_WEIGHTS.admit(weights.len())?;
    Ok(Hypothesis { q, n, k, weights, dual_distance: case.args.optional("dual_distance", 1..=n + 1)?.unwrap_or(1) })
}

/// For two programs to a weight.
fn program_seconds(hypothesis: &Hypothesis) -> f64 {
    2e-9 * (hypothesis.n as f64).powi(2) * (hypothesis.weights.len() as f64).powi(4)
}

fn estimate_search(case: &Case) -> Result<Estimate> {
    let hypothesis = hypothesis(case)?;
    let too_many = |error| Error::Refused(format!("{error}. Allow fewer weights, or use `macwilliams-ranges`"));
    limits::FREE_COUNTS.admit(hypothesis.weights.len().saturating_sub(hypothesis.dual_distance)).map_err(too_many)?;
    let candidates = hypothesis.family().map(|family| family.candidates()).transpose()?.unwrap_or_default();
    limits::CANDIDATE_SPECTRA.admit(&candidates).map_err(too_many)?;
    Ok(Estimate { method: "search", seconds: 1e-5 * candidates.to_f64().unwrap_or(0.0) })
}

fn solutions(case: &Case) -> Result<Vec<Vec<Value>>> {
    let hypothesis @ Hypothesis { q, n, k, .. } = hypothesis(case)?;
    let mut all: Vec<Solution> = Vec::new();
    if let Some(family) = hypothesis.family() {
        family.search(&mut Vec::new(), &mut |solution| {
            all.push(solution);
            limits::TABLE_ROWS.admit(all.len() * (n + 1))
        })?;
    }
    if all.is_empty() {
        return Ok(vec![row![q, n, k, Value::Null, Value::Null, Value::Null, Value::Null]]);
    }
    all.sort();
    let rows = all.into_iter().zip(1usize..).flat_map(|([code, dual], number)| {
        code.into_iter().zip(dual).enumerate().map(move |(w, (count, dual))| row![q, n, k, number, w, count, dual])
    });
    Ok(rows.collect())
}

fn ranges(case: &Case) -> Result<Vec<Vec<Value>>> {
    let hypothesis @ Hypothesis { q, n, k, .. } = hypothesis(case)?;
    let (family, mut rows) = (hypothesis.family(), vec![row![q, n, k, 0usize, 1usize, 1usize]]);
    for &weight in &hypothesis.weights {
        let (least, most) = family.as_ref().map(|family| family.limits(weight)).transpose()?.flatten().unzip();
        rows.push(row![q, n, k, weight, least, most]);
    }
    Ok(rows)
}

/// The form, and the values of its parameters if they were given.
fn form(case: &Case) -> Result<(Form, Option<Vec<i128>>)> {
    let class = CLASSES.iter().find(|class| Some(class.name) == case.args.text("class")).expect("it is a choice");
    let n = case.args.integer("n", 1..=limits::HYPOTHESIS_LENGTH.most as usize)?;
    let (form, values) = (class.form(n, case.args.integer("d", 1..=n)?)?, case.args.integers("values", 0..=i128::MAX)?);
    if values.as_ref().is_some_and(|values| values.len() != form.parameters.len()) {
        let free = form.parameters.join(", ");
        return Err(Error::at_key("values", format!("give one value for each of the free counts, [{free}]")));
    }
    Ok((form, values))
}

fn gleason(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (Form { parameters, counts, shadow }, values) = form(case)?;
    let values: Option<Vec<_>> = values.map(|values| values.into_iter().map(whole).collect());
    let written = |count: &Affine| count.written(&parameters);
    let value = |count: &Affine| values.as_ref().map(|values| count.at(values)).or_else(|| count.fixed().cloned());
    let occurring =
        (0..counts.len()).filter(|&w| !counts[w].is_zero() || shadow.get(w).is_some_and(|it| !it.is_zero()));
    let rows = occurring.map(|w| {
        let (count, shadow) = (&counts[w], shadow.get(w));
        row![counts.len() - 1, w, written(count), value(count), shadow.map(written), shadow.and_then(value)]
    });
    Ok(rows.collect())
}

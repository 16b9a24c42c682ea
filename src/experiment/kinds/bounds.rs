//! Bounds on one of n, k and d given the other two, and whether a code with all three can exist.

use crate::algebra::expression::Value;
use crate::bounds::classical::{Packing, dimension, words};
use crate::bounds::delsarte;
use crate::bounds::existence::{Bound, assured_distance, assured_length, is_assured};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, limits};

pub const Q: Key = Key::optional("q", Type::Integer, "the size of the field, a prime power; by default 2");
pub const N: Key = Key::required("n", Type::Integer, "the length");
pub const K: Key = Key::required("k", Type::Integer, "the dimension");
const D: Key = Key::required("d", Type::Integer, "the minimum distance");
const PROGRAM: Key = Key::optional(
    "linear_program",
    Type::Flag,
    "whether to solve Delsarte's linear program; by default where that takes seconds at most",
);

pub const Q_COLUMN: Field = Field::key("q", Holds::Integer, "the size of the field");
pub const N_COLUMN: Field = Field::key("n", Holds::Integer, "the length");
pub const K_COLUMN: Field = Field::key("k", Holds::Integer, "the dimension");
const D_COLUMN: Field = Field::key("d", Holds::Integer, "the minimum distance");

pub const MAX_LENGTH: usize = limits::BOUND_LENGTH.most as usize;
/// The most that a program may cost, in rough nanoseconds, if nobody asked for it.
const USUAL_COST: u64 = 3_000_000_000;

pub const SIZE_BOUNDS: Kind = Kind {
    name: "size-bounds",
    summary: "bounds on the number of words, and on the dimension, for a length and a distance",
    example: "n=24 d=8",
    codes: Codes::None,
    channel: false,
    keys: &[Q, N, D, PROGRAM],
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        D_COLUMN,
        Field::value("singleton", Holds::Count, "no code has more words, by the Singleton bound"),
        Field::value("hamming", Holds::Count, "by the Hamming bound, after puncturing if d is even"),
        Field::value("plotkin", Holds::Count, "by the Plotkin bound, after shortening if n is too great for it"),
        Field::value("griesmer", Holds::Count, "by the Griesmer bound, which holds for linear codes alone"),
        Field::value("delsarte", Holds::Count, "by Delsarte's linear program, if it was solved"),
        Field::value("gilbert_varshamov", Holds::Count, "some linear code has this many words"),
        Field::value("k_at_least", Holds::Integer, "the best linear code has at least this dimension"),
        Field::value("k_at_most", Holds::Integer, "and at most this one"),
    ],
    estimate: |case| packing(case).and_then(|packing| estimate(case, packing, 1.0)),
    rows: |case| {
        let packing @ Packing { q, n, d } = packing(case)?;
        let (sizes, assured) = (each(case, packing, |bound| bound.size(packing))?, packing.gilbert_varshamov());
        let (least, most) = (dimension(q, &assured), sizes.iter().flatten().min().map(|size| dimension(q, size)));
        Ok(vec![joined(row![q, n, d], sizes, row![assured, least, most])])
    },
};

pub const LENGTH_BOUNDS: Kind = Kind {
    name: "length-bounds",
    summary: "bounds on the length of the shortest linear code with a dimension and a distance",
    example: "q=4 k=5 d=12",
    keys: &[Q, K, D, PROGRAM],
    columns: &[
        Q_COLUMN,
        K_COLUMN,
        D_COLUMN,
        Field::value("singleton", Holds::Integer, "the least length that the Singleton bound allows"),
        Field::value("hamming", Holds::Integer, "that the Hamming bound allows"),
        Field::value("plotkin", Holds::Integer, "that the Plotkin bound allows"),
        Field::value("griesmer", Holds::Integer, "that the Griesmer bound allows"),
        Field::value("delsarte", Holds::Integer, "that Delsarte's linear program allows, if it was solved"),
        Field::value("n_at_least", Holds::Integer, "the greatest of these"),
        Field::value("n_at_most", Holds::Integer, "a code of this length exists, by the Gilbert-Varshamov bound"),
    ],
    estimate: |case| estimate(case, shortest(case)?, SEARCH_STEPS),
    rows: |case| {
        let (near @ Packing { q, d, .. }, k) = (shortest(case)?, case.args.integer("k", 1..=MAX_LENGTH)?);
        let lengths = each(case, near, |bound| bound.length(q, k, d))?;
        let least = lengths.iter().flatten().max().copied();
        Ok(vec![joined(row![q, k, d], lengths, row![least, assured_length(q, k, d)])])
    },
    ..SIZE_BOUNDS
};

pub const DISTANCE_BOUNDS: Kind = Kind {
    name: "distance-bounds",
    summary: "bounds on the distance of the best linear code with a length and a dimension",
    example: "n=72 k=36",
    keys: &[Q, N, K, PROGRAM],
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        K_COLUMN,
        Field::value("singleton", Holds::Integer, "the greatest distance that the Singleton bound allows"),
        Field::value("hamming", Holds::Integer, "that the Hamming bound allows"),
        Field::value("plotkin", Holds::Integer, "that the Plotkin bound allows"),
        Field::value("griesmer", Holds::Integer, "that the Griesmer bound allows"),
        Field::value("delsarte", Holds::Integer, "that Delsarte's linear program allows, if it was solved"),
        Field::value("d_at_least", Holds::Integer, "a code of this distance exists, by the Gilbert-Varshamov bound"),
        Field::value("d_at_most", Holds::Integer, "the least of the upper bounds"),
    ],
    estimate: |case| estimate(case, assured(case)?, SEARCH_STEPS),
    rows: |case| {
        let ((q, n, k), near) = (shape(case)?, assured(case)?);
        let distances = each(case, near, |bound| bound.distance(q, n, k))?;
        let most = distances.iter().flatten().min().copied();
        Ok(vec![joined(row![q, n, k], distances, row![near.d, most])])
    },
    ..SIZE_BOUNDS
};

pub const EXISTENCE: Kind = Kind {
    name: "existence",
    summary: "whether the bounds exclude or promise a linear [n, k, d] code",
    example: "q=4 n=133 k=8 d=95",
    keys: &[Q, N, K, D, PROGRAM, Key::optional("certificate", Type::Flag, "adds the proof of Delsarte's bound")],
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        K_COLUMN,
        D_COLUMN,
        Field::value("exists", Holds::Flag, "empty if the bounds leave it open"),
        Field::value("by", Holds::Text, "the bounds that settle it"),
        Field::value(
            "delsarte",
            Holds::Count,
            "the most words that Delsarte's linear program allows, if it was solved",
        ),
        Field::value(
            "polynomial",
            Holds::Text,
            "its proof: the coefficients of K_0, K_1, ... in Delsarte's polynomial",
        )
        .needing("certificate"),
    ],
    estimate: |case| shape(case).and_then(|_| estimate(case, packing(case)?, 1.0)),
    rows: existence,
    ..SIZE_BOUNDS
};

/// About how many values a search tries.
const SEARCH_STEPS: f64 = 6.0;

pub fn field_size(case: &Case) -> Result<usize> {
    let q = case.args.optional("q", 2..=limits::BOUND_FIELD.most as usize)?.unwrap_or(2);
    let prime = (2..=q).find(|divisor| q.is_multiple_of(*divisor)).unwrap_or(q);
    match prime.pow(q.ilog(prime)) == q {
        true => Ok(q),
        false => Err(Error::at_key("q", format!("no field has {q} elements; give a prime power"))),
    }
}

/// q, n and k.
pub fn shape(case: &Case) -> Result<(usize, usize, usize)> {
    let n = case.args.integer("n", 1..=MAX_LENGTH)?;
    Ok((field_size(case)?, n, case.args.integer("k", 1..=n)?))
}

fn packing(case: &Case) -> Result<Packing> {
    let n = case.args.integer("n", 1..=MAX_LENGTH)?;
    Ok(Packing { q: field_size(case)?, n, d: case.args.integer("d", 1..=n)? })
}

/// The given q and d, at the length that Griesmer's sum gives for k.
fn shortest(case: &Case) -> Result<Packing> {
    let (q, d) = (field_size(case)?, case.args.integer("d", 1..=MAX_LENGTH)?);
    let n = Bound::Griesmer.length(q, case.args.integer("k", 1..=MAX_LENGTH)?, d)?;
    limits::BOUND_LENGTH.admit(n).map(|()| Packing { q, n, d })
}

/// The given q and n, at the distance that is assured for k.
fn assured(case: &Case) -> Result<Packing> {
    shape(case).map(|(q, n, k)| Packing { q, n, d: assured_distance(q, n, k) })
}

/// `near` is about where the program would be solved.
fn solves_program(case: &Case, near: Packing) -> bool {
    match case.args.has(PROGRAM.name) {
        true => case.args.flag(PROGRAM.name),
        false => limits::PROGRAM_LENGTH.admit(near.n).is_ok() && delsarte::cost(near) <= USUAL_COST,
    }
}

fn estimate(case: &Case, packing: Packing, steps: f64) -> Result<Estimate> {
    let Packing { q, n, d } = packing;
    let seconds = steps * 1e-9 * (n * d) as f64 * (q as f64).log2();
    if !solves_program(case, packing) {
        return Ok(Estimate { method: "formula", seconds });
    }
    limits::PROGRAM_LENGTH.admit(n)?;
    Ok(Estimate { method: "linear program", seconds: seconds + steps * 1e-9 * delsarte::cost(packing) as f64 })
}

/// One value for each bound, in the order of the columns.
fn each<T>(case: &Case, near: Packing, value: impl Fn(Bound) -> Result<T>) -> Result<Vec<Option<T>>> {
    let bounds =
        Bound::CLOSED_FORMS.map(Some).into_iter().chain([solves_program(case, near).then_some(Bound::Delsarte)]);
    bounds.map(|bound| bound.map(&value).transpose()).collect()
}

fn joined<T: Into<Value>>(keys: Vec<Value>, bounds: Vec<Option<T>>, rest: Vec<Value>) -> Vec<Value> {
    keys.into_iter().chain(bounds.into_iter().map(Value::from)).chain(rest).collect()
}

fn existence(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (packing, (q, n, k)) = (packing(case)?, shape(case)?);
    let mut against = Vec::new();
    for bound in Bound::CLOSED_FORMS {
        against.extend(bound.excludes(packing, k)?.then(|| bound.name()));
    }
    let proof = solves_program(case, packing).then(|| delsarte::certificate(packing)).transpose()?;
    against.extend(proof.iter().filter(|proof| proof.size() < words(q, k)).map(|_| Bound::Delsarte.name()));
    let (exists, by) = match is_assured(packing, k) {
        true => (Some(true), Some("gilbert-varshamov".to_owned())),
        false => (!against.is_empty()).then(|| (false, against.join(" "))).unzip(),
    };
    let size = proof.as_ref().map(|proof| proof.size());
    let polynomial = proof.map(|proof| proof.coefficients.iter().map(|y| y.to_string()).collect::<Vec<_>>().join(" "));
    Ok(vec![row![q, n, k, packing.d, exists, by, size, polynomial]])
}

//! The minimum distance, and what refines it: minimal codewords and the weight hierarchy.

use super::cosets::count_rows;
use crate::Result;
use crate::algebra::expression::Value;
use crate::analysis::choice::Choice;
use crate::analysis::distance::{self, Distance, Question};
use crate::analysis::{hierarchy, minimal};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::work::Tally;

const BY_HELP: &str = "forces a method; by default the cheapest";

pub const DISTANCE: Kind = Kind {
    name: "distance",
    summary: "the minimum distance, from the spectrum or by information sets",
    example: "witness=true",
    codes: Codes::Spectra,
    channel: false,
    keys: &[
        Key::optional("by", Type::Choice(&distance::METHODS), BY_HELP),
        Key::optional("witness", Type::Flag, "also gives a codeword of that weight"),
    ],
    columns: &[
        Field::value("d", Holds::Integer, "the least weight of a non-zero codeword; empty for the zero code"),
        Field::value("positions", Holds::Text, "where the witness is not zero, counted from 0").needing("witness"),
        Field::value("symbols", Holds::Text, "its symbol at each of those positions").needing("witness"),
    ],
    estimate: |case| distance(case).map(Estimate::from),
    rows: distance_rows,
};

pub const MINIMAL_WORDS: Kind = Kind {
    name: "minimal-words",
    summary: "the number of minimal codewords of each weight: those whose support holds no smaller one",
    example: "",
    keys: &[Key::optional("by", Type::Choice(&minimal::METHODS), BY_HELP)],
    columns: &[
        Field::key("weight", Holds::Integer, "the Hamming weight"),
        Field::value("supports", Holds::Count, "the number of minimal supports; each carries q - 1 codewords"),
    ],
    estimate: |case| supports(case).map(Estimate::from),
    rows: |case| Ok(count_rows(&supports(case)?.run(case.work)?)),
    codes: Codes::AnyField,
    ..DISTANCE
};

pub const WEIGHT_HIERARCHY: Kind = Kind {
    name: "weight-hierarchy",
    summary: "the generalised Hamming weights: the least support of a subcode of each dimension",
    example: "max_dimension=3",
    keys: &[
        Key::optional("max_dimension", Type::Integer, "the last dimension; by default k"),
        Key::optional("by", Type::Choice(&hierarchy::METHODS), "the side to search; by default the cheaper"),
    ],
    columns: &[
        Field::key("dimension", Holds::Integer, "the dimension r of the subcodes"),
        Field::value("support", Holds::Integer, "d_r, the fewest positions that carry such a subcode"),
    ],
    estimate: |case| sizes(case).map(Estimate::from),
    rows: |case| Ok(sizes(case)?.run(case.work)?.into_iter().zip(1usize..).map(|(size, r)| row![r, size]).collect()),
    codes: Codes::AnyField,
    ..DISTANCE
};

fn distance<'a>(case: &Case<'a>) -> Result<Choice<'a, Distance>> {
    let question = Question { by: case.args.text("by"), witness: case.args.flag("witness"), request: case.request() };
    distance::distance(case.code(), question, case.work)
}

fn distance_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let Distance { d, witness } = distance(case)?.run(case.work)?;
    let list = |item: fn((usize, &u8)) -> String| {
        let entries = witness.as_ref()?.iter().enumerate().filter(|(_, symbol)| **symbol != 0);
        Some(entries.map(item).collect::<Vec<_>>().join(" "))
    };
    Ok(vec![row![d, list(|(position, _)| position.to_string()), list(|(_, symbol)| symbol.to_string())]])
}

fn supports<'a>(case: &Case<'a>) -> Result<Choice<'a, Tally>> {
    minimal::supports(case.code(), case.args.text("by"), case.work)
}

fn sizes<'a>(case: &Case<'a>) -> Result<Choice<'a, Vec<usize>>> {
    let last = case.args.optional("max_dimension", 1..=usize::MAX)?.unwrap_or(usize::MAX);
    hierarchy::hierarchy(case.code(), last, case.args.text("by"), case.work)
}

//! The covering radius, and the tables of cosets behind it.

use crate::algebra::expression::Value;
use crate::analysis::choice::Choice;
use crate::analysis::cosets::classes::{Class, classes};
use crate::analysis::cosets::{self, single};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::spectrum::planner;
use crate::table::Holds;
use crate::work::Tally;
use crate::{Error, Request, Result, limits};

const WEIGHT: Field = Field::key("weight", Holds::Integer, "the Hamming weight");

pub const COVERING_RADIUS: Kind = Kind {
    name: "covering-radius",
    summary: "the greatest distance of any vector from the code",
    example: "",
    codes: Codes::AnyField,
    channel: false,
    keys: &[Key::optional("by", Type::Choice(&cosets::METHODS), "forces a method; by default the cheapest")],
    columns: &[Field::value("covering_radius", Holds::Integer, "the greatest weight of a coset leader")],
    estimate: |case| leaders(case).map(Estimate::from),
    rows: |case| Ok(vec![row![cosets::radius(&leaders(case)?.run(case.work)?)]]),
};

pub const COSET_LEADERS: Kind = Kind {
    name: "coset-leaders",
    summary: "the number of cosets of each least weight, which are the errors that complete decoding corrects",
    columns: &[WEIGHT, Field::value("cosets", Holds::Count, "the number of cosets whose leaders have that weight")],
    rows: |case| Ok(count_rows(&leaders(case)?.run(case.work)?)),
    ..COVERING_RADIUS
};

pub const COSET_SPECTRUM: Kind = Kind {
    name: "coset-spectrum",
    summary: "the number of words of each weight in the coset of one vector",
    example: "positions=0,1",
    keys: &[
        Key::required("positions", Type::Integers, "where the vector is not zero, counted from 0"),
        Key::optional("symbols", Type::Integers, "its symbol at each of those positions; 1 by default"),
        Key::optional("max_weight", Type::Integer, "the last weight; by default the length"),
    ],
    columns: &[WEIGHT, Field::value("count", Holds::Count, "the number of words of that weight in the coset")],
    estimate: |case| {
        let (larger, request) = (single::supercode(case.code(), &vector(case)?)?, request(case)?);
        planner::admit_size(&larger, &request)?;
        let (own, more) = (case.estimate_request(case.code(), &request)?, case.estimate_request(&larger, &request)?);
        Ok(Estimate { seconds: own.seconds + more.seconds, ..more })
    },
    rows: |case| Ok(count_rows(&single::spectrum(case.code(), &vector(case)?, &request(case)?, case.work)?)),
    ..COVERING_RADIUS
};

pub const COSET_CLASSES: Kind = Kind {
    name: "coset-classes",
    summary: "the cosets, sorted into classes by their numbers of words of low weight",
    example: "max_weight=4",
    keys: &[Key::required(
        "max_weight",
        Type::Integer,
        "the last weight; from the number of non-zero dual weights on, a class has one whole spectrum",
    )],
    columns: &[
        Field::key("class", Holds::Integer, "numbers the classes from 1, by least weight and then by counts"),
        Field::value("cosets", Holds::Count, "the number of cosets in the class"),
        Field::value("coset_weight", Holds::Integer, "their least weight; empty if it is above max_weight"),
        Field::value("leaders", Holds::Count, "the number of words of that least weight in each"),
        WEIGHT,
        Field::value("words", Holds::Count, "the number of words of this weight in each"),
    ],
    estimate: |case| sorted(case).map(Estimate::from),
    rows: class_rows,
    ..COVERING_RADIUS
};

impl<T> From<Choice<'_, T>> for Estimate {
    fn from(choice: Choice<T>) -> Self {
        Self { method: choice.method, seconds: choice.plan.seconds }
    }
}

fn leaders<'a>(case: &Case<'a>) -> Result<Choice<'a, Tally>> {
    cosets::leaders(case.code(), case.args.text("by"), case.work)
}

pub(super) fn count_rows(counts: &Tally) -> Vec<Vec<Value>> {
    counts.iter().map(|(weight, count)| row![weight, count.clone()]).collect()
}

fn request(case: &Case) -> Result<Request> {
    Ok(case.args.optional("max_weight", 0..=usize::MAX)?.into_iter().fold(case.request(), Request::max_weight))
}

fn vector(case: &Case) -> Result<Vec<u8>> {
    let (n, highest) = (case.code().length(), (case.code().field_size() - 1) as u8);
    let positions = case.args.distinct("positions", 0..=n - 1)?.unwrap_or_default();
    let symbols = case.args.integers("symbols", 0..=highest)?.unwrap_or_else(|| vec![1; positions.len()]);
    if symbols.len() != positions.len() {
        let problem =
            format!("there are {} symbols for {} positions; give one for each", symbols.len(), positions.len());
        return Err(Error::at_key("symbols", problem));
    }
    let mut vector = vec![0; n];
    positions.into_iter().zip(symbols).for_each(|(position, symbol)| vector[position] = symbol);
    Ok(vector)
}

fn sorted<'a>(case: &Case<'a>) -> Result<Choice<'a, Vec<Class>>> {
    classes(case.code(), case.args.integer("max_weight", 0..=100)?, case.work)
}

fn class_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (classes, mut rows) = (sorted(case)?.run(case.work)?, Vec::new());
    limits::TABLE_ROWS.admit(classes.iter().map(|class| class.words.len()).sum::<usize>())?;
    for (class, number) in classes.iter().zip(1usize..) {
        let (least, counts) = (class.weight(), class.words.iter().enumerate());
        let leaders = least.map(|weight| class.words[weight]);
        rows.extend(counts.map(|(weight, &words)| row![number, class.cosets, least, leaders, weight, words]));
    }
    Ok(rows)
}

//! The greedy code of any condition, which need not be linear.

use crate::algebra::expression::{Expression, Value};
use crate::algebra::symbols::weight;
use crate::algebra::{self, Matrix};
use crate::code::greedy;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::experiment::point::Variables;
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, limits};

pub const GREEDY_CODE: Kind = Kind {
    name: "greedy-code",
    summary: "the words that a lexicographic pass keeps when every difference must meet a condition",
    example: "q=3 n=4 condition=weight>=3",
    codes: Codes::None,
    channel: false,
    keys: &[
        algebra::Field::KEY,
        Key::required("n", Type::Integer, "the length"),
        Key::required(
            "condition",
            Type::Text,
            "on the `weight` of a difference, or the `total` or `product` of its symbols",
        ),
    ],
    columns: &[
        Field::value("size", Holds::Integer, "the number of words"),
        Field::value("linear", Holds::Flag, "whether they are a linear code over GF(q)"),
        Field::value("codewords", Holds::Text, "the words, in order"),
    ],
    estimate,
    rows,
};

fn space(case: &Case) -> Result<(algebra::Field, usize)> {
    let field = algebra::Field::of(&case.args)?;
    Ok((field, case.args.integer("n", 1..=limits::GREEDY_STEPS.most.isqrt().ilog(field.size() as u64) as usize)?))
}

fn condition(case: &Case, field: algebra::Field) -> Result<impl Fn(&[u8]) -> Result<bool>> {
    let blame = |error: Error| Error::at_key("condition", error.to_string());
    let condition = Expression::parse(case.args.text("condition").unwrap_or_default()).map_err(blame)?;
    Ok(move |word: &[u8]| {
        let (total, product) = (field.sum(word.iter().copied()), word.iter().fold(1, |a, &b| field.mul(a, b)));
        let values = [("weight", weight(word)), ("total", total.into()), ("product", product.into())];
        let variables = Variables(values.map(|(name, value)| (name.to_owned(), value.into())).into());
        condition.evaluate(&variables).and_then(|value| value.flag()).map_err(blame)
    })
}

fn estimate(case: &Case) -> Result<Estimate> {
    let (field, n) = space(case)?;
    condition(case, field)?(&vec![1; n])?;
    Ok(Estimate { method: "greedy", seconds: (field.size() as f64).powi(n as i32) * 1e-5 })
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (field, n) = space(case)?;
    let words = Matrix::new(field, n, greedy::words(field, n, condition(case, field)?)?);
    let linear = words.height() == field.size().pow(words.reduced().height() as u32);
    let spelled: Vec<String> = words.rows().iter().map(|word| field.spell(word)).collect();
    Ok(vec![row![words.height(), linear, spelled.join(" ")]])
}

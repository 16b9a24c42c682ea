//! The elements of a field, in the order that a basis gives them.

use crate::Result;
use crate::algebra;
use crate::algebra::expression::Value;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

pub const FIELD_ELEMENTS: Kind = Kind {
    name: "field-elements",
    summary: "each element of GF(q) as a symbol, a vector and a power of the generator w",
    example: "q=16",
    codes: Codes::None,
    channel: false,
    keys: &[
        algebra::Field::KEY,
        Key::optional(
            "basis",
            Type::Integers,
            "the basis that orders them, as exponents of w; by default 0, 1, 2, ...",
        ),
    ],
    columns: &[
        Field::key("j", Holds::Integer, "the place; its digits in base p, lowest first, are coordinates on the basis"),
        Field::value("symbol", Holds::Integer, "how a matrix spells the element"),
        Field::value("vector", Holds::Text, "its coefficients of w^(m-1), ..., w, 1"),
        Field::value("log", Holds::Integer, "the power of w that it is"),
    ],
    estimate: |case| rows(case).map(|_| Estimate { method: "tables", seconds: 0.0 }),
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let field = algebra::Field::of(&case.args)?;
    let (prime, m) = (algebra::Field::new(field.characteristic())?, field.degree());
    let exponents = case.args.integers("basis", 0..=field.size() - 1)?.unwrap_or_else(|| (0..m).collect());
    let row = |(j, symbol): (usize, u8)| {
        let mut digits: Vec<u8> = prime.digits(symbol.into()).take(m).collect();
        digits.reverse();
        row![j, usize::from(symbol), prime.spell(&digits), field.log(symbol).map_or(Value::Null, Value::from)]
    };
    Ok(field.with_basis(prime, &exponents)?.into_iter().enumerate().map(row).collect())
}

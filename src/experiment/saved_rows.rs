//! The exact rows of one case, in the form in which the cache holds them.

use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use crate::algebra::Rational;
use crate::algebra::expression::Value;

/// Converting a huge number to decimal takes quadratic time.
const RADIX: u32 = 16;

pub fn encode(rows: &[Vec<Value>]) -> String {
    let cell = |value: &Value| match value {
        Value::Null => Json::Null,
        Value::Flag(flag) => json!(flag),
        Value::Text(text) => json!(text),
        Value::Number(number) => json!([number.numer().to_str_radix(RADIX), number.denom().to_str_radix(RADIX)]),
    };
    rows.iter().map(|row| row.iter().map(cell).collect::<Json>()).collect::<Json>().to_string()
}

pub fn decode(text: &str) -> Option<Vec<Vec<Value>>> {
    let integer = |digits: &Json| BigInt::parse_bytes(digits.as_str()?.as_bytes(), RADIX);
    let cell = |cell: Json| match cell {
        Json::Null => Some(Value::Null),
        Json::Bool(flag) => Some(flag.into()),
        Json::String(text) => Some(text.into()),
        pair => Some(Rational::new_raw(integer(&pair[0])?, integer(&pair[1])?).into()),
    };
    let rows: Vec<Vec<Json>> = serde_json::from_str(text).ok()?;
    rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::{fraction, power};
    use crate::experiment::kind::row;

    #[test]
    fn every_kind_of_value_comes_back_exactly() {
        let rows = vec![row![Value::Null, true, "12", 12usize, -fraction(1, power(3, 500))], Vec::new()];
        assert_eq!(decode(&encode(&rows)), Some(rows));
    }
}

//! The exact rows of one case, in the form in which the cache holds them.

use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use crate::algebra::expression::Value;
use crate::algebra::real::enclosure::Enclosure;
use crate::algebra::{Rational, Real};

/// Converting a huge number to decimal takes quadratic time.
const RADIX: u32 = 16;

pub fn encode(rows: &[Vec<Value>]) -> String {
    let digits = |number: &Rational| [number.numer().to_str_radix(RADIX), number.denom().to_str_radix(RADIX)];
    let cell = |value: &Value| match value {
        Value::Null | Value::Uncertain => Json::Null,
        Value::Flag(flag) => json!(flag),
        Value::Text(text) => json!(text),
        Value::Number(number) => json!(digits(number)),
        Value::Enclosed(real, _) => {
            json!([json!(digits(real.parts().0)), json!(real.parts().1.map(Enclosure::encode))])
        }
    };
    rows.iter().map(|row| row.iter().map(cell).collect::<Json>()).collect::<Json>().to_string()
}

pub fn decode(text: &str) -> Option<Vec<Vec<Value>>> {
    let integer = |digits: &Json| BigInt::parse_bytes(digits.as_str()?.as_bytes(), RADIX);
    let number = |pair: &Json| Some(Rational::new_raw(integer(&pair[0])?, integer(&pair[1])?));
    let cell = |cell: Json| match cell {
        Json::Null => Some(Value::Null),
        Json::Bool(flag) => Some(flag.into()),
        Json::String(text) => Some(text.into()),
        parts if parts[0].is_array() => {
            Some(Real::enclosed(number(&parts[0])?, Enclosure::decode(parts[1].as_str()?)?).into())
        }
        pair => number(&pair).map(Value::from),
    };
    let rows: Vec<Vec<Json>> = serde_json::from_str(text).ok()?;
    rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::{fraction, power};

    #[test]
    fn every_kind_of_value_comes_back_exactly() {
        let enclosed = Real::enclosed(fraction(1, 4), Enclosure::of_fraction(&fraction(-1, power(3, 900)), 200));
        let numbers = vec![12usize.into(), (-fraction(1, power(3, 500))).into(), enclosed.into()];
        let rows = vec![vec![Value::Null, true.into(), "12".into()], numbers, Vec::new()];
        assert_eq!(decode(&encode(&rows)), Some(rows));
    }
}

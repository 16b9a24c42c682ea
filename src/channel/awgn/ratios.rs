//! The values of Eb/N0, as people list them.

use num_traits::Signed;

use crate::algebra::Rational;
use crate::algebra::exact::whole;
use crate::algebra::real::decimal::Decimal;
use crate::{Error, Result};

/// Beyond these every bound is 1, or has an exponent of many digits.
const DECIBELS: [i32; 2] = [-20, 30];
const MOST_VALUES: usize = 10_000;

/// Reads `4`, `1,2.5`, `0..6` or `0:0.5:6`, with or without `dB`.
pub fn read(text: &str) -> Result<Vec<Rational>> {
    let plain = text.to_lowercase().replace("db", " ").replace('−', "-");
    let mut values: Vec<Rational> = Vec::new();
    for item in plain.split(|c: char| c.is_whitespace() || ",;[]".contains(c)).filter(|item| !item.is_empty()) {
        let numbers = item.replace("..", ":").split(':').map(number).collect::<Result<Vec<_>>>()?;
        let (mut value, step, last) = match &numbers[..] {
            [only] => (only.clone(), whole(1), only),
            [first, last] if first <= last => (first.clone(), whole(1), last),
            [first, step, last] if first <= last && step.is_positive() && !item.contains("..") => {
                (first.clone(), step.clone(), last)
            }
            _ => return Err(fault(format!("`{item}` is no rising range such as 0..6 or 0:0.5:6"))),
        };
        while value <= *last {
            if values.len() == MOST_VALUES {
                return Err(fault(format!("it has more than {MOST_VALUES} values")));
            }
            values.push(value.clone());
            value += &step;
        }
    }
    values.sort();
    values.dedup();
    if values.is_empty() { Err(fault("give at least one value in dB".to_owned())) } else { Ok(values) }
}

fn number(text: &str) -> Result<Rational> {
    let value = Decimal::parse(text).map_err(|error| fault(error.to_string()))?.value();
    let [least, most] = DECIBELS;
    match (whole(least)..=whole(most)).contains(&value) {
        true => Ok(value),
        false => Err(fault(format!("{text} dB lies outside {least} to {most} dB"))),
    }
}

fn fault(problem: String) -> Error {
    Error::at_key("ebn0", format!("ebn0: {problem}"))
}

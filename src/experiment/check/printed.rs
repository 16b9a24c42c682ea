//! What a printed cell claims, and whether a computed value bears it out.

use num_traits::Signed;

use super::number::Style;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power};
use crate::algebra::expression::{Expression, Scope, Value};
use crate::algebra::real::decimal::Decimal;
use crate::keys::parse_flag;
use crate::{Error, Result};

#[derive(Debug)]
pub enum Claim {
    /// Within `unit` of the value; an integer has none and is exact.
    Number {
        value: Rational,
        unit: Option<Rational>,
    },
    Between {
        least: Option<Rational>,
        most: Option<Rational>,
        strict: bool,
    },
    Formula(Expression),
    Words,
}

impl Claim {
    /// Reads a cell as a claim about a number.
    pub fn parse(text: &str, style: Style) -> Result<Self> {
        let number = |text: &str| Ok::<_, Error>(style.clean(text)?.and_then(|text| Decimal::parse(&text).ok()));
        if let Some((clean, decimal)) = style.clean(text)?.zip(number(text)?) {
            let stated = style.decimals.filter(|_| !clean.contains('e')).map(|places| fraction(1, power(10, places)));
            let written = clean.contains(['.', 'e']).then(|| decimal.unit());
            return Ok(Self::Number { value: decimal.value(), unit: stated.into_iter().chain(written).min() });
        }
        for (signs, below, strict) in [
            (&[">=", "≥", "⩾"][..], false, false),
            (&["<=", "≤", "⩽"], true, false),
            (&[">"], false, true),
            (&["<"], true, true),
        ] {
            let Some(rest) = signs.iter().find_map(|sign| text.strip_prefix(sign)) else { continue };
            if let Some(end) = number(rest)?.map(|end| end.value()) {
                let (least, most) = if below { (None, Some(end)) } else { (Some(end), None) };
                return Ok(Self::Between { least, most, strict });
            }
        }
        if let Some((from, to)) = text.split_once("..").or_else(|| text.split_once(['-', '–']))
            && let (Some(from), Some(to)) = (number(from)?, number(to)?)
        {
            return Ok(Self::Between { least: Some(from.value()), most: Some(to.value()), strict: false });
        }
        Ok(Expression::parse(&text.replace('−', "-").replace(['×', '·'], "*")).map_or(Self::Words, Self::Formula))
    }

    /// The least and the greatest value that is claimed.
    pub fn ends(&self, row: &dyn Scope) -> [Value; 2] {
        match self {
            Self::Number { value, .. } => [value.clone().into(), value.clone().into()],
            Self::Between { least, most, .. } => [least.clone().into(), most.clone().into()],
            Self::Formula(formula) => std::array::from_fn(|_| formula.evaluate(row).unwrap_or(Value::Null)),
            Self::Words => [Value::Null, Value::Null],
        }
    }

    fn admits(&self, ours: &Rational, row: &dyn Scope) -> bool {
        match self {
            Self::Number { value, unit: None } => ours == value,
            Self::Number { value, unit: Some(unit) } => (ours - value).abs() <= *unit,
            Self::Between { least, most, strict } => {
                let ordered = |low: &Rational, high: &Rational| low < high || !strict && low == high;
                least.iter().all(|least| ordered(least, ours)) && most.iter().all(|most| ordered(ours, most))
            }
            // Stored reals are cut off, so a formula's value is compared as it would be stored.
            Self::Formula(formula) => {
                formula.evaluate(row).is_ok_and(|value| value.to_string() == Value::from(ours.clone()).to_string())
            }
            Self::Words => false,
        }
    }
}

/// Whether the printed `text` holds for our value. A formula takes its letters from the `row`.
pub fn holds(text: &str, ours: &Value, row: &dyn Scope, style: Style) -> Result<bool> {
    Ok(match ours {
        Value::Null | Value::Uncertain | Value::Enclosed(..) => false,
        Value::Flag(flag) => parse_flag(text) == Some(*flag),
        Value::Text(ours) => words(text) == words(ours),
        Value::Number(ours) => Claim::parse(text, style)?.admits(ours, row),
    })
}

/// Words and lists are the same whatever their case and separators.
pub fn words(text: &str) -> String {
    let items = text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|item| !item.is_empty());
    items.collect::<Vec<_>>().join(" ").to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Eight;

    impl Scope for Eight {
        fn variable(&self, _: &str) -> Result<Value> {
            Ok(8usize.into())
        }
    }

    fn check(printed: &str, ours: &str, decimals: Option<usize>) -> bool {
        let ours = Decimal::parse(ours).map_or(ours.into(), |ours| ours.value().into());
        holds(printed, &ours, &Eight, Style { decimals, ..Style::default() }).unwrap()
    }

    #[test]
    fn each_kind_of_claim_has_its_own_tolerance() {
        for (printed, right, wrong) in [
            ("48", "48", "48.01"),
            ("4.27e-09", "4.28e-9", "4.2801e-9"),
            ("1.073 x 10^9", "1073741824", "1074000001"),
            ("40-41", "41", "42"),
            (">=1", "1", "0"),
            ("< 5", "4", "5"),
            ("3*2^(r-6)", "12", "13"),
            ("7, 11 13", "7 11 13", "7 13 11"),
            ("Good", "good", "bad"),
        ] {
            assert!(check(printed, right, None) && !check(printed, wrong, None), "{printed}");
        }
        assert!(check("1", "0.9995", Some(3)) && !check("1", "0.99", Some(3)));
    }
}

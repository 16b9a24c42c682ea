//! Exact expressions, for table columns and for printed cells that are formulas.

mod arithmetic;
mod evaluate;
mod functions;
#[cfg(any(test, feature = "cli"))]
mod inputs;
mod parse;
mod value;

use std::fmt;

use crate::{Error, Result};

pub use functions::FUNCTIONS;

pub use value::Value;

/// Makes one value of some rows.
pub type Fold<'a> = dyn Fn(&mut dyn Iterator<Item = Box<dyn Scope + '_>>) -> Result<Value> + 'a;

/// What the names in an expression stand for.
pub trait Scope {
    fn variable(&self, name: &str) -> Result<Value>;

    /// `A(weight)`, or `B(weight)` of the dual.
    fn count(&self, _dual: bool, _weight: i64) -> Result<Value> {
        Err(Error::invalid("A(w) and B(w) need a code, and there is none here"))
    }

    /// The fold of the rows that differ from this one in the key column `key` alone. It may be remembered by its name.
    fn fold_along(&self, key: &str, _name: &str, _fold: &Fold) -> Result<Value> {
        Err(Error::invalid(format!("there are no rows to run through along `{key}` here")))
    }
}

/// Named values. The last of one name counts.
#[derive(Clone, Debug, Default)]
pub struct Variables(pub Vec<(String, Value)>);

impl Variables {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().rfind(|(known, _)| known == name).map(|(_, value)| value)
    }
}

impl Scope for Variables {
    fn variable(&self, name: &str) -> Result<Value> {
        self.get(name).cloned().ok_or_else(|| Error::unknown("name", name, self.0.iter().map(|(known, _)| known)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Constant(Value),
    Name(String),
    Binary(Operator, Box<[Expression; 2]>),
    Call(&'static str, Vec<Expression>),
}

/// Fully bracketed, so that blanks and spare brackets do not count as meaning.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(Value::Number(number)) => number.fmt(f),
            Self::Constant(value) => write!(f, "'{value}'"),
            Self::Name(name) => name.fmt(f),
            Self::Binary(operator, operands) => write!(f, "({} {} {})", operands[0], operator.symbol(), operands[1]),
            Self::Call(function, arguments) => {
                write!(f, "{function}({})", arguments.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Seven;

    impl Scope for Seven {
        fn variable(&self, name: &str) -> Result<Value> {
            Ok(if name == "n" { 7usize.into() } else { Value::Null })
        }
    }

    fn evaluate(text: &str) -> Result<String> {
        Ok(Expression::parse(text)?.evaluate(&Seven)?.to_string())
    }

    #[test]
    fn arithmetic_is_exact_and_binds_as_in_print() {
        for (text, value) in [
            ("1 - 2 - 3 * n", "-22"),
            ("-2^2 + 2^3^2", "508"),
            ("2^-2 * 120 / 5 * 2", "12"),
            ("0.1 + 0.2 == 3e-1", "true"),
            ("C(n, 3) + C(n, 8) + C(n, -1)", "35"),
            ("floor(-n / 2) + ceil(n / 2) + mod(-1, n)", "6"),
            ("sum(j, 0, n, C(n, j))", "128"),
            ("if(n > 5 and not(n == 6), 'long', 1 / 0)", "long"),
            ("floor_log2(n) + floor_log2(1 / n) + floor_sqrt(n)", "1"),
            ("1 + missing", ""),
        ] {
            assert_eq!(evaluate(text).unwrap(), value, "{text}");
        }
    }

    #[test]
    fn mistakes_and_monsters_are_errors() {
        let (deep, long) = ("(".repeat(100_000), "1+".repeat(100_000) + "1");
        let monsters = ["2^2^2^99", "C(10^18, 10^9)", "factorial(10^9)", "sum(j, 1, 10^12, j)", &deep, &long];
        for text in
            ["1 +", "2 n", "(1", "1 / 0", "0^-1", "2^0.5", "flor(1)", "C(1)", "1 + 'a'", "A(4)"].iter().chain(&monsters)
        {
            assert!(evaluate(text).is_err(), "{text}");
        }
    }
}

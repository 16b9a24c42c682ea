//! Exact expressions, for table columns and for printed cells that are formulas.

mod evaluate;
mod functions;
mod parse;

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::exact::{Rational, whole};
use crate::{Error, Result};

pub use functions::FUNCTIONS;

/// A table cell, or the result of an expression. `Null` is "does not apply", and it propagates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Null,
    Flag(bool),
    Number(Rational),
    Text(String),
}

impl Value {
    pub fn number(&self) -> Result<&Rational> {
        match self {
            Self::Number(number) => Ok(number),
            other => Err(Error::invalid(format!("`{other}` is not a number"))),
        }
    }

    pub fn flag(&self) -> Result<bool> {
        match self {
            Self::Flag(flag) => Ok(*flag),
            other => Err(Error::invalid(format!("`{other}` is neither true nor false; compare it with something"))),
        }
    }

    pub fn small_integer(&self) -> Result<i64> {
        let integer = Some(self.number()?).filter(|number| number.is_integer()).and_then(ToPrimitive::to_i64);
        integer.ok_or_else(|| Error::invalid(format!("{self} is not an integer of at most 63 bits")))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => Ok(()),
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) if number.is_integer() => number.fmt(f),
            Self::Number(number) => super::decimal::stored(number).fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

macro_rules! value_from {
    ($($source:ty: $convert:expr),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                $convert(value)
            }
        }
    )*};
}

value_from! {
    bool: Self::Flag,
    String: Self::Text,
    Rational: Self::Number,
    &str: |text: &str| Self::Text(text.to_owned()),
    usize: |n| Self::Number(whole(n)),
    u64: |n| Self::Number(whole(n)),
    BigUint: |n| Self::Number(whole(n)),
    num_bigint::BigInt: |n| Self::Number(whole(n)),
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

/// What the names in an expression stand for.
pub trait Scope {
    fn variable(&self, name: &str) -> Result<Value>;

    /// `A(weight)`, or `B(weight)` of the dual.
    fn count(&self, _dual: bool, _weight: i64) -> Result<Value> {
        Err(Error::invalid("A(w) and B(w) need a code, and there is none here"))
    }

    /// The rows that differ from this one in the key column `key` alone.
    fn along(&self, key: &str) -> Result<Vec<Box<dyn Scope + '_>>> {
        Err(Error::invalid(format!("there are no rows to run through along `{key}` here")))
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

impl Expression {
    /// The names that the scope must know.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Name(name) => vec![name],
            Self::Binary(_, operands) => operands.iter().flat_map(Self::names).collect(),
            Self::Call(function, arguments) => match (*function, &arguments[..]) {
                ("sum", [Self::Name(index), from, to, term]) => {
                    let free = term.names().into_iter().filter(|name| name != index);
                    from.names().into_iter().chain(to.names()).chain(free).collect()
                }
                _ => arguments.iter().flat_map(Self::names).collect(),
            },
        }
    }

    pub fn reads_spectrum(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Name(_) => false,
            Self::Binary(_, operands) => operands.iter().any(Self::reads_spectrum),
            Self::Call(function, arguments) => {
                ["A", "B"].contains(function) || arguments.iter().any(Self::reads_spectrum)
            }
        }
    }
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

//! A table cell, or the result of an expression.

use std::borrow::Cow;
use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::algebra::exact::whole;
use crate::algebra::real::decimal::{self, Decimal};
use crate::algebra::{Digest, Rational, Real};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// "Does not apply". It propagates through expressions.
    Null,
    /// Enclosures were too wide to settle it. It propagates too.
    Uncertain,
    Flag(bool),
    Number(Rational),
    /// A number that is not known exactly, and perhaps a name for how it came about. No precision shows two
    /// enclosed numbers to be equal, but the same operations on the same cells do.
    Enclosed(Box<Real>, Option<Digest>),
    Text(String),
}

impl Value {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Enclosed(..))
    }

    /// The exact number.
    pub fn number(&self) -> Result<&Rational> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Enclosed(real, _) => {
                Err(Error::invalid(format!("an exact number belongs here, and {real} is enclosed")))
            }
            other => Err(Error::invalid(format!("`{other}` is not a number"))),
        }
    }

    pub fn real(&self) -> Result<Real> {
        match self {
            Self::Enclosed(real, _) => Ok(Real::clone(real)),
            other => other.number().cloned().map(Real::from),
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

    /// A label such as `0.5` or `1/3` stays text in its column, and is a number wherever one is needed.
    pub(super) fn as_operand(&self) -> Cow<'_, Self> {
        let Self::Text(text) = self else { return Cow::Borrowed(self) };
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match [above, below].map(|part| Decimal::parse(part.trim()).map(|it| it.value())) {
            [Ok(above), Ok(below)] if !below.is_zero() => Cow::Owned(Self::Number(above / below)),
            _ => Cow::Borrowed(self),
        }
    }

    /// The same value. If it is enclosed, it counts as equal to every other of this origin.
    pub fn with_origin(self, origin: impl FnOnce() -> Option<Digest>) -> Self {
        if let Self::Enclosed(real, _) = self { Self::Enclosed(real, origin()) } else { self }
    }

    pub(super) fn origin(&self) -> Option<Digest> {
        match self {
            Self::Enclosed(_, origin) => *origin,
            Self::Number(exact) => {
                Some(Digest::of(exact.numer().to_signed_bytes_le()).with(exact.denom().to_signed_bytes_le()))
            }
            _ => None,
        }
    }

    /// Whether a table can show it: all its stored digits are certain, or it does not apply.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::Uncertain => false,
            Self::Enclosed(real, _) => real.digits().is_some(),
            _ => true,
        }
    }

    /// What any operation on these values gives, if one of them is null or uncertain.
    pub(super) fn blank_among<'a>(values: impl IntoIterator<Item = &'a Self> + Clone) -> Option<Self> {
        [Self::Null, Self::Uncertain].into_iter().find(|blank| values.clone().into_iter().any(|value| value == blank))
    }
}

/// As it is stored. What is not certain is empty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null | Self::Uncertain => Ok(()),
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) if number.is_integer() => number.fmt(f),
            Self::Number(number) => decimal::stored(number).fmt(f),
            Self::Enclosed(real, _) => real.fmt(f),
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
    Real: |real: Real| real.exact().cloned().map_or_else(|| Self::Enclosed(Box::new(real), None), Self::Number),
    &str: |text: &str| Self::Text(text.to_owned()),
    usize: |n| Self::Number(whole(n)),
    u64: |n| Self::Number(whole(n)),
    BigUint: |n| Self::Number(whole(n)),
    BigInt: |n| Self::Number(whole(n)),
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

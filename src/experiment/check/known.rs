//! What a stored cell says of the true value. A real number of 20 digits was cut off, and a shorter one is exact.

use num_traits::Signed;

use crate::algebra::Rational;
use crate::algebra::exact::whole;
use crate::algebra::real::decimal::Decimal;
use crate::quantity::table::ColumnType;

/// One end of the values that a cell allows.
#[derive(Clone, Debug)]
pub struct End {
    pub value: Rational,
    /// Whether the true value may be this very number.
    pub is_reached: bool,
}

/// The true value lies between these.
#[derive(Debug)]
pub struct Known {
    pub low: End,
    pub high: End,
}

impl Known {
    /// `value` is what the table reads the `cell` as.
    pub fn of(cell: &str, holds: ColumnType, value: &Rational) -> Self {
        let end = |value: Rational, is_reached| End { value, is_reached };
        match Decimal::parse(cell) {
            // A logarithm is rounded.
            Ok(decimal) if holds == ColumnType::Float => {
                let half = decimal.unit() / whole(2);
                Self { low: end(value - &half, true), high: end(value + half, true) }
            }
            Ok(decimal) if decimal.value() != *value => {
                // An exact number would have been stored without its last zero.
                let may_be_exact = !(decimal.value() / decimal.unit() / whole(10)).is_integer();
                let near = end(decimal.value(), may_be_exact);
                let far = end(decimal.value() + decimal.unit() * value.signum(), false);
                if value.is_positive() { Self { low: near, high: far } } else { Self { low: far, high: near } }
            }
            _ => Self { low: end(value.clone(), true), high: end(value.clone(), true) },
        }
    }

    pub fn is_exact(&self) -> bool {
        self.low.value == self.high.value
    }
}

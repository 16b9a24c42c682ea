//! A result of floating-point work, with as many digits as its error allows.

use std::f64::consts::LN_10;

use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power};
use crate::algebra::expression::Value;
use crate::quantity::{Cells, DeclaredColumn};

/// A positive number of any size.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub ln: f64,
    digits: i64,
}

impl Figure {
    /// The relative `error` must stay two digits clear of those that are shown.
    pub fn new(ln: f64, error: f64, most_digits: i64) -> Self {
        Self { ln, digits: (-error.log10() as i64 - 2).clamp(1, most_digits) }
    }

    /// Its digits, cut off as those of every table are.
    fn value(self) -> Value {
        let last_place = (self.ln / LN_10).floor() as i64 + 1 - self.digits;
        let leading = (self.ln - last_place as f64 * LN_10).exp() as u64;
        if last_place <= 0 {
            return fraction(leading, power(10, -last_place as usize)).into();
        }
        // An integer would be written out, with zeros for the digits that are not known.
        let digits = leading.to_string();
        format!("{}.{}e{}", &digits[..1], &digits[1..], last_place + digits.len() as i64 - 1).into()
    }
}

impl Cells for Figure {
    fn declare(name: &'static str, doc: &'static str) -> Vec<DeclaredColumn> {
        Rational::declare(name, doc)
    }

    fn push(self, row: &mut Vec<Value>) {
        row.push(self.value());
    }
}

//! The probability of a symbol error, read exactly.

use num_traits::{One, Signed};

use crate::algebra::Rational;
use crate::algebra::real::decimal::Decimal;
use crate::{Error, Result};

/// Reads a probability such as `1e-9`, `0.25` or `1/3`, exactly.
///
/// ```
/// assert_eq!(weightlab::probability("0.25")?, weightlab::Rational::new(1.into(), 4.into()));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn probability(text: &str) -> Result<Rational> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let (above, below) = (Decimal::parse(above.trim())?.value(), Decimal::parse(below.trim())?.value());
    if above.is_negative() || !below.is_positive() || above > below {
        return Err(outside(text));
    }
    Ok(above / below)
}

/// Refuses a number from a caller of the library that is no probability.
pub fn admit(p: &Rational) -> Result<()> {
    let is_inside = p.denom().is_positive() && !p.is_negative() && *p <= Rational::one();
    if is_inside { Ok(()) } else { Err(outside(&p.to_string())) }
}

fn outside(p: &str) -> Error {
    Error::invalid(format!("p is {p}, but a probability lies between 0 and 1"))
}

//! The operators of expressions, on exact numbers and on enclosed ones.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Pow, Zero};

use super::{Operator, Value};
use crate::algebra::exact::reduced_if;
use crate::algebra::{Rational, Real};
use crate::{Error, Result, limits};

pub(super) fn apply(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    if let Some(blank) = Value::blank_among([left, right]) {
        return Ok(blank);
    }
    if let (Operator::Equal | Operator::Unequal, Value::Text(a), Value::Text(b)) = (operator, left, right) {
        return Ok(((a == b) == (operator == Operator::Equal)).into());
    }
    let (left, right) = (&*left.as_operand(), &*right.as_operand());
    let compared =
        |holds: fn(Ordering) -> bool| Ok(compare(left, right)?.map_or(Value::Uncertain, |it| holds(it).into()));
    let are_numbers = left.is_number() && right.is_number();
    let result = match operator {
        Operator::Subtract if are_twins(left, right) => Ok(0usize.into()),
        Operator::Divide if are_twins(left, right) && left.real()?.sign().is_some() => Ok(1usize.into()),
        Operator::Or => Ok((left.flag()? | right.flag()?).into()),
        Operator::And => Ok((left.flag()? & right.flag()?).into()),
        Operator::Equal if !are_numbers => Ok((left == right).into()),
        Operator::Unequal if !are_numbers => Ok((left != right).into()),
        Operator::Equal => compared(Ordering::is_eq),
        Operator::Unequal => compared(Ordering::is_ne),
        Operator::Less => compared(Ordering::is_lt),
        Operator::AtMost => compared(Ordering::is_le),
        Operator::Greater => compared(Ordering::is_gt),
        Operator::AtLeast => compared(Ordering::is_ge),
        Operator::Add => combine(left, right, added, |a, b| Some(a.plus(b))),
        Operator::Subtract => combine(left, right, |a, b| added(a, &-b), |a, b| Some(a.minus(b))),
        Operator::Multiply => combine(left, right, multiplied, |a, b| Some(a.times(b))),
        Operator::Divide if right.number().is_ok_and(Zero::is_zero) => Err(by_zero()),
        Operator::Divide => {
            combine(left, right, |a, b| multiplied(a, &b.recip()), |a, b| Some(a.times(&b.reciprocal()?)))
        }
        Operator::Power => power(left, right),
    };
    Ok(result?.with_origin(|| Some(left.origin()?.with(operator.symbol()).with(right.origin()?))))
}

/// Whether two enclosed numbers are known to be one.
fn are_twins(left: &Value, right: &Value) -> bool {
    matches!((left, right), (Value::Enclosed(_, Some(one)), Value::Enclosed(_, Some(other))) if one == other)
}

fn by_zero() -> Error {
    Error::invalid("division by zero; guard it with if(condition, value, null)")
}

/// `None` if the enclosures overlap.
fn compare(left: &Value, right: &Value) -> Result<Option<Ordering>> {
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => Ok(Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())))),
        _ if are_twins(left, right) => Ok(Some(Ordering::Equal)),
        _ => Ok(left.real()?.minus(&right.real()?).sign()),
    }
}

pub(super) fn greater(left: &Value, right: &Value) -> Result<Value> {
    pick(left, right, Ordering::Greater, Real::greater)
}

pub(super) fn lesser(left: &Value, right: &Value) -> Result<Value> {
    pick(left, right, Ordering::Less, |a, b| a.negated().greater(&b.negated()).negated())
}

fn pick(left: &Value, right: &Value, wanted: Ordering, enclose: fn(&Real, &Real) -> Real) -> Result<Value> {
    if let Some(blank) = Value::blank_among([left, right]) {
        return Ok(blank);
    }
    let (left, right) = (&*left.as_operand(), &*right.as_operand());
    Ok(match compare(left, right)? {
        Some(order) if order == wanted => left.clone(),
        Some(_) => right.clone(),
        None => enclose(&left.real()?, &right.real()?).into(),
    })
}

fn combine(
    left: &Value,
    right: &Value,
    exact: fn(&Rational, &Rational) -> Result<Rational>,
    enclosed: fn(&Real, &Real) -> Option<Real>,
) -> Result<Value> {
    if let (Value::Number(a), Value::Number(b)) = (left, right) {
        limits::NUMBER_BITS.admit(bits(a) + bits(b))?;
        return exact(a, b).map(Value::from);
    }
    Ok(enclosed(&left.real()?, &right.real()?).and_then(Real::tame).map_or(Value::Uncertain, Value::from))
}

fn power(base: &Value, exponent: &Value) -> Result<Value> {
    limits::NUMBER_BITS.admit(exponent.number()?.to_integer().magnitude())?;
    let exponent = exponent.small_integer()?;
    let Value::Number(base) = base else {
        return Ok(base.real()?.power(exponent).map_or(Value::Uncertain, Value::from));
    };
    if base.is_zero() && exponent < 0 {
        return Err(by_zero());
    }
    limits::NUMBER_BITS.admit(u128::from(bits(base)) * u128::from(exponent.unsigned_abs()))?;
    Ok(Pow::pow(base, exponent).into())
}

fn added(a: &Rational, b: &Rational) -> Result<Rational> {
    reduced(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

fn multiplied(a: &Rational, b: &Rational) -> Result<Rational> {
    reduced(a.numer() * b.numer(), a.denom() * b.denom())
}

fn reduced(above: BigInt, below: BigInt) -> Result<Rational> {
    reduced_if(above, below, |bits| limits::FRACTION_BITS.admit(bits))
}

fn bits(number: &Rational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

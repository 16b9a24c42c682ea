//! The value of an expression in a scope.

use std::cell::Cell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Zero};

use super::{Expression, FUNCTIONS, Operator, Scope, Value};
use crate::algebra::Rational;
use crate::{Error, Result, limits};

impl Expression {
    pub fn evaluate(&self, scope: &dyn Scope) -> Result<Value> {
        Evaluator { scope, indices: Vec::new(), terms: &Cell::new(0) }.value(self)
    }
}

struct Evaluator<'a> {
    scope: &'a dyn Scope,
    /// The indices of the enclosing sums, innermost last.
    indices: Vec<(&'a str, i64)>,
    /// Counted across nested sums, whose sizes multiply.
    terms: &'a Cell<u64>,
}

impl<'a> Evaluator<'a> {
    fn value(&mut self, expression: &'a Expression) -> Result<Value> {
        match expression {
            Expression::Constant(value) => Ok(value.clone()),
            Expression::Name(name) => match self.indices.iter().rfind(|(index, _)| index == name) {
                Some(&(_, value)) => Ok(Rational::from_integer(value.into()).into()),
                None => self.scope.variable(name),
            },
            Expression::Binary(operator, operands) => match (operator, self.value(&operands[0])?) {
                (Operator::Or, settled @ Value::Flag(true)) | (Operator::And, settled @ Value::Flag(false)) => {
                    Ok(settled)
                }
                (_, left) => apply(*operator, left, self.value(&operands[1])?),
            },
            Expression::Call(function, arguments) => self.call(function, arguments),
        }
    }

    fn call(&mut self, function: &str, arguments: &'a [Expression]) -> Result<Value> {
        match (function, arguments) {
            ("A" | "B", [weight]) => match self.value(weight)? {
                Value::Null => Ok(Value::Null),
                weight => self.scope.count(function == "B", weight.small_integer()?),
            },
            ("if", [condition, then, otherwise]) => match self.value(condition)? {
                Value::Null => Ok(Value::Null),
                condition => self.value(if condition.flag()? { then } else { otherwise }),
            },
            ("sum", [Expression::Name(index), from, to, term]) => self.sum(index, from, to, term),
            ("sum_over" | "max_over" | "min_over", [Expression::Name(key), term]) => self.over(function, key, term),
            _ => {
                let apply = FUNCTIONS.iter().find(|known| known.name == function).and_then(|known| known.apply);
                let apply = apply
                    .ok_or_else(|| Error::invalid(format!("the first argument of `{function}` must be a name")))?;
                let values = arguments.iter().map(|argument| self.value(argument)).collect::<Result<Vec<_>>>()?;
                if values.contains(&Value::Null) { Ok(Value::Null) } else { apply(&values) }
            }
        }
    }

    fn sum(&mut self, index: &'a str, from: &'a Expression, to: &'a Expression, term: &'a Expression) -> Result<Value> {
        let (from, to) = (self.value(from)?.small_integer()?, self.value(to)?.small_integer()?);
        self.admit_terms(if from <= to { to.abs_diff(from).saturating_add(1) } else { 0 })?;
        (from..=to).try_fold(0usize.into(), |total, j| {
            self.indices.push((index, j));
            let term = self.value(term);
            self.indices.pop();
            apply(Operator::Add, total, term?)
        })
    }

    fn over(&mut self, function: &str, key: &str, term: &Expression) -> Result<Value> {
        let rows = self.scope.along(key)?;
        self.admit_terms(rows.len() as u64)?;
        let mut numbers = Vec::new();
        for row in &rows {
            match (Evaluator { scope: row.as_ref(), indices: self.indices.clone(), terms: self.terms }).value(term)? {
                Value::Null => {}
                value => numbers.push(value.number()?.clone()),
            }
        }
        let numbers = numbers.into_iter();
        Ok(Value::from(match function {
            "max_over" => numbers.max(),
            "min_over" => numbers.min(),
            _ => numbers.reduce(|a, b| a + b),
        }))
    }

    fn admit_terms(&self, more: u64) -> Result<()> {
        self.terms.set(self.terms.get().saturating_add(more));
        limits::EXPRESSION_TERMS.admit(self.terms.get())
    }
}

fn apply(operator: Operator, left: Value, right: Value) -> Result<Value> {
    if left == Value::Null || right == Value::Null {
        return Ok(Value::Null);
    }
    let numbers = || -> Result<(&Rational, &Rational)> {
        let (a, b) = (left.number()?, right.number()?);
        limits::NUMBER_BITS.admit(bits(a) + bits(b))?;
        Ok((a, b))
    };
    let by_zero = || Error::invalid("division by zero; guard it with if(condition, value, null)");
    Ok(match operator {
        Operator::Or => (left.flag()? | right.flag()?).into(),
        Operator::And => (left.flag()? & right.flag()?).into(),
        Operator::Equal => (left == right).into(),
        Operator::Unequal => (left != right).into(),
        Operator::Less => numbers().map(|(a, b)| a < b)?.into(),
        Operator::AtMost => numbers().map(|(a, b)| a <= b)?.into(),
        Operator::Greater => numbers().map(|(a, b)| a > b)?.into(),
        Operator::AtLeast => numbers().map(|(a, b)| a >= b)?.into(),
        Operator::Add => numbers().and_then(|(a, b)| added(a, b))?.into(),
        Operator::Subtract => numbers().and_then(|(a, b)| added(a, &-b))?.into(),
        Operator::Multiply => numbers().and_then(|(a, b)| multiplied(a, b))?.into(),
        Operator::Divide if right.number()?.is_zero() => return Err(by_zero()),
        Operator::Divide => numbers().and_then(|(a, b)| multiplied(a, &b.recip()))?.into(),
        Operator::Power => {
            limits::NUMBER_BITS.admit(right.number()?.to_integer().magnitude())?;
            let (base, exponent) = (left.number()?, right.small_integer()?);
            if base.is_zero() && exponent < 0 {
                return Err(by_zero());
            }
            limits::NUMBER_BITS.admit(u128::from(bits(base)) * u128::from(exponent.unsigned_abs()))?;
            Pow::pow(base, exponent).into()
        }
    })
}

fn added(a: &Rational, b: &Rational) -> Result<Rational> {
    reduced(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

fn multiplied(a: &Rational, b: &Rational) -> Result<Rational> {
    reduced(a.numer() * b.numer(), a.denom() * b.denom())
}

/// The crate's gcd takes time quadratic in the longer number, so a division first makes it short.
fn reduced(above: BigInt, below: BigInt) -> Result<Rational> {
    let (mut long, mut short) =
        (above.magnitude().max(below.magnitude()).clone(), above.magnitude().min(below.magnitude()).clone());
    while !short.is_zero() && long.bits() > short.bits() + 64 {
        (short, long) = (long % &short, short);
    }
    limits::FRACTION_BITS.admit(short.bits())?;
    let divisor = BigInt::from(long.gcd(&short));
    Ok(Rational::new_raw(above / &divisor, below / divisor))
}

fn bits(number: &Rational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

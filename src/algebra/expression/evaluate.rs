//! The value of an expression in a scope.

use std::cell::Cell;

use super::arithmetic::{apply, greater, lesser};
use super::{Expression, FUNCTIONS, Operator, Scope, Value};
use crate::algebra::Rational;
use crate::{Error, Result, limits};

impl Expression {
    pub fn evaluate(&self, scope: &dyn Scope) -> Result<Value> {
        Evaluator { scope, indices: Vec::new(), terms: &Cell::new(0) }.value(self)
    }
}

pub(super) struct Evaluator<'a> {
    pub scope: &'a dyn Scope,
    /// The indices of the enclosing sums, innermost last.
    pub indices: Vec<(&'a str, i64)>,
    /// Counted across nested sums, whose sizes multiply.
    pub terms: &'a Cell<u64>,
}

impl<'a> Evaluator<'a> {
    pub fn value(&mut self, expression: &'a Expression) -> Result<Value> {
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
                (_, left) => apply(*operator, &left, &self.value(&operands[1])?),
            },
            Expression::Call(function, arguments) => self.call(function, arguments),
        }
    }

    fn operand(&mut self, expression: &'a Expression) -> Result<Value> {
        Ok(self.value(expression)?.as_operand().into_owned())
    }

    fn call(&mut self, function: &str, arguments: &'a [Expression]) -> Result<Value> {
        match (function, arguments) {
            ("A" | "B", [weight]) => match self.operand(weight)? {
                blank @ (Value::Null | Value::Uncertain) => Ok(blank),
                weight => self.scope.count(function == "B", weight.small_integer()?),
            },
            ("if", [condition, then, otherwise]) => match self.value(condition)? {
                blank @ (Value::Null | Value::Uncertain) => Ok(blank),
                condition => self.value(if condition.flag()? { then } else { otherwise }),
            },
            ("sum", [Expression::Name(index), from, to, term]) => self.sum(index, from, to, term),
            ("sum_over" | "max_over" | "min_over", [Expression::Name(key), term]) => self.over(function, key, term),
            _ => {
                let apply = FUNCTIONS.iter().find(|known| known.name == function).and_then(|known| known.apply);
                let apply = apply
                    .ok_or_else(|| Error::invalid(format!("the first argument of `{function}` must be a name")))?;
                let values = arguments.iter().map(|argument| self.operand(argument)).collect::<Result<Vec<_>>>()?;
                Value::blank_among(&values).map_or_else(|| apply(&values), Ok)
            }
        }
    }

    fn sum(&mut self, index: &'a str, from: &'a Expression, to: &'a Expression, term: &'a Expression) -> Result<Value> {
        let (from, to) = (self.operand(from)?, self.operand(to)?);
        if from == Value::Uncertain || to == Value::Uncertain {
            return Ok(Value::Uncertain);
        }
        let (from, to) = (from.small_integer()?, to.small_integer()?);
        self.terms.set(self.terms.get().saturating_add(if from <= to {
            to.abs_diff(from).saturating_add(1)
        } else {
            0
        }));
        limits::EXPRESSION_TERMS.admit(self.terms.get())?;
        (from..=to).try_fold(0usize.into(), |total, j| {
            self.indices.push((index, j));
            let term = self.value(term);
            self.indices.pop();
            apply(Operator::Add, &total, &term?)
        })
    }

    fn over(&mut self, function: &str, key: &str, term: &Expression) -> Result<Value> {
        let fold = |rows: &mut dyn Iterator<Item = Box<dyn Scope + '_>>| {
            let mut result = Value::Null;
            for row in rows {
                // Outside a sum a group is folded once for all its rows, so its terms need no limit.
                if !self.indices.is_empty() {
                    self.terms.set(self.terms.get() + 1);
                    limits::EXPRESSION_TERMS.admit(self.terms.get())?;
                }
                let value = Evaluator { scope: &*row, indices: self.indices.clone(), terms: self.terms }.value(term)?;
                result = match (function, &result, &value) {
                    (_, _, Value::Null) => continue,
                    (_, Value::Null, _) => apply(Operator::Add, &0usize.into(), &value)?,
                    ("max_over", ..) => greater(&result, &value)?,
                    ("min_over", ..) => lesser(&result, &value)?,
                    _ => apply(Operator::Add, &result, &value)?,
                };
            }
            Ok(result)
        };
        self.scope.fold_along(key, &format!("{function} {term} {:?}", self.indices), &fold)
    }
}

//! The functions that expressions can call.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::arithmetic::{apply, greater, lesser};
use super::{Operator, Value};
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, gaussian_binomial, whole};
use crate::{Error, Result, limits};

type Apply = fn(&[Value]) -> Result<Value>;

pub struct Function {
    pub name: &'static str,
    pub arguments: &'static str,
    pub help: &'static str,
    /// `None` for those that need the scope or leave an argument unevaluated.
    pub(super) apply: Option<Apply>,
}

const fn plain(name: &'static str, arguments: &'static str, help: &'static str, apply: Apply) -> Function {
    Function { name, arguments, help, apply: Some(apply) }
}

const fn special(name: &'static str, arguments: &'static str, help: &'static str) -> Function {
    Function { name, arguments, help, apply: None }
}

pub const FUNCTIONS: &[Function] = &[
    special("A", "w", "the number of codewords of weight w"),
    special("B", "w", "the number of words of weight w in the dual code"),
    plain("C", "n, k", "the binomial coefficient, 0 unless 0 <= k <= n", choose),
    plain("Cq", "n, k, q", "the Gaussian binomial coefficient: the subspaces of dimension k in GF(q)^n", subspaces),
    plain("factorial", "n", "n!", factorial),
    plain("floor", "x", "x rounded down", |x| stepwise(&x[0], |x| Ok(floor(x).into()))),
    plain("ceil", "x", "x rounded up", |x| stepwise(&x[0], |x| Ok((-floor(&-x)).into()))),
    plain("abs", "x", "x without its sign", |x| Ok(x[0].real()?.abs().into())),
    plain("min", "x, y", "the lesser", |x| lesser(&x[0], &x[1])),
    plain("max", "x, y", "the greater", |x| greater(&x[0], &x[1])),
    plain("mod", "x, m", "x - m floor(x / m)", modulo),
    plain("floor_log2", "x", "the greatest integer e with 2^e <= x", |x| stepwise(&x[0], floor_log2)),
    plain("floor_sqrt", "x", "the greatest integer s with s^2 <= x", |x| stepwise(&x[0], floor_sqrt)),
    plain("item", "list, i", "the integer at place i, from 0, of a key that is a list", item),
    plain("not", "condition", "the opposite", |x| Ok((!x[0].flag()?).into())),
    special("if", "condition, then, otherwise", "one of two values; the other is not evaluated"),
    special("sum", "j, from, to, term", "the sum of the term for j from one integer to another"),
    special("sum_over", "key, term", "the sum over the rows that differ in that key column alone"),
    special("max_over", "key, term", "the maximum over those rows"),
    special("min_over", "key, term", "the minimum over those rows"),
];

/// A product of `factors` numbers, none above `largest`, must stay within the limit.
fn admit_product(factors: usize, largest: usize) -> Result<()> {
    limits::NUMBER_BITS.admit(factors as u128 * u128::from(largest.max(1).ilog2() + 1))
}

fn choose(x: &[Value]) -> Result<Value> {
    match (usize::try_from(x[0].small_integer()?), usize::try_from(x[1].small_integer()?)) {
        (Ok(n), Ok(k)) if k <= n => admit_product(k.min(n - k), n).map(|()| binomial(n, k).into()),
        _ => Ok(0usize.into()),
    }
}

fn subspaces(x: &[Value]) -> Result<Value> {
    let q = usize::try_from(x[2].small_integer()?).ok().filter(|&q| q > 1);
    let q = q.ok_or_else(|| Error::invalid("Cq(n, k, q) needs q >= 2"))?;
    match (usize::try_from(x[0].small_integer()?), usize::try_from(x[1].small_integer()?)) {
        (Ok(n), Ok(k)) if k <= n => admit_product(n.saturating_mul(k), q).map(|()| gaussian_binomial(n, k, q).into()),
        _ => Ok(0usize.into()),
    }
}

fn factorial(x: &[Value]) -> Result<Value> {
    let n = usize::try_from(x[0].small_integer()?).map_err(|_| Error::invalid("factorial(n) needs n >= 0"))?;
    admit_product(n, n)?;
    Ok((1..=n).fold(BigInt::one(), |product, i| product * i).into())
}

/// A function that rises in steps has one value on an enclosure if it has that value at both ends.
fn stepwise(x: &Value, function: fn(&Rational) -> Result<Value>) -> Result<Value> {
    if let Value::Number(x) = x {
        return function(x);
    }
    let Some([low, high]) = x.real()?.like_ends() else { return Ok(Value::Uncertain) };
    let high = function(&high)?;
    Ok(if function(&low).is_ok_and(|low| low == high) { high } else { Value::Uncertain })
}

fn floor(x: &Rational) -> BigInt {
    x.numer().div_floor(x.denom())
}

fn modulo(x: &[Value]) -> Result<Value> {
    if x[1].number().is_ok_and(Zero::is_zero) {
        return Err(Error::invalid("mod(x, m) needs m other than 0"));
    }
    let times = match apply(Operator::Divide, &x[0], &x[1])? {
        Value::Uncertain => Value::Uncertain,
        quotient => stepwise(&quotient, |x| Ok(floor(x).into()))?,
    };
    apply(Operator::Subtract, &x[0], &apply(Operator::Multiply, &x[1], &times)?)
}

fn item(x: &[Value]) -> Result<Value> {
    let (list, place) = (crate::keys::parse_integers(&x[0].to_string())?, x[1].small_integer()?);
    let item = usize::try_from(place).ok().and_then(|place| list.get(place));
    item.map(|&item| whole(item).into()).ok_or_else(|| Error::invalid(format!("`{}` has no item {place}", x[0])))
}

fn floor_log2(x: &Rational) -> Result<Value> {
    if !x.is_positive() {
        return Err(Error::invalid("floor_log2(x) needs x > 0"));
    }
    let guess = x.numer().bits() as i64 - x.denom().bits() as i64;
    let is_too_high = x.denom() << guess.max(0) > x.numer() << (-guess).max(0);
    Ok(whole(guess - i64::from(is_too_high)).into())
}

fn floor_sqrt(x: &Rational) -> Result<Value> {
    if x.is_negative() {
        return Err(Error::invalid("floor_sqrt(x) needs x >= 0"));
    }
    Ok(floor(x).sqrt().into())
}

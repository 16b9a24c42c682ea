//! The functions that expressions can call.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Value;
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
    plain("floor", "x", "x rounded down", |x| Ok(x[0].number()?.floor().into())),
    plain("ceil", "x", "x rounded up", |x| Ok(x[0].number()?.ceil().into())),
    plain("abs", "x", "x without its sign", |x| Ok(x[0].number()?.abs().into())),
    plain("min", "x, y", "the lesser", |x| Ok(x[0].number()?.min(x[1].number()?).clone().into())),
    plain("max", "x, y", "the greater", |x| Ok(x[0].number()?.max(x[1].number()?).clone().into())),
    plain("mod", "x, m", "x - m floor(x / m)", modulo),
    plain("floor_log2", "x", "the greatest integer e with 2^e <= x", floor_log2),
    plain("floor_sqrt", "x", "the greatest integer s with s^2 <= x", floor_sqrt),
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

fn modulo(x: &[Value]) -> Result<Value> {
    let (x, m) = (x[0].number()?, x[1].number()?);
    if m.is_zero() {
        return Err(Error::invalid("mod(x, m) needs m other than 0"));
    }
    Ok((x - m * (x / m).floor()).into())
}

fn item(x: &[Value]) -> Result<Value> {
    let (list, place) = (crate::keys::parse_integers(&x[0].to_string())?, x[1].small_integer()?);
    let item = usize::try_from(place).ok().and_then(|place| list.get(place));
    item.map(|&item| whole(item).into()).ok_or_else(|| Error::invalid(format!("`{}` has no item {place}", x[0])))
}

fn floor_log2(x: &[Value]) -> Result<Value> {
    let x =
        Some(x[0].number()?).filter(|x| x.is_positive()).ok_or_else(|| Error::invalid("floor_log2(x) needs x > 0"))?;
    let guess = x.numer().bits() as i32 - x.denom().bits() as i32;
    Ok(whole(guess - i32::from(whole(2).pow(guess) > *x)).into())
}

fn floor_sqrt(x: &[Value]) -> Result<Value> {
    let x = Some(x[0].number()?)
        .filter(|x| !x.is_negative())
        .ok_or_else(|| Error::invalid("floor_sqrt(x) needs x >= 0"))?;
    Ok(x.to_integer().sqrt().into())
}

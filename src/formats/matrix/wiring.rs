//! Which column of the matrix each bit of a set of equations is.

use std::collections::BTreeMap;

use super::Reader;
use super::equations::{Bit, Equation, is_syndrome};
use super::masks::Checks;
use crate::Result;

/// What the check bits of an encoder are called.
const CHECK_NAMES: [&str; 6] = ["ecc", "par", "check", "chk", "crc", "cb"];

/// The lowest and the highest bit of a vector that equations use, and the width that masks give it.
struct Vector {
    low: usize,
    high: usize,
    width: Option<usize>,
}

fn terms<'a, 'b>(equation: &'a Equation<'b>) -> impl Iterator<Item = Bit<'b>> + 'a {
    equation.terms.iter().flatten().copied()
}

/// `equations` are for the bits of one vector, in their order.
pub fn checks(reader: &mut Reader, equations: &[Equation]) -> Result<Checks> {
    let mut vectors: BTreeMap<&str, Vector> = BTreeMap::new();
    for (name, place) in equations.iter().flat_map(terms) {
        let vector = vectors.entry(name).or_insert(Vector { low: place, high: place, width: None });
        (vector.low, vector.high) = (vector.low.min(place), vector.high.max(place));
    }
    for &(name, width) in equations.iter().flat_map(|equation| &equation.widths) {
        vectors.entry(name).and_modify(|vector| vector.width = vector.width.max(Some(width)));
    }
    let ((target, first), last) = (equations[0].target, equations[equations.len() - 1].target.1);
    let extents = vectors.values().map(|vector| vector.width.unwrap_or(0).max(vector.high));
    reader.admit(1, extents.fold(last, usize::max).max(1))?;

    let copies: BTreeMap<Bit, usize> =
        equations.iter().filter(|it| !it.is_check()).filter_map(|it| Some((terms(it).next()?, it.target.1))).collect();
    let copies_all = equations.iter().flat_map(terms).all(|bit| bit.0 == target || copies.contains_key(&bit));
    let follows_data = vectors.len() == 1 && vectors.values().all(|vector| first > vector.high);
    if !is_syndrome(target) && (vectors.contains_key(target) && vectors.len() <= 2 || copies_all || follows_data) {
        return codeword_checks(reader, equations, &copies, vectors.values().filter_map(|vector| vector.width).max());
    }
    let mut gaps = equations.iter().zip(first.min(1)..).filter(|(equation, place)| equation.target.1 != *place);
    if let Some((equation, place)) = gaps.next() {
        return Err(reader.fault(equation.line, format!("there is no equation for bit {place} of `{target}`")));
    }
    if let Some(equation) = equations.iter().find(|&equation| terms(equation).any(|(name, _)| name == target)) {
        return Err(
            reader.fault(equation.line, format!("`{target}` is on both sides; write it in the bits of the codeword"))
        );
    }

    let mut order: Vec<(&str, &Vector)> = vectors.iter().map(|(name, vector)| (*name, vector)).collect();
    order.sort_by_key(|(_, vector)| std::cmp::Reverse(vector.high));
    let (mut starts, mut width) = (BTreeMap::new(), 0);
    for &(name, vector) in &order {
        let base = base(reader, name, vector, equations)?;
        starts.insert(name, (width, base));
        width += vector.width.unwrap_or(0).max(vector.high + 1) - base;
    }
    let names: Vec<&str> = order.iter().take(8).map(|(name, _)| *name).collect();
    reader.remarks.extend((names.len() > 1).then(|| format!("the columns are `{}`", names.join("`, then `"))));
    let column = |(name, place): Bit| starts[name].0 + place - starts[name].1;
    let lower = target.to_lowercase();
    let is_check_bit = ["p", "c"].contains(&lower.as_str()) || CHECK_NAMES.iter().any(|name| lower.contains(name));
    Ok(Checks {
        rows: equations.iter().map(|equation| terms(equation).map(column).collect()).collect(),
        width: vectors.values().all(|vector| vector.width.is_some()).then_some(width),
        encoder: if is_syndrome(target) || names.len() > 1 { Some(false) } else { is_check_bit.then_some(true) },
    })
}

/// The number of a vector's first bit. An unchecked bit 0 is a fault that must not be hidden.
fn base(reader: &Reader, name: &str, vector: &Vector, equations: &[Equation]) -> Result<usize> {
    let (high, checks) = (vector.high, equations.len());
    match reader.given.length {
        _ if vector.low != 1 || equations.iter().any(|equation| equation.has_mask) => Ok(0),
        _ if equations[0].scalar => Ok(1),
        Some(n) => Ok(usize::from(n == high || n == high + checks && reader.given.identity == Some(true))),
        None => Err(reader.refusal(format!(
            "no equation has bit 0 of `{name}`: give n={high} if its bits are counted from 1, or else n={}",
            high + 1
        ))),
    }
}

/// An encoder that fills a whole codeword: each check has a one at its own place, and the data bits
/// lie where they are copied to, or else at their own numbers.
fn codeword_checks(
    reader: &mut Reader,
    equations: &[Equation],
    copies: &BTreeMap<Bit, usize>,
    width: Option<usize>,
) -> Result<Checks> {
    if !reader.given.checks {
        return Err(reader.refusal("an encoder's equations are parity checks; use the family `parity-check`"));
    }
    let column = |bit: Bit| copies.get(&bit).copied().unwrap_or(bit.1);
    let is_copy =
        |equation: &Equation| terms(equation).next().and_then(|bit| copies.get(&bit)) == Some(&equation.target.1);
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for equation in equations.iter().filter(|equation| equation.is_check() || !is_copy(equation)) {
        rows.push(terms(equation).map(column).chain([equation.target.1]).collect());
    }
    let (target, used) = (equations[0].target.0, rows.iter().flatten().chain(copies.values()));
    let (low, high) = (used.clone().copied().min().unwrap_or(0), used.copied().max().unwrap_or(0));
    let is_assigned = |place: usize| equations.binary_search_by_key(&place, |equation| equation.target.1).is_ok();
    let clashes = |bit: Bit| bit.0 != target && !copies.contains_key(&bit) && is_assigned(bit.1);
    if let Some(equation) = equations.iter().find(|&equation| terms(equation).any(clashes)) {
        return Err(reader.fault(equation.line, format!("nothing says where these data bits lie in `{target}`")));
    }
    let base = base(reader, target, &Vector { low, high, width }, equations)?;
    rows.iter_mut().flatten().for_each(|place| *place -= base);
    reader.remarks.push(format!("an encoder's, with each check at its own place in `{target}`"));
    Ok(Checks { rows, width: Some(width.unwrap_or(0).max(high + 1 - base)), encoder: Some(false) })
}

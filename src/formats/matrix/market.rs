//! MatrixMarket: a banner, `rows columns`, then entries by their places or column by column.

use super::Reader;
use super::symbols::{Symbols, whole_number};
use crate::algebra::SparseMatrix;
use crate::{Result, limits};

pub fn banner(raw: &str) -> Option<(usize, String)> {
    let start = (1..).zip(raw.lines()).filter(|(_, line)| !line.trim().is_empty()).take(8);
    let mut comments = start.filter(|(_, line)| line.trim_start().starts_with('%'));
    comments.find_map(|(number, line)| Some((number, line.to_lowercase().split_once("%matrixmarket")?.1.to_owned())))
}

pub fn read(reader: &mut Reader, raw: &str) -> Result<SparseMatrix> {
    let (first, banner) =
        banner(raw).ok_or_else(|| reader.refusal("the line `%%MatrixMarket matrix ...` is missing"))?;
    let words: Vec<&str> = banner.split_whitespace().collect();
    let unknown =
        || reader.fault(first, "only coordinate or array matrices of integer, real or pattern entries are read");
    let ["matrix", layout, kind, symmetry] = words[..] else { return Err(unknown()) };
    let is_known = ["integer", "unsigned-integer", "real", "double", "pattern"].contains(&kind);
    if !is_known || !["general", "symmetric", "skew-symmetric"].contains(&symmetry) {
        return Err(unknown());
    }
    let mut lines = reader.lines().skip_while(|&(number, _)| number < first);
    let (line, sizes) = lines.next().ok_or_else(|| reader.refusal("the line `rows columns` is missing"))?;
    let sizes: Option<Vec<usize>> = sizes.split_whitespace().take(4).map(|size| size.parse().ok()).collect();
    let (height, width, stated) = match (layout, sizes.as_deref()) {
        ("coordinate", Some(&[height, width, count])) => (height, width, Some(count)),
        ("array", Some(&[height, width])) => (height, width, None),
        _ => {
            return Err(
                reader.fault(line, "this line must give the rows, the columns and, for coordinates, the entries")
            );
        }
    };
    reader.admit(height, width)?;
    if symmetry != "general" && height != width {
        return Err(reader.fault(line, "a symmetric matrix must be square"));
    }
    let top = |j: usize| if symmetry == "general" { 0 } else { j + usize::from(symmetry != "symmetric") };
    let expected = stated.unwrap_or_else(|| (0..width).map(|j| height - top(j)).sum());
    limits::SPARSE_ENTRIES.admit(expected).map_err(|error| reader.fault(line, error))?;

    let mut in_order = (0..width).flat_map(|j| (top(j)..height).map(move |i| (i, j)));
    let mut entries = Vec::new();
    for (number, line) in lines {
        let mut words = line.split_whitespace();
        let mut index =
            |bound: usize| words.next()?.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < bound);
        let place = if stated.is_some() { index(height).zip(index(width)) } else { in_order.next() };
        let value = if kind == "pattern" { Some(1) } else { words.next().and_then(whole_number) };
        let entry = place.zip(value).filter(|_| words.next().is_none() && entries.len() < expected);
        let problem = || format!("this is not one of {expected} whole-number entries of a {height} by {width} matrix");
        entries.push((number, entry.ok_or_else(|| reader.fault(number, problem()))?));
    }
    if entries.len() < expected {
        return Err(reader.fault(line, format!("{expected} entries should follow, and there are {}", entries.len())));
    }

    let values = entries.iter().map(|&(_, (_, value))| value);
    let powers = kind != "pattern" && are_powers(reader, raw, values.clone(), stated.is_some())?;
    let (field, symbols) = (reader.field(), Symbols::plain(reader.symbols.basis, powers));
    let p = field.characteristic() as i64;
    reader.remarks.extend(
        (!powers && values.clone().any(|value| value < 0)).then(|| format!("negative values reduced modulo {p}")),
    );
    let mut rows = vec![Vec::new(); height];
    for (number, ((i, j), value)) in entries {
        let value = if value < 0 && !powers { value.rem_euclid(p) } else { value };
        let symbol = if powers { &symbols } else { &reader.symbols }
            .integer(value)
            .map_err(|problem| reader.fault(number, problem))?;
        rows[i].push((j as u32, symbol));
        if symmetry != "general" && i != j {
            rows[j].push((i as u32, if symmetry == "symmetric" { symbol } else { field.neg(symbol) }));
        }
    }
    SparseMatrix::new(field, width, rows)
        .map_err(|(i, j)| reader.refusal(format!("the entry in row {} and column {} is given twice", i + 1, j + 1)))
}

/// Over a field that a comment names and that is not prime, some programs write exponents of w, with -1 for zero.
fn are_powers(reader: &Reader, raw: &str, mut values: impl Iterator<Item = i64> + Clone, sparse: bool) -> Result<bool> {
    let (field, says) = (reader.field(), |word| raw.lines().take(20).any(|line| line.to_lowercase().contains(word)));
    match reader.given.powers {
        Some(powers) => Ok(powers),
        None if field.degree() == 1 || !says("field:") || says("vectorint") => Ok(false),
        None if says("powerint") => Ok(true),
        None if values.clone().any(|value| value + 1 == field.size() as i64) => Ok(false),
        None if sparse && values.any(|value| value == 0) => Ok(true),
        None => Err(reader.refusal(format!(
            "the values may be symbols of {field} or exponents of its generator; give symbols=digits or symbols=powers"
        ))),
    }
}

//! MacKay's alist: `columns rows`, the two largest degrees, every degree, then the column and row lists.
//!
//! Over a larger field the first line ends with q, and each index is followed by its symbol.

use super::Reader;
use super::symbols::Symbols;
use crate::algebra::{Field, SparseMatrix};
use crate::formats::polynomial::Polynomial;
use crate::{Error, Result, limits};

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || c == ',' || c == ';').filter(|word| !word.is_empty())
}

/// The lines from the first that is no title.
fn body<'a>(reader: &Reader<'a>) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
    let lines = reader.lines().filter(|(_, line)| words(line).next().is_some());
    lines.skip_while(|(_, line)| line.contains(char::is_alphabetic))
}

/// Whether the first lines are an alist's, and could not be rows of one length.
pub fn has_header(reader: &Reader) -> bool {
    let is_size = |word: &str| word.parse::<u64>().is_ok() && (word == "0" || !word.starts_with('0'));
    let has_empty_cell = |(_, line): (usize, &str)| line.starts_with(',') || line.trim_end_matches(',').contains(",,");
    if body(reader).take(2).any(has_empty_cell) {
        return false;
    }
    let mut lines = body(reader).map(|(_, line)| words(line));
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return false };
    let (first, second): (Vec<&str>, Vec<&str>) = (first.take(4).collect(), second.take(3).collect());
    let fits =
        matches!(first.len(), 2 | 3) && second.len() == 2 && first.iter().chain(&second).all(|word| is_size(word));
    let counts: Vec<usize> = lines.take(2).map(Iterator::count).collect();
    let is_beyond_rows = |word: &&str| word.len() > 1 && word.contains(|c| c > '1') && reader.symbols.is_default;
    fits && (counts.iter().any(|&count| count != 2)
        || first.len() == 3
        || first.iter().any(is_beyond_rows)
        || is_two_by_two(reader))
}

/// The one alist that has two numbers on each of its first lines.
fn is_two_by_two(reader: &Reader) -> bool {
    reader.field().size() == 2 && body(reader).next().is_some_and(|(_, line)| words(line).eq(["2", "2"]))
}

pub fn read(reader: &mut Reader) -> Result<SparseMatrix> {
    let mut numbers = body(reader).flat_map(|(number, line)| words(line).map(move |word| (number, word)));
    let (name, mut at) = (reader.name, 0);
    let mut next = |what: &str| match numbers.next() {
        Some((line, word)) => {
            at = line;
            word.parse::<usize>()
                .map(|number| (line, number))
                .map_err(|_| Error::at_line(name, line, format!("{what} must be a whole number")))
        }
        None => Err(Error::at_line(name, at.max(1), format!("the alist ends here, where {what} should follow"))),
    };
    let ((line, width), (_, height)) = (next("the number of columns")?, next("the number of rows")?);
    let has_symbols = body(reader).next().is_some_and(|(_, line)| words(line).count() == 3);
    if has_symbols {
        let field = Field::new(next("q")?.1).map_err(|error| reader.fault(line, error))?;
        if field != reader.field() && !reader.symbols.is_default {
            return Err(reader.fault(line, format!("the file says {field}, but q is {}", reader.field().size())));
        }
        let basis = match reader.given.modulus {
            None if field == reader.field() => reader.symbols.basis,
            modulus => Polynomial::basis_of(field, modulus)?,
        };
        reader.symbols = Symbols::plain(basis, reader.given.powers == Some(true));
        if reader.given.powers.is_none() && field.degree() > 1 {
            reader.remarks.push(
                "entries taken as symbols; if they are exponents, as in RPTU's files, give symbols=powers".to_owned(),
            );
        }
    }
    reader.admit(height, width)?;
    let largest = [next("the largest column degree")?.1, next("the largest row degree")?.1];
    let mut degrees = [Vec::new(), Vec::new()];
    for (degrees, (count, largest)) in degrees.iter_mut().zip([width, height].into_iter().zip(largest)) {
        for _ in 0..count {
            let (line, degree) = next("a degree")?;
            if degree > largest {
                return Err(reader.fault(line, format!("the degree {degree} is above the largest, {largest}")));
            }
            degrees.push(degree);
        }
    }
    let entries = degrees.iter().flatten().fold(0usize, |sum, &degree| sum.saturating_add(degree));
    limits::SPARSE_ENTRIES.admit(entries / 2).map_err(|error| reader.refusal(error))?;
    let mut half = |degrees: &[usize], bound: usize| {
        let mut lists = Vec::new();
        for &degree in degrees {
            let mut list = Vec::new();
            while list.len() < degree {
                let (line, index) = next("an index")?;
                let symbol = if has_symbols { next("a symbol")?.1 } else { 1 };
                if index > bound {
                    return Err(reader.fault(line, format!("the index {index} is above {bound}")));
                } else if index > 0 && symbol == 0 && reader.given.powers.is_none() {
                    return Err(
                        reader.fault(line, "an entry is 0, so the entries seem to be exponents; give symbols=powers")
                    );
                } else if index > 0 {
                    let symbol = reader
                        .symbols
                        .integer(symbol.min(1 << 30) as i64)
                        .map_err(|problem| reader.fault(line, problem))?;
                    list.push((index as u32 - 1, symbol));
                }
            }
            lists.push(list);
        }
        SparseMatrix::new(reader.field(), bound, lists)
            .map_err(|(i, j)| reader.refusal(format!("list {} of the alist has the index {} twice", i + 1, j + 1)))
    };
    let (by_columns, matrix) = (half(&degrees[0], height)?.transposed(), half(&degrees[1], width)?);
    if let Some(i) = (0..height).find(|&i| by_columns.rows()[i] != matrix.rows()[i]) {
        return Err(reader.refusal(format!("the column lists and the row lists of the alist differ in row {}", i + 1)));
    }
    if let Some((line, _)) = numbers.find(|&(_, word)| word != "0") {
        return Err(reader.fault(line, "the alist is complete before this line"));
    }
    Ok(matrix)
}

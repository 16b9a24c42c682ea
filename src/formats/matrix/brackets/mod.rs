//! Matrices in brackets or braces, as GAP, Magma, Sage, NumPy, MATLAB and C print and read them.

mod scan;
mod wrappers;

use self::scan::List;
use super::Reader;
use crate::Result;
use crate::algebra::Matrix;

/// Whether more digits stand on lines with brackets than in bare rows.
pub fn hold_the_digits(reader: &Reader) -> bool {
    let digits = |text: &str| text.bytes().filter(u8::is_ascii_digit).count();
    let (mut inside, mut bare, mut open) = (0, 0, false);
    for (_, line) in reader.lines() {
        let (first, last) = (if open { Some(0) } else { scan::opening(line) }, line.rfind(['[', ']', '{', '}']));
        open = last.map_or(open, |at| line[at..].starts_with(['[', '{']));
        match first {
            Some(first) => inside += 1 + digits(&line[first..last.filter(|_| !open).unwrap_or(line.len())]),
            None if line.contains(char::is_alphabetic) => {}
            None => bare += digits(line),
        }
    }
    inside > bare
}

pub fn read(reader: &mut Reader) -> Result<Matrix> {
    let (lists, tail) = scan::lists(reader)?;
    for (i, list) in lists.iter().enumerate() {
        wrappers::admit(reader, list.before, list.line, i > 0, true)?;
    }
    wrappers::admit(reader, tail, reader.text.lines().count(), true, false)?;
    let only_parts = |text: &str| text.chars().all(|c| c.is_whitespace() || c == ',');
    let (mut found, mut next) = (None::<Matrix>, 0);
    for run in lists.chunk_by(|a, b| a.is_one_row() && b.is_one_row() && only_parts(b.before)) {
        next += run.len();
        let (first, after) = (&run[0], lists.get(next).map_or(tail, |list| list.before));
        wrappers::admit_reshape(reader, first, after)?;
        let rows = match run {
            [list] if !list.nested => flat_rows(reader, list, after)?,
            _ => run.iter().flat_map(|list| list.rows(&list.row_ends)).collect(),
        };
        let matrix = reader.rectangle(rows)?;
        let factor = factor(reader, first.before, after).unwrap_or(1);
        let matrix = matrix.with_rows(matrix.rows().iter().map(|row| matrix.field().scaled(factor, row)));
        // A session shows a matrix as it was typed and again as it is printed.
        if found.replace(matrix).is_some_and(|earlier| Some(earlier) != found) {
            return Err(reader.fault(first.line, "a second matrix starts here; name the one to read as `part`"));
        }
    }
    found.ok_or_else(|| reader.refusal("there are no rows of a matrix here"))
}

/// The rows of a list that holds no lists: MATLAB's, or all entries in one run beside their shape.
fn flat_rows(reader: &Reader, list: &List, after: &str) -> Result<Vec<(usize, Vec<u8>)>> {
    let count = list.symbols.len();
    let arguments = list.before.trim_end_matches([' ', '\n', ',', ')', '!']).rsplit(',');
    let shape: Vec<usize> = arguments.map_while(|argument| argument.trim().parse().ok()).take(2).collect();
    let is_run = list.is_one_row() && (list.wraps_at_comma || !shape.is_empty() || after.contains("reshape"));
    let width = match (&shape[..], reader.given.length) {
        _ if !list.is_one_row() || !is_run && reader.given.length != Some(count) => {
            let mut ends = [&list.row_ends[..], &list.line_ends].concat();
            ends.sort_unstable();
            let rows = list.rows(&ends);
            let wraps = !list.is_one_row() && rows.iter().any(|(_, row)| row.len() != rows[0].1.len());
            return Ok(if wraps { list.rows(&list.row_ends) } else { rows });
        }
        (&[width, height], _) if width.checked_mul(height) == Some(count) => width,
        (&[width, height], _) => {
            return Err(
                reader.fault(list.line, format!("the shape is {height} by {width}, but there are {count} entries"))
            );
        }
        (&[side], Some(n)) if side != n && side.checked_mul(n) != Some(count) => {
            return Err(reader.fault(list.line, format!("one side of the matrix is {side}, which does not fit n={n}")));
        }
        (_, Some(n)) => n,
        (_, None) => {
            let problem = format!("these {count} entries may be cut into rows in several ways; give the length as `n`");
            return Err(reader.fault(list.line, problem));
        }
    };
    Ok(list.symbols.chunks(width.max(1)).map(|row| (list.line, row.to_vec())).collect())
}

/// The scalar in GAP's `Z(3) * [...]` or `[...] * Z(3)`.
fn factor(reader: &Reader, before: &str, after: &str) -> Option<u8> {
    let ends_word = |c: char| c.is_whitespace() || ",;=".contains(c);
    let left = || before.trim_end().strip_suffix('*')?.trim_end().rsplit(ends_word).next();
    let right = || after.trim_start().strip_prefix('*')?.trim_start().split(ends_word).next();
    reader.symbols.parse(left().or_else(right)?).ok()
}

//! Rows of digits, packed or in cells, with the titles, headers and labels that tables have.

use super::Reader;
use super::cells::{self, Row, counting, is_text};
use super::empty_cells::{admit_ones, admit_runs, without_empty_cells};
use super::symbols::is_ellipsis;
use crate::algebra::Matrix;
use crate::{Result, limits};

pub type Line<'a> = (usize, &'a str);

pub fn read(reader: &mut Reader) -> Result<Matrix> {
    let has_content = |(_, line): &Line| line.contains(|c: char| c.is_alphanumeric() || c == '.') || is_ellipsis(line);
    let lines = reader.lines().flat_map(|(number, line)| cells::rows_of(line).map(move |row| (number, row)));
    let lines: Vec<Line> = lines.filter(has_content).take(limits::LENGTH.most as usize + 1).collect();
    reader.admit(lines.len(), 1)?;
    let Some(first) = lines.iter().position(|(_, line)| block_columns(line).is_some()) else {
        return table(reader, &lines);
    };
    let mut rows: Vec<(usize, Vec<u8>)> = Vec::new();
    for block in lines[first..].chunk_by(|_, (_, line)| block_columns(line).is_none()) {
        let (line, (from, to)) = (block[0].0, block_columns(block[0].1).unwrap_or_default());
        let (part, width) = (table(reader, &block[1..])?, rows.first().map_or(0, |(_, row)| row.len()));
        if (from, to) != (width + 1, width + part.width()) || width > 0 && part.height() != rows.len() {
            let (height, columns) = (part.height(), part.width());
            let problem =
                format!("a block of {height} rows and {columns} columns does not fit here, after column {width}");
            return Err(reader.fault(line, problem));
        }
        rows.resize(part.height(), (line, Vec::new()));
        rows.iter_mut().zip(part.rows()).for_each(|((_, row), part)| row.extend(part));
    }
    reader.remarks.push("blocks of columns joined side by side".to_owned());
    reader.rectangle(rows)
}

/// The first and last column of MATLAB's `Columns 1 through 13`, `Columns 14 and 15:` or `Column 16`.
fn block_columns(line: &str) -> Option<(usize, usize)> {
    let words: Vec<&str> = line.trim().trim_end_matches(':').split_whitespace().take(5).collect();
    match words[..] {
        ["Columns", from, "through" | "and" | "to", to] => from.parse().ok().zip(to.parse().ok()),
        ["Column", only] => only.parse().ok().map(|only| (only, only)),
        _ => None,
    }
}

fn table(reader: &mut Reader, lines: &[Line]) -> Result<Matrix> {
    let (head, body) = lines.split_at(header_lines(reader, lines));
    let labelled = has_labels(reader, head.last(), body);
    let symbols_end = |words: &[&str]| words.iter().rposition(|word| !is_note(reader, word)).map_or(0, |last| last + 1);
    let has_note = |&(_, line): &Line| (1..cells::split(line).len()).contains(&symbols_end(&cells::split(line)));
    let noted = !head.is_empty() && body.len() > 1 && body.iter().all(has_note);
    let (mut rows, mut prose): (Vec<Row>, Vec<Line>) = (Vec::new(), Vec::new());
    for &(number, line) in body {
        let named = line.split_once(['=', ':']).filter(|_| labelled || rows.is_empty());
        let words = cells::split(named.map_or(line, |(_, rest)| rest));
        let end = if noted { symbols_end(&words) } else { words.len() };
        let words = words.get(usize::from(labelled && named.is_none())..end).unwrap_or_default();
        match Row::parse(&reader.symbols, number, words) {
            Ok(row) if named.is_none() || row.symbols.len() > 2 => {
                if let Some(&(number, line)) =
                    prose.last().filter(|(at, _)| rows.first().is_some_and(|row| row.line < *at))
                {
                    admit_prose(reader, (number, line), row.symbols.len())?;
                    return Err(
                        reader.fault(number, "here is text between rows; keep one matrix, or start the line with #")
                    );
                }
                rows.push(row);
            }
            Err(problem) if named.is_none() && !is_text(words) => return Err(reader.fault(number, problem)),
            _ => prose.push((number, line)),
        }
    }
    let (width, texts) = (rows.first().map_or(0, |row| row.symbols.len()), head.len() + prose.len());
    let titles = head.iter().filter(|(_, line)| !is_numbering(reader, line, body.len()));
    titles.chain(&prose).try_for_each(|&line| admit_prose(reader, line, width))?;
    let stated = head.last().and_then(|(number, line)| Some((*number, shape(line)?)));
    if let Some((line, (a, b))) = stated.filter(|&(_, (a, b))| ![(a, b), (b, a)].contains(&(rows.len(), width))) {
        return Err(
            reader.fault(line, format!("this gives the shape as {a} by {b}, but it is {} by {width}", rows.len()))
        );
    }
    reader
        .remarks
        .extend((texts > 0).then(|| format!("{texts} line{} of text passed over", if texts > 1 { "s" } else { "" })));
    reader.remarks.extend(labelled.then(|| "the first column taken as labels".to_owned()));
    reader.remarks.extend(noted.then(|| "the text after each row taken as a note".to_owned()));
    admit_runs(reader, &rows)?;
    admit_ones(reader, &rows, body)?;
    let rows = without_empty_cells(reader, rows)?;
    let matrix = reader.rectangle(rows)?;
    head.last()
        .filter(|_| labelled && !noted)
        .map_or(Ok(()), |&header| admit_last_name(reader, header, matrix.width()))?;
    head.last()
        .filter(|_| !labelled && !noted)
        .map_or(Ok(()), |&header| admit_header(reader, header, matrix.width()))?;
    Ok(matrix)
}

fn is_note(reader: &Reader, word: &str) -> bool {
    is_text(&[word]) && reader.symbols.likeness(word) == 0 && reader.symbols.parse(word).is_err()
}

/// Refuses a header of cells that names a column for which the rows have nothing.
fn admit_header(reader: &Reader, (number, line): Line, width: usize) -> Result<()> {
    let names = cells::split(line).iter().filter(|name| !name.is_empty()).count();
    match names > width && line.matches([',', ';', '\t']).count() + 1 >= names && width > 2 {
        true => Err(reader.fault(number, format!("this header names {names} columns, but the rows fill {width}"))),
        false => Ok(()),
    }
}

/// Refuses a blank column that is named and numbered like the others, as `c4` after `c3`.
fn admit_last_name(reader: &Reader, (number, line): Line, width: usize) -> Result<()> {
    let names = cells::split(line);
    let is_numbered = |name: &&str| name.trim_end_matches(']').ends_with(|c: char| c.is_ascii_digit());
    match names.len() > width + 1 && names[1..].iter().all(is_numbered) {
        true => {
            let (count, last) = (names.len() - 1, names[names.len() - 1]);
            Err(reader.fault(
                number,
                format!("this header names {count} columns up to `{last}`, but the rows fill {width}; write the zeros"),
            ))
        }
        false => Ok(()),
    }
}

/// The number of lines up to a header: the names or numbers of the columns, or the shape.
fn header_lines(reader: &Reader, lines: &[Line]) -> usize {
    let mut count = 0;
    for (i, &(_, line)) in lines.iter().enumerate() {
        let (words, next) =
            (cells::split(line), lines.get(i + 1).map(|(_, next)| cells::split(next)).unwrap_or_default());
        let is_row = |words: &[&str]| Row::parse(&reader.symbols, 0, words).map(|row| row.symbols.len()).ok();
        let is_shape = shape(line).is_some()
            && !next.is_empty()
            && (is_row(&words).is_none() || is_row(&words) != is_row(&next) && next.len() != 2);
        if is_shape && next.len() != 2 || is_numbering(reader, line, lines.len() - i - 1) {
            return i + 1;
        } else if !is_text(&words) || is_row(&words).is_some() {
            break;
        } else if words.len() > 1 && words[1..].iter().all(|word| is_text(&[word])) && is_row(&words[1..]).is_none() {
            count = i + 1;
        }
    }
    count.min(lines.len().saturating_sub(1))
}

fn shape(line: &str) -> Option<(usize, usize)> {
    let [a, b] = cells::split(line)[..] else { return None };
    a.parse().ok().zip(b.parse().ok()).filter(|&(a, b): &(usize, usize)| a.min(b) > 0 && a.max(b) > 1)
}

/// Whether a line numbers the columns, further than the symbols of the field go.
fn is_numbering(reader: &Reader, line: &str, lines_below: usize) -> bool {
    let words = cells::split(line);
    let numbers = words.iter().copied().skip_while(|word| word.is_empty() || is_text(&[word]));
    // A short row that counts may be one over a field that the command forgot to name.
    let least = if reader.symbols.is_default && !words[0].is_empty() { 6 } else { reader.field().size() };
    lines_below > 0 && counting(numbers).is_some_and(|last| last >= least)
}

/// Whether every row starts with its number, as pandas writes it, or with a name.
fn has_labels(reader: &Reader, header: Option<&Line>, body: &[Line]) -> bool {
    let first_word = |&(_, line): &Line<'_>| cells::split(line)[0].to_owned();
    let (Some(first), Some(last)) = (body.first(), body.last()) else { return false };
    if let Some(names) = header.map(|(_, line)| cells::split(line)) {
        let width = cells::split(first.1).len();
        let has_corner = names.len() == width && !names[0].ends_with(|c: char| c.is_ascii_digit());
        let certain = names.len() == width && names[0].is_empty() || names.len() + 1 == width && width > 6;
        if (certain || has_corner) && first_word(first).parse::<u8>().is_ok() {
            let labels: Vec<String> = body.iter().map(first_word).collect();
            let last = counting(labels.iter().map(String::as_str));
            return last.is_some_and(|last| last >= reader.field().size() || certain) || certain && body.len() == 1;
        }
    }
    let is_named = |&(_, line): &Line| {
        let words = cells::split(line);
        is_text(&words[..1]) && reader.symbols.likeness(words[0]) == 0
    };
    is_named(last) && body.iter().all(is_named)
}

/// Refuses a line that is no row, but is too like one to be passed over.
fn admit_prose(reader: &Reader, (number, line): Line, width: usize) -> Result<()> {
    let words = cells::split(line);
    let likeness: usize = words.iter().map(|word| reader.symbols.likeness(word)).sum();
    match Row::parse(&reader.symbols, number, &words) {
        Err(problem) if 2 * likeness > width && shape(line).is_none() => Err(reader.fault(number, problem)),
        _ => Ok(()),
    }
}

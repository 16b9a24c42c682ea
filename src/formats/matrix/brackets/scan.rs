//! The outermost lists of a text, with their symbols.

use crate::formats::matrix::Reader;
use crate::{Result, limits};

/// A place among the symbols of a list, and the line that it is on.
type End = (usize, usize);

#[derive(Default)]
pub struct List<'a> {
    /// The text since the list before.
    pub before: &'a str,
    pub line: usize,
    pub nested: bool,
    pub symbols: Vec<u8>,
    /// Where an inner list, a semicolon or the list itself ends a row.
    pub row_ends: Vec<End>,
    pub line_ends: Vec<End>,
    pub wraps_at_comma: bool,
}

impl List<'_> {
    pub fn is_one_row(&self) -> bool {
        !self.nested && self.row_ends.len() == 1
    }

    pub fn rows(&self, ends: &[End]) -> Vec<(usize, Vec<u8>)> {
        let starts = std::iter::once(0).chain(ends.iter().map(|&(end, _)| end));
        let rows = starts.zip(ends).filter(|(start, (end, _))| start < end);
        rows.map(|(start, &(end, line))| (line, self.symbols[start..end].to_vec())).collect()
    }

    fn end_row(&mut self, line: usize) {
        if self.symbols.len() > self.row_ends.last().map_or(0, |&(end, _)| end) {
            self.row_ends.push((self.symbols.len(), line));
        }
    }
}

/// Where the first list opens. A bracket after a name is an index, as in `int H[3][7]`, unless that is a type of Julia.
pub fn opening(text: &str) -> Option<usize> {
    let is_index = |at: usize| text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == ']');
    let is_julia = |at: usize| ["Bool", "Int", "Int8", "Int64", "UInt8"].iter().any(|name| text[..at].ends_with(name));
    text.match_indices(['[', '{']).map(|(at, _)| at).find(|&at| !is_index(at) || is_julia(at))
}

/// The lists that hold symbols, and the text after the last.
pub fn lists<'a>(reader: &Reader<'a>) -> Result<(Vec<List<'a>>, &'a str)> {
    let (mut lists, mut rest, mut line) = (Vec::new(), reader.text, 1);
    // An empty list that follows text is part of it, as in MATLAB's `G(:, 1) = []`. One that stands alone is a rule.
    let mut between = rest;
    while let Some(at) = opening(rest) {
        line += rest[..at].matches('\n').count();
        let mut list = List { before: &between[..between.len() - rest.len() + at], line, ..List::default() };
        rest = fill(reader, &mut list, &rest[at + 1..], &mut line)?;
        if !list.symbols.is_empty() || list.before.trim().is_empty() {
            between = rest;
        }
        lists.extend(Some(list).filter(|list| !list.symbols.is_empty()));
        limits::LENGTH.admit(lists.len()).map_err(|error| reader.refusal(error))?;
    }
    Ok((lists, between))
}

/// Reads up to the bracket that closes the list, and returns the text after it.
fn fill<'a>(reader: &Reader, list: &mut List, mut rest: &'a str, line: &mut usize) -> Result<&'a str> {
    let (mut inner, mut loose, mut previous) = (false, false, '[');
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        match c {
            '[' | '{' | '(' if !inner && !loose => (inner, list.nested) = (true, true),
            '[' | '{' | '(' => return Err(reader.fault(*line, "these brackets do not hold a row of a matrix")),
            ']' | '}' | ')' => {
                list.end_row(*line);
                if !std::mem::take(&mut inner) {
                    return Ok(&rest[1..]);
                }
            }
            ';' => list.end_row(*line),
            '\n' => {
                list.line_ends.extend((!list.nested && previous != '\n').then_some((list.symbols.len(), *line)));
                list.wraps_at_comma |= previous == ',';
                *line += 1;
            }
            _ if is_separator(c) => {}
            '<' => {
                return Err(
                    reader.fault(*line, "this stands for a row and hides its entries; in GAP, use Print or Display")
                );
            }
            // MATLAB's continuation, which differs from NumPy's ellipsis in having no inner lists.
            '.' if !list.nested
                && previous != '\n'
                && rest
                    .strip_prefix("...")
                    .is_some_and(|end| end.trim_start_matches([' ', '\t']).starts_with('\n')) =>
            {
                length = rest.find('\n').unwrap_or_default() + 1;
                *line += 1;
            }
            _ => {
                length = word_length(rest);
                let (word, fault) = (&rest[..length], |problem| reader.fault(*line, problem));
                if reader.symbols.is_packed(word) && (length > 3 || matches!(previous, '"' | '\'')) {
                    list.end_row(*line);
                    reader.symbols.push(word, &mut list.symbols).map_err(fault)?;
                    list.end_row(*line);
                } else if length < 3 || !word.chars().all(|c| c == '-' || c == '+') {
                    list.symbols.push(reader.symbols.parse(word).map_err(fault)?);
                }
                loose = !inner;
                if loose && list.nested {
                    return Err(reader.fault(*line, "a symbol stands between the rows"));
                }
            }
        }
        limits::LENGTH.admit(list.row_ends.len().max(list.line_ends.len())).map_err(|error| reader.refusal(error))?;
        previous = if c == '\n' || !c.is_whitespace() { c } else { previous };
        rest = &rest[length..];
    }
    Err(reader.fault(list.line, "this bracket is never closed; the matrix may have been cut short"))
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '|' | '"' | '\'')
}

/// A word keeps its own parentheses, as in `Z(4)`, and runs on over Sage's ` + `.
fn word_length(text: &str) -> usize {
    let mut open = false;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '(' => open = true,
            ')' if open => open = false,
            ' ' if text[at..].starts_with(" + ") || text[..at].ends_with(" +") => {}
            _ if is_separator(c) || "[]{});".contains(c) => return at,
            _ => {}
        }
    }
    text.len()
}

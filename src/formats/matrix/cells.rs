//! One line of digit rows, split into cells.

use super::symbols::{Symbols, whole_number};
use crate::limits;

/// What stands round or between symbols in a spreadsheet, a LaTeX or Markdown table, or a printed vector.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '"' | '\'' | '&' | '|' | '\\')
}

/// The rows of a line: several where semicolons end them, as in `1 0 1; 0 1 1`.
pub fn rows_of(line: &str) -> impl Iterator<Item = &str> {
    let first = line.split(';').next().unwrap_or_default().trim();
    let is_row = first.starts_with(|c: char| c.is_ascii_digit())
        && !first.contains(char::is_alphabetic)
        && (first.contains(' ') || first.matches(',').count() > 1);
    line.split(move |c| is_row && c == ';')
}

/// The words of a line. An empty cell gives an empty word, except at the end.
pub fn split(line: &str) -> Vec<&str> {
    let (trimmed, is_delimiter) = (line.trim(), |c: char| matches!(c, '\t' | ';' | ','));
    let vector = trimmed.trim_end_matches(',').strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let line = vector.unwrap_or(line).trim_end_matches(|c| is_blank(c) || is_delimiter(c));
    let inner = line.trim_start();
    let is_decimal =
        |word: &str| word.split_once(",0").is_some_and(|(_, rest)| !rest.contains(',')) && whole_number(word).is_some();
    let decimal_commas = inner.contains(' ') && inner.split_whitespace().all(is_decimal);
    let delimiter = [';', '\t', ','].into_iter().find(|&c| inner.contains(c) && !decimal_commas).unwrap_or('\n');
    let mut words = Vec::new();
    // One word more than a row may have is enough to refuse it.
    let most = limits::LENGTH.most as usize + 1;
    for cell in line.split(delimiter).take(most) {
        let before = words.len();
        words.extend(
            cell.split(is_blank)
                .map(|word| word.trim_end_matches(','))
                .filter(|word| !word.is_empty())
                .take(most.saturating_sub(before)),
        );
        words.extend((words.len() == before).then_some(""));
    }
    words
}

/// Whether the words are 0, 1, 2, ... or 1, 2, 3, ..., up or down. If so, the largest.
pub fn counting<'a>(words: impl IntoIterator<Item = &'a str>) -> Option<usize> {
    let mut numbers = words.into_iter().map(|word| word.parse::<usize>().ok());
    let (first, mut last) = (numbers.next()??, numbers.next()??);
    let rising = first < last;
    let follows = |a: usize, b: usize| a.abs_diff(b) == 1 && (a < b) == rising;
    let runs = follows(first, last)
        && numbers.all(|next| next.is_some_and(|next| follows(std::mem::replace(&mut last, next), next)));
    (runs && first.min(last) <= 1).then_some(first.max(last))
}

/// Whether some word is neither a number nor punctuation.
pub fn is_text(words: &[&str]) -> bool {
    words.iter().any(|word| word.contains(char::is_alphabetic) && whole_number(word).is_none())
}

/// The symbols of a line.
pub struct Row {
    pub line: usize,
    /// An empty cell is a zero here.
    pub symbols: Vec<u8>,
    pub empty_cells: Vec<usize>,
    /// Where each run of packed digits starts, and its length.
    pub runs: Vec<(usize, usize)>,
}

impl Row {
    pub fn parse(symbols: &Symbols, line: usize, words: &[&str]) -> Result<Self, String> {
        let mut row =
            Self { line, symbols: Vec::with_capacity(words.len()), empty_cells: Vec::new(), runs: Vec::new() };
        for word in words {
            let at = row.symbols.len();
            row.empty_cells.extend(word.is_empty().then_some(at));
            symbols.push(if word.is_empty() { "." } else { word }, &mut row.symbols)?;
            row.runs.extend(Some((at, row.symbols.len() - at)).filter(|&(_, length)| length > 1));
        }
        Ok(row)
    }
}

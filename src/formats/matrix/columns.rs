//! The columns of a binary matrix as integers and ranges, the top row most significant: `34-42, 44, 48-50`.

use std::collections::HashSet;

use super::Reader;
use crate::Result;
use crate::algebra::{BitMatrix, Matrix};
use crate::keys::parse_integers;

/// The lines after any title, without the braces and the full stop of a sentence.
fn body(reader: &Reader) -> Vec<(usize, String)> {
    let is_title = |line: &str| line.contains(char::is_alphabetic) && !line.contains("0x") && !line.contains("'h");
    let plain = |line: &str| {
        let words = line.trim_end().trim_end_matches('.').split(|c: char| c.is_whitespace() || "{}(),;\"".contains(c));
        let words = words
            .filter(|word| !word.is_empty())
            .map(|word| word.split_once("'h").map_or(word.to_owned(), |(_, hex)| format!("0x{hex}")));
        words.collect::<Vec<_>>().join(" ").replace(" - ", "-")
    };
    let lines = reader.lines().skip_while(|(_, line)| is_title(line));
    lines.map(|(number, line)| (number, plain(line))).filter(|(_, line)| !line.is_empty()).collect()
}

/// Whether the text has a range, or else distinct numbers that cannot be rows over a field that was not named.
pub fn is_list(reader: &Reader) -> bool {
    let mut digits = reader.lines().filter(|(_, line)| !line.contains(char::is_alphabetic)).take(2);
    if !digits.any(|(_, line)| line.contains(|c: char| ('2'..='9').contains(&c))) {
        return false;
    }
    let lines = body(reader);
    let words = || lines.iter().flat_map(|(_, line)| line.split(' '));
    let mut seen = HashSet::new();
    let is_number =
        |word: &str| word.split('-').all(|end| end.parse::<u64>().is_ok() && (end == "0" || !end.starts_with('0')));
    let rows_follow = lines.len() > 1 && lines[1..].iter().all(|(_, line)| line.chars().all(|c| "01 ".contains(c)));
    if rows_follow || !words().all(is_number) {
        return false;
    }
    let is_rectangle =
        lines.len() > 1 && lines.iter().all(|(_, line)| line.split(' ').count() == lines[0].1.split(' ').count());
    let looks_packed = words().all(|word| word.len() > 2 && Some(word.len()) == words().next().map(str::len));
    words().any(|word| word.contains('-'))
        || words().all(|word| seen.insert(word))
            && words().any(|word| word.len() > 1)
            && seen.len() > 2
            && !is_rectangle
            && !looks_packed
}

pub fn read(reader: &mut Reader) -> Result<Matrix> {
    let mut columns: Vec<u64> = Vec::new();
    for (number, line) in body(reader) {
        let values = parse_integers(&line).map_err(|error| reader.fault(number, error))?;
        reader.admit(1, columns.len() + values.len())?;
        for value in values {
            columns.push(
                value.try_into().map_err(|_| reader.fault(number, format!("{value} is no column of up to 64 bits")))?,
            );
        }
    }
    let height = columns.iter().max().map_or(0, |largest| largest.max(&1).ilog2() as usize + 1);
    reader.admit(height, columns.len())?;
    reader.remarks.push("the top row most significant".to_owned());
    Ok(Matrix::from_bits(&BitMatrix::from_columns(height, &columns)))
}

//! A weight spectrum as others print it: a weight and its count on each line, `0:1 4:14 8:1`, Magma's
//! `[ <0, 1>, <4, 14> ]`, or GAP's list of every count.

use num_bigint::BigUint;

use super::enumerator;
use crate::work::Tally;
use crate::{Error, Result, limits};

/// More weights than any code has, so that reading may stop there and refuse.
const MOST: usize = limits::LENGTH.most as usize + 2;

/// The counts, and the length if the text fixes it.
pub fn read(name: &str, text: &str) -> Result<(Tally, Option<usize>)> {
    if enumerator::is_enumerator(text) {
        return enumerator::read(text).map_err(|error| Error::in_file(name, error));
    }
    let picked = named_columns(text);
    let text = picked.as_deref().unwrap_or(text);
    let lines =
        (1..).zip(text.lines()).map(|(number, line)| (number, line.split('#').next().unwrap_or_default().trim()));
    let is_entry =
        |line: &str| line.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(|c: char| c.is_ascii_digit());
    let is_title = |line: &str| !is_entry(line) || line.matches(char::is_alphabetic).count() > 2;
    let lines: Vec<(usize, &str)> = lines
        .filter(|(_, line)| line.contains(char::is_alphanumeric))
        .skip_while(|(_, line)| is_title(line))
        .take(MOST)
        .collect();
    let first = lines.first().ok_or_else(|| Error::in_file(name, "there are no rows of weight and count here"))?.1;
    let in_pairs = first.contains([':', '<']);
    let is_list = first.starts_with('[')
        && !in_pairs
        && first.matches('[').count() == 1
        && !lines[1..].iter().any(|(_, line)| line.contains('['));

    let (mut entries, mut pending) = (Vec::new(), None);
    for &(number, line) in &lines {
        let fault = |problem: String| Error::at_line(name, number, problem);
        let is_row = !is_list && !in_pairs && !first.starts_with('[');
        if let Some((weight, count)) = float_row(line).filter(|_| is_row) {
            entries.push((number, weight, count));
            continue;
        } else if line.contains(|c: char| c.is_alphabetic() || c == '-' || c == '−') || line.contains('.') && is_list
        {
            return Err(fault(INEXACT.to_owned()));
        }
        let numbers: Vec<&str> =
            line.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).take(2 * MOST).collect();
        limits::NUMBER_BITS
            .admit(numbers.iter().map(|digits| 3 * digits.len()).max().unwrap_or(0))
            .map_err(|error| fault(error.to_string()))?;
        limits::LENGTH.admit(entries.len()).map_err(|error| fault(error.to_string()))?;
        if is_list {
            entries.extend(
                (entries.len()..).zip(numbers).map(|(weight, count)| (number, weight.to_string(), count.to_owned())),
            );
        } else if !is_row {
            for digits in numbers {
                match pending.take() {
                    None => pending = Some((number, digits)),
                    Some((_, weight)) => entries.push((number, weight.to_owned(), digits.to_owned())),
                }
            }
        } else {
            entries.push((
                number,
                numbers.first().copied().unwrap_or_default().to_owned(),
                count(&numbers, line).map_err(fault)?,
            ));
        }
    }
    if let Some((number, _)) = pending {
        return Err(Error::at_line(name, number, "the last weight has no count"));
    }
    let length = entries.len().checked_sub(1).filter(|_| is_list);

    let (mut tally, mut seen) = (Tally::default(), std::collections::BTreeSet::new());
    for (number, weight, count) in entries {
        match (weight.parse().ok().filter(|&weight| limits::LENGTH.admit(weight).is_ok()), count.parse::<BigUint>()) {
            (Some(weight), Ok(count)) if seen.insert(weight) => tally.add(weight, count),
            (Some(weight), Ok(_)) => {
                return Err(Error::at_line(name, number, format!("the weight {weight} is given twice")));
            }
            _ => return Err(Error::at_line(name, number, format!("the weight {weight} is above every length"))),
        }
    }
    Ok((tally, length))
}

/// The weights and counts of a table whose header names them, among any other columns, line for line.
fn named_columns(text: &str) -> Option<String> {
    let place = |header: &[&str], names: &[&str]| {
        header.iter().position(|cell| names.iter().any(|name| name.eq_ignore_ascii_case(cell)))
    };
    let (start, delimiter, columns) = text.lines().take(20).enumerate().find_map(|(start, line)| {
        let delimiter = line.chars().find(|c| ",;\t".contains(*c))?;
        let header = cells(line, delimiter);
        let columns = [place(&header, &["weight", "w"])?, place(&header, &["count", "a", "a_w"])?];
        (columns != [0, 1] || header.len() > 2).then_some((start, delimiter, columns))
    })?;
    let row = |line: &str| {
        let cells = cells(line, delimiter);
        columns.map(|j| cells.get(j).copied().unwrap_or_default()).join(" ") + "\n"
    };
    Some("\n".repeat(start + 1) + &text.lines().skip(start + 1).map(row).collect::<String>())
}

/// The cells of a line. A delimiter between quotes is part of its cell.
fn cells(line: &str, delimiter: char) -> Vec<&str> {
    let mut quoted = false;
    let cells = line.split(|c| {
        quoted ^= c == '"';
        c == delimiter && !quoted
    });
    cells.map(|cell| cell.trim().trim_matches('"')).take(64).collect()
}

/// A weight and a count that are spelled as floats, and small enough for a float to hold exactly.
fn float_row(line: &str) -> Option<(String, String)> {
    let words: Vec<&str> = line.split([' ', ',', ';', '\t']).filter(|word| !word.is_empty()).take(3).collect();
    let [weight, count] = words[..] else { return None };
    let whole =
        |word: &str| word.parse::<f64>().ok().filter(|value| value.fract() == 0.0 && (0.0..9e15).contains(value));
    let has_thousands =
        count.rsplit_once('.').is_some_and(|(_, group)| group.len() == 3 && !group.contains(['e', 'E']));
    (!has_thousands).then_some((whole(weight)?.to_string(), whole(count)?.to_string()))
}

const INEXACT: &str =
    "a count must be a whole number with every digit; one that went through floating point may be rounded";

/// What follows the weight on a line: one number, perhaps with its thousands set apart.
fn count(numbers: &[&str], line: &str) -> Result<String, String> {
    match numbers {
        [_, count] if !line.contains('.') => Ok((*count).to_owned()),
        [_, first, groups @ ..]
            if first.len() <= 3 && !groups.is_empty() && groups.iter().all(|group| group.len() == 3) =>
        {
            Ok(numbers[1..].concat())
        }
        _ if line.contains('.') => Err(INEXACT.to_owned()),
        _ => Err("a line must hold one weight and its count".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{damaged, seeds};

    const SPELLINGS: [&str; 8] = [
        "weight,count\n0,1\n8,759\n12,2576\n",
        "Golay code\nw;A_w\n\n0;1\n8;759\n9;0\n12;2.576\n",
        "| w | A |\n|---|---|\n| 0 | 1 |\n| 8 | 759 |\n| 12 | 2 576 |",
        "0:1 8:759 12:2576",
        "[ <0, 1>, <8, 759>,\n<12, 2576> ]",
        "[ 1, 0, 0, 0, 0, 0, 0, 0, 759,\n 0, 0, 0, 2576 ]",
        "code,count,weight\ngolay,1,0\ngolay,759,8\ngolay,\"2,576\",12",
        "0.0 1.0\n8.0e+00 7.59e+02\n12,2576.0",
    ];

    #[test]
    fn every_spelling_gives_the_same_counts() {
        for text in SPELLINGS {
            assert_eq!(read("A", text).unwrap().0.to_string(), "0:1 8:759 12:2576", "{text}");
        }
        assert_eq!(read("A", SPELLINGS[5]).unwrap().1, Some(12));
    }

    #[test]
    fn inexact_and_repeated_counts_are_refused() {
        for (text, fault) in [
            ("0,1\n8,1.07e19", "floating point"),
            ("0,1\n8,759.5", "floating point"),
            ("0,1\n0,1", "twice"),
            ("0:1 8", "no count"),
        ] {
            assert!(read("A", text).unwrap_err().to_string().contains(fault), "{text}");
        }
    }

    #[test]
    fn damage_never_causes_a_panic() {
        let refused = seeds(3000).filter(|&seed| read("A", &damaged(SPELLINGS[seed as usize % 8], seed)).is_err());
        assert!(refused.count() > 300);
    }
}

//! The statements of Verilog, VHDL or C, as far as masks and XOR equations need them.

use super::Reader;
use crate::{Result, limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A name with the bits that it selects: `d[3]`, `d(3)`, `d[7:0]`, or none.
    Name(&'a str, Option<(usize, usize)>),
    Mask(Mask),
    Number(usize),
    Mark(char),
}

/// A literal such as `39'h012606BD25` or `0x2606bd25ull`.
#[derive(Clone, Debug, PartialEq)]
pub struct Mask {
    pub width: Option<usize>,
    pub ones: Vec<usize>,
}

pub struct Statement<'a> {
    pub line: usize,
    pub tokens: Vec<Token<'a>>,
}

/// Whether more lines hold masks or XORs of names than digits alone.
pub fn is_rtl(reader: &Reader) -> bool {
    let is_rtl = |line: &str| {
        let operand =
            |rest: &str| rest.trim_start().starts_with(|c: char| c.is_ascii_alphabetic() || "({~".contains(c));
        let is_literal = |word: &str| word.contains(|c: char| c.is_ascii_digit()) && mask(word).is_some();
        line.split('^').skip(1).any(operand)
            || line.to_lowercase().contains(" xor ")
            || line.split(|c| !is_word(c)).any(is_literal)
    };
    let (wordy, bare): (Vec<_>, Vec<_>) =
        reader.lines().take(2000).partition(|(_, line)| line.contains(char::is_alphabetic));
    let digit_lines = bare.iter().filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit())).count();
    wordy.iter().filter(|(_, line)| is_rtl(line)).count() > digit_lines
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '\'' | '$')
}

fn mask(word: &str) -> Option<Mask> {
    let word = word.to_ascii_lowercase().replace('_', "");
    let (width, base, digits) = match word.split_once('\'') {
        Some((width, rest)) => {
            (if width.is_empty() { None } else { Some(width.parse().ok()?) }, rest.get(..1)?, rest.get(1..)?)
        }
        None => (None, word.strip_prefix('0')?.get(..1)?, word.get(2..)?.trim_end_matches(['u', 'l'])),
    };
    let bits = [("h", 4), ("x", 4), ("o", 3), ("b", 1)].into_iter().find(|&(name, _)| name == base)?.1;
    let mut ones = Vec::new();
    for (place, digit) in digits.chars().rev().enumerate() {
        let value = digit.to_digit(1 << bits)?;
        ones.extend((0..bits).filter(|bit| value >> bit & 1 == 1).map(|bit| place * bits + bit));
    }
    (!digits.is_empty()).then_some(Mask { width, ones })
}

/// The selection that this text starts with, and the text after it.
fn selection(text: &str) -> Option<((usize, usize), &str)> {
    let inside = text.trim_start_matches(' ').strip_prefix(['[', '('])?;
    let (range, rest) = inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != ':' && c != ' ')?);
    let (high, low) = range.split_once(':').unwrap_or((range, range));
    let [high, low] = [high, low].map(|end| end.trim().parse::<usize>().ok());
    Some(((low?.min(high?), low?.max(high?)), rest.strip_prefix([']', ')'])?))
}

/// A statement ends at a semicolon or, in a text that has none, with a line that ends in no operator.
pub fn statements<'a>(reader: &Reader<'a>) -> Result<Vec<Statement<'a>>> {
    let (mut statements, mut open, mut size) = (Vec::<Statement>::new(), false, 0);
    let by_lines = !reader.text.contains(';');
    for (number, line) in reader.lines() {
        let mut rest = line.split("--").next().unwrap_or_default().trim();
        open &= !by_lines
            || rest.starts_with('^')
            || statements.last().and_then(|last| last.tokens.last()) == Some(&Token::Mark('^'));
        while let Some(c) = rest.chars().next() {
            let length = if is_word(c) { rest.find(|c| !is_word(c)).unwrap_or(rest.len()) } else { c.len_utf8() };
            let word = &rest[..length];
            rest = &rest[length..];
            limits::LENGTH.admit(length).map_err(|error| reader.fault(number, error))?;
            let token = match (word.parse(), mask(word)) {
                (Ok(number), _) => Token::Number(number),
                (_, Some(mask)) if mask.ones.last().zip(mask.width).is_none_or(|(&top, width)| top < width) => {
                    Token::Mask(mask)
                }
                (_, Some(_)) => return Err(reader.fault(number, "this literal has more bits than its width")),
                _ if word.starts_with("0x") || word.contains("'h") => {
                    return Err(reader.fault(number, "this literal has a digit that is not hexadecimal"));
                }
                _ if word.eq_ignore_ascii_case("xor") => Token::Mark('^'),
                _ if word.eq_ignore_ascii_case("not") => Token::Mark('~'),
                _ if is_word(c) => {
                    let (bits, after) = selection(rest).unzip();
                    rest = after.unwrap_or(rest);
                    Token::Name(word, bits)
                }
                _ => Token::Mark(c),
            };
            size += if let Token::Mask(mask) = &token { mask.ones.len() } else { 8 };
            limits::SPARSE_ENTRIES.admit(size).map_err(|error| reader.refusal(error))?;
            match statements.last_mut() {
                _ if c == ';' => {}
                Some(last) if open => last.tokens.push(token),
                _ => statements.push(Statement { line: number, tokens: vec![token] }),
            }
            (open, rest) = (c != ';', rest.trim_start());
        }
    }
    Ok(statements)
}

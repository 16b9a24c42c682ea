//! What is no part of any matrix: comments, prompts, and the line in which a program names its code.

use super::Reader;
use crate::Result;
use crate::formats::text::CELL_ERRORS;

const PROMPTS: [&str; 12] =
    ["gap>", "brk>", "sage:", "....:", "...:", ">>>", ">>", ">", "julia>", "octave:", "In [", "Out["];

/// A line such as Magma's `[7, 4, 3] Linear Code over GF(2)`.
#[derive(Clone, Copy)]
pub struct Header {
    length: usize,
    pub dimension: usize,
    line: usize,
    generator_follows: bool,
}

impl Header {
    pub fn agreed_length(self, reader: &Reader) -> Result<usize> {
        let problem = match reader.given.length {
            Some(n) if n != self.length => format!("the file says that the length is {}, but n is {n}", self.length),
            _ if self.generator_follows && reader.given.checks => {
                "the file says that it holds a generator matrix; use the family `generator`".to_owned()
            }
            _ => return Ok(self.length),
        };
        Err(reader.fault(self.line, problem))
    }
}

/// The text that is left, line for line, and the header if there is one.
pub fn clean(raw: &str) -> (String, Option<Header>) {
    let (mut text, mut header) = (String::with_capacity(raw.len()), None);
    let (python, mut in_comment, mut joined) = (raw.contains(">>>"), false, 0);
    let (is_gap, mut following) = (raw.contains("Z("), raw.lines().skip(1));
    for (number, mut line) in (1..).zip(raw.lines()) {
        // GAP also breaks a line inside a symbol such as `0*Z(2)`, with no mark at all.
        let next = following.next().unwrap_or_default().trim_start();
        let is_broken = is_gap
            && (line.trim_end().ends_with(['^', '*', '(']) || next.starts_with(['^', '*', ')']) || line.ends_with('Z'));
        if text.ends_with(['^', '*', '('])
            || is_gap && joined > 0 && line.trim_start().starts_with(['^', '*', ')', '('])
        {
            line = line.trim_start();
        }
        let start = text.len();
        in_comment = push_code(&mut text, without_prompt(line, python), in_comment);
        if let Some((length, dimension)) = parameters(&text[start..]) {
            if text[start..].to_lowercase().contains("code over") {
                header.get_or_insert(Header { length, dimension, line: number, generator_follows: false });
            }
            text.truncate(start);
        }
        if let Some(header) = header.as_mut().filter(|header| header.line + 1 == number) {
            header.generator_follows = line.trim() == "Generator matrix:";
        }
        // GAP breaks a long line anywhere, with one backslash. LaTeX ends a row with two.
        if text[start..].ends_with('\\') && !text.ends_with("\\\\") {
            text.pop();
            joined += 1;
        } else if is_broken {
            text.truncate(text.trim_end_matches(' ').len());
            joined += 1;
        } else {
            text.extend(std::iter::repeat_n('\n', 1 + std::mem::take(&mut joined)));
        }
    }
    let plain = |c: char| {
        if matches!(c, '−' | '–') {
            '-'
        } else if matches!(c, '\u{feff}' | '\u{200b}') {
            ' '
        } else {
            c
        }
    };
    (if text.is_ascii() { text } else { text.chars().map(plain).collect() }, header)
}

fn without_prompt(line: &str, python: bool) -> &str {
    let trimmed = line.trim_start();
    match PROMPTS.iter().find_map(|&prompt| Some((prompt, trimmed.strip_prefix(prompt)?))) {
        Some(("octave:", rest)) => rest.split_once('>').map_or(line, |(_, rest)| rest),
        Some(("In [" | "Out[", rest)) => rest.split_once(':').map_or(line, |(_, rest)| rest),
        Some((_, rest)) => rest,
        None => line.strip_prefix("... ").filter(|_| python).unwrap_or(line),
    }
}

/// Appends a line less its comments, and says whether it ends inside one.
fn push_code(text: &mut String, mut line: &str, mut in_comment: bool) -> bool {
    if let Some(definition) = line.strip_prefix("#define") {
        line = definition;
    }
    let mut from = 0;
    loop {
        if in_comment {
            let Some((_, rest)) = line.split_once("*/") else { return true };
            (line, from, in_comment) = (rest, 0, false);
        }
        let mark = line.as_bytes()[from..].iter().position(|byte| b"#%/".contains(byte)).map(|at| from + at);
        match mark.map(|at| (at, &line.as_bytes()[at..])) {
            Some((at, [b'/', b'*', ..])) => {
                text.extend([&line[..at], " "]);
                (line, in_comment) = (&line[at + 2..], true);
            }
            Some((at, [b'/', next, ..])) if *next != b'/' => from = at + 1,
            Some((at, rest)) if CELL_ERRORS.iter().any(|error| rest.starts_with(error.as_bytes())) => from = at + 1,
            end => {
                text.push_str(&line[..end.map_or(line.len(), |(at, _)| at)]);
                return false;
            }
        }
    }
}

/// The n and k of a line of prose about an `[n, k]` or `[n, k, d]` code.
fn parameters(line: &str) -> Option<(usize, usize)> {
    let (before, rest) = line.split_once('[')?;
    let (inside, after) = rest.split_once(']')?;
    let mut numbers = inside.split(',').map(|number| number.trim().parse().ok());
    let (n, k) = (numbers.next()??, numbers.next()??);
    let is_prose = |part: &str| part.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case("code"));
    (numbers.count() <= 1 && k <= n && !before.contains(['=', '(']) && (is_prose(before) || is_prose(after)))
        .then_some((n, k))
}

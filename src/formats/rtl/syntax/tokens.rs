//! Text cut into names, numbers and marks, without its comments.

use super::Language;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Number,
    Mark,
    /// A string or a character.
    Text,
    /// Verilog's `` `NAME ``, or C's `#name` at the start of a line, without the sign.
    Directive,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    /// Whether it is the first of a line that continues no other.
    pub starts_line: bool,
    pub follows_blank: bool,
}

const MARKS: [&str; 33] = [
    "<<<", ">>>", "===", "!==", "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^=", "|=", "&=", "+=",
    "-=", "*=", "/=", "++", "--", "**", "::", ":=", "=>", "~^", "^~", "~&", "~|", "+:", "-:",
];

pub fn cut(text: &str, language: Language) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::<Token>::new(), text);
    let (mut line, mut starts_line, mut follows_blank) = (1, true, false);
    while !rest.is_empty() {
        let blank = blank_length(rest, language, starts_line);
        if blank > 0 {
            let passed = &rest[..blank];
            line += passed.matches('\n').count();
            starts_line |= passed == "\n";
            (rest, follows_blank) = (&rest[blank..], true);
            continue;
        }
        let follows_name = !follows_blank && tokens.last().is_some_and(|last| last.kind == Kind::Name);
        let (kind, length) = next(rest, language, starts_line, follows_name);
        let text = match (kind, &rest[..length]) {
            (Kind::Directive, directive) => directive[1..].trim_start(),
            (_, "⊕") => "^",
            (_, text) => text,
        };
        tokens.push(Token { kind, text, line, starts_line, follows_blank });
        (rest, starts_line, follows_blank) = (&rest[length..], false, false);
    }
    tokens
}

/// The length of the blank or comment that the text starts with.
fn blank_length(text: &str, language: Language, starts_line: bool) -> usize {
    let line_end = || text.find('\n').unwrap_or(text.len());
    let until = |end: &str| text[2..].find(end).map_or(text.len(), |at| at + 4);
    let is_prose = |rest: &[u8]| matches!(rest, [b' ', letter, ..] if letter.is_ascii_alphabetic());
    match (text.as_bytes(), language) {
        ([b'/', b'*', ..], _) => until("*/"),
        ([b'/', b'/', ..], Language::C) => {
            let mut ends = text.match_indices('\n').map(|(at, _)| at);
            ends.find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
        }
        ([b'/', b'/', ..], _) | ([b'-', b'-', ..], Language::Vhdl) => line_end(),
        ([b'\\', b'\n', ..], _) => 2,
        ([b'(', b'*', next, ..], Language::Verilog) if *next != b')' => until("*)"),
        // Bare equations come with the comments of any language.
        ([b'#' | b'%', next, ..], Language::Verilog | Language::Vhdl) if starts_line && *next != b'(' => line_end(),
        ([b'#', rest @ ..] | [b'-', b'-', rest @ ..], Language::Verilog) if is_prose(rest) => line_end(),
        _ => {
            let is_blank = |c: &char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
            text.chars().next().filter(is_blank).map_or(0, char::len_utf8)
        }
    }
}

fn next(text: &str, language: Language, starts_line: bool, follows_name: bool) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_$".contains(byte);
    let word_end = |from: usize| from + bytes[from..].iter().take_while(|byte| is_word(byte)).count();
    let blank_end = |from: usize| from + bytes[from..].iter().take_while(|&&byte| byte == b' ').count();
    let quote_end = |from: usize| {
        let mut at = from + 1;
        while at < bytes.len() && ![bytes[from], b'\n'].contains(&bytes[at]) {
            at += 1 + usize::from(bytes[at] == b'\\' && bytes.get(at + 1).is_some_and(|next| b"\\\"'".contains(next)));
        }
        at + usize::from(bytes.get(at) == Some(&bytes[from]))
    };
    // The end of the `'h1F` of a Verilog literal.
    let based_end = |from: usize| match bytes[from..].iter().take(3).map(u8::to_ascii_lowercase).collect::<Vec<_>>()[..]
    {
        [b'\'', b's', b'b' | b'o' | b'd' | b'h'] => Some(word_end(blank_end(from + 3))),
        [b'\'', b'b' | b'o' | b'd' | b'h', ..] => Some(word_end(blank_end(from + 2))),
        _ => None,
    };
    match (bytes, language) {
        ([b'`', ..], _) => (Kind::Directive, word_end(1)),
        ([b'#', ..], Language::C) if starts_line => (Kind::Directive, word_end(blank_end(1))),
        ([b'"', ..], Language::Vhdl) => (Kind::Number, quote_end(0)),
        ([b'\'', _, b'\'', ..], Language::Vhdl) if !follows_name => (Kind::Number, 3),
        ([first, ..], Language::Vhdl) if is_word(first) && bytes.get(word_end(0)) == Some(&b'"') => {
            (Kind::Number, quote_end(word_end(0)))
        }
        ([b'0'..=b'9', ..], Language::Vhdl) if bytes.get(word_end(0)) == Some(&b'#') => {
            let end = word_end(word_end(0) + 1);
            (Kind::Number, end + usize::from(bytes.get(end) == Some(&b'#')))
        }
        ([b'"', ..], _) | ([b'\'', ..], Language::C) => (Kind::Text, quote_end(0)),
        ([b'0'..=b'9', ..], _) => (Kind::Number, based_end(blank_end(word_end(0))).unwrap_or(word_end(0))),
        ([b'\'', ..], Language::Verilog) => based_end(0).map_or((Kind::Mark, 1), |end| (Kind::Number, end)),
        ([first, ..], _) if is_word(first) => {
            // A member of a structure is a signal with a longer name.
            let mut end = word_end(0);
            loop {
                end = match bytes[end..] {
                    [b'.', letter, ..] if letter.is_ascii_alphabetic() => word_end(end + 1),
                    [b'-', b'>', _, ..] if language == Language::C => word_end(end + 2),
                    _ => return (Kind::Name, end),
                }
            }
        }
        _ => {
            let fits = |mark: &&str| text.starts_with(mark) && (language == Language::Verilog || !mark.contains('~'));
            (Kind::Mark, MARKS.into_iter().find(fits).map_or(text.ceil_char_boundary(1), str::len))
        }
    }
}

//! The preprocessors of C and Verilog: macros that the file defines, and conditional text.

use std::collections::HashMap;

use super::Language;
use super::tokens::{self, Kind, Token};
use crate::{Error, Result, limits};

/// These take the rest of their line, and bear on no signal.
const LINE_DIRECTIVES: [&str; 7] =
    ["include", "timescale", "default_nettype", "resetall", "celldefine", "endcelldefine", "pragma"];

#[derive(Clone)]
struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<Token<'a>>,
}

struct Expander<'a> {
    language: Language,
    macros: HashMap<&'a str, Macro<'a>>,
    out: Vec<Token<'a>>,
    steps: usize,
}

/// One `ifdef` that is open.
struct Condition<'a> {
    name: &'a str,
    is_on: bool,
    was_on: bool,
}

pub struct Expanded<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The value of each macro that is one token.
    pub defined: Vec<Token<'a>>,
    /// The undefined macros that kept an XOR out.
    pub undefined: Vec<&'a str>,
}

pub fn expand<'a>(text: &'a str, language: Language, defined: &'a [(String, String)]) -> Result<Expanded<'a>> {
    let mut expander = Expander { language, macros: HashMap::new(), out: Vec::new(), steps: 0 };
    // The user's values are also for signals, which in C look like macros.
    let is_macro = |name: &str| language != Language::C || !name.contains(char::is_lowercase);
    for (name, value) in defined.iter().filter(|(name, _)| is_macro(name)) {
        expander.macros.insert(name, Macro { parameters: None, body: tokens::cut(value, language) });
    }
    let (tokens, mut open, mut undefined) = (tokens::cut(text, language), Vec::<Condition>::new(), Vec::new());
    let mut rest = &tokens[..];
    while let Some(token) = rest.first() {
        let closed = open.iter().find(|condition| !condition.is_on).map(|condition| condition.name);
        let is_conditional = ["if", "ifdef", "ifndef", "elif", "elsif", "else", "endif"].contains(&token.text);
        let takes_line = ["define", "undef"].contains(&token.text) || LINE_DIRECTIVES.contains(&token.text);
        if token.kind != Kind::Directive || !(is_conditional || takes_line || language == Language::C) {
            rest = match closed {
                None => expander.emit(rest, &mut Vec::new())?,
                Some(name) => {
                    undefined.extend((token.text == "^" && undefined.last() != Some(&name)).then_some(name));
                    &rest[1..]
                }
            };
            continue;
        }
        let length = match token.text {
            "else" | "endif" if language != Language::C => 0,
            _ if is_conditional && language != Language::C => rest.len().min(2) - 1,
            _ => rest[1..].iter().take_while(|token| !token.starts_line).count(),
        };
        let (words, name) = (&rest[1..=length], rest.get(1).map_or("", |word| word.text));
        let holds = || match token.text {
            "else" => Ok(true),
            "if" | "elif" => expander.holds(words),
            _ => Ok(expander.macros.contains_key(name) != (token.text == "ifndef")),
        };
        match token.text {
            "if" | "ifdef" | "ifndef" => {
                let is_on = closed.is_none() && holds()?;
                let name = words.iter().find(|word| word.kind == Kind::Name && word.text != "defined");
                open.push(Condition { name: name.map_or("0", |word| word.text), is_on, was_on: is_on });
                limits::FILE_NESTING.admit(open.len())?;
            }
            "elif" | "elsif" | "else" => {
                if let Some(last) = open.last_mut() {
                    last.is_on = !last.was_on && holds()?;
                    last.was_on |= last.is_on;
                }
            }
            "endif" => drop(open.pop()),
            "define" if closed.is_none() && defined.iter().all(|(given, _)| given != name) => expander.define(words),
            "undef" if closed.is_none() => drop(expander.macros.remove(name)),
            _ => {}
        }
        rest = &rest[1 + length..];
    }
    undefined.retain(|name| *name != "0" && !expander.macros.contains_key(name));
    let mut defined: Vec<Token> =
        expander.macros.values().filter(|it| it.body.len() == 1).map(|it| it.body[0]).collect();
    defined.sort_by_key(|token| (token.line, token.text));
    Ok(Expanded { tokens: expander.out, defined, undefined })
}

impl<'a> Expander<'a> {
    fn define(&mut self, words: &[Token<'a>]) {
        let Some((name, mut body)) = words.split_first() else { return };
        let mut parameters = None;
        if body.first().is_some_and(|open| open.text == "(" && !open.follows_blank) {
            let Some((lists, rest)) = arguments(body) else { return };
            parameters = Some(lists.iter().filter_map(|list| Some(list.first()?.text)).collect());
            body = rest;
        }
        self.macros.insert(name.text, Macro { parameters, body: body.to_vec() });
    }

    /// A condition of C's preprocessor: `defined`, `!` and comparisons of numbers, joined by `&&` and `||`.
    fn holds(&self, words: &[Token]) -> Result<bool> {
        let number = |word: &str| {
            let word = self.macros.get(word).and_then(|known| known.body.first()).map_or(word, |first| first.text);
            crate::keys::parse_integer(word.trim_end_matches(['u', 'U', 'l', 'L'])).unwrap_or(0)
        };
        let test = |test: &[&str]| match *test {
            ["defined", name] => self.macros.contains_key(name),
            ["!", "defined", name] => !self.macros.contains_key(name),
            [word] => number(word) != 0,
            ["!", word] => number(word) == 0,
            [a, sign, b] => match number(a).cmp(&number(b)) {
                std::cmp::Ordering::Less => ["<", "<=", "!="].contains(&sign),
                std::cmp::Ordering::Equal => ["<=", "==", ">="].contains(&sign),
                std::cmp::Ordering::Greater => [">", ">=", "!="].contains(&sign),
            },
            _ => false,
        };
        let texts: Vec<&str> = words.iter().map(|word| word.text).filter(|text| !["(", ")"].contains(text)).collect();
        Ok(texts.split(|&text| text == "||").any(|all| all.split(|&text| text == "&&").all(test)))
    }

    /// Passes on the first token, or what it stands for, and returns the tokens after it.
    fn emit<'t>(&mut self, tokens: &'t [Token<'a>], within: &mut Vec<&'a str>) -> Result<&'t [Token<'a>]> {
        let (token, mut rest) = (tokens[0], &tokens[1..]);
        self.steps += 1;
        limits::RTL_TOKENS
            .admit(self.steps)
            .map_err(|error| Error::invalid(format!("line {}: {error}", token.line)))?;
        let may_be_macro = token.kind == if self.language == Language::C { Kind::Name } else { Kind::Directive };
        let known = self.macros.get(token.text).filter(|_| may_be_macro && !within.contains(&token.text));
        let Some(Macro { parameters, body }) = known.cloned() else {
            self.out.push(token);
            return Ok(rest);
        };
        let mut values = Vec::new();
        if parameters.is_some() {
            let Some((lists, after)) = arguments(rest) else {
                self.steps += if rest.first().is_some_and(|next| next.text == "(") { rest.len() } else { 0 };
                self.out.push(token);
                return Ok(rest);
            };
            for list in lists {
                let start = self.out.len();
                self.emit_all(list, within, "")?;
                values.push(self.out.split_off(start));
            }
            rest = after;
        }
        let mut replaced = Vec::new();
        for word in body {
            let value = parameters.iter().flatten().zip(&values).find(|(name, _)| **name == word.text);
            let words = value.map_or(std::slice::from_ref(&word), |(_, value)| value);
            replaced.extend(words.iter().map(|word| Token { line: token.line, starts_line: false, ..*word }));
            limits::RTL_TOKENS.admit(replaced.len())?;
        }
        if let Some(first) = replaced.first_mut() {
            first.starts_line = token.starts_line;
        }
        self.emit_all(&replaced, within, token.text)?;
        Ok(rest)
    }

    fn emit_all(&mut self, mut tokens: &[Token<'a>], within: &mut Vec<&'a str>, name: &'a str) -> Result<()> {
        within.push(name);
        limits::FILE_NESTING.admit(within.len())?;
        while !tokens.is_empty() {
            tokens = self.emit(tokens, within)?;
        }
        within.pop();
        Ok(())
    }
}

/// The lists between the commas of a bracket that the tokens start with, and the tokens after it.
fn arguments<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(Vec<&'t [Token<'a>]>, &'t [Token<'a>])> {
    let (mut lists, mut start, mut depth) = (Vec::new(), 1, 0);
    tokens.first().filter(|open| open.text == "(")?;
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            "," | ")" | "]" | "}" if depth == 1 => {
                lists.push(&tokens[start..at]);
                start = at + 1;
                if token.text != "," {
                    return Some((lists, &tokens[start..]));
                }
            }
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    None
}

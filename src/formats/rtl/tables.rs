//! Rows as a list of masks, in which bit 0 is column 0: an array, or one constant to a line.

use super::syntax::{Kind, Literal, Source, Token};
use super::{Checks, Wanted};
use crate::{Error, Result};

/// The masks of the array that `part` names, or else of the only list there is.
pub fn read(source: &Source, wanted: Wanted) -> Result<Option<Checks>> {
    let tokens = &source.tokens[..];
    let is_mask = |token: &Token| token.kind == Kind::Number && token.text.contains(['x', 'X', '\'', '"', 'b']);
    let is_item =
        |token: &Token| token.kind == Kind::Number || [",", "{", "}", "(", ")", "'", "[", "]"].contains(&token.text);
    let mut arrays = Vec::new();
    for statement in tokens.split(|token| token.text == ";") {
        let Some(at) =
            statement.iter().rposition(|token| !is_item(token)).filter(|&at| statement[at].text.ends_with('='))
        else {
            continue;
        };
        let head = statement[..at].iter().rev().skip_while(|token| token.kind != Kind::Name);
        let names: Vec<&str> = head.filter(|token| token.kind == Kind::Name).take(8).map(|token| token.text).collect();
        let is_wanted = wanted.part.is_none_or(|part| names.contains(&part));
        if is_wanted && statement[at..].iter().filter(|token| is_mask(token)).count() > 1 {
            arrays.push((names, &statement[at..]));
        }
    }
    let (names, list) = match &arrays[..] {
        [] if wanted.part.is_some()
            || tokens.iter().any(|token| ["^", "&", "|", "<<", "?", "enum"].contains(&token.text)) =>
        {
            return Ok(None);
        }
        [] => (Vec::new(), source.defined.iter().chain(tokens).copied().filter(is_mask).collect()),
        [(names, list)] => (names.clone(), list.to_vec()),
        [_, (_, second), ..] => {
            let names: Vec<&str> = arrays.iter().filter_map(|(names, _)| names.first().copied()).collect();
            let problem = format!("a second list of masks starts here; give `part` as one of {}", names.join(", "));
            return Err(Error::at_line(wanted.file, second[0].line, problem));
        }
    };
    let fault = |token: &Token, problem: &str| Error::at_line(wanted.file, token.line, problem);
    if let Some(pair) = list.windows(2).find(|pair| pair[0].text == "{" && ["{", "'"].contains(&pair[1].text)) {
        return Err(fault(&pair[0], SPLIT));
    }
    let mut checks = Checks { form: "hex masks", ..Checks::default() };
    for token in list.iter().filter(|token| token.kind == Kind::Number) {
        let mask = Literal::parse(token.text).map_err(|problem| fault(token, &problem))?;
        if mask.is_mask && !checks.rows.is_empty() && mask.width != checks.width {
            return Err(fault(token, "this mask differs in width from the first"));
        }
        checks.width = checks.width.or(mask.width);
        checks.rows.push(mask.ones);
    }
    // Rows of 32 bits cannot fill a much longer word.
    let is_narrow = names.iter().any(|name| ["int", "uint32_t", "u32"].contains(name)) && !names.contains(&"long");
    if is_narrow && wanted.length.is_some_and(|n| n > 32 + checks.rows.len()) {
        return Err(fault(&list[0], SPLIT));
    }
    Ok((!checks.rows.is_empty()).then_some(checks))
}

const SPLIT: &str = "these rows are split over several words; join the halves of each into one literal";

//! A weight enumerator as it is printed: `1+759z^{8}+...`, Magma's `x^24 + 759*x^16*y^8 + ...`, or `0^1 8^759`.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::work::Tally;
use crate::{Error, Result, limits};

/// A count, and the exponent of each variable beside it.
type Term<'a> = (BigUint, Vec<(&'a str, usize)>);

/// Whether the text has powers, and is no table of pairs.
pub fn is_enumerator(text: &str) -> bool {
    let is_term = |term: &str| {
        let mut rest = term.trim_start_matches(|c: char| c.is_ascii_digit() || " *,\\".contains(c)).chars();
        rest.next().is_some_and(|name| "xyzXYZqt$".contains(name)) && !rest.next().is_some_and(char::is_alphabetic)
    };
    let has_sum = |line: &str| line.split('+').skip(1).any(is_term);
    let mut lines = text.lines().map(|line| line.split('#').next().unwrap_or_default());
    lines.any(|line| has_sum(line) || line.trim_start_matches([' ', '$', '[', '(']).starts_with("0^"))
}

/// The counts, and the length if the enumerator is homogeneous.
pub fn read(text: &str) -> Result<(Tally, Option<usize>)> {
    let lines: Vec<&str> = text.lines().map(|line| line.split('#').next().unwrap_or_default()).collect();
    let start = lines.iter().position(|line| line.contains(['+', '^'])).unwrap_or(0);
    let text =
        lines[start..].join("\n").replace("\\\n", "").replace("\\,", "").replace("\\cdot", "*").replace("**", "^");
    let text = text.rsplit('=').next().unwrap_or_default().replace("$.1", "x").replace("$.2", "y").replace("x_1", "x");
    let text = text.replace('}', " ").replace(['{', '$', '&', '\\', '[', ']', '(', ')', ';'], "");
    if text.contains("...") || text.contains('…') || text.contains("dots") {
        return Err(Error::invalid("`...` hides part of the enumerator; give every term"));
    }
    let (text, mut counts, mut length) = (text.trim().trim_end_matches('.'), BTreeMap::new(), None);
    let mut add = |weight: usize, count: BigUint| match counts.insert(weight, count) {
        Some(_) => Err(Error::invalid(format!("the weight {weight} is given twice"))),
        None => limits::LENGTH.admit(weight),
    };
    if !text.contains(char::is_alphabetic) {
        for pair in text.split(|c: char| c.is_whitespace() || c == ',').filter(|pair| !pair.is_empty()) {
            let (weight, count) = pair.split_once('^').ok_or_else(|| unreadable(pair))?;
            add(weight.parse().map_err(|_| unreadable(pair))?, number(count)?)?;
        }
    } else {
        let packed = text.replace(char::is_whitespace, "");
        let terms: Vec<Term> = packed.split('+').map(term).collect::<Result<_>>()?;
        let mut names: Vec<&str> = terms.iter().flat_map(|(_, powers)| powers).map(|&(name, _)| name).collect();
        names.sort_unstable();
        names.dedup();
        let degree = |(_, powers): &Term| powers.iter().map(|(_, exponent)| exponent).sum::<usize>();
        length = terms.first().map(degree).filter(|_| names.len() > 1);
        if names.len() > 2 || length.is_some_and(|n| terms.iter().any(|term| degree(term) != n)) {
            return Err(Error::invalid("an enumerator has one variable, or two whose exponents add up to the length"));
        }
        // The first variable counts the zeros, unless only the second has the term of the zero word.
        let has_zero_word = |name: &str| {
            terms
                .iter()
                .any(|(count, powers)| matches!(powers[..], [(only, _)] if only == name) && *count == 1u8.into())
        };
        let is_swapped = names.len() == 2 && !has_zero_word(names[0]) && has_zero_word(names[1]);
        let counted = if is_swapped { names.first() } else { names.last() };
        for (count, powers) in terms {
            add(powers.iter().filter(|(name, _)| Some(name) == counted).map(|(_, exponent)| exponent).sum(), count)?;
        }
    }
    Ok((counts.into_iter().collect(), length))
}

/// Whether a printed enumerator has exactly the counts of a cell such as `0:1 4:14 8:1`. Weight 0 does not count.
#[cfg(feature = "cli")]
pub fn equals(printed: &str, cell: &str) -> bool {
    let nonzero = |(counts, _): (Tally, _)| {
        Tally::from_iter(counts.iter().filter(|&(weight, _)| weight > 0).map(|(weight, count)| (weight, count.clone())))
            .to_string()
    };
    cell.contains(':')
        && read(printed)
            .map(nonzero)
            .is_ok_and(|theirs| super::counts::read("", cell).map(nonzero).is_ok_and(|ours| ours == theirs))
}

fn unreadable(text: &str) -> Error {
    Error::invalid(format!("`{}` is no term of a weight enumerator", &text[..text.floor_char_boundary(30)]))
}

fn number(digits: &str) -> Result<BigUint> {
    limits::NUMBER_BITS.admit(3 * digits.len())?;
    digits.replace(',', "").parse().map_err(|_| unreadable(digits))
}

fn term(text: &str) -> Result<Term<'_>> {
    let (count, mut rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ',').unwrap_or(text.len()));
    let (count, mut powers) =
        (if count.is_empty() && !rest.is_empty() { 1u8.into() } else { number(count)? }, Vec::new());
    while !rest.is_empty() {
        let split = rest.trim_start_matches('*').split_at_checked(1);
        let (name, after) =
            split.filter(|(name, _)| name.contains(char::is_alphabetic)).ok_or_else(|| unreadable(text))?;
        let (exponent, after) = match after.strip_prefix('^') {
            Some(after) => after.split_at(after.bytes().take_while(u8::is_ascii_digit).count()),
            None => ("1", after),
        };
        powers.push((name, exponent.parse::<u32>().map_err(|_| unreadable(text))? as usize));
        rest = after;
    }
    Ok((count, powers))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_counts() {
        for (text, length) in [
            ("$W(z) = 1+14z^{4}+z^{8}$", None),
            ("x^8 + 14*x^4*y^4 +\n    y^8", Some(8)),
            ("$.1^8 + 14*$.1^4*$.2^4 + $.2^8", Some(8)),
            ("x_1^8+14*x_1^4+1", None),
            ("0^1 4^{14} 8^1", None),
        ] {
            let (counts, n) = read(text).unwrap();
            #[cfg(feature = "cli")]
            assert!(equals(text, "4:14 8:1") && !equals(text, "0:1 4:15"), "{text}");
            assert!(is_enumerator(text) && counts.to_string() == "0:1 4:14 8:1" && n == length, "{text}");
        }
        assert!(!is_enumerator("Hamming + parity\n0,1\n4,1.4e+01"));
        for text in ["1 + 14z^4 + ...", "x^8 + 14x^3y^4", "1 + z^4 + z^4", "1 + 1.5z"] {
            assert!(read(text).is_err(), "{text}");
        }
    }
}

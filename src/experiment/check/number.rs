//! Numbers as people copy them from a page: `1.073 x 10^9`, `10 668`, `−0,25`.

use crate::{Error, Result};

/// How one file writes its numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct NumberStyle {
    /// `Some(',')` or `Some('.')` where it is known.
    pub decimal_mark: Option<char>,
    /// The places that a number printed with fewer stands for.
    pub decimals: Option<usize>,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

impl NumberStyle {
    /// The decimal mark that some number in a file gives away, or else the `usual` one. A file with both has none.
    pub fn mark_of<'a>(texts: impl Iterator<Item = &'a str> + Clone, usual: Option<char>) -> Option<char> {
        let shows = |mark: char| {
            let reads = |text: &str, mark| matches!(Self::marked(mark).clean(text), Ok(Some(_)));
            texts.clone().any(|text| text.contains(mark) && reads(text, mark) && !reads(text, other(mark)))
        };
        match (shows('.'), shows(',')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            (false, false) => usual,
            (true, true) => None,
        }
    }

    fn marked(mark: char) -> Self {
        Self { decimal_mark: Some(mark), decimals: None }
    }

    /// The number in plain form, such as `1.073e9`, or `None` if the text is no number.
    pub fn clean(self, text: &str) -> Result<Option<String>> {
        let text = plain_signs(text);
        let (mantissa, exponent) = split_exponent(&text);
        let is_integer = |text: &str| text.parse::<i32>().is_ok();
        if exponent.as_deref().is_some_and(|exponent| !is_integer(exponent)) {
            return Ok(None);
        }
        let mantissa = match (self.decimal_mark, digits(mantissa, '.'), digits(mantissa, ',')) {
            (Some('.'), point, _) => point,
            (Some(_), _, comma) => comma,
            // A lone point is a decimal point, and so is any mark before a power of ten.
            (None, Some(point), Some(_)) if !mantissa.contains(',') => Some(point),
            (None, Some(_), Some(comma)) if exponent.is_some() => Some(comma),
            (None, Some(point), Some(comma)) => {
                return Err(Error::invalid(format!(
                    "`{mantissa}` may be {point} or {comma}; settle it with decimal_mark = \".\" or \",\" in `published`"
                )));
            }
            (None, point, comma) => point.or(comma),
        };
        Ok(mantissa.map(|mantissa| exponent.map_or(mantissa.clone(), |exponent| format!("{mantissa}e{exponent}"))))
    }
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// ASCII signs and blanks, with `^` before superscript digits.
fn plain_signs(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for c in text.trim().chars() {
        let digit = SUPERSCRIPTS.chars().position(|known| known == c).map(|digit| char::from(b'0' + digit as u8));
        let superscript = digit.or((c == '⁻').then_some('-'));
        if superscript.is_some() && !raised {
            plain.push('^');
        }
        raised = superscript.is_some();
        plain.push(superscript.unwrap_or(match c {
            '−' | '–' | '‐' | '‑' => '-',
            '×' | '·' | '⋅' | '*' | 'X' => 'x',
            '\'' | '’' | '_' => ' ',
            _ if c.is_whitespace() => ' ',
            _ => c.to_ascii_lowercase(),
        }));
    }
    plain
}

fn split_exponent(text: &str) -> (&str, Option<String>) {
    let bare = |exponent: &str| exponent.replace([' ', '{', '}', '(', ')'], "");
    let times_ten =
        text.split_once('x').and_then(|(mantissa, rest)| Some((mantissa, rest.trim().strip_prefix("10^")?)));
    match times_ten.or(text.strip_prefix("10^").map(|exponent| ("1", exponent))).or(text.split_once('e')) {
        Some((mantissa, exponent)) => (mantissa.trim(), Some(bare(exponent))),
        None => (text, None),
    }
}

/// Reads digits whose integer part may be grouped in threes by blanks or by the other mark.
fn digits(text: &str, mark: char) -> Option<String> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).trim_start();
    let (integer, decimals) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    let groups: Vec<&str> = integer.split([' ', other(mark)]).collect();
    let grouped = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let (integer, decimals) = (groups.concat(), decimals.replace(' ', ""));
    let all = format!("{integer}{decimals}");
    let sign = if text.starts_with('-') { "-" } else { "" };
    ((groups.len() == 1 || grouped) && !all.is_empty() && all.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| format!("{sign}{integer}{}{decimals}", if decimals.is_empty() { "" } else { "." }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copied_numbers_become_plain() {
        for (copied, plain) in [
            ("1.073 x 10^9", "1.073e9"),
            ("1,073×10⁻⁹", "1.073e-9"),
            ("4.27E−09", "4.27e-09"),
            ("10^{-4}", "1e-4"),
            ("10\u{202f}668", "10668"),
            ("1,234,567", "1234567"),
            ("1.234.567,5", "1234567.5"),
            ("−0,125", "-0.125"),
            ("1.073", "1.073"),
        ] {
            assert_eq!(NumberStyle::default().clean(copied).unwrap().as_deref(), Some(plain));
        }
        for text in ["7 11 13", "E-2", "2^22", "40-41", "", "yes", "3*2^4"] {
            assert_eq!(NumberStyle::default().clean(text).unwrap(), None, "{text}");
        }
    }

    #[test]
    fn an_ambiguous_comma_is_settled_by_the_file_or_refused() {
        assert!(NumberStyle::default().clean("1,073").unwrap_err().to_string().contains("1073 or 1.073"));
        assert_eq!(NumberStyle::mark_of(["1,073", "2.5"].into_iter(), None), Some('.'));
        assert_eq!(NumberStyle::mark_of(["1,073", "2,5"].into_iter(), None), Some(','));
        assert_eq!(NumberStyle::mark_of(["1,073", "25"].into_iter(), None), None);
        assert_eq!(NumberStyle::mark_of(["0,001", "5.45e-11"].into_iter(), Some(',')), None);
        assert_eq!(NumberStyle::marked('.').clean("1,073").unwrap().as_deref(), Some("1073"));
    }
}

//! Stored values as people read them.

use crate::quantity::table::{ColumnType, Table};
use crate::report::element::{Markup, tag};

/// The significant digits of a real number that are in plain sight.
const SHOWN_DIGITS: usize = 8;
/// A longer cell may wrap. No digit of a count is ever left out.
const LONGEST_LINE: usize = 64;

pub fn cell(holds: ColumnType, text: &str) -> Markup {
    let class = match (holds.is_number(), text.len() > LONGEST_LINE) {
        (true, false) => None,
        (true, true) => Some("long"),
        (false, false) => Some("text"),
        (false, true) => Some("text long"),
    };
    tag("td").with_some("class", class).of(shown(holds, text))
}

pub fn shown(holds: ColumnType, text: &str) -> Markup {
    if holds == ColumnType::Real { number(text) } else { text.into() }
}

/// A stored decimal with its power of ten raised, and an ellipsis for the digits that are cut off.
pub fn number(text: &str) -> Markup {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (sign, digits) = mantissa.strip_prefix('-').map_or(("", mantissa), |digits| ("−", digits));
    let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
    let is_decimal = !whole.is_empty() && whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit());
    let Some(exponent) = exponent.parse::<i64>().ok().filter(|_| is_decimal) else {
        return text.into();
    };
    let kept = &decimals[..decimals.len().min(SHOWN_DIGITS.saturating_sub(whole.len()).max(1))];
    let (point, cut) = (if kept.is_empty() { "" } else { "." }, if kept.len() < decimals.len() { "…" } else { "" });
    let power = |lead: String| Markup::from(lead).and(tag("sup").of(exponent.to_string().replace('-', "−")));
    let number = match exponent {
        0 => format!("{sign}{whole}{point}{kept}{cut}").into(),
        -2..0 if whole.len() == 1 => {
            format!("{sign}0.{}{whole}{kept}{cut}", "0".repeat((-1 - exponent) as usize)).into()
        }
        _ if digits == "1" => power(format!("{sign}10")),
        _ => power(format!("{sign}{whole}{point}{kept}{cut}×10")),
    };
    if cut.is_empty() { number } else { tag("span").with("title", text).of(number) }
}

/// A table that scrolls by itself where it is too wide or too long.
pub fn scrolling(header: Markup, rows: Markup) -> Markup {
    let table = tag("table").of(tag("thead").of(tag("tr").of(header)).and(tag("tbody").of(rows)));
    tag("div").class("scroll").of(table)
}

/// The cell in the column of that name, or nothing if a damaged file lacks the column.
pub fn named<'a>(table: &'a Table, row: usize, column: &str) -> &'a str {
    table.position(column).map_or("", |j| &table.rows[row][j])
}

pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_cut_and_never_rounded() {
        for (stored, expected) in [
            ("1e-400", "10<sup>−400</sup>"),
            ("-2.5e-2", "−0.025"),
            ("1828.93", "1828.93"),
            ("9.999999999e-7", "<span title=\"9.999999999e-7\">9.9999999…×10<sup>−7</sup></span>"),
            ("1234567890123456789012345678901234567890", "1234567890123456789012345678901234567890"),
            ("true", "true"),
        ] {
            assert_eq!(number(stored).to_string(), expected);
        }
    }
}

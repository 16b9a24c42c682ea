//! Flags, integers and lists of them, as people type them.

use crate::{Error, Result, limits};

pub(crate) fn parse_flag(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => None,
    }
}

/// A decimal, `0x` or `0b` integer.
pub(crate) fn parse_integer(text: &str) -> Result<i128> {
    // A spreadsheet or NumPy may have saved it as a float.
    let whole = text.split_once('.').filter(|(_, decimals)| *decimals == "0").map_or(text, |(whole, _)| whole);
    let plain = whole.replace('_', "").to_lowercase();
    let (digits, radix) = match plain.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (plain.as_str(), 10),
    };
    i128::from_str_radix(digits, radix)
        .map_err(|_| Error::invalid(format!("`{text}` is not an integer of at most 127 bits")))
}

/// Integers and ranges as papers print them: `34-42, 44, 48-50`.
pub(crate) fn parse_integers(text: &str) -> Result<Vec<i128>> {
    let mut list = Vec::new();
    let items = text.split(|c: char| c.is_whitespace() || ",;[]".contains(c));
    for item in items.filter(|item| !item.is_empty()) {
        match item.split_once(['-', '–']).filter(|(from, _)| !from.is_empty()) {
            None => list.push(parse_integer(item)?),
            Some((from, to)) => {
                let (from, to) = (parse_integer(from)?, parse_integer(to)?);
                if from > to {
                    return Err(Error::invalid(format!("the range `{item}` runs backwards")));
                }
                limits::LIST_ITEMS.admit(to.abs_diff(from).saturating_add(list.len() as u128 + 1))?;
                list.extend(from..=to);
            }
        }
    }
    Ok(list)
}

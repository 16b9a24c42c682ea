//! The keys that families, steps and table kinds declare, and the values given for them.
//!
//! One declaration serves TOML, CSV cases, the command line, the library and the reference.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use crate::{Error, Result, limits};

/// What a key holds. A list given for an `Integer` is a sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Type {
    Integer,
    Integers,
    Flag,
    Text,
    Choice(&'static [&'static str]),
    /// The rows of a matrix, written in place.
    Rows,
    File,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    pub name: &'static str,
    pub holds: Type,
    pub required: bool,
    pub help: &'static str,
}

impl Key {
    pub const fn required(name: &'static str, holds: Type, help: &'static str) -> Self {
        Self { name, holds, required: true, help }
    }

    pub const fn optional(name: &'static str, holds: Type, help: &'static str) -> Self {
        Self { name, holds, required: false, help }
    }

    /// Reads a value as it is typed on the command line or in a CSV cell.
    pub fn parse(&self, text: &str) -> Result<Arg> {
        let text = text.trim();
        let parsed = match self.holds {
            Type::Integer => parse_integer(text).map(Arg::Integer),
            Type::Integers => parse_integers(text).map(Arg::Integers),
            Type::Flag => parse_flag(text)
                .map(Arg::Flag)
                .ok_or_else(|| Error::invalid(format!("`{text}` is neither true nor false"))),
            Type::Choice(choices) if !choices.contains(&text) => Err(Error::unknown("choice", text, choices)),
            Type::Text | Type::Choice(_) | Type::Rows => Ok(Arg::Text(text.to_owned())),
            Type::File => Ok(Arg::File(text.into())),
        };
        parsed.map_err(|error| Error::at_key(self.name, format!("{}: {error}", self.name)))
    }
}

pub(crate) fn find_key<'a>(keys: &'a [Key], name: &str) -> Result<&'a Key> {
    let names = keys.iter().map(|key| key.name);
    keys.iter().find(|key| key.name == name).ok_or_else(|| Error::unknown("key", name, names))
}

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

/// The value given for one key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Arg {
    Integer(i128),
    Integers(Vec<i128>),
    Flag(bool),
    Text(String),
    File(PathBuf),
}

impl fmt::Display for Arg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Integers(list) => list.iter().map(i128::to_string).collect::<Vec<_>>().join(" ").fmt(f),
            Self::Flag(value) => value.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

/// The values given for the keys of one family, step or table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Args(pub BTreeMap<&'static str, Arg>);

impl Args {
    pub fn parse(keys: &[Key], pairs: &[(&str, &str)]) -> Result<Self> {
        let mut args = Self::default();
        for (name, text) in pairs {
            let key = find_key(keys, name)?;
            args.0.insert(key.name, key.parse(text)?);
        }
        args.require(keys)?;
        Ok(args)
    }

    pub fn require(&self, keys: &[Key]) -> Result<()> {
        match keys.iter().find(|key| key.required && !self.has(key.name)) {
            Some(key) => Err(Error::invalid(format!("the key `{}` is missing: {}", key.name, key.help))),
            None => Ok(()),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The one of `names` that was given.
    pub fn one_of(&self, names: &[&'static str]) -> Result<&'static str> {
        let given: Vec<&str> = names.iter().copied().filter(|name| self.has(name)).collect();
        let advice = format!("give exactly one of `{}`", names.join("`, `"));
        match given[..] {
            [name] => Ok(name),
            [] => Err(Error::invalid(advice)),
            [.., last] => Err(Error::at_key(last, advice)),
        }
    }

    pub fn optional<T: Whole>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<T>> {
        match self.0.get(name) {
            Some(Arg::Integer(value)) => within(*value, &range, name, "is").map(Some),
            _ => Ok(None),
        }
    }

    pub fn integer<T: Whole>(&self, name: &str, range: RangeInclusive<T>) -> Result<T> {
        self.optional(name, range)?.ok_or_else(|| Error::invalid(format!("the key `{name}` is missing")))
    }

    pub fn integers<T: Whole>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<Vec<T>>> {
        match self.0.get(name) {
            Some(Arg::Integers(list)) => {
                list.iter().map(|&value| within(value, &range, name, "holds")).collect::<Result<_>>().map(Some)
            }
            _ => Ok(None),
        }
    }

    /// A list in which nothing may occur twice.
    pub fn distinct<T: Whole>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<Vec<T>>> {
        let list = self.integers(name, range)?;
        let mut seen = std::collections::BTreeSet::new();
        match list.iter().flatten().find(|&&value| !seen.insert(value)) {
            Some(value) => Err(Error::at_key(name, format!("{name} holds {value} twice; remove one"))),
            None => Ok(list),
        }
    }

    pub fn flag(&self, name: &str) -> bool {
        self.0.get(name) == Some(&Arg::Flag(true))
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        match self.0.get(name) {
            Some(Arg::Text(text)) => Some(text),
            _ => None,
        }
    }

    pub fn file(&self, name: &str) -> Option<&std::path::Path> {
        match self.0.get(name) {
            Some(Arg::File(path)) => Some(path),
            _ => None,
        }
    }
}

/// An integer type that a key can be read as.
pub(crate) trait Whole: TryFrom<i128> + Ord + Copy + fmt::Display {}
impl<T: TryFrom<i128> + Ord + Copy + fmt::Display> Whole for T {}

fn within<T: Whole>(value: i128, range: &RangeInclusive<T>, name: &str, verb: &str) -> Result<T> {
    let (low, high) = (range.start(), range.end());
    let fits = T::try_from(value).ok().filter(|value| range.contains(value));
    fits.ok_or_else(|| match low <= high {
        true => Error::at_key(name, format!("{name} {verb} {value}, but here it runs from {low} to {high}")),
        false => Error::at_key(name, format!("{name} {verb} {value}, but this code is too small for any value")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_take_ranges_and_any_separator() {
        assert_eq!(parse_integers("34-36, 44;0x10 -1").unwrap(), [34, 35, 36, 44, 16, -1]);
        assert!(parse_integers("5-3").is_err());
        assert!(parse_integers("0-99999999999").is_err());
    }
}

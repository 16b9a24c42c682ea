//! The keys that families, steps and table kinds declare, and the values given for them.
//!
//! One declaration serves TOML, CSV cases, the command line, the library and the reference.

mod spelling;
mod typed;

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

pub(crate) use self::spelling::{parse_flag, parse_integer, parse_integers};
pub(crate) use self::typed::*;
use crate::{Error, Result};

/// What a key holds. A list given for an `Integer` is a sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum KeyType {
    Integer,
    Integers,
    /// A number or a sum of terms. It sweeps, and takes formulas, as an `Integer` does.
    Polynomial,
    Flag,
    Text,
    Choice(&'static [&'static str]),
    /// The rows of a matrix, written in place.
    Rows,
    File,
}

#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub name: &'static str,
    pub holds: KeyType,
    pub required: bool,
    pub help: String,
}

impl Key {
    /// Reads a value as it is typed on the command line or in a CSV cell.
    pub fn parse(&self, text: &str) -> Result<Arg> {
        let text = text.trim();
        let parsed = match self.holds {
            KeyType::Integer => parse_integer(text).map(Arg::Integer),
            KeyType::Integers => parse_integers(text).map(Arg::Integers),
            KeyType::Polynomial => Ok(Arg::Polynomial(text.to_owned())),
            KeyType::Flag => parse_flag(text)
                .map(Arg::Flag)
                .ok_or_else(|| Error::invalid(format!("`{text}` is neither true nor false"))),
            KeyType::Choice(choices) if !choices.contains(&text) => Err(Error::unknown("choice", text, choices)),
            KeyType::Text | KeyType::Choice(_) | KeyType::Rows => Ok(Arg::Text(text.to_owned())),
            KeyType::File => Ok(Arg::File(text.into())),
        };
        parsed.map_err(|error| Error::at_key(self.name, format!("{}: {error}", self.name)))
    }
}

pub(crate) fn find_key<'a>(keys: &'a [Key], name: &str) -> Result<&'a Key> {
    let names = keys.iter().map(|key| key.name);
    keys.iter().find(|key| key.name == name).ok_or_else(|| Error::unknown("key", name, names))
}

/// The value given for one key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Arg {
    Integer(i128),
    Integers(Vec<i128>),
    /// As it was written.
    Polynomial(String),
    Flag(bool),
    Text(String),
    File(PathBuf),
}

impl fmt::Display for Arg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Integers(list) => list.iter().map(i128::to_string).collect::<Vec<_>>().join(" ").fmt(f),
            Self::Polynomial(text) => match parse_integer(text) {
                Ok(value) => value.fmt(f),
                Err(_) => text.fmt(f),
            },
            Self::Flag(value) => value.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

/// The values given for the keys of one family, step or table, on their way from a door to its [`Keys`].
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
        match keys.iter().find(|key| key.required && !self.0.contains_key(key.name)) {
            Some(key) => Err(Error::invalid(format!("the key `{}` is missing: {}", key.name, key.help))),
            None => Ok(()),
        }
    }

    /// A warning for each polynomial that was read as a decimal number, but looks like a row of bits.
    pub fn doubts(&self) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(|(name, arg)| match arg {
            Arg::Polynomial(text) if text.len() > 2 && text.bytes().all(|digit| b"01".contains(&digit)) => {
                Some(format!("{name} {text} was read as a decimal number; if these are its bits, write 0b{text}"))
            }
            _ => None,
        })
    }

    /// The same error, with the doubts that may be its cause.
    pub fn explain(&self, mut error: Error) -> Error {
        if let Error::Invalid { problem, .. } = &mut error {
            problem.extend(self.doubts().map(|doubt| format!("; {doubt}")));
        }
        error
    }

    /// Whether the key is given, and is no flag that is off.
    pub fn gives(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|arg| *arg != Arg::Flag(false))
    }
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

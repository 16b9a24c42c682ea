//! Keys as the fields of a struct, so that the compiler checks every use.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::{Arg, Args, Key, KeyType};
use crate::{Error, Result};

/// What [`keys!`] makes of the doc comments and the fields of a struct.
pub(crate) struct Declaration {
    pub summary: String,
    pub keys: Vec<Key>,
}

/// A struct whose fields are keys. Declare one with [`keys!`].
pub(crate) trait Keys: Sized {
    fn declaration() -> &'static Declaration;
    fn read(args: &Args) -> Result<Self>;
}

/// Declares a struct of keys. Its doc comment is the summary, and each field's is that key's help.
///
/// A field is a [`KeyValue`], an `Option` of one, or another such struct, whose keys then stand in its place.
/// Sweeps nest in the order of the fields, and stored results depend on that, so add new keys last.
macro_rules! keys {
    ($(#[doc = $summary:literal])* $visibility:vis struct $name:ident {
        $($(#[doc = $help:literal])* $key:ident: $type:ty,)*
    }) => {
        $(#[doc = $summary])*
        #[derive(Clone, Debug)]
        #[allow(non_snake_case)]
        $visibility struct $name {
            $($(#[doc = $help])* pub $key: $type,)*
        }

        impl $crate::keys::Keys for $name {
            fn declaration() -> &'static $crate::keys::Declaration {
                static DECLARATION: std::sync::OnceLock<$crate::keys::Declaration> = std::sync::OnceLock::new();
                DECLARATION.get_or_init(|| {
                    $crate::keys::Declaration::new(concat!($($summary),*), &[$(
                        <$type as $crate::keys::KeyField>::declare(stringify!($key), concat!($($help),*))
                    ),*])
                })
            }

            fn read(_args: &$crate::keys::Args) -> $crate::Result<Self> {
                Ok(Self { $($key: $crate::keys::KeyField::take(stringify!($key), _args)?,)* })
            }
        }

        impl $crate::keys::KeyField for $name {
            fn declare(_: &'static str, _: &str) -> Vec<$crate::keys::Key> {
                <Self as $crate::keys::Keys>::declaration().keys.clone()
            }

            fn take(_: &'static str, args: &$crate::keys::Args) -> $crate::Result<Self> {
                $crate::keys::Keys::read(args)
            }
        }
    };
}
pub(crate) use keys;

impl Declaration {
    pub fn new(doc: &str, keys: &[Vec<Key>]) -> Self {
        Self { summary: phrase(doc), keys: keys.concat() }
    }
}

/// A doc comment as a phrase that can stand in a table or after a colon.
pub(crate) fn phrase(doc: &str) -> String {
    let sentence = doc.trim();
    let sentence = if sentence.ends_with("...") { sentence } else { sentence.trim_end_matches('.') };
    let first_word = sentence.split([' ', ',', ':', ';', '-']).next().unwrap_or_default();
    // Symbols such as A4, and names such as Katsman's, keep their capital.
    let is_plain_word = first_word.chars().skip(1).all(|letter| letter.is_ascii_lowercase());
    match sentence.split_at_checked(1) {
        Some((initial, rest)) if is_plain_word => initial.to_lowercase() + rest,
        _ => sentence.to_owned(),
    }
}

/// The type of a field in [`keys!`].
pub(crate) trait KeyField: Sized {
    fn declare(name: &'static str, doc: &str) -> Vec<Key>;
    fn take(name: &'static str, args: &Args) -> Result<Self>;
}

/// The value of one key.
pub(crate) trait KeyValue: Sized {
    const TYPE: KeyType;
    /// What a key that is left out stands for. Without it the key is required.
    const ABSENT: Option<Self> = None;

    /// `None` if the value does not fit this type.
    fn from_arg(arg: &Arg) -> Option<Self>;

    /// The same with an error that names the key. A type that can say more about what is wrong overrides it.
    fn at_key(name: &'static str, arg: &Arg) -> Result<Self> {
        Self::from_arg(arg).ok_or_else(|| unfit(name, arg))
    }
}

impl<T: KeyValue> KeyField for Option<T> {
    fn declare(name: &'static str, doc: &str) -> Vec<Key> {
        vec![Key { name, holds: T::TYPE, required: false, help: phrase(doc) }]
    }

    fn take(name: &'static str, args: &Args) -> Result<Self> {
        args.0.get(name).map(|arg| T::at_key(name, arg)).transpose()
    }
}

impl<T: KeyValue> KeyField for T {
    fn declare(name: &'static str, doc: &str) -> Vec<Key> {
        vec![Key { name, holds: T::TYPE, required: T::ABSENT.is_none(), help: phrase(doc) }]
    }

    fn take(name: &'static str, args: &Args) -> Result<Self> {
        let given = <Option<T> as KeyField>::take(name, args)?;
        given.or(T::ABSENT).ok_or_else(|| Error::invalid(format!("the key `{name}` is missing")))
    }
}

fn unfit(name: &str, arg: &Arg) -> Error {
    let (verb, values) = match arg {
        Arg::Integer(value) => ("is", std::slice::from_ref(value)),
        Arg::Integers(list) => ("holds", list.as_slice()),
        other => return Error::at_key(name, format!("{name} cannot be {other}")),
    };
    let (least, most) = (values.iter().min().unwrap_or(&0), values.iter().max().unwrap_or(&0));
    if *least < 0 {
        Error::at_key(name, format!("{name} {verb} {least}, but it cannot be negative"))
    } else {
        Error::at_key(name, format!("{name} {verb} {most}, which is far too large"))
    }
}

/// A key's value that can be held to a range of `T`. See [`within!`].
pub(crate) trait InRange<T>: Clone {
    fn integers(&self) -> &[T];
    fn is_list(&self) -> bool;
}

macro_rules! integer_keys {
    ($($integer:ty),*) => {$(
        impl KeyValue for $integer {
            const TYPE: KeyType = KeyType::Integer;

            fn from_arg(arg: &Arg) -> Option<Self> {
                let Arg::Integer(value) = arg else { return None };
                Self::try_from(*value).ok()
            }
        }

        impl KeyValue for Vec<$integer> {
            const TYPE: KeyType = KeyType::Integers;

            fn from_arg(arg: &Arg) -> Option<Self> {
                let Arg::Integers(list) = arg else { return None };
                list.iter().map(|&value| <$integer>::try_from(value).ok()).collect()
            }
        }

        impl InRange<$integer> for $integer {
            fn integers(&self) -> &[$integer] {
                std::slice::from_ref(self)
            }

            fn is_list(&self) -> bool {
                false
            }
        }
    )*};
}
integer_keys!(usize, u32, u64, u128, i64);

impl<T: Clone> InRange<T> for Vec<T> {
    fn integers(&self) -> &[T] {
        self
    }

    fn is_list(&self) -> bool {
        true
    }
}

impl<T, V: InRange<T>> InRange<T> for Option<V> {
    fn integers(&self) -> &[T] {
        self.as_ref().map_or(&[], V::integers)
    }

    fn is_list(&self) -> bool {
        self.as_ref().is_some_and(V::is_list)
    }
}

impl KeyValue for bool {
    const TYPE: KeyType = KeyType::Flag;
    const ABSENT: Option<Self> = Some(false);

    fn from_arg(arg: &Arg) -> Option<Self> {
        if let Arg::Flag(flag) = arg { Some(*flag) } else { None }
    }
}

impl KeyValue for String {
    const TYPE: KeyType = KeyType::Text;

    fn from_arg(arg: &Arg) -> Option<Self> {
        Some(arg.to_string())
    }
}

impl KeyValue for PathBuf {
    const TYPE: KeyType = KeyType::File;

    fn from_arg(arg: &Arg) -> Option<Self> {
        if let Arg::File(path) = arg { Some(path.clone()) } else { None }
    }
}

/// The rows of a matrix, written in place. A list of rows in TOML arrives joined by `/`.
#[derive(Clone, Debug)]
pub(crate) struct InlineRows(pub String);

impl KeyValue for InlineRows {
    const TYPE: KeyType = KeyType::Rows;

    fn from_arg(arg: &Arg) -> Option<Self> {
        Some(Self(arg.to_string()))
    }
}

/// Declares the values of a key that takes one of a few words.
macro_rules! choices {
    ($(#[$attribute:meta])* $visibility:vis enum $name:ident {
        $($(#[$about:meta])* $variant:ident = $word:literal,)*
    }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            /// Every choice, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// How the choice is spelled.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl $crate::keys::KeyValue for $name {
            const TYPE: $crate::keys::KeyType = $crate::keys::KeyType::Choice(&[$($word),*]);

            fn from_arg(arg: &$crate::keys::Arg) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.name() == arg.to_string())
            }
        }
    };
}
pub(crate) use choices;

/// A copy of a key's value, or an error at that key if it lies outside the range: `within!(self.k, 1..=n)?`.
///
/// The value is an integer, a list of them, or an `Option` of either. A variable with the key's name serves too.
macro_rules! within {
    ($keys:ident.$key:ident, $range:expr) => {
        $crate::keys::check_range(stringify!($key), &$keys.$key, $range)
    };
    ($key:ident, $range:expr) => {
        $crate::keys::check_range(stringify!($key), &$key, $range)
    };
}
pub(crate) use within;

/// As [`within!`], for a list in which nothing may occur twice.
macro_rules! distinct_within {
    ($keys:ident.$key:ident, $range:expr) => {
        $crate::keys::check_distinct(stringify!($key), &$keys.$key, $range)
    };
}
pub(crate) use distinct_within;

/// The error for optional keys of which exactly one must be given: `not_one_of!(self, k, d)`.
macro_rules! not_one_of {
    ($keys:ident, $($key:ident),+) => {
        $crate::keys::not_exactly_one(&[$((stringify!($key), $keys.$key.is_some())),+])
    };
}
pub(crate) use not_one_of;

pub(crate) fn check_range<T: Ord + Display, V: InRange<T>>(
    name: &str,
    value: &V,
    range: RangeInclusive<T>,
) -> Result<V> {
    let Some(stray) = value.integers().iter().find(|integer| !range.contains(integer)) else {
        return Ok(value.clone());
    };
    let (verb, low, high) = (if value.is_list() { "holds" } else { "is" }, range.start(), range.end());
    if range.is_empty() {
        Err(Error::at_key(name, format!("{name} {verb} {stray}, but this code is too small for any value")))
    } else {
        Err(Error::at_key(name, format!("{name} {verb} {stray}, but here it runs from {low} to {high}")))
    }
}

pub(crate) fn check_distinct<T: Ord + Display, V: InRange<T>>(
    name: &str,
    value: &V,
    range: RangeInclusive<T>,
) -> Result<V> {
    let (checked, mut seen) = (check_range(name, value, range)?, BTreeSet::new());
    match value.integers().iter().find(|&integer| !seen.insert(integer)) {
        Some(repeated) => Err(Error::at_key(name, format!("{name} holds {repeated} twice; remove one"))),
        None => Ok(checked),
    }
}

pub(crate) fn not_exactly_one(keys: &[(&str, bool)]) -> Error {
    let names: Vec<&str> = keys.iter().map(|&(name, _)| name).collect();
    let advice = format!("give exactly one of `{}`", names.join("`, `"));
    match keys.iter().rfind(|(_, is_given)| *is_given) {
        Some((last, _)) => Error::at_key(last, advice),
        None => Error::invalid(advice),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    choices! {
        enum End {
            First = "first",
            Last = "last",
        }
    }

    keys! {
        /// What several things share.
        struct Shared {
            /// A4 of the code, on
            /// two lines.
            words: Option<Vec<u32>>,
        }
    }

    keys! {
        /// Katsman's example.
        struct Example {
            /// The length.
            n: usize,
            shared: Shared,
            /// Whether it is even.
            even: bool,
            /// Which end.
            end: Option<End>,
        }
    }

    fn read(pairs: &[(&str, &str)]) -> Result<Example> {
        Example::read(&Args::parse(&Example::declaration().keys, pairs)?)
    }

    #[test]
    fn fields_become_keys_with_their_help() {
        let Declaration { summary, keys } = Example::declaration();
        let keys: Vec<_> = keys.iter().map(|key| (key.name, key.required, key.help.as_str())).collect();
        assert_eq!(summary, "Katsman's example");
        assert_eq!(keys[..2], [("n", true, "the length"), ("words", false, "A4 of the code, on two lines")]);
        assert_eq!(keys[2..], [("even", false, "whether it is even"), ("end", false, "which end")]);
    }

    #[test]
    fn values_arrive_typed_and_errors_name_their_key() {
        let example = read(&[("n", "7"), ("words", "1-3 3"), ("end", "last")]).unwrap();
        assert_eq!((example.n, example.even, example.end), (7, false, Some(End::Last)));
        let shared = &example.shared;
        let errors = [
            within!(example.n, 1..=6).unwrap_err(),
            distinct_within!(shared.words, 0..=9).unwrap_err(),
            read(&[("n", "-1")]).unwrap_err(),
            read(&[]).unwrap_err(),
        ];
        let expected = [
            "n is 7, but here it runs from 1 to 6",
            "words holds 3 twice; remove one",
            "n is -1, but it cannot be negative",
            "the key `n` is missing: the length",
        ];
        assert_eq!(errors.map(|error| error.to_string()), expected);
    }
}

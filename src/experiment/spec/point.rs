//! One point of a sweep: a value for every key, after formulas and `{name}` are filled in.

use super::node::Place;
use crate::algebra::exact::whole;
use crate::algebra::expression::{Expression, Value, Variables};
use crate::formats::polynomial::Polynomial;
use crate::keys::{Arg, Args, Key, KeyType, parse_integer, parse_integers};
use crate::{Error, Result};

/// Where a value goes.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// To a column, and to the formulas of other keys.
    Label,
    /// To a key of one part: 0 is the family or the table kind, and the steps follow.
    Key(usize, &'static Key),
}

impl Slot {
    pub fn key(self) -> Option<&'static Key> {
        match self {
            Self::Label => None,
            Self::Key(_, key) => Some(key),
        }
    }
}

/// One value as it was written.
#[derive(Clone, Debug)]
pub struct Setting {
    pub slot: Slot,
    pub name: String,
    pub text: String,
    pub place: Place,
    /// Whether it tells cases apart, and so gets a column.
    pub shown: bool,
}

impl Setting {
    pub fn is_file(&self) -> bool {
        self.slot.key().is_some_and(|key| key.holds == KeyType::File)
    }

    /// What it means. A file that has no column counts by its content alone.
    pub fn canonical(&self) -> String {
        let value = match self.slot.key().map(|key| key.parse(&self.text)) {
            Some(Ok(Arg::File(_))) if !self.shown => String::new(),
            Some(Ok(arg)) => arg.to_string(),
            _ => self.text.clone(),
        };
        format!("{} {} {value}", self.name, self.shown)
    }

    fn is_formula(&self) -> bool {
        let integer = self.slot.key().is_some_and(|key| matches!(key.holds, KeyType::Integer | KeyType::Polynomial));
        let list = self.slot.key().is_some_and(|key| key.holds == KeyType::Integers);
        self.slot.key().is_some() && self.text.contains('{')
            || integer && parse_integer(&self.text).is_err()
            || list && is_formula_item(&self.text)
    }

    fn filled(&self, known: &Variables) -> Result<String> {
        let mut text = self.text.clone();
        if !self.is_formula() {
            return Ok(text);
        }
        known.0.iter().for_each(|(name, value)| text = text.replace(&format!("{{{name}}}"), &value.to_string()));
        let evaluated = |text: &str| {
            let value = Expression::parse(text).and_then(|formula| formula.evaluate(known));
            let problem = |error| format!("{}: `{text}` is neither an integer nor a formula: {error}", self.name);
            Ok(value.map_err(|error| Error::invalid(problem(error)))?.to_string())
        };
        match self.slot.key().map(|key| key.holds) {
            Some(KeyType::Integer) if parse_integer(&text).is_err() => evaluated(&text),
            Some(KeyType::Polynomial) if parse_integer(&text).is_err() => match evaluated(&text) {
                // A long number must keep its digits, and `x` is a variable only where a label has that name.
                _ if Polynomial::new("", &text).integer().is_some() => Ok(text),
                Err(_) if Polynomial::is_spelled(&text) => Ok(text),
                value => value,
            },
            Some(KeyType::Integers) if is_formula_item(&text) => {
                let mut depth = 0;
                let items = text.trim_matches(['[', ']']).split(|c| {
                    depth += i32::from(c == '(') - i32::from(c == ')');
                    depth == 0 && [',', ';'].contains(&c)
                });
                let item =
                    |item: &str| if is_formula_item(item) { evaluated(item.trim()) } else { Ok(item.to_owned()) };
                Ok(items.map(item).collect::<Result<Vec<_>>>()?.join(" "))
            }
            _ => Ok(text),
        }
    }
}

/// Whether an item of a list of integers is a formula. `3-5` is a range, and `{m}` is filled in before it is read.
pub fn is_formula_item(text: &str) -> bool {
    let outside_braces: String = text.split(['{', '}']).step_by(2).collect();
    outside_braces.contains(|c: char| c.is_alphabetic() || "*^/+(".contains(c))
        && parse_integers(&outside_braces).is_err()
}

#[derive(Clone, Debug)]
pub struct Point {
    /// The arguments of each part.
    pub args: Vec<Args>,
    pub values: Variables,
    /// The names of those values that get a column.
    pub shown: Vec<String>,
    polynomials: Vec<(String, i128)>,
    key_places: Vec<(usize, &'static str, Place)>,
    part_places: Vec<Place>,
}

impl Point {
    pub fn resolve(settings: &[&Setting], parts: &[(&[Key], Place)], outer: &[(String, Value)]) -> Result<Self> {
        let mut point = Self {
            args: vec![Args::default(); parts.len()],
            values: Variables(outer.to_vec()),
            shown: settings.iter().filter(|setting| setting.shown).map(|setting| setting.name.clone()).collect(),
            polynomials: Vec::new(),
            key_places: Vec::new(),
            part_places: parts.iter().map(|(_, place)| place.clone()).collect(),
        };
        let (formulas, plain): (Vec<&Setting>, Vec<&Setting>) =
            settings.iter().partition(|setting| setting.is_formula());
        for setting in plain.into_iter().chain(formulas) {
            let value = point.set(setting).map_err(|error| setting.place.blame(error))?;
            point.values.0.push((setting.name.clone(), value));
        }
        point.values.0.drain(..outer.len());
        for (args, (keys, place)) in point.args.iter().zip(parts) {
            args.require(keys).map_err(|error| place.blame(error))?;
        }
        Ok(point)
    }

    fn set(&mut self, setting: &Setting) -> Result<Value> {
        let text = setting.filled(&self.values)?;
        let Slot::Key(part, key) = setting.slot else {
            // `007` stays text.
            let integer = parse_integer(&text).ok().filter(|integer| integer.to_string() == text);
            return Ok(integer.map_or(text.into(), |integer| whole(integer).into()));
        };
        let (arg, value) = match key.parse(&text)? {
            Arg::File(_) => (Arg::File(setting.place.resolve(&text)), text.into()),
            Arg::Integer(integer) => (Arg::Integer(integer), whole(integer).into()),
            arg @ Arg::Polynomial(_) => (arg, parse_integer(&text).map_or(text.into(), |bits| whole(bits).into())),
            Arg::Flag(flag) => (Arg::Flag(flag), flag.into()),
            arg => (arg.clone(), arg.to_string().into()),
        };
        if let (Arg::Polynomial(text), true) = (&arg, setting.shown) {
            self.polynomials.extend(parse_integer(text).ok().map(|bits| (setting.name.clone(), bits)));
        }
        self.args[part].0.insert(key.name, arg);
        self.key_places.push((part, key.name, setting.place.clone()));
        Ok(value)
    }

    /// Each swept polynomial that is a number, in hexadecimal, for a column beside its own.
    pub fn in_hex(&self) -> Vec<(String, Value)> {
        self.polynomials.iter().map(|(name, bits)| (format!("{name}_hex"), format!("{bits:#x}").into())).collect()
    }

    /// Shows an error of one part at the key that it names, or else at the part.
    pub fn blame(&self, part: usize, error: Error) -> Error {
        let named = match &error {
            Error::Invalid { key: Some(key), .. } => {
                self.key_places.iter().find(|(known, name, _)| *known == part && name == key)
            }
            _ => None,
        };
        named.map_or(&self.part_places[part], |(_, _, place)| place).blame(error)
    }

    /// As `r=8, shorten_to=72`.
    pub fn describe(&self) -> String {
        let pairs = self.shown.iter().filter_map(|name| Some(format!("{name}={}", self.values.get(name)?)));
        pairs.collect::<Vec<_>>().join(", ")
    }
}

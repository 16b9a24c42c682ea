//! A `[codes.NAME]` table: a family, its keys and steps, and the codes that they sweep.

use std::path::Path;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::grammar;
use super::grid::Grid;
use super::node::{Entry, Item, Node, Place};
use super::point::{Point, Setting};
use crate::algebra::Digest;
use crate::code::families::{self, Family};
use crate::code::steps::{self, Step};
use crate::{Code, Error, Result};

pub struct CodeSet {
    pub name: String,
    pub points: Vec<Point>,
    family: &'static Family,
    steps: Vec<&'static Step>,
    grid: Grid,
    /// Built only when a table that is not in the cache needs them.
    codes: OnceLock<Vec<Code>>,
}

impl CodeSet {
    pub fn read(name: &str, node: &Node) -> Result<Self> {
        let family = node.required("family", "`weightlab list` shows the families")?.with(families::find)?;
        let mut grid = Grid::read(node, family.keys, &grammar::names(grammar::CODE))?;
        let mut steps: Vec<&Step> = Vec::new();
        for item in node.items_of("steps") {
            let no_keys = Node { item: Item::Table(Vec::new()), place: item.place.clone() };
            let (step, keys) = match &item.item {
                Item::Table(entries) => match &entries[..] {
                    [entry] => (steps::find(&entry.name).map_err(|error| entry.place.blame(error))?, &entry.value),
                    _ => return Err(item.place.error("a step has one name, as in { shorten = { to = 72 } }")),
                },
                _ => (item.with(steps::find)?, &no_keys),
            };
            let prefix = match steps.iter().filter(|earlier| earlier.name == step.name).count() {
                0 => step.name.replace('-', "_"),
                earlier => format!("{}{}", step.name.replace('-', "_"), earlier + 1),
            };
            grid.add_part(&prefix, keys, step.keys)?;
            steps.push(step);
        }
        Ok(Self { name: name.to_owned(), points: grid.points(&[])?, family, steps, grid, codes: OnceLock::new() })
    }

    /// Reads the table as it is spelled on the command line: `FAMILY key=value...`.
    pub fn from_words(words: &[String]) -> Result<Self> {
        let family = words.first().map_or("", String::as_str);
        if family.contains('=') {
            return Err(Error::invalid(format!("name a family before `{family}`; `weightlab list` shows them")));
        }
        let pairs = std::iter::once(format!("family={family}")).chain(words.iter().skip(1).cloned());
        Self::read(family, &table_of_words(pairs)?)
    }

    pub fn codes(&self) -> Result<&[Code]> {
        if let Some(codes) = self.codes.get() {
            return Ok(codes);
        }
        let built: Vec<Result<Code>> = self.points.par_iter().map(|point| self.build(point)).collect();
        let codes = built.into_iter().collect::<Result<_>>()?;
        Ok(self.codes.get_or_init(|| codes))
    }

    /// The code, where nothing is swept.
    pub fn single(&self) -> Result<&Code> {
        match self.points.len() {
            1 => Ok(&self.codes()?[0]),
            count => Err(Error::invalid(format!("these keys sweep {count} codes; give one, or write an experiment"))),
        }
    }

    fn build(&self, point: &Point) -> Result<Code> {
        let base = (self.family.build)(&point.args[0]).map_err(|error| point.blame(0, error))?;
        self.steps.iter().zip(1..).try_fold(base, |code, (step, part)| {
            step.derive(&code, &point.args[part]).map_err(|error| point.blame(part, error))
        })
    }

    /// Names the meaning of the definition. A file counts by its matrix, however that is written.
    pub fn digest(&self) -> Result<Digest> {
        let named = self.grid.digest().with(&self.name).with(self.family.name);
        let defined = self.steps.iter().fold(named, |digest, step| digest.with(step.name));
        match self.grid.settings().any(Setting::is_file) {
            true => Ok(self.codes()?.iter().fold(defined, |digest, code| digest.with(code.digest()))),
            false => Ok(defined),
        }
    }
}

/// The table that `key=value` words stand for. `steps` is written as in TOML.
pub fn table_of_words(words: impl IntoIterator<Item = String>) -> Result<Node> {
    let place = Place::default();
    let mut entries: Vec<Entry> = Vec::new();
    for word in words {
        let (name, text) = word.split_once('=').ok_or_else(|| {
            Error::invalid(format!("`{word}` is not of the form key=value; leave no blank round the ="))
        })?;
        if entries.iter().any(|entry| entry.name == name) {
            return Err(Error::invalid(format!("`{name}` is given twice; keep one")));
        }
        let value = match name == "steps" && text.starts_with(['[', '{']) {
            true => Node::parse(Path::new("command line"), word.clone())?.required("steps", "")?.clone(),
            false => Node::of_text(text, &place),
        };
        entries.push(Entry { name: name.to_owned(), place: place.clone(), value });
    }
    Ok(Node { item: Item::Table(entries), place })
}

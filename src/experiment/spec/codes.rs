//! A `[codes.NAME]` table: a family, its keys and steps, and the codes that they sweep.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::grammar;
use super::grid::Grid;
use super::node::{Item, Node};
use super::point::{Point, Setting};
use super::words::table_of_words;
use crate::algebra::Digest;
use crate::code::families::{self, AnyFamily};
use crate::code::steps::{self, AnyStep};
use crate::{Code, Error, Result};

/// The codes of all sweeps that are kept for their next table take about this many bytes at most.
const ROOM: usize = 1 << 26;

pub struct CodeSet {
    pub name: String,
    pub points: Vec<Point>,
    family: &'static AnyFamily,
    steps: Vec<&'static AnyStep>,
    grid: Grid,
    /// Built only when a table that is not in the cache needs them, and kept while there is room.
    kept: Vec<OnceLock<Arc<Code>>>,
}

impl CodeSet {
    pub fn read(name: &str, node: &Node) -> Result<Self> {
        let family = node.required("family", "`weightlab list` shows the families")?.with(families::find)?;
        let mut grid = Grid::read(node, family.keys(), &grammar::names(grammar::CODE))?;
        let mut steps: Vec<&AnyStep> = Vec::new();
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
            grid.add_part(&prefix, keys, step.keys())?;
            steps.push(step);
        }
        let points = grid.points(&[])?;
        Ok(Self { name: name.to_owned(), kept: vec![OnceLock::new(); points.len()], points, family, steps, grid })
    }

    /// Reads the table as it is spelled on the command line: `FAMILY key=value...`.
    pub fn from_words(words: &[String]) -> Result<Self> {
        let family = words.first().map_or("", String::as_str);
        if family.contains('=') {
            return Err(Error::invalid(format!("name a family before `{family}`; `weightlab list` shows them")));
        }
        let pairs = std::iter::once(format!("family={family}")).chain(words.iter().skip(1).cloned());
        Self::read(family, &table_of_words(pairs, families::find(family)?.keys())?)
    }

    /// The code at one place of the sweep.
    pub fn code(&self, place: usize) -> Result<Arc<Code>> {
        static KEPT_BYTES: AtomicUsize = AtomicUsize::new(0);
        if let Some(code) = self.kept[place].get() {
            return Ok(code.clone());
        }
        let code = Arc::new(self.build(&self.points[place])?);
        if self.points.len() == 1 || KEPT_BYTES.fetch_add(code.rough_bytes(), Ordering::Relaxed) < ROOM {
            self.kept[place].get_or_init(|| code.clone());
        }
        Ok(code)
    }

    /// Every code in turn.
    pub fn codes(&self) -> impl Iterator<Item = Result<Arc<Code>>> {
        (0..self.points.len()).map(|place| self.code(place))
    }

    /// The code, where nothing is swept.
    pub fn single(&self) -> Result<Arc<Code>> {
        match self.points.len() {
            1 => self.code(0),
            count => Err(Error::invalid(format!("these keys sweep {count} codes; give one, or use `weightlab table`"))),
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
            true => self.codes().try_fold(defined, |digest, code| Ok(digest.with(code?.digest()))),
            false => Ok(defined),
        }
    }
}

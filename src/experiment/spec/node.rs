//! A TOML value that remembers where it was written, so that a mistake can be shown in its line.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::formats::text;
use crate::keys::{parse_flag, parse_integer};
use crate::{Error, Result};

#[derive(Debug)]
struct Source {
    path: PathBuf,
    text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Place(Spot);

#[derive(Clone, Debug, Default)]
enum Spot {
    #[default]
    CommandLine,
    Span(Arc<Source>, Range<usize>),
    /// A row of a file of cases.
    Row(PathBuf, usize),
}

impl Place {
    pub fn row(file: &Path, line: usize) -> Self {
        Self(Spot::Row(file.to_owned(), line))
    }

    /// The same error, said to lie here unless it is located already.
    pub fn blame(&self, error: Error) -> Error {
        match (&self.0, error) {
            (_, error) if !error.is_about_input() => error,
            (Spot::CommandLine, error) => error,
            (Spot::Row(file, line), error) => Error::Located(Error::at_line(file.display(), *line, error).to_string()),
            (Spot::Span(source, span), error) => {
                let (title, path) = (error.to_string(), source.path.display().to_string());
                let snippet =
                    Snippet::source(&source.text).path(&path).annotation(AnnotationKind::Primary.span(span.clone()));
                let text = Renderer::plain().render(&[Level::ERROR.primary_title(&title).element(snippet)]);
                Error::Located(text.trim_start_matches("error: ").to_owned())
            }
        }
    }

    pub fn error(&self, problem: impl Into<String>) -> Error {
        self.blame(Error::invalid(problem))
    }

    /// Paths are relative to the file that names them.
    pub fn resolve(&self, path: &str) -> PathBuf {
        let file = match &self.0 {
            Spot::CommandLine => return path.into(),
            Spot::Span(source, _) => &source.path,
            Spot::Row(file, _) => file,
        };
        file.parent().unwrap_or(Path::new("")).join(path.replace('\\', "/"))
    }
}

#[derive(Clone, Debug)]
pub enum Item {
    /// A string, a flag, or a number as it was typed: a float would turn 1e-400 into zero.
    Text(String),
    List(Vec<Node>),
    /// In the order written.
    Table(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub item: Item,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    /// Where the name stands.
    pub place: Place,
    pub value: Node,
}

impl Node {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(path, text::read(path)?)
    }

    pub fn parse(path: &Path, text: String) -> Result<Self> {
        let source = Arc::new(Source { path: path.to_owned(), text });
        let table = DeTable::parse(&source.text).map_err(|error| {
            let span = error.span().unwrap_or_default();
            let line = source.text[..source.text.floor_char_boundary(span.start)].rfind('\n').map_or(0, |end| end + 1);
            let curly =
                source.text[line..].lines().next().is_some_and(|line| line.contains(['“', '”', '‘', '’', '\u{a0}']));
            let advice = if curly { "; this line has curly quotes or a no-break space, so retype them" } else { "" };
            Place(Spot::Span(source.clone(), span)).error(format!("{}{advice}", error.message()))
        })?;
        Ok(Self::converted(&source, &Spanned::new(0..0, DeValue::Table(table.into_inner()))))
    }

    fn converted(source: &Arc<Source>, value: &Spanned<DeValue>) -> Self {
        let place = |span| Place(Spot::Span(source.clone(), span));
        let item = match value.get_ref() {
            DeValue::String(text) => Item::Text(text.to_string()),
            DeValue::Array(items) => Item::List(items.iter().map(|item| Self::converted(source, item)).collect()),
            DeValue::Table(table) => {
                let mut pairs: Vec<_> = table.iter().collect();
                pairs.sort_by_key(|(name, _)| name.span().start);
                let entries = pairs.into_iter().map(|(name, value)| Entry {
                    name: name.get_ref().to_string(),
                    place: place(name.span()),
                    value: Self::converted(source, value),
                });
                Item::Table(entries.collect())
            }
            _ => Item::Text(source.text[value.span()].replace('_', "")),
        };
        Self { item, place: place(value.span()) }
    }

    pub fn of_text(text: impl Into<String>, place: &Place) -> Self {
        Self { item: Item::Text(text.into()), place: place.clone() }
    }

    pub fn text(&self) -> Result<&str> {
        match &self.item {
            Item::Text(text) => Ok(text),
            _ => Err(self.place.error("one value belongs here, not a list or a table")),
        }
    }

    /// Reads the text with `read`, whose errors are then shown here.
    pub fn with<T>(&self, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        read(self.text()?).map_err(|error| self.place.blame(error))
    }

    pub fn flag(&self) -> Result<bool> {
        self.with(|text| parse_flag(text).ok_or_else(|| Error::invalid(format!("`{text}` is neither true nor false"))))
    }

    pub fn integer(&self, range: std::ops::RangeInclusive<i128>) -> Result<i128> {
        let outside = || self.place.error(format!("this must be from {} to {}", range.start(), range.end()));
        Some(self.with(parse_integer)?).filter(|value| range.contains(value)).ok_or_else(outside)
    }

    /// A list, for which a single value may stand.
    pub fn items(&self) -> &[Self] {
        match &self.item {
            Item::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn texts(&self) -> Result<Vec<String>> {
        self.items().iter().map(|item| item.text().map(str::to_owned)).collect()
    }

    pub fn entries(&self) -> Result<&[Entry]> {
        match &self.item {
            Item::Table(entries) => Ok(entries),
            _ => Err(self.place.error("a table belongs here, such as { key = value }")),
        }
    }

    /// The entries of the table under `name`, which may be absent.
    pub fn entries_of(&self, name: &str) -> Result<&[Entry]> {
        self.get(name).map_or(Ok(&[]), Self::entries)
    }

    pub fn items_of(&self, name: &str) -> &[Self] {
        self.get(name).map_or(&[], Self::items)
    }

    pub fn texts_of(&self, name: &str) -> Result<Vec<String>> {
        self.get(name).map_or(Ok(Vec::new()), Self::texts)
    }

    pub fn get(&self, name: &str) -> Option<&Self> {
        self.entries().ok()?.iter().find(|entry| entry.name == name).map(|entry| &entry.value)
    }

    pub fn optional<'a, T>(&'a self, name: &str, read: impl FnOnce(&'a Self) -> Result<T>) -> Result<Option<T>> {
        self.get(name).map(read).transpose()
    }

    /// The value of a key that must be there. A key that looks like it is taken for a slip.
    pub fn required(&self, name: &str, help: &str) -> Result<&Self> {
        let slip = self
            .entries()?
            .iter()
            .find(|entry| strsim::damerau_levenshtein(&entry.name.to_lowercase(), name) <= name.len() / 3);
        self.get(name).ok_or_else(|| match slip {
            Some(entry) => entry.place.blame(Error::unknown("key", &entry.name, [name])),
            None => self.place.error(format!("the key `{name}` is missing: {help}")),
        })
    }

    /// Refuses any key but these.
    pub fn allow(&self, names: &[&str]) -> Result<()> {
        match self.entries()?.iter().find(|entry| !names.contains(&entry.name.as_str())) {
            Some(entry) => Err(entry.place.blame(Error::unknown("key", &entry.name, names))),
            None => Ok(()),
        }
    }
}

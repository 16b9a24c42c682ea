//! The table of keys that `key=value` words on the command line stand for.

use std::path::Path;

use super::node::{Entry, Item, Node, Place};
use crate::keys::{Key, KeyType, parse_integer};
use crate::{Error, Result};

/// Words of the grammar whose values may be TOML lists or tables.
const STRUCTURED: [&str; 6] = ["steps", "cases", "labels", "ignore", "columns", "drop"];

/// A value is text, except that one of `keys` or a label may sweep, as `3,5`, `3..9` or in TOML.
pub fn table_of_words(words: impl IntoIterator<Item = String>, keys: &[Key]) -> Result<Node> {
    let place = Place::default();
    let mut entries: Vec<Entry> = Vec::new();
    for word in words {
        let (name, text) = word.split_once('=').ok_or_else(|| {
            Error::invalid(format!("`{word}` is not of the form key=value; leave no blank round the ="))
        })?;
        if entries.iter().any(|entry| entry.name == name) {
            return Err(Error::invalid(format!("`{name}` is given twice; keep one")));
        }
        let is_toml = text.starts_with(['[', '{']);
        let value = match keys.iter().find(|key| key.name == name).map(|key| key.holds) {
            None if is_toml && STRUCTURED.contains(&name) => toml(text)?,
            None if name == "where" => Node::of_text(text, &place),
            // `{m}` is no TOML, but the value of a label.
            None | Some(KeyType::Integer | KeyType::Polynomial | KeyType::Flag | KeyType::Choice(_)) if is_toml => {
                toml(text).unwrap_or_else(|_| Node::of_text(text, &place))
            }
            None | Some(KeyType::Integer | KeyType::Polynomial | KeyType::Flag | KeyType::Choice(_)) => {
                sweep(text, &place)
            }
            Some(_) => Node::of_text(text, &place),
        };
        entries.push(Entry { name: name.to_owned(), place: place.clone(), value });
    }
    Ok(Node { item: Item::Table(entries), place })
}

fn toml(text: &str) -> Result<Node> {
    Node::parse(Path::new("command line"), format!("value={text}"))?.required("value", "").cloned()
}

fn sweep(text: &str, place: &Place) -> Node {
    let range = |item: &str| {
        let (from, to) =
            item.split_once("..").filter(|(from, to)| parse_integer(from).and(parse_integer(to)).is_ok())?;
        let end =
            |name: &str, text| Entry { name: name.to_owned(), place: place.clone(), value: Node::of_text(text, place) };
        Some(Node { item: Item::Table(vec![end("from", from), end("to", to)]), place: place.clone() })
    };
    // The commas of a formula stand in brackets.
    if text.contains('(') || !text.contains(',') && range(text).is_none() {
        return Node::of_text(text, place);
    }
    let items = text.split(',').map(|item| range(item).unwrap_or_else(|| Node::of_text(item, place)));
    Node { item: Item::List(items.collect()), place: place.clone() }
}

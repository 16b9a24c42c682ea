//! `manifest.json`: what a folder of results holds, and what it was computed from.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::algebra::Digest;
use crate::experiment::check::verdicts::Mark;
use crate::experiment::spec::names::CHECKS;
use crate::experiment::spec::node::{self, Item, Node};
use crate::experiment::spec::plots::Plot;
use crate::quantity::table::Column;
use crate::{Error, Result};

pub const FILE: &str = "manifest.json";
pub const FORMAT_VERSION: u32 = 1;

/// The SHA-256 of each file, by its name.
pub type Hashes = BTreeMap<String, String>;

/// Keys of the experiment file with their values, for people to read. Nothing is computed from them.
pub type Recipe = BTreeMap<String, String>;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u32,
    /// The experiment's file, by its path in the project.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub publication: Option<String>,
    /// How each set of codes is defined.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub codes: Recipe,
    pub tables: Vec<Entry>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub plots: Vec<Plot>,
    /// The files that belong to no table.
    pub files: Hashes,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Entry {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    pub kind: String,
    pub keys: Vec<String>,
    /// The type of every column, in order.
    pub types: serde_json::Map<String, serde_json::Value>,
    pub rows: usize,
    /// A hash of the meaning of the table's definition and input files.
    pub inputs: String,
    pub files: Hashes,
    /// The expression of each column that has one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub formulas: Recipe,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Mark>,
}

impl Entry {
    pub fn formulas_of(root: &Node, table: &str) -> Recipe {
        recipe(root.get("tables").and_then(|tables| tables.get(table)?.get("columns")), |node| spelled(node, ""))
    }

    pub fn types_of(columns: &[Column]) -> serde_json::Map<String, serde_json::Value> {
        columns.iter().map(|column| (column.name.clone(), serde_json::json!(column.holds))).collect()
    }

    pub fn columns(&self) -> Vec<Column> {
        let column = |(name, holds): (&String, &serde_json::Value)| {
            Some(Column {
                name: name.clone(),
                holds: Deserialize::deserialize(holds).ok()?,
                key: self.keys.contains(name),
            })
        };
        self.types.iter().filter_map(column).collect()
    }
}

impl Manifest {
    pub fn codes_of(root: &Node) -> Recipe {
        recipe(root.get("codes"), |code| {
            let family = code.get("family").map(|family| spelled(family, ""));
            let words: Vec<String> = family.into_iter().chain(pairs(code, "family")).collect();
            words.join(", ")
        })
    }

    /// The manifest among the files of a folder. `None` if there is none, or it is another program's.
    pub fn among(folder: &str, file: impl Fn(&str) -> Result<Option<Vec<u8>>>) -> Result<Option<Self>> {
        let Some(bytes) = file(FILE)? else { return Ok(None) };
        let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
        let looks_ours = json["format_version"].is_u64() && json["tables"].is_array() && json["files"].is_object();
        // One that is damaged, or of a later format, is known by the verdicts that lie beside it.
        if !looks_ours && file(CHECKS)?.is_none() {
            return Ok(None);
        }
        Self::parse(&format!("{folder}/{FILE}"), &bytes).map(Some)
    }

    pub fn of_folder(folder: &Path) -> Result<Option<Self>> {
        Self::among(&folder.display().to_string(), |name| read(&folder.join(name)))
    }

    pub fn parse(file: &str, bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u32,
        }
        let damaged = |error| Error::in_file(file, format!("{error}; restore it, or remove its folder and run again"));
        match serde_json::from_slice::<Versioned>(bytes).map_err(damaged)?.format_version {
            newer if newer > FORMAT_VERSION => Err(Error::in_file(
                file,
                format!(
                    "these results have format {newer}, and this weightlab reads up to {FORMAT_VERSION}; upgrade it"
                ),
            )),
            _ => serde_json::from_slice(bytes).map_err(damaged),
        }
    }

    pub fn to_json(&self) -> String {
        format!("{:#}\n", serde_json::json!(self))
    }

    /// Every file that weightlab wrote here, with its hash.
    pub fn all_files(&self) -> impl Iterator<Item = (&String, &String)> {
        self.tables.iter().flat_map(|table| &table.files).chain(&self.files)
    }
}

/// The bytes that have this hash: these, or these before git gave them the line ends of Windows.
pub fn as_written(bytes: Vec<u8>, hash: &str) -> Option<Vec<u8>> {
    let has_hash = |bytes: &Vec<u8>| Digest::of(bytes).to_string() == hash;
    if has_hash(&bytes) {
        return Some(bytes);
    }
    Some(String::from_utf8_lossy(&bytes).replace("\r\n", "\n").into_bytes()).filter(has_hash)
}

/// The bytes of a file, if there is one.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match std::fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some).map_err(Error::io("read", path)),
    }
}

fn recipe(table: Option<&Node>, spell: impl Fn(&Node) -> String) -> Recipe {
    let entries = table.and_then(|table| table.entries().ok()).unwrap_or_default();
    entries.iter().map(|entry| (entry.name.clone(), spell(&entry.value))).collect()
}

/// Sorted, since the order of keys must not change the results. A whole matrix is cut short.
fn pairs(table: &Node, without: &str) -> Vec<String> {
    let entries = table.entries().unwrap_or_default().iter().filter(|entry| entry.name != without);
    let pair = |entry: &node::Entry| {
        let value = spelled(&entry.value, &entry.name);
        let end = value.floor_char_boundary(240);
        format!("{} = {}{}", entry.name, &value[..end], if end < value.len() { "…" } else { "" })
    };
    let mut pairs: Vec<String> = entries.map(pair).collect();
    pairs.sort();
    pairs
}

fn spelled(node: &Node, key: &str) -> String {
    match &node.item {
        // Results hold no path of a machine.
        Item::Text(path) if ["file", "cases"].contains(&key) => path.rsplit(['/', '\\']).take(1).collect(),
        Item::Text(text) => text.split_whitespace().collect::<Vec<_>>().join(" "),
        Item::List(items) => format!("[{}]", items.iter().map(|it| spelled(it, key)).collect::<Vec<_>>().join(", ")),
        Item::Table(_) => format!("{{ {} }}", pairs(node, "").join(", ")),
    }
}

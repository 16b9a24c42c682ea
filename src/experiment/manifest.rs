//! `manifest.json`: what a folder of results holds, and what it was computed from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::table::Column;
use crate::{Error, Result};

pub const FILE: &str = "manifest.json";
pub const FORMAT_VERSION: u32 = 1;

/// The SHA-256 of each file, by its name.
pub type Hashes = BTreeMap<String, String>;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub publication: Option<String>,
    pub tables: Vec<Entry>,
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
}

impl Entry {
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

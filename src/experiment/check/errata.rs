//! The errata of a publication: its known faults, each with evidence.

use std::path::Path;

use crate::experiment::spec::sheet::Sheet;
use crate::{Error, Result};

const COLUMNS: [&str; 7] = ["table", "key", "quantity", "printed", "correct", "kind", "evidence"];
const KINDS: [&str; 3] = ["misprint", "formula", "unreproduced"];

#[derive(Clone, Debug)]
pub struct Erratum {
    pub line: usize,
    pub table: String,
    /// Empty for a whole column.
    pub key: String,
    /// Empty for all that has the key.
    pub quantity: String,
    pub printed: String,
    pub correct: String,
    pub kind: String,
    pub evidence: String,
}

impl Erratum {
    pub fn is_unreproduced(&self) -> bool {
        self.kind == "unreproduced"
    }

    /// Whether it is borne out even if nothing is computed.
    pub fn asks_no_value(&self) -> bool {
        self.is_unreproduced() && self.correct.is_empty()
    }

    /// Whether it speaks for a whole column, or for the part that has some keys, and not for one value.
    pub fn is_blanket(&self) -> bool {
        self.is_unreproduced() && (self.key.is_empty() || self.printed.is_empty() && self.correct.is_empty())
    }

    /// The names and values of its key, unless that is empty or prose, such as `Lemma 3`.
    pub fn pairs(&self) -> Option<Vec<(&str, &str)>> {
        self.key.split(';').map(|pair| pair.split_once('=').map(|(name, value)| (name.trim(), value.trim()))).collect()
    }
}

#[derive(Debug, Default)]
pub struct Errata(pub Vec<Erratum>);

impl Errata {
    /// A publication needs no errata file.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let sheet = Sheet::read(path, &|name| COLUMNS.contains(&name))?;
        let places = COLUMNS.iter().map(|name| sheet.find(name)).collect::<Result<Vec<_>>>()?;
        let rows = sheet.rows.iter().map(|row| {
            let [table, key, quantity, printed, correct, kind, evidence] =
                std::array::from_fn(|j| row.cells[places[j]].clone());
            let kind = kind.to_lowercase();
            if !KINDS.contains(&kind.as_str()) {
                return Err(Error::at_line(&sheet.file, row.number, Error::unknown("kind", &kind, KINDS)));
            }
            if evidence.is_empty() {
                return Err(Error::at_line(&sheet.file, row.number, "an erratum needs its evidence"));
            }
            Ok(Erratum { line: row.number, table, key, quantity, printed, correct, kind, evidence })
        });
        Ok(Self(rows.collect::<Result<_>>()?))
    }
}

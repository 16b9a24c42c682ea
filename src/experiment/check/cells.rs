//! A file of printed values.

use std::path::{Path, PathBuf};

use super::errata::Errata;
use super::number::Style;
use crate::experiment::spec::sheet::Sheet;
use crate::{Error, Result};

/// One printed value, and the keys that say which.
#[derive(Clone, Debug)]
pub struct Cell {
    pub line: usize,
    pub keys: Vec<String>,
    pub quantity: String,
    pub printed: String,
}

impl Cell {
    /// The 12 of a quantity `A_12` or `A12`, given the stem `A`.
    pub fn number_after(&self, stem: &str) -> Option<&str> {
        let number = self.quantity.strip_prefix(stem)?.trim_start_matches('_');
        number.parse::<u64>().is_ok().then_some(number)
    }
}

/// The cells of one printed table, with the errata that lie beside its file.
#[derive(Debug)]
pub struct Published {
    pub path: PathBuf,
    /// The file's stem, by which errata name it.
    pub name: String,
    pub keys: Vec<String>,
    pub cells: Vec<Cell>,
    pub decimal_mark: Option<char>,
    pub errata: Errata,
}

impl Published {
    /// Reads the long form, `keys...,quantity,printed`, or a column per quantity.
    ///
    /// `is_column` and `is_key` say what a header's name is to the table that will be compared.
    pub fn read(path: &Path, is_column: &dyn Fn(&str) -> bool, is_key: &dyn Fn(&str) -> bool) -> Result<Self> {
        let sheet = Sheet::read(path, &|name| ["quantity", "printed"].contains(&name) || is_column(name))?;
        let long =
            sheet.position("quantity").map(|quantity| sheet.find("printed").map(|at| [quantity, at])).transpose()?;
        let (keys, values): (Vec<usize>, Vec<usize>) =
            (0..sheet.header.len()).partition(|j| long.map_or_else(|| is_key(&sheet.header[*j]), |at| !at.contains(j)));
        let mut cells = Vec::new();
        for row in &sheet.rows {
            let cell = |quantity: &String, printed: usize| Cell {
                line: row.number,
                keys: keys.iter().map(|&j| row.cells[j].clone()).collect(),
                quantity: quantity.clone(),
                printed: row.cells[printed].clone(),
            };
            match long {
                Some([quantity, printed]) => cells.push(cell(&row.cells[quantity], printed)),
                None => cells
                    .extend(values.iter().filter(|&&j| !row.cells[j].is_empty()).map(|&j| cell(&sheet.header[j], j))),
            }
        }
        if cells.is_empty() {
            return Err(Error::in_file(&sheet.file, "there is no printed value here, so nothing would be checked"));
        }
        let texts = cells.iter().flat_map(|cell| cell.keys.iter().chain([&cell.printed])).map(String::as_str);
        let has_comma = texts.clone().any(|text| text.contains(','));
        Ok(Self {
            path: path.to_owned(),
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            keys: keys.iter().map(|&j| sheet.header[j].clone()).collect(),
            decimal_mark: Style::mark_of(texts, (sheet.decimal_comma && has_comma).then_some(',')),
            cells,
            errata: Errata::read(&path.with_file_name("errata.csv"))?,
        })
    }

    /// The cell's value in a key column, or its quantity.
    pub fn field<'a>(&self, cell: &'a Cell, name: &str) -> Option<&'a str> {
        let loosely = || self.keys.iter().position(|key| key.eq_ignore_ascii_case(name));
        let key = self.keys.iter().position(|key| key == name).or_else(loosely);
        key.map(|j| cell.keys[j].as_str()).or(name.eq_ignore_ascii_case("quantity").then_some(&cell.quantity))
    }

    /// As `n=128;k=99;w=26`.
    pub fn key_of(&self, cell: &Cell) -> String {
        self.keys.iter().zip(&cell.keys).map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(";")
    }
}

//! A file of printed values.

use std::path::{Path, PathBuf};

use super::errata::{Errata, Erratum};
use super::number::NumberStyle;
use super::printed::{number, same, words};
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
            decimal_mark: NumberStyle::mark_of(texts, (sheet.decimal_comma && has_comma).then_some(',')),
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

    /// Whether the cell has this value in that field, however a number is written.
    pub fn has(&self, cell: &Cell, name: &str, value: &str) -> bool {
        let style = NumberStyle { decimal_mark: self.decimal_mark, decimals: None };
        let is_spelled_so = |cell: &Cell| self.field(cell, name).is_some_and(|own| words(own) == words(value));
        let is_equal = self.field(cell, name).is_some_and(|own| same(own, value, style));
        // Labels such as 2.1 and 2.10 differ, where the file has both.
        let is_whole = || number(value, style).is_some_and(|value| value.is_integer());
        is_equal && (is_spelled_so(cell) || is_whole() || !self.cells.iter().any(is_spelled_so))
    }

    /// Whether the erratum would speak of this cell, if it named this file.
    pub fn fits(&self, erratum: &Erratum, cell: &Cell) -> bool {
        let has_key = || match erratum.pairs() {
            Some(pairs) => pairs.into_iter().all(|(name, value)| self.has(cell, name, value)),
            None => erratum.key.is_empty() && erratum.is_unreproduced(),
        };
        (erratum.quantity == cell.quantity || erratum.quantity.is_empty() && erratum.is_blanket()) && has_key()
    }

    /// The row of the errata for this very cell, or else the one for its column or its case.
    pub fn erratum_of(&self, cell: &Cell) -> Option<&Erratum> {
        let covering = self.errata.0.iter().filter(|erratum| erratum.table == self.name && self.fits(erratum, cell));
        covering.max_by_key(|erratum| (!erratum.quantity.is_empty(), erratum.key.len()))
    }

    /// The rows of the errata that name this file, and none of its cells.
    pub fn errata_without_cell(&self) -> impl Iterator<Item = &Erratum> {
        self.errata.0.iter().filter(|erratum| erratum.table == self.name && !self.has_cell_for(erratum))
    }

    fn has_cell_for(&self, erratum: &Erratum) -> bool {
        self.cells.iter().any(|cell| self.fits(erratum, cell))
    }

    /// A warning for each row of the errata that seems meant for a cell of this file, and reaches none.
    pub fn stray_errata(&self) -> Vec<String> {
        // These are remarks by design: on a key, on a value that print lacks, on the formula of a whole column,
        // and on a quantity that could not be read at all.
        let is_remark = |it: &Erratum| {
            self.keys.contains(&it.quantity)
                || it.printed.is_empty() && !it.correct.is_empty()
                || it.key.is_empty() && it.kind == "formula"
                || it.asks_no_value()
                    && !it.quantity.is_empty()
                    && self.cells.iter().all(|cell| cell.quantity != it.quantity)
        };
        let is_misfiled = |it: &&Erratum| {
            !it.key.is_empty()
                && self.has_cell_for(it)
                && it.table != self.name
                && !self.path.with_file_name(format!("{}.csv", it.table)).exists()
        };
        let unmatched = self.errata_without_cell().filter(|it| !is_remark(it));
        let unmatched = unmatched.map(|it| (it, "check its key and quantity".to_owned()));
        let misfiled = self.errata.0.iter().filter(is_misfiled).map(|it| (it, format!("is its table {}?", self.name)));
        let errata = self.path.with_file_name("errata.csv");
        let warning = |(Erratum { line, table, key, quantity, .. }, advice): (&Erratum, String)| {
            format!("{}, line {line}: `{table},{key},{quantity}` matches no printed cell; {advice}", errata.display())
        };
        unmatched.chain(misfiled).map(warning).collect()
    }

    /// As `n=128;k=99;w=26`.
    pub fn key_of(&self, cell: &Cell) -> String {
        self.keys.iter().zip(&cell.keys).map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(";")
    }
}

//! The `published` key of a table: which file of printed values, and how it corresponds.

use std::sync::Arc;

use super::{Comparison, Numberings, Published};
use crate::algebra::expression::Expression;
use crate::experiment::spec::definition::Definition;
use crate::experiment::spec::grammar;
use crate::experiment::spec::node::{Item, Node};
use crate::quantity::table::{Column, Table};
use crate::{Error, Result};

/// Reads a table's files of printed values, and tries their keys against its `columns`.
pub fn comparisons(table: &Definition, columns: &[Column]) -> Result<Vec<Comparison>> {
    let empty = Table { columns: columns.to_vec(), rows: Vec::new() };
    let each = table.published.iter().map(|node| {
        let comparison = read(node, &empty)?;
        let numberings = Numberings::of([(&comparison, &empty)]);
        numberings.and_then(|it| comparison.judge(&empty, &it)).map_err(|error| node.place.blame(error))?;
        Ok(comparison)
    });
    each.collect()
}

/// `table` tells a file with a column per quantity which of its columns are keys.
pub fn read(node: &Node, table: &Table) -> Result<Comparison> {
    let file = match node.item {
        Item::Table(_) => node
            .allow(&grammar::names(grammar::PUBLISHED))
            .and_then(|()| node.required("file", "the CSV file of printed values"))?,
        _ => node,
    };
    let only = node.entries_of("only")?.iter().map(|entry| Ok((entry.name.clone(), entry.value.texts()?)));
    let names = node.entries_of("names")?.iter().map(|entry| Ok((entry.name.clone(), entry.value.text()?.to_owned())));
    let require =
        node.entries_of("require")?.iter().map(|entry| Ok((entry.name.clone(), entry.value.with(Expression::parse)?)));
    let (only, names): (Vec<_>, Vec<_>) = (only.collect::<Result<_>>()?, names.collect::<Result<_>>()?);
    let ignore = node.texts_of("ignore")?;

    let column = |name: &str| {
        let renamed = names.iter().find(|(theirs, _)| theirs.eq_ignore_ascii_case(name));
        table.position(renamed.map_or(name, |(_, ours)| ours)).map(|j| &table.columns[j])
    };
    let listed =
        |name: &str| ignore.iter().chain(only.iter().map(|(name, _)| name)).any(|it| it.eq_ignore_ascii_case(name));
    let is_key = |name: &str| listed(name) || column(name).is_some_and(|column| column.key);
    let published =
        file.with(|path| Published::read(&file.place.resolve(path), &|name| column(name).is_some(), &is_key))?;
    let mark = |text: &str| {
        text.parse()
            .ok()
            .filter(|mark| ['.', ','].contains(mark))
            .ok_or_else(|| Error::invalid("the decimal mark is \".\" or \",\""))
    };
    let comparison = Comparison {
        unordered: node.optional("unordered", |node| unordered(node, &published))?.unwrap_or_default(),
        file: Arc::new(published),
        rows: node.optional("rows", |rows| rows.with(Expression::parse))?,
        require: require.collect::<Result<_>>()?,
        decimals: node.optional("decimals", |places| places.integer(0..=100))?.map(|places| places as usize),
        decimal_mark: node.optional("decimal_mark", |node| node.with(mark))?,
        only,
        names,
        ignore,
        zeros: None,
    };
    match comparison.file.cells.iter().any(|cell| comparison.takes(cell)) {
        true => Ok(comparison),
        false => Err(node.place.error("`only` leaves no cell of this file; check its names and values")),
    }
}

/// `"design"` for a numbering of this file alone, or `{ design = "systems" }` to share it by name.
fn unordered(node: &Node, file: &Published) -> Result<Vec<(String, String)>> {
    let pairs = match &node.item {
        Item::Table(entries) => entries
            .iter()
            .map(|entry| Ok((entry.name.clone(), entry.value.text()?.to_owned())))
            .collect::<Result<_>>()?,
        _ => vec![(node.text()?.to_owned(), file.name.clone())],
    };
    let occurs = |name: &str| {
        file.keys.iter().any(|key| key.eq_ignore_ascii_case(name))
            || file.cells.iter().any(|cell| cell.number_after(name).is_some())
    };
    match pairs.iter().find(|(name, _)| !occurs(name)) {
        Some((name, _)) => Err(node.place.blame(Error::unknown("key column", name, &file.keys))),
        None => Ok(pairs),
    }
}

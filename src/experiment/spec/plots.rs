//! The `[plots.NAME]` tables. They go into the manifest, so that the report needs nothing but results.

use serde::{Deserialize, Serialize};

use super::grammar;
use super::names::is_table_name;
use super::node::{Entry, Node};
use crate::algebra::expression::Expression;
use crate::algebra::real::decimal::Decimal;
use crate::quantity::table::{Column, LOG_SUFFIX, Table};
use crate::{Error, Result};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
}

/// What is left open is chosen from the data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub log: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[String; 2]>,
}

/// The curves that come from one table. `x` and each `y` is a column or an expression.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub table: String,
    pub x: String,
    pub y: Vec<String>,
    /// The columns that tell the curves apart.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<Vec<String>>,
    #[serde(default, rename = "where", skip_serializing_if = "Option::is_none")]
    pub filter: Option<String>,
    #[serde(default)]
    pub style: Style,
    /// The legend's name for each `y`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<String>,
    /// Whether each spectrum gets the binomial distribution beside it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub binomial: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    Lines,
    Dashes,
    Points,
    /// Lines, with points as long as they are few.
    #[default]
    #[serde(other)]
    Both,
}

pub const STYLES: [(&str, Style); 4] =
    [("both", Style::Both), ("lines", Style::Lines), ("dashes", Style::Dashes), ("points", Style::Points)];

/// The plots of an experiment file. Their columns are checked later, by [`check_columns`].
pub fn read(root: &Node) -> Result<Vec<Plot>> {
    let tables: Vec<&str> = root.entries_of("tables")?.iter().map(|entry| entry.name.as_str()).collect();
    let plots = root.entries_of("plots")?;
    for (i, entry) in plots.iter().enumerate() {
        let is_taken = plots[..i].iter().any(|other| other.name.to_lowercase() == entry.name.to_lowercase());
        if is_taken || !is_table_name(&entry.name) {
            return Err(entry.place.error(
                "a plot's name becomes a file name: use letters, digits, blanks, `-`, `_` and `.`, \
                 and let it differ from the others in more than case",
            ));
        }
    }
    plots.iter().map(|entry| plot(entry, &tables)).collect()
}

fn plot(Entry { name, value: node, .. }: &Entry, tables: &[&str]) -> Result<Plot> {
    node.allow(&[grammar::PLOT, grammar::LAYER].map(grammar::names).concat())?;
    node.items_of("also").iter().try_for_each(|layer| layer.allow(&grammar::names(grammar::LAYER)))?;
    let choices = ["x", "y", "xy", "none"];
    let known = |text: &str| choices.into_iter().find(|it| *it == text).ok_or(Error::unknown("choice", text, choices));
    let log = node.optional("log", |log| log.with(known))?;
    let axis = |axis: &str| -> Result<Axis> {
        let log = log.map(|axes| axes.contains(axis));
        Ok(Axis {
            label: text_of(node, &format!("{axis}_label"))?,
            range: node.optional(&format!("{axis}_range"), |node| range(node, log == Some(true)))?,
            log,
        })
    };
    let layers = layer_nodes(node).map(|own| layer(own, node, tables)).collect::<Result<_>>()?;
    Ok(Plot { name: name.clone(), title: text_of(node, "title")?, x: axis("x")?, y: axis("y")?, layers })
}

fn layer_nodes(plot: &Node) -> impl Iterator<Item = &Node> {
    std::iter::once(plot).chain(plot.items_of("also"))
}

/// A further layer takes `table` and `x` from the first, unless it has its own.
fn inherited<'a>(layer: &'a Node, first: &'a Node, key: &str, help: &str) -> Result<&'a Node> {
    layer.get(key).map_or_else(|| first.required(key, help), Ok)
}

fn layer(node: &Node, first: &Node, tables: &[&str]) -> Result<Layer> {
    let table =
        |name: &str| tables.contains(&name).then(|| name.to_owned()).ok_or(Error::unknown("table", name, tables));
    let style = |name: &str| {
        let known = STYLES.iter().find(|(known, _)| *known == name).map(|&(_, style)| style);
        known.ok_or_else(|| Error::unknown("style", name, STYLES.map(|(name, _)| name)))
    };
    let layer = Layer {
        table: inherited(node, first, "table", "the table whose rows are drawn")?.with(table)?,
        x: inherited(node, first, "x", "the column along the bottom")?.text()?.to_owned(),
        y: node.required("y", "the column, or the list of columns, to draw")?.texts()?,
        by: node.optional("by", Node::texts)?,
        filter: text_of(node, "where")?,
        style: node.optional("style", |name| name.with(style))?.unwrap_or_default(),
        labels: node.texts_of("label")?,
        binomial: node.optional("binomial", Node::flag)?.unwrap_or(false),
    };
    match node.get("label").filter(|_| layer.labels.len() != layer.y.len()) {
        Some(label) => Err(label.place.error("give one label for each `y`")),
        None if layer.y.is_empty() => Err(node.place.error("`y` names nothing to draw")),
        None => Ok(layer),
    }
}

fn text_of(node: &Node, key: &str) -> Result<Option<String>> {
    Ok(node.optional(key, Node::text)?.map(str::to_owned))
}

fn range(node: &Node, log: bool) -> Result<[String; 2]> {
    let value = |end: &Node| Ok(end.with(Decimal::parse)?.value());
    match node.items() {
        [from, _] if log && value(from)? <= Default::default() => Err(from.place.error("a log axis starts above 0")),
        [from, to] if value(from)? < value(to)? => Ok([from.text()?.to_owned(), to.text()?.to_owned()]),
        _ => Err(node.place.error("a range is two numbers, the lesser first, such as [1e-80, 1]")),
    }
}

/// Refuses a plot that asks `table` for what it will not have. Of `columns`, it may still drop some.
pub fn check_columns(root: &Node, table: &str, columns: &[Column]) -> Result<()> {
    let definition = root.get("tables").and_then(|tables| tables.get(table));
    let dropped = definition.map_or(Ok(Vec::new()), |node| node.texts_of("drop"))?;
    let stored = Table { columns: columns.to_vec(), rows: Vec::new() }.keeping(|it| !dropped.contains(&it.name));
    let column = |name: &str| stored.find(name).or_else(|_| stored.find(name.trim_end_matches(LOG_SUFFIX))).map(drop);
    let formula = |text: &str| match Expression::parse(text) {
        _ if stored.position(text).is_some() => Ok(()),
        Ok(expression) if expression.reads_spectrum() => {
            Err(Error::invalid("a plot reads stored columns alone; add this to the table's `columns`"))
        }
        parsed => parsed?.names().into_iter().try_for_each(column),
    };
    for first in root.entries_of("plots")?.iter().map(|entry| &entry.value) {
        for node in layer_nodes(first) {
            if inherited(node, first, "table", "")?.text()? != table {
                continue;
            }
            let drawn = node.items_of("y").iter().chain([inherited(node, first, "x", "")?]).chain(node.get("where"));
            drawn.into_iter().try_for_each(|node| node.with(formula))?;
            node.items_of("by").iter().try_for_each(|node| node.with(|name| stored.find(name).map(drop)))?;
            if let Some(binomial) = node.get("binomial").filter(|flag| flag.flag().unwrap_or(false)) {
                let needed = ["n", "k", "weight"].into_iter().try_for_each(column);
                needed.map_err(|_| binomial.place.error("the binomial needs the columns `n`, `k` and `weight`"))?;
            }
        }
    }
    Ok(())
}

//! Sweeps and cases: the keys of a code or a table, multiplied out into points.

use super::grammar;
use super::node::{Entry, Item, Node, Place};
use super::point::{Point, Setting, Slot, is_formula_item};
use super::sheet::Sheet;
use crate::algebra::Digest;
use crate::algebra::expression::Value;
use crate::keys::{Key, KeyType, parse_integer};
use crate::{Error, Result, limits};

/// Each axis is a list of alternatives, and a point takes one from every axis.
#[derive(Debug, Default)]
pub struct Grid {
    axes: Vec<Vec<Vec<Setting>>>,
    /// The keys of each part, with the place to blame when one is missing.
    parts: Vec<(&'static [Key], Place)>,
}

impl Grid {
    /// Reads a table that has these `keys`, and besides them the `reserved` ones that the caller reads.
    pub fn read(node: &Node, keys: &'static [Key], reserved: &[&str]) -> Result<Self> {
        let labels = node.texts_of("labels")?;
        if let Some(taken) = labels.iter().find(|label| keys.iter().any(|key| key.name == *label)) {
            return Err(node
                .required("labels", "")?
                .place
                .error(format!("`{taken}` is a key already, so it needs no label")));
        }
        let labels = labels.iter().map(|label| (label.clone(), Slot::Label));
        let slots: Vec<(String, Slot)> =
            labels.chain(keys.iter().map(|key| (key.name.to_owned(), Slot::Key(0, key)))).collect();
        let names: Vec<&str> = slots.iter().map(|(name, _)| name.as_str()).collect();
        node.allow(&[&names, reserved, &grammar::names(grammar::SWEEP)].concat())?;

        let mut grid = Self { axes: Vec::new(), parts: vec![(keys, node.place.clone())] };
        if let Some(cases) = node.get("cases") {
            let cases = match &cases.item {
                Item::Text(file) => sheet_cases(&cases.place, file, &names, &node.texts_of("ignore")?)?,
                _ => cases.items().to_vec(),
            };
            grid.add_cases(node, &cases, &slots, &names)?;
        }
        for (name, slot) in &slots {
            node.optional(name, |value| grid.add_axis(name, *slot, value))?;
        }
        Ok(grid)
    }

    /// Adds the keys of a step, whose columns are named as `shorten_to`.
    pub fn add_part(&mut self, prefix: &str, node: &Node, keys: &'static [Key]) -> Result<()> {
        node.allow(&keys.iter().map(|key| key.name).collect::<Vec<_>>())?;
        let part = self.parts.len();
        self.parts.push((keys, node.place.clone()));
        for key in keys {
            node.optional(key.name, |value| {
                self.add_axis(&format!("{prefix}_{}", key.name), Slot::Key(part, key), value)
            })?;
        }
        Ok(())
    }

    fn add_cases(&mut self, outer: &Node, cases: &[Node], slots: &[(String, Slot)], names: &[&str]) -> Result<()> {
        let mut axis = Vec::new();
        for case in cases {
            case.allow(names)?;
            let mut inner = Self::default();
            for (name, slot) in slots {
                let Some(value) = case.get(name) else { continue };
                if outer.get(name).is_some() {
                    return Err(value
                        .place
                        .error(format!("`{name}` is given both in a case and beside `cases`; keep one")));
                }
                inner.add_axis(name, *slot, value)?;
            }
            axis.extend(
                inner
                    .choices()
                    .map(|choice| choice.into_iter().map(|it| Setting { shown: true, ..it.clone() }).collect()),
            );
            limits::CASES.admit(axis.len()).map_err(|error| case.place.blame(error))?;
        }
        self.push(axis, &outer.required("cases", "")?.place)
    }

    fn add_axis(&mut self, name: &str, slot: Slot, value: &Node) -> Result<()> {
        let holds = slot.key().map(|key| key.holds);
        let joined = |nodes: &[Node], separator| {
            let items = nodes.iter().map(|node| Ok(node.texts()?.join(" "))).collect::<Result<Vec<_>>>()?;
            Ok::<_, Error>(vec![Node::of_text(items.join(separator), &value.place)])
        };
        let (values, swept) = match (&value.item, holds) {
            (Item::Text(_), _) => (vec![value.clone()], false),
            (Item::List(rows), Some(KeyType::Rows)) => (joined(rows, "/")?, false),
            (Item::List(items), Some(KeyType::Integers))
                if items.iter().any(|item| matches!(item.item, Item::List(_))) =>
            {
                return Err(value.place.error(format!("`{name}` is a list itself and does not sweep; use `cases`")));
            }
            (_, Some(KeyType::Integers)) => {
                let items = spread(value, &limits::LIST_ITEMS)?;
                // A formula may hold blanks.
                let has_formula = items.iter().any(|item| item.text().is_ok_and(is_formula_item));
                (joined(&items, if has_formula { "," } else { " " })?, false)
            }
            _ => (spread(value, &limits::CASES)?, true),
        };
        let setting = |node: &Node| {
            let (name, text, place) = (name.to_owned(), node.text()?.trim().to_owned(), node.place.clone());
            Ok(vec![Setting { slot, name, text, place, shown: swept || slot.key().is_none() }])
        };
        self.push(values.iter().map(setting).collect::<Result<_>>()?, &value.place)
    }

    fn push(&mut self, axis: Vec<Vec<Setting>>, place: &Place) -> Result<()> {
        if axis.is_empty() {
            return Err(place.error("there is no value here, so nothing would be computed"));
        }
        limits::CASES.admit(self.size() as u128 * axis.len() as u128).map_err(|error| place.blame(error))?;
        self.axes.push(axis);
        Ok(())
    }

    pub fn size(&self) -> usize {
        self.axes.iter().map(Vec::len).product()
    }

    /// The last axis runs fastest.
    fn choices(&self) -> impl Iterator<Item = Vec<&Setting>> {
        (0..self.size()).map(|index| {
            let mut stride = self.size();
            let chosen = self.axes.iter().flat_map(|axis| {
                stride /= axis.len();
                &axis[index / stride % axis.len()]
            });
            chosen.collect()
        })
    }

    /// Every point. Formulas among the values may use the `outer` variables.
    pub fn points(&self, outer: &[(String, Value)]) -> Result<Vec<Point>> {
        self.choices().map(|settings| Point::resolve(&settings, &self.parts, outer)).collect()
    }

    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.axes.iter().flatten().flatten()
    }

    /// Names the grid's meaning, which the order and spelling of its keys do not change.
    pub fn digest(&self) -> Digest {
        let alternative = |digest: Digest, settings: &Vec<Setting>| {
            settings.iter().fold(digest.with("or"), |digest, setting| digest.with(setting.canonical()))
        };
        self.axes.iter().fold(Digest::of("grid"), |digest, axis| axis.iter().fold(digest.with("and"), alternative))
    }
}

/// The values of a list, with every `{ from, to, step }` in it written out.
fn spread(node: &Node, limit: &limits::Limit) -> Result<Vec<Node>> {
    let mut values = Vec::new();
    for item in node.items() {
        if !matches!(item.item, Item::Table(_)) {
            values.push(item.clone());
            continue;
        }
        item.allow(&["from", "to", "step"])?;
        let end = |name| item.required(name, "a range is { from = 1, to = 9 }")?.with(parse_integer);
        let (from, to) = (end("from")?, end("to")?);
        let step = item.optional("step", |step| step.integer(1..=i64::MAX.into()))?.unwrap_or(1);
        let steps = from.abs_diff(to) / step as u128;
        limit.admit(steps.saturating_add(1 + values.len() as u128)).map_err(|error| item.place.blame(error))?;
        let stride = if from <= to { step } else { -step };
        values.extend((0..=steps as i128).map(|i| Node::of_text((from + i * stride).to_string(), &item.place)));
    }
    Ok(values)
}

/// The rows of a CSV file as inline cases. An empty cell leaves its key out.
fn sheet_cases(place: &Place, file: &str, names: &[&str], ignored: &[String]) -> Result<Vec<Node>> {
    let path = place.resolve(file);
    let spelled = |header: &str| {
        names
            .iter()
            .find(|name| **name == header)
            .or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(header)))
    };
    let sheet = Sheet::read(&path, &|header| spelled(header).is_some()).map_err(|error| place.blame(error))?;
    let mut columns = Vec::new();
    for (j, header) in sheet.header.iter().enumerate() {
        match spelled(header) {
            _ if ignored.iter().any(|name| name.eq_ignore_ascii_case(header)) => {}
            Some(name) => columns.push((j, *name)),
            None => {
                let error = Error::unknown("column", header, names);
                return Err(place.error(format!(
                    "{}: {error}. To keep it, list it in `labels`; to skip it, in `ignore`",
                    sheet.file
                )));
            }
        }
    }
    let cases = sheet.rows.iter().map(|row| {
        let place = Place::row(&path, row.number);
        let entries = columns.iter().filter(|(j, _)| !row.cells[*j].is_empty()).map(|&(j, name)| Entry {
            name: name.to_owned(),
            place: place.clone(),
            value: Node::of_text(&row.cells[j], &place),
        });
        Node { item: Item::Table(entries.collect()), place }
    });
    Ok(cases.collect())
}

//! The plots that a table gets unasked: spectra against the binomial, and probabilities against p.

use std::collections::BTreeMap;

use super::curves::{grouped, telling_keys};
use crate::experiment::manifest::Entry;
use crate::experiment::plots::{Axis, Layer, Plot, Style};
use crate::table::{Holds, Table};

// An unasked plot must be easy to read, and have enough points to show a shape.
const MOST_SPECTRA: usize = 14;
const MOST_PANELS: usize = 4;
const FEWEST_WEIGHTS: usize = 10;
const MOST_CURVES: usize = 9;
const FEWEST_CHANNELS: usize = 5;

pub fn plots(entry: &Entry, table: &Table) -> Vec<Plot> {
    match entry.kind.as_str() {
        "spectrum" => spectra(entry, table, "Spectrum"),
        "dual-spectrum" => spectra(entry, table, "Dual spectrum"),
        _ => probabilities(entry, table).into_iter().collect(),
    }
}

/// How many curves along the column `x` these rows make.
fn curves(table: &Table, rows: &[usize], x: usize) -> usize {
    grouped(table, rows, &telling_keys(table, rows, &[x], false)).len()
}

/// One plot, or one for each length if there are many codes of a few lengths.
fn spectra(entry: &Entry, table: &Table, what: &str) -> Vec<Plot> {
    let [Some(n), Some(_), Some(weight), Some(count)] = ["n", "k", "weight", "count"].map(|it| table.position(it))
    else {
        return Vec::new();
    };
    let occurring: Vec<usize> = (0..table.rows.len()).filter(|&row| table.rows[row][count] != "0").collect();
    let mut by_length: BTreeMap<Option<u64>, Vec<usize>> = BTreeMap::new();
    occurring.iter().for_each(|&row| by_length.entry(table.rows[row][n].parse().ok()).or_default().push(row));
    if by_length.len() == 1 || by_length.len() > MOST_PANELS || curves(table, &occurring, weight) <= 4 {
        by_length = BTreeMap::from([(None, occurring)]);
    }
    let plot = |length: Option<u64>| {
        let with_length = |text: &str| length.map(|n| format!("{text}{n}")).unwrap_or_default();
        let layer = Layer {
            table: entry.name.clone(),
            x: "weight".to_owned(),
            y: vec!["count".to_owned()],
            filter: Some(format!("count > 0{}", with_length(" and n == "))),
            style: Style::Points,
            binomial: true,
            ..Layer::default()
        };
        Plot {
            name: format!("{}{}", entry.name, with_length("-")),
            title: Some(format!("{what} against the binomial{}", with_length(", length "))),
            x: Axis { log: Some(false), ..Axis::default() },
            y: Axis { log: Some(true), label: Some("words".to_owned()), range: None },
            layers: vec![layer],
        }
    };
    let is_readable =
        |rows: &[usize]| (1..=MOST_SPECTRA.min(rows.len() / FEWEST_WEIGHTS)).contains(&curves(table, rows, weight));
    by_length.iter().filter(|(_, rows)| is_readable(rows)).map(|(&length, _)| plot(length)).collect()
}

fn probabilities(entry: &Entry, table: &Table) -> Option<Plot> {
    let p = table.position("p").filter(|&p| table.columns[p].key && table.columns[p].holds == Holds::Real)?;
    // The chance of success is a line along the top, and says nothing.
    let shown = table.columns.iter().filter(|it| it.holds == Holds::Real && !it.key && it.name != "correct");
    let y: Vec<String> = shown.map(|column| column.name.clone()).collect();
    let rows: Vec<usize> = (0..table.rows.len()).collect();
    let cases = Some(curves(table, &rows, p)).filter(|&cases| cases * FEWEST_CHANNELS <= rows.len())?;
    let count = (1..=y.len().min(3)).rfind(|&count| count * cases <= MOST_CURVES)?;
    Some(Plot {
        name: entry.name.clone(),
        title: Some(format!("{} against p", y[..count].join(", "))),
        layers: vec![Layer {
            table: entry.name.clone(),
            x: "p".to_owned(),
            y: y[..count].to_vec(),
            ..Layer::default()
        }],
        ..Plot::default()
    })
}

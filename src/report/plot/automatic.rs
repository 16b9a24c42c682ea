//! The plots that a table gets unasked: spectra against the binomial, probabilities against p or Eb/N0, and the
//! words of least weight against the ones of a matrix.

use std::collections::{BTreeMap, BTreeSet};

use super::curves::{grouped, telling_keys};
use crate::experiment::spec::plots::{Axis, Layer, Plot, Style};
use crate::experiment::store::manifest::Entry;
use crate::quantity::table::{ColumnType, Table};

// An unasked plot must be easy to read, and have enough points to show a shape.
const MOST_SPECTRA: usize = 14;
const MOST_PANELS: usize = 4;
const FEWEST_WEIGHTS: usize = 10;
const MOST_CURVES: usize = 9;
const FEWEST_POINTS: usize = 5;

pub fn plots(entry: &Entry, table: &Table) -> Vec<Plot> {
    match entry.kind.as_str() {
        "spectrum" => spectra(entry, table, "Spectrum"),
        "dual-spectrum" => spectra(entry, table, "Dual spectrum"),
        "search" => trades(entry, table),
        "awgn" => error_rates(entry, table).into_iter().collect(),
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
    let p = table.position("p").filter(|&p| table.columns[p].key && table.columns[p].holds == ColumnType::Real)?;
    // The chance of success is a line along the top, and says nothing.
    let shown = table.columns.iter().filter(|it| it.holds == ColumnType::Real && !it.key && it.name != "correct");
    let y: Vec<String> = shown.map(|column| column.name.clone()).collect();
    let rows: Vec<usize> = (0..table.rows.len()).collect();
    let cases = Some(curves(table, &rows, p)).filter(|&cases| cases * FEWEST_POINTS <= rows.len())?;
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

/// Both bounds of a few codes, or the tighter one of many. An estimate is named as one.
fn error_rates(entry: &Entry, table: &Table) -> Option<Plot> {
    let rows: Vec<usize> = (0..table.rows.len()).collect();
    let cases = Some(curves(table, &rows, table.position("ebn0")?)).filter(|&cases| cases < rows.len())?;
    let figures = [
        ("tangential_sphere", "tangential-sphere bound"),
        ("union_estimate", "estimate from low weights"),
        ("union", "union bound"),
    ];
    let is_filled = |name| table.position(name).is_some_and(|j| table.rows.iter().any(|row| !row[j].is_empty()));
    let shown: Vec<_> =
        figures.into_iter().filter(|(name, _)| is_filled(name)).take((MOST_CURVES / cases).max(1)).collect();
    let layer = |&(name, label): &(&str, &str)| Layer {
        table: entry.name.clone(),
        x: "ebn0".to_owned(),
        y: vec![name.to_owned()],
        labels: vec![label.to_owned()],
        // A union bound grows without end as the noise does.
        filter: Some(format!("{name} <= 1")),
        ..Layer::default()
    };
    // One figure alone gets no legend.
    let height =
        if let [(_, only)] = shown[..] { format!("word error rate: {only}") } else { "word error rate".into() };
    Some(Plot {
        name: entry.name.clone(),
        title: Some("Maximum-likelihood decoding on the Gaussian channel".to_owned()),
        x: Axis { label: Some("Eb/N0 in dB".to_owned()), log: Some(false), range: None },
        y: Axis { label: Some(height), log: Some(true), range: None },
        layers: shown.iter().map(layer).collect(),
    })
}

/// One plot for each [n,k,d] that was searched under several limits on the ones.
fn trades(entry: &Entry, table: &Table) -> Vec<Plot> {
    let columns = ["n", "k", "d", "max_ones", "ones", "words"].map(|name| table.position(name));
    let [Some(n), Some(k), Some(d), Some(limit), Some(_), Some(_)] = columns else { return Vec::new() };
    let mut limits: BTreeMap<[Option<u64>; 3], BTreeSet<&String>> = BTreeMap::new();
    for row in &table.rows {
        limits.entry([n, k, d].map(|j| row[j].parse().ok())).or_default().insert(&row[limit]);
    }
    let plot = |&[n, k, d]: &[Option<u64>; 3]| {
        let (n, k, d) = (n?, k?, d?);
        let axis = |label: String| Axis { label: Some(label), log: Some(false), range: None };
        let layer = Layer {
            table: entry.name.clone(),
            x: "ones".to_owned(),
            y: vec!["words".to_owned()],
            by: Some(Vec::new()),
            filter: Some(format!("n == {n} and k == {k} and d == {d}")),
            style: Style::Points,
            ..Layer::default()
        };
        Some(Plot {
            name: format!("{}-{n}-{k}-{d}", entry.name),
            title: Some(format!("A{d} against the ones, for the [{n},{k}] codes found")),
            x: axis("ones in the parity-check matrix".to_owned()),
            y: axis(format!("A{d}")),
            layers: vec![layer],
        })
    };
    let swept = limits.iter().filter(|(_, limits)| limits.len() >= FEWEST_POINTS);
    swept.filter_map(|(parameters, _)| plot(parameters)).take(MOST_PANELS).collect()
}

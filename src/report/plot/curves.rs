//! The rows of a table as curves.

use std::collections::{HashMap, HashSet};

use num_integer::Integer;

use crate::Result;
use crate::algebra::expression::{Expression, Value};
use crate::experiment::spec::plots::{Layer, Style};
use crate::limits;
use crate::quantity::table::{StoredRow, Table};

/// A number of any size, to the precision of a picture.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// Zero or infinite beyond the range of a float.
    pub value: f64,
    /// Only a positive number has one.
    pub log: Option<f64>,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        let value: f64 = text.parse().ok()?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let digits = mantissa.find('.').unwrap_or(mantissa.len());
        let kept = if digits > 30 { 30 } else { mantissa.len() };
        let scale = exponent.parse::<f64>().ok()? + digits.saturating_sub(kept) as f64;
        let log = mantissa.get(..kept)?.parse::<f64>().ok()?.log10() + scale;
        (!value.is_nan()).then_some(Self { value, log: log.is_finite().then_some(log) })
    }

    fn of_log(log: f64) -> Self {
        Self { value: 10f64.powf(log), log: Some(log) }
    }
}

pub struct Curve {
    /// Which rows it is made of, and which of their quantities. Either is empty where it goes without saying.
    pub case: String,
    pub quantity: String,
    pub style: Style,
    /// By ascending x.
    pub points: Vec<[Number; 2]>,
    pub binomial: Vec<[Number; 2]>,
}

impl Curve {
    pub fn name(&self) -> String {
        [self.case.as_str(), &self.quantity].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    }
}

/// A column, or an expression over the columns.
enum Source {
    Column(usize),
    Formula(Expression),
}

impl Source {
    fn new(table: &Table, text: &str) -> Result<Self> {
        table.position(text).map_or_else(|| Expression::parse(text).map(Self::Formula), |j| Ok(Self::Column(j)))
    }

    fn columns(&self, table: &Table) -> Vec<usize> {
        match self {
            Self::Column(column) => vec![*column],
            Self::Formula(formula) => formula.names().into_iter().filter_map(|name| table.position(name)).collect(),
        }
    }

    /// A row in which the expression has no value, as after a division by zero, has no point.
    fn at(&self, table: &Table, row: usize) -> Option<Number> {
        match self {
            Self::Column(column) => Number::parse(&table.rows[row][*column]),
            Self::Formula(formula) => Number::parse(&formula.evaluate(&StoredRow(table, row)).ok()?.to_string()),
        }
    }
}

/// `dual` says that the table counts the dual's words, and `named` that the plot has several quantities.
pub fn of(layer: &Layer, table: &Table, dual: bool, named: bool) -> Result<Vec<Curve>> {
    let filter = layer.filter.as_deref().map(Expression::parse).transpose()?;
    let mut rows = Vec::new();
    for row in 0..table.rows.len() {
        let wanted = filter.as_ref().map(|filter| filter.evaluate(&StoredRow(table, row))).transpose()?;
        rows.extend(wanted.is_none_or(|wanted| wanted == Value::Flag(true)).then_some(row));
    }
    let x = Source::new(table, &layer.x)?;
    let by = match &layer.by {
        Some(names) => names.iter().map(|name| table.find(name)).collect::<Result<_>>()?,
        None => telling_keys(table, &rows, &x.columns(table), !layer.binomial),
    };
    let mut curves = Vec::new();
    for (case, rows) in grouped(table, &rows, &by) {
        for (i, text) in layer.y.iter().enumerate() {
            let y = Source::new(table, text)?;
            let points = rows.iter().filter_map(|&row| Some([x.at(table, row)?, y.at(table, row)?]));
            let binomial = (layer.binomial && i == 0).then(|| binomial(table, &rows, &x, dual)).flatten();
            curves.push(Curve {
                case: case.clone(),
                quantity: layer.labels.get(i).or(named.then_some(text)).cloned().unwrap_or_default(),
                style: layer.style,
                points: sorted(points.collect()),
                binomial: sorted(binomial.unwrap_or_default()),
            });
        }
    }
    Ok(curves)
}

fn sorted(mut points: Vec<[Number; 2]>) -> Vec<[Number; 2]> {
    let log = |number: &Number| number.log.unwrap_or(f64::NEG_INFINITY);
    points.sort_by(|[a, _], [b, _]| a.value.total_cmp(&b.value).then(log(a).total_cmp(&log(b))));
    points
}

fn cells<'a>(table: &'a Table, row: usize, columns: &[usize]) -> Vec<&'a String> {
    columns.iter().map(|&j| &table.rows[row][j]).collect()
}

/// The columns that tell curves along `x` apart: the code, and as few other keys as will do.
///
/// With `joining`, cases that never share a value of `x` may lie on one curve, as codes of many lengths do.
pub fn telling_keys(table: &Table, rows: &[usize], x: &[usize], joining: bool) -> Vec<usize> {
    let distinct = |columns: &[usize]| rows.iter().map(|&row| cells(table, row, columns)).collect::<HashSet<_>>().len();
    let told_apart = |by: &[usize]| distinct(&[by, if joining { x } else { &[] }].concat());
    let varies = |j: &usize| table.columns[*j].key && !x.contains(j) && distinct(&[*j]) > 1;
    let mut by: Vec<usize> = (0..table.columns.len()).filter(varies).collect();
    let mut spare: Vec<usize> = by.iter().copied().filter(|&j| table.columns[j].name != "code").collect();
    spare.sort_by_cached_key(|&j| distinct(&[j]));
    let all = told_apart(&by);
    for column in spare.into_iter().rev() {
        let others: Vec<usize> = by.iter().copied().filter(|&j| j != column).collect();
        if told_apart(&others) == all {
            by = others;
        }
    }
    by
}

/// The name and the rows of each curve.
pub fn grouped(table: &Table, rows: &[usize], by: &[usize]) -> Vec<(String, Vec<usize>)> {
    let name = |row: usize| {
        let part = |&j: &usize| match (table.columns[j].name.as_str(), &table.rows[row][j]) {
            (_, cell) if cell.is_empty() => None,
            ("code", cell) => Some(cell.clone()),
            (name, cell) => Some(format!("{name} = {cell}")),
        };
        by.iter().filter_map(part).collect::<Vec<_>>().join(", ")
    };
    let (mut groups, mut places) = (Vec::<(String, Vec<usize>)>::new(), HashMap::new());
    for &row in rows {
        let place = *places.entry(cells(table, row, by)).or_insert_with(|| {
            groups.push((name(row), Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(row);
    }
    groups
}

/// s C(n, w) (q - 1)^w q^(k - n) at the weights w of one code, where s is the greatest divisor of them all.
fn binomial(table: &Table, rows: &[usize], x: &Source, dual: bool) -> Option<Vec<[Number; 2]>> {
    let whole = |row: usize, name: &str| table.rows[row][table.position(name)?].parse::<u64>().ok();
    let first = *rows.first()?;
    let (n, k, q) = (whole(first, "n")?, whole(first, "k")?, whole(first, "q").unwrap_or(2) as f64);
    limits::LENGTH.admit(n).ok()?;
    let checks = if dual { k } else { n.checked_sub(k)? };
    let weights = rows.iter().filter_map(|&row| Some((whole(row, "weight")?, row))).filter(|&(w, _)| 0 < w && w < n);
    let mut weights: Vec<(u64, usize)> = weights.collect();
    weights.sort_unstable();
    let step = weights.iter().fold(0, |step, (weight, _)| weight.gcd(&step));
    let (mut log, mut reached) = ((step as f64).log10() - checks as f64 * q.log10(), 0);
    let points = weights.iter().filter_map(|&(weight, row)| {
        log += (reached..weight).map(|w| ((n - w) as f64 * (q - 1.0) / (w + 1) as f64).log10()).sum::<f64>();
        reached = weight;
        Some([x.at(table, row)?, Number::of_log(log)])
    });
    Some(points.collect()).filter(|_| weights.len() >= 3)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::table::{Column, ColumnType};

    #[test]
    fn numbers_beyond_a_float_keep_their_logarithm() {
        let log = |text: &str| Number::parse(text).unwrap().log;
        assert_eq!(log("1e-40000"), Some(-40000.0));
        assert_eq!(log(&format!("1{}", "0".repeat(500))), Some(500.0));
        assert_eq!([log("0"), log("-3")], [None, None]);
        assert!(["", "true", "nan"].iter().all(|text| Number::parse(text).is_none()));
    }

    #[test]
    fn the_even_weight_code_lies_on_its_binomial() {
        let columns = ["n", "k", "weight", "count"]
            .map(|name| Column { key: name != "count", ..Column::key(name, ColumnType::Integer) });
        let rows = [["2", "28"], ["4", "70"], ["6", "28"]].map(|[w, count]| ["8", "7", w, count].map(str::to_owned));
        let table = Table { columns: columns.into(), rows: rows.map(Vec::from).into() };
        let layer = Layer { x: "weight".into(), y: vec!["count / 2".into()], binomial: true, ..Layer::default() };
        let [curve] = &of(&layer, &table, false, false).unwrap()[..] else { panic!("one code is one curve") };
        let heights = |points: &[[Number; 2]]| points.iter().map(|[_, y]| y.value.round()).collect::<Vec<_>>();
        assert_eq!(heights(&curve.points), [14.0, 35.0, 14.0]);
        // Half of all words, each even weight standing for two.
        assert_eq!(heights(&curve.binomial), [28.0, 70.0, 28.0]);
    }
}

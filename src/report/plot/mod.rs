//! Plots of stored tables, as SVG. Every number carries its logarithm, so 1e-400 has a place on an axis.

mod automatic;
mod curves;
mod pens;
mod scale;
mod svg;

use self::curves::{Curve, Number};
use self::scale::Scale;
use super::element::Markup;
use crate::experiment::spec::plots::Plot;
use crate::experiment::store::revision::Stored;
use crate::{Error, Result, Table};

/// More could not be told apart.
const MOST_CURVES: usize = 24;

pub struct Figure {
    pub name: String,
    pub title: String,
    /// The table that it is shown with.
    pub table: String,
    /// Or else why there is nothing to see.
    pub svg: Result<Markup>,
    /// What a reader must know that the picture does not say.
    pub remarks: Vec<String>,
}

/// The plots that the experiment asks for, and the usual ones for its other tables.
pub fn figures(stored: &Stored) -> Vec<Figure> {
    let asked = &stored.manifest.plots;
    let is_free =
        |name: &str| !asked.iter().any(|plot| plot.name == name || plot.layers.iter().any(|layer| layer.table == name));
    let free = stored.own_tables().filter(|(entry, _)| is_free(&entry.name));
    let usual = free.flat_map(|(entry, table)| automatic::plots(entry, table)).map(|plot| figure(&plot, stored));
    asked.iter().map(|plot| figure(plot, stored)).chain(usual.filter(|figure| figure.svg.is_ok())).collect()
}

fn figure(plot: &Plot, stored: &Stored) -> Figure {
    let title = plot.title.clone().unwrap_or_else(|| plot.name.clone());
    let mut remarks = Vec::new();
    let table_of = |name: &str| {
        stored.own_tables().find(|(entry, _)| entry.name == name).map(|(entry, table)| (&*entry.kind, table))
    };
    let svg = draw(plot, &title, &table_of, &mut remarks);
    let table = plot.layers.first().map(|layer| layer.table.clone()).unwrap_or_default();
    Figure { name: plot.name.clone(), title, table, svg, remarks }
}

/// A table by its name, with its kind.
type TableOf<'a> = dyn Fn(&str) -> Option<(&'a str, &'a Table)> + 'a;

pub fn draw(plot: &Plot, title: &str, table_of: &TableOf, remarks: &mut Vec<String>) -> Result<Markup> {
    let mut curves: Vec<Curve> = Vec::new();
    let quantities: Vec<&str> = plot.layers.iter().flat_map(|layer| &layer.y).map(String::as_str).collect();
    for layer in &plot.layers {
        let (kind, table) =
            table_of(&layer.table).ok_or_else(|| Error::invalid(format!("the table {} is not stored", layer.table)))?;
        curves.extend(curves::of(layer, table, kind == "dual-spectrum", quantities.len() > 1)?);
    }
    curves.retain(|curve| !curve.points.is_empty());
    if curves.len() > MOST_CURVES {
        remarks.push(format!("The first {MOST_CURVES} of {} curves; `where` chooses others.", curves.len()));
        curves.truncate(MOST_CURVES);
    }
    let along = |axis: usize| -> Vec<Number> { curves.iter().flat_map(|it| &it.points).map(|it| it[axis]).collect() };
    let nothing = || Error::invalid("no row has two numbers that the axes can show");
    let x = Scale::fitting(&plot.x, &along(0), false).ok_or_else(nothing)?;
    // The height suits the part that is seen.
    let seen = along(0).into_iter().zip(along(1)).filter(|(at, _)| x.place(*at).is_some_and(scale::is_inside));
    let y = Scale::fitting(&plot.y, &seen.map(|(_, height)| height).collect::<Vec<_>>(), true).ok_or_else(nothing)?;

    if curves.iter().any(|curve| !curve.binomial.is_empty()) {
        remarks.push("Thin lines: the binomial distribution, on the weights that divisibility allows.".to_owned());
    }
    let lost = curves.iter().flat_map(|it| &it.points).filter(|[a, b]| x.place(*a).and(y.place(*b)).is_none()).count();
    if lost > 0 {
        remarks.push(format!("Points with no place on these axes, such as zeros: {lost}."));
    }
    let x_label = plot.x.label.as_deref().unwrap_or(&plot.layers[0].x);
    let y_label = plot.y.label.as_deref().unwrap_or(if quantities.len() == 1 { quantities[0] } else { "" });
    Ok(svg::draw(title, [(&x, x_label), (&y, y_label)], &curves))
}

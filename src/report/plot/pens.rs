//! The colour, dashes and mark of each curve, and the key to them.

use super::curves::Curve;
use crate::experiment::spec::plots::Style;
use crate::report::element::{Markup, tag};

/// A curve with more points is a bare line.
const MOST_MARKED: usize = 24;

/// The first six stay apart for colour-blind readers; shapes and dashes tell the others.
const COLOURS: [&str; 12] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#808000", "#555555",
    "#8c510a", "#aa44dd",
];
const SHAPES: [&str; 5] = [
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "m-2.7-2.7h5.4v5.4h-5.4z",
    "m0-3.8l3.6 6.4h-7.2z",
    "m0-3.9l3.6 3.9l-3.6 3.9l-3.6-3.9z",
    "m0 3.8l3.6-6.4h-7.2z",
];
const DASHES: [&str; 4] = ["none", "7 4", "1.5 3.5", "9 3 2 3"];

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub shape: Option<&'static str>,
    dashes: Option<&'static str>,
}

impl Pen {
    pub fn line(&self, path: &str) -> Option<Markup> {
        let line = tag("path").with("d", path).with("stroke", self.colour).with("stroke-width", 1.6);
        Some(line.with("stroke-linejoin", "round").with("stroke-dasharray", self.dashes?).empty())
    }
}

/// A colour for each case and a line for each quantity, or a colour for each quantity if that is all that differs.
pub fn for_curves(curves: &[Curve]) -> Vec<Pen> {
    let place = |seen: &mut Vec<String>, name: &str| {
        seen.iter().position(|known| known == name).unwrap_or_else(|| {
            seen.push(name.to_owned());
            seen.len() - 1
        })
    };
    let (mut cases, mut quantities) = (Vec::new(), Vec::new());
    let pen = |curve: &Curve| {
        let colour = place(&mut cases, if curve.case.is_empty() { &curve.quantity } else { &curve.case });
        let quantity =
            (!curve.case.is_empty() && !curve.quantity.is_empty()).then(|| place(&mut quantities, &curve.quantity));
        let dashes = match curve.style {
            Style::Points => None,
            Style::Dashes => Some(DASHES[quantity.unwrap_or(1).max(1) % DASHES.len()]),
            Style::Lines | Style::Both => Some(DASHES[quantity.unwrap_or(0) % DASHES.len()]),
        };
        let marked = curve.points.len() <= if curve.style == Style::Both { MOST_MARKED } else { 1 };
        let shape = (marked || dashes.is_none()).then_some(SHAPES[quantity.unwrap_or(colour) % SHAPES.len()]);
        Pen { colour: COLOURS[colour % COLOURS.len()], shape, dashes }
    };
    curves.iter().map(pen).collect()
}

/// What the legend shows. Where cases and quantities multiply, each of them is named once.
pub fn key(curves: &[Curve], pens: &[Pen]) -> Vec<(String, Pen)> {
    let drawn = || curves.iter().zip(pens.iter().copied());
    let whole: Vec<(String, Pen)> =
        drawn().map(|(curve, pen)| (curve.name(), pen)).filter(|it| !it.0.is_empty()).collect();
    let cases = drawn().map(|(curve, pen)| (&curve.case, Pen { shape: None, dashes: Some(DASHES[0]), ..pen }));
    let quantities = drawn().map(|(curve, pen)| (&curve.quantity, Pen { colour: "#222", ..pen }));
    let mut factors: Vec<(String, Pen)> = Vec::new();
    for (name, pen) in cases.chain(quantities) {
        if factors.iter().all(|(known, _)| known != name) {
            factors.push((name.clone(), pen));
        }
    }
    if factors.len() < whole.len() && factors.iter().all(|(name, _)| !name.is_empty()) { factors } else { whole }
}

//! Draws curves. The picture has no style sheet, identifier or link, so it is the same in a page and in a file.

use std::collections::HashSet;

use super::curves::{Curve, Number};
use super::pens::{self, Pen};
use super::scale::{Scale, Tick, is_inside};
use crate::report::element::{Markup, Tag, tag};

const WIDTH: f64 = 520.0;
const FRAME_HEIGHT: f64 = 290.0;
const TOP: f64 = 14.0;
const RIGHT: f64 = 26.0;
const LINE: f64 = 19.0;
/// The width of an average letter.
const LETTER: f64 = 7.2;

struct Frame<'a> {
    scales: [&'a Scale; 2],
    left: f64,
}

pub fn draw(title: &str, [(x, x_label), (y, y_label)]: [(&Scale, &str); 2], curves: &[Curve]) -> Markup {
    let letters = |tick: &Tick| tick.digits.len() + tick.exponent.map_or(0, |it| it.to_string().len() + 2);
    let widest = y.ticks().iter().map(letters).max().unwrap_or(0) as f64;
    let frame = Frame { scales: [x, y], left: (36.0 + LETTER * widest).round().min(WIDTH / 3.0) };
    let (pens, bottom) = (pens::for_curves(curves), TOP + FRAME_HEIGHT);
    let (legend, height) = legend(&pens::key(curves, &pens), bottom + 66.0);

    let x_label = text(frame.x(0.5), bottom + 41.0, "middle").of(x_label);
    let y_label = text(-frame.y(0.5), 15.0, "middle").with("transform", "rotate(-90)").of(y_label);
    let drawn = || curves.iter().zip(&pens);
    let lines: Markup = drawn().map(|(curve, pen)| frame.lines(curve, pen)).collect();
    // An inner picture cuts the lines off at the frame.
    let window = format!("{} {TOP} {} {FRAME_HEIGHT}", frame.left, frame.width());
    let lines = frame.outline(tag("svg")).with("viewBox", window).of(tag("g").with("fill", "none").of(lines));
    let paper = tag("rect").with("width", WIDTH).with("height", height).with("fill", "#fff").empty();
    let marks: Markup = drawn().map(|(curve, pen)| frame.marks(curve, pen)).collect();
    tag("svg")
        .with("xmlns", "http://www.w3.org/2000/svg")
        .with("viewBox", format!("0 0 {WIDTH} {height}"))
        .with("width", WIDTH)
        .with("height", height)
        .with("role", "img")
        .with("aria-label", title)
        .with("font-family", "Helvetica, Arial, sans-serif")
        .with("font-size", 14)
        .with("fill", "#222")
        .of(Markup::from_iter([paper, frame.grid(), x_label, y_label, lines, marks, legend]))
}

impl Frame<'_> {
    fn width(&self) -> f64 {
        WIDTH - self.left - RIGHT
    }

    fn x(&self, place: f64) -> f64 {
        rounded(self.left + place * self.width())
    }

    fn y(&self, place: f64) -> f64 {
        rounded(TOP + (1.0 - place) * FRAME_HEIGHT)
    }

    fn places(&self, [x, y]: [Number; 2]) -> Option<[f64; 2]> {
        Some([self.scales[0].place(x)?, self.scales[1].place(y)?].map(|place| place.clamp(-1e3, 1e3)))
    }

    fn outline(&self, shape: Tag) -> Tag {
        shape.with("x", self.left).with("y", TOP).with("width", self.width()).with("height", FRAME_HEIGHT)
    }

    fn grid(&self) -> Markup {
        let (mut path, mut labels) = (String::new(), Markup::default());
        for tick in self.scales[0].ticks() {
            path += &format!("M{} {TOP}v{FRAME_HEIGHT}", self.x(tick.place));
            labels = labels.and(text(self.x(tick.place), TOP + FRAME_HEIGHT + 20.0, "middle").of(label(&tick)));
        }
        for tick in self.scales[1].ticks() {
            path += &format!("M{} {}h{}", self.left, self.y(tick.place), self.width());
            labels = labels.and(text(self.left - 7.0, rounded(self.y(tick.place) + 5.0), "end").of(label(&tick)));
        }
        let outline = self.outline(tag("rect")).with("fill", "none").with("stroke", "#777").empty();
        tag("g").of(tag("path").with("d", path).with("stroke", "#e6e6e6").empty().and(outline).and(labels))
    }

    /// The line breaks at a point that has no place.
    fn path(&self, points: &[[Number; 2]]) -> String {
        let places: Vec<Option<[f64; 2]>> = points.iter().map(|&point| self.places(point)).collect();
        let run = |run: &[Option<[f64; 2]>]| {
            let mut corners: Vec<_> =
                run.iter().flatten().map(|&[x, y]| format!("{} {}", self.x(x), self.y(y))).collect();
            corners.dedup();
            format!("M{}", corners.join("L"))
        };
        places.split(Option::is_none).filter(|run| !run.is_empty()).map(run).collect()
    }

    fn lines(&self, curve: &Curve, pen: &Pen) -> Markup {
        let thin = tag("path").with("d", self.path(&curve.binomial)).with("stroke", pen.colour).with("opacity", 0.6);
        Markup::from((!curve.binomial.is_empty()).then(|| thin.empty())).and(pen.line(&self.path(&curve.points)))
    }

    fn marks(&self, curve: &Curve, pen: &Pen) -> Markup {
        let Some(shape) = pen.shape else { return Markup::default() };
        let inside =
            curve.points.iter().filter_map(|&it| self.places(it)).filter(|it| it.iter().all(|&it| is_inside(it)));
        let mut seen = HashSet::new();
        let apart = inside.map(|[x, y]| (self.x(x), self.y(y))).filter(|&(x, y)| seen.insert((x as i64, y as i64)));
        let path: String = apart.map(|(x, y)| format!("M{x} {y}{shape}")).collect();
        tag("path").with("d", path).with("fill", pen.colour).of(tag("title").of(curve.name()))
    }
}

/// The legend in as many columns as fit, and the height of the whole picture.
fn legend(named: &[(String, Pen)], top: f64) -> (Markup, f64) {
    let room = WIDTH - 24.0;
    let longest = named.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0) as f64;
    let width = (44.0 + LETTER * longest).min(room);
    let rows = named.len().div_ceil((room / width) as usize).max(1);
    let left = (WIDTH - width * named.len().div_ceil(rows) as f64) / 2.0 + 6.0;
    let entries = named.iter().enumerate().map(|(i, (name, pen))| {
        let (x, y) = (rounded(left + (i / rows) as f64 * width), top + (i % rows) as f64 * LINE);
        let mark = |shape| tag("path").with("d", format!("M{} {}{shape}", rounded(x + 12.0), y - 5.0));
        let squeezed = (LETTER * name.chars().count() as f64 > room - 30.0).then_some(room - 30.0);
        let words = text(rounded(x + 30.0), y, "start").with_some("textLength", squeezed);
        Markup::from(pen.line(&format!("M{x} {}h24", y - 5.0)))
            .and(pen.shape.map(|shape| mark(shape).with("fill", pen.colour).empty()))
            .and(words.with_some("lengthAdjust", squeezed.map(|_| "spacingAndGlyphs")).of(name))
    });
    (tag("g").of(entries.collect::<Markup>()), top - 10.0 + if named.is_empty() { 0.0 } else { rows as f64 * LINE })
}

fn text(x: f64, y: f64, anchor: &str) -> Tag {
    tag("text").with("x", x).with("y", y).with("text-anchor", anchor)
}

fn label(Tick { digits, exponent, .. }: &Tick) -> Markup {
    let raised =
        |exponent: i64| tag("tspan").with("dy", -6).with("font-size", 11).of(exponent.to_string().replace('-', "−"));
    let power =
        exponent.map(|exponent| Markup::from(if digits.is_empty() { "10" } else { "·10" }).and(raised(exponent)));
    Markup::from(digits.replace('-', "−")).and(power)
}

/// A tenth of a pixel hides the last bits of a logarithm, which differ between machines.
fn rounded(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}

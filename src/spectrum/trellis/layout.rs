//! The choice of sections, and of the cosets into which the trellis is cut to fit the memory.
//!
//! Fixing the coefficients of the rows of longest span leaves a coset of the other rows, whose trellis
//! is narrower. Rows that cross every boundary are fixed for free: their cosets are the parallel
//! components of section 2.3. Each further row halves the memory and repeats the work outside its span.

use std::fmt;

use super::cost::{SectionShape, costed};
use super::mirror::is_reversible;
use super::section::{Labels, label};
use crate::algebra::BitMatrix;
use crate::code::trellis::{Row, even_boundaries, shortest_rows};
use crate::limits::{TRELLIS_BYTES, TRELLIS_LENGTH};

/// A choice among the fixed rows is a machine word.
const MOST_FIXED: usize = 56;
/// A label is a machine word.
const SECTION_LENGTHS: [usize; 12] = [64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1];
/// The tables are made anew by every run and shard, so they must be quick: at most 2^this many labels each.
const MOST_TABLED: usize = 26;
pub const UNIT_SECONDS: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    Forward,
    Meeting,
}

/// What the choice depends on.
pub struct TrellisShape {
    pub algorithm: Algorithm,
    pub length: usize,
    pub rows: Vec<Row>,
    /// Whether one half of the trellis gives the other.
    pub mirrored: bool,
    /// 1, 2 or 4: it divides every weight, and so the gaps between the weights at a state.
    pub weight_step: usize,
}

#[derive(Clone, Debug)]
pub struct Sectioning {
    pub boundaries: Vec<usize>,
    /// For each section, whether its sets of parallel branches are looked up in a table.
    pub tabled: Vec<bool>,
    /// The places of the fixed rows, ascending.
    pub fixed: Vec<usize>,
    /// None are needed while every count fits a machine word.
    pub moduli: usize,
    pub coset_seconds: f64,
    pub seconds: f64,
    /// A coset has up to 2^this many states.
    pub widest: usize,
}

impl TrellisShape {
    /// Refuses at once a code that could not even be planned quickly.
    pub fn admit(length: usize, dimension: usize) -> Result<(), String> {
        TRELLIS_LENGTH.admit(length).map_err(|error| error.to_string())?;
        match (dimension as u64).pow(2) * length as u64 <= 1 << 38 {
            true => Ok(()),
            false => Err("its matrix is too large to be brought to trellis form".to_owned()),
        }
    }

    pub fn of(reduced: &BitMatrix, algorithm: Algorithm) -> Result<Self, String> {
        let (length, widest) = (reduced.width(), MOST_FIXED + 24);
        let rows = shortest_rows(reduced, widest).ok_or(format!("its trellis has more than 2^{widest} states"))?;
        let mirrored = algorithm == Algorithm::Meeting && length % 2 == 0 && is_reversible(&rows);
        let weight_step = weight_step(&rows);
        Ok(Self { algorithm, length, rows, mirrored, weight_step })
    }

    /// The best layout for each number of sections, the cheapest first. There is at least one.
    pub fn layouts(&self) -> Result<Vec<Sectioning>, String> {
        let mut counts = SECTION_LENGTHS.map(|length| 2 * self.length.div_ceil(2 * length)).to_vec();
        counts.push(counts[0] + 2);
        // More sections than this have hardly any row that starts or ends in them.
        counts.retain(|&count| count <= self.length.div_ceil(32).max(4 * self.rows.len()).max(4));
        counts.sort_unstable();
        counts.dedup();
        // A coset that outlasts a unit of work is the worse for it, but only by so much.
        let badness = |layout: &Sectioning| layout.seconds * (layout.coset_seconds / UNIT_SECONDS).clamp(1.0, 4.0);
        let by_badness = |a: &Sectioning, b: &Sectioning| badness(a).total_cmp(&badness(b));
        let best = counts.into_iter().filter_map(|count| self.layouts_of(count).into_iter().min_by(by_badness));
        let mut layouts: Vec<Sectioning> = best.collect();
        layouts.sort_by(by_badness);
        let megabytes = TRELLIS_BYTES.most >> 20;
        if layouts.is_empty() { Err(format!("no cut of its trellis fits in {megabytes} MiB")) } else { Ok(layouts) }
    }

    /// The layouts with this even number of sections that fit the memory, by the number of fixed rows.
    pub fn layouts_of(&self, sections: usize) -> Vec<Sectioning> {
        let boundaries = self.boundaries(sections);
        let section_of = |position: usize| boundaries.partition_point(|&h| h <= position) - 1;
        let reaches: Vec<(usize, usize)> =
            self.rows.iter().map(|row| (section_of(row.span.start), section_of(row.span.end - 1))).collect();
        let mut slots: Vec<SectionShape> =
            boundaries.windows(2).map(|pair| SectionShape::new(pair[0]..pair[1])).collect();
        for &(first, last) in &reaches {
            slots[first].starting += 1;
            slots[last].ending += 1;
            slots[first].inside += usize::from(first == last);
        }
        for slot in slots.iter_mut().filter(|slot| slot.inside >= 2) {
            let labels = self.rows.iter().map(|row| label(&row.bits, &slot.part));
            slot.labels = Some(Labels::spanned_by(labels).dimension()).filter(|&labels| labels <= MOST_TABLED);
        }

        // Longest first, and each row next to its mirror image.
        let mut order: Vec<usize> = (0..self.rows.len()).filter(|&i| reaches[i].0 < reaches[i].1).collect();
        let rank = |i: usize| {
            let span = &self.rows[i].span;
            std::cmp::Reverse((reaches[i].1 - reaches[i].0, span.len(), span.start.min(self.length - span.end)))
        };
        order.sort_by_key(|&i| rank(i));
        let mut layouts = Vec::new();
        for count in 0..=order.len().min(MOST_FIXED) {
            let parts_a_pair = count > 0 && order.get(count).is_some_and(|&next| rank(next) == rank(order[count - 1]));
            if !(self.mirrored && parts_a_pair) {
                layouts.extend(costed(self, &slots, &order[..count]));
            }
            if let Some(&(first, last)) = order.get(count).map(|&next| &reaches[next]) {
                slots[first].starting -= 1;
                slots[last].ending -= 1;
            }
        }
        layouts
    }

    /// No section is longer than length / `sections`, rounded up, so that each label fits its word.
    fn boundaries(&self, sections: usize) -> Vec<usize> {
        if self.length.is_multiple_of(2) {
            return even_boundaries(self.length, sections);
        }
        // An odd length has no mirror image to keep, and cuts from both ends would leave a long section in the middle.
        (0..=sections).map(|j| (self.length as u64 * j as u64 / sections as u64) as usize).collect()
    }
}

fn weight_step(rows: &[Row]) -> usize {
    let divides = |step: usize| rows.iter().all(|row| row.bits.weight() % step == 0);
    let sums_divide = |(i, row): (usize, &Row)| {
        let mut overlapping = rows[i + 1..].iter().take_while(|other| other.span.start < row.span.end);
        overlapping.all(|other| (row.bits.clone() ^ &other.bits).weight() % 4 == 0)
    };
    if divides(4) && rows.iter().enumerate().all(sums_divide) { 4 } else { 1 + usize::from(divides(2)) }
}

impl fmt::Display for Sectioning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} sections of up to 2^{} states", self.tabled.len(), self.widest)?;
        if self.fixed.is_empty() { Ok(()) } else { write!(f, " in each of 2^{} cosets", self.fixed.len()) }
    }
}

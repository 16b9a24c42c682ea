//! The minimal trellis of a binary code, held as a basis whose rows have the shortest spans.
//!
//! In such a basis no two rows start, and no two end, at the same position. A state at a boundary is then a
//! choice among the rows that cross it, and the words supported on an interval are spanned by the rows inside
//! it. The counts are those of Desaki, "Computing Methods for the Weight Distributions of Linear Block
//! Codes", Theorem 1 and (2.11). Finding the basis takes at most k^2 n / 128 machine operations, on the
//! smaller side: the dual has the same states.

use std::ops::Range;

use crate::algebra::{BitMatrix, Bits, Span};
use crate::{Code, Side};

/// A row of the basis, with the positions from its first one to its last.
#[derive(Clone, Debug)]
pub struct Row {
    pub bits: Bits,
    pub span: Range<usize>,
}

impl Row {
    /// Whether it is part of the state after `boundary` positions.
    pub fn crosses(&self, boundary: usize) -> bool {
        self.span.start < boundary && boundary < self.span.end
    }

    pub fn lies_in(&self, part: &Range<usize>) -> bool {
        part.start <= self.span.start && self.span.end <= part.end
    }
}

/// The rows of least span for a reduced basis, by ascending start.
///
/// Gives up as soon as it is seen that some state needs more than `widest` bits.
pub fn shortest_rows(reduced: &BitMatrix, widest: usize) -> Option<Vec<Row>> {
    let mut rows: Vec<Row> = Vec::with_capacity(reduced.height());
    let mut ending_at = std::collections::HashMap::<usize, usize>::new();
    // Adding a row that starts later never moves a start, and the starts differ already.
    for bits in reduced.rows().iter().rev() {
        let mut bits = bits.clone();
        while let Some(&later) = ending_at.get(&end_of(&bits)) {
            bits ^= &rows[later].bits;
        }
        let span = bits.first_one()?..end_of(&bits);
        let overlapping = rows.iter().rev().take_while(|row| row.span.start < span.end);
        if overlapping.filter(|row| row.crosses(span.end)).count() > widest {
            return None;
        }
        ending_at.insert(span.end, rows.len());
        rows.push(Row { bits, span });
    }
    rows.reverse();
    Some(rows)
}

fn end_of(bits: &Bits) -> usize {
    let limbs = bits.limbs();
    limbs.iter().rposition(|&limb| limb != 0).map_or(0, |i| 64 * (i + 1) - limbs[i].leading_zeros() as usize)
}

/// The boundaries of nearly equal sections, which lie alike from either end.
///
/// Unless both numbers are even, a section in the middle may be one longer than length / `sections`, rounded up.
pub fn even_boundaries(length: usize, sections: usize) -> Vec<usize> {
    let from_start = |j: usize| (length as u64 * j as u64 / sections as u64) as usize;
    (0..=sections).map(|j| if 2 * j <= sections { from_start(j) } else { length - from_start(sections - j) }).collect()
}

/// The minimal trellis of a code. Every count is a power of two, and is given by its exponent.
pub struct Trellis {
    length: usize,
    dimension: usize,
    side: Side,
    rows: Vec<Row>,
    /// Ascending.
    ends: Vec<usize>,
}

/// The exponents of the counts in one section.
#[derive(Debug, PartialEq)]
pub struct Section {
    pub states_before: usize,
    pub states_after: usize,
    pub branches: usize,
    /// The parts of the section that have no branch between them.
    pub components: usize,
    /// The branches between two states that are joined: the subcode supported on the section.
    pub parallel_branches: usize,
    /// The distinct labels: the projection of the code on the section.
    pub labels: usize,
}

impl Trellis {
    /// The smaller side of `code` must have been [admitted](Code::admit_basis).
    pub fn of(code: &Code) -> Self {
        let side = code.smaller_side();
        let rows = shortest_rows(code.basis(side), usize::MAX).expect("a basis has no zero row");
        let mut ends: Vec<usize> = rows.iter().map(|row| row.span.end).collect();
        ends.sort_unstable();
        Self { length: code.length(), dimension: code.dimension(), side, rows, ends }
    }

    /// CPU seconds, roughly, for the trellis of `code` and the counts of some sections.
    pub fn seconds(code: &Code, sections: usize) -> f64 {
        let (n, k) = (code.length() as f64, code.dimension_of(code.smaller_side()) as f64);
        1e-11 * k * k * n + 1e-9 * k * n + 1e-7 * k * sections as f64
    }

    fn started(&self, boundary: usize) -> usize {
        self.rows.partition_point(|row| row.span.start < boundary)
    }

    fn ended(&self, boundary: usize) -> usize {
        self.ends.partition_point(|&end| end <= boundary)
    }

    pub fn states(&self, boundary: usize) -> usize {
        self.started(boundary) - self.ended(boundary)
    }

    /// K(0, h): the paths from the start to one state.
    pub fn past(&self, boundary: usize) -> usize {
        match self.side {
            Side::Code => self.ended(boundary),
            Side::Dual => boundary - self.started(boundary),
        }
    }

    /// K(h, n): the paths from one state to the end.
    pub fn future(&self, boundary: usize) -> usize {
        self.dimension - self.past(boundary) - self.states(boundary)
    }

    pub fn branches(&self, part: &Range<usize>) -> usize {
        self.dimension - self.past(part.start) - self.future(part.end)
    }

    pub fn section(&self, part: &Range<usize>) -> Section {
        let inside = self.rows.iter().filter(|row| row.lies_in(part)).count();
        let (mut projection, mut rank) = (Span::default(), 0);
        for row in self.rows[..self.started(part.end)].iter().filter(|row| row.span.end > part.start) {
            if rank < part.len() {
                rank += usize::from(projection.insert(&Bits::from_fn(part.len(), |i| row.bits.get(part.start + i))));
            }
        }
        // The subcode on a section is the dual of the dual's projection on it.
        let (parallel_branches, labels) = match self.side {
            Side::Code => (inside, rank),
            Side::Dual => (part.len() - rank, part.len() - inside),
        };
        let (states_before, states_after) = (self.states(part.start), self.states(part.end));
        let branches = self.branches(part);
        let components = states_before + states_after + parallel_branches - branches;
        Section { states_before, states_after, branches, components, parallel_branches, labels }
    }

    pub fn length(&self) -> usize {
        self.length
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::testing::{code, seeds, small_code, words};

    /// The section built from the definition: two beginnings reach the same state if they have the same endings.
    fn drawn_section(code: &Code, part: &Range<usize>) -> Section {
        let words: Vec<String> = words(code.basis(Side::Code)).iter().map(Bits::to_string).collect();
        let states = |h: usize| {
            let mut least_ending: BTreeMap<&str, &str> = BTreeMap::new();
            for (beginning, ending) in words.iter().map(|word| word.split_at(h)) {
                least_ending.entry(beginning).and_modify(|least| *least = ending.min(least)).or_insert(ending);
            }
            words.iter().map(|word| least_ending[&word[..h]]).collect::<Vec<_>>()
        };
        let (before, after) = (states(part.start), states(part.end));
        let branches: BTreeSet<_> = (0..words.len()).map(|i| (before[i], &words[i][part.clone()], after[i])).collect();
        let mut successors: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        branches.iter().for_each(|&(from, _, to)| _ = successors.entry(from).or_default().insert(to));
        let distinct = |items: Vec<&str>| items.into_iter().collect::<BTreeSet<_>>().len().ilog2() as usize;
        let pairs: usize = successors.values().map(BTreeSet::len).sum();
        Section {
            branches: branches.len().ilog2() as usize,
            components: successors.values().collect::<BTreeSet<_>>().len().ilog2() as usize,
            parallel_branches: (branches.len() / pairs).ilog2() as usize,
            labels: distinct(branches.iter().map(|branch| branch.1).collect()),
            states_before: distinct(before),
            states_after: distinct(after),
        }
    }

    #[test]
    fn counts_equal_those_of_the_drawn_trellis() {
        for seed in seeds(150) {
            let code = small_code(seed, 10);
            let trellis = Trellis::of(&code);
            for pair in even_boundaries(code.length(), 1 + seed as usize % 5).windows(2) {
                let part = pair[0]..pair[1];
                assert_eq!(trellis.section(&part), drawn_section(&code, &part), "seed {seed}, {part:?}: {code:?}");
            }
        }
    }

    #[test]
    fn a_wide_trellis_is_given_up() {
        let code = code("ebch n=256 k=131");
        assert!(shortest_rows(code.basis(Side::Dual), 62).is_none());
        assert_eq!(shortest_rows(code.basis(Side::Dual), 125).unwrap().len(), 125);
    }
}

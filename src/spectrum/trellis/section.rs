//! One section of the trellis of a coset, and the step of the weights across it.

use std::ops::Range;

use super::layer::{Layer, PathCount};
use super::mirror::sum_of;
use crate::algebra::Bits;
use crate::code::trellis::Row;

/// The bits of a word in a section of at most 64.
pub fn label(bits: &Bits, part: &Range<usize>) -> u64 {
    assert!(part.len() <= 64, "a label must fit a machine word");
    let limb = |i: usize| u128::from(bits.limbs().get(part.start / 64 + i).copied().unwrap_or(0));
    ((limb(1) << 64 | limb(0)) >> (part.start % 64) & ((1 << part.len()) - 1)) as u64
}

/// A basis of labels, each of which is zero at the lowest ones of those before it.
pub struct Labels(Vec<u64>);

impl Labels {
    pub fn spanned_by(labels: impl Iterator<Item = u64>) -> Self {
        let mut basis = Self(Vec::new());
        for label in labels {
            let (rest, _) = basis.reduce(label);
            basis.0.extend((rest != 0).then_some(rest));
        }
        basis
    }

    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    /// What is left of a label outside the span, and the choice of basis labels that makes up the rest.
    fn reduce(&self, label: u64) -> (u64, u64) {
        self.0.iter().enumerate().fold((label, 0), |(rest, choice), (i, known)| {
            let used = rest >> known.trailing_zeros() & 1;
            (rest ^ (known * used), choice | used << i)
        })
    }
}

/// What a row adds to a branch: to its label, and to the state that it leads to.
#[derive(Clone, Copy, Default)]
struct Move {
    label: u64,
    state: usize,
}

impl Move {
    fn and(self, other: Self) -> Self {
        Self { label: self.label ^ other.label, state: self.state ^ other.state }
    }
}

/// The saving of section 2.6. The branches between two states are a coset of the rows inside the section, and this
/// holds the weights of every such coset. The number of a coset then stands for its labels.
struct BranchWeights {
    starts: Vec<u32>,
    /// A count times 256, plus its weight.
    entries: Vec<u32>,
}

impl BranchWeights {
    fn new(leaders: &[u64], inside: &[u64]) -> Self {
        let words: Vec<u64> = (0..1 << inside.len()).map(|choice| sum_of(inside, choice)).collect();
        let (mut starts, mut entries) = (vec![0], Vec::new());
        for leader in (0..1 << leaders.len()).map(|choice| sum_of(leaders, choice)) {
            let mut counts = [0u32; 65];
            words.iter().for_each(|word| counts[(leader ^ word).count_ones() as usize] += 1);
            let present = (0..).zip(counts).filter(|&(_, count)| count > 0);
            entries.extend(present.map(|(weight, count)| count << 8 | weight));
            starts.push(entries.len() as u32);
        }
        Self { starts, entries }
    }

    fn weights(&self, coset: u64) -> impl Iterator<Item = (usize, u64)> {
        let (from, to) = (self.starts[coset as usize], self.starts[coset as usize + 1]);
        self.entries[from as usize..to as usize].iter().map(|entry| ((entry & 255) as usize, (entry >> 8).into()))
    }
}

pub struct Section {
    length: usize,
    /// The label of each fixed row.
    fixed: Vec<u64>,
    /// One for each row of the state that a branch leaves.
    arriving: Vec<Move>,
    /// One for each branch that leaves a state or, with a table, for each set of parallel ones.
    leaving: Vec<Move>,
    table: Option<BranchWeights>,
    states_after: usize,
    /// Each state is reached by 2^this many branches.
    pub merged: usize,
}

impl Section {
    /// The section between two boundaries, which is crossed backwards if `to` is the lesser.
    pub fn new(fixed: &[&Row], free: &[&Row], from: usize, to: usize, tabled: bool) -> Self {
        let part = from.min(to)..from.max(to);
        let label_of = |row: &&Row| label(&row.bits, &part);
        let inside: Vec<u64> = free.iter().filter(|row| row.lies_in(&part)).map(label_of).collect();
        let mut fixed: Vec<u64> = fixed.iter().map(label_of).collect();
        let (mut arriving, mut born, mut states_after) = (Vec::new(), Vec::new(), 1);
        for row in free.iter().filter(|row| row.crosses(from) || row.crosses(to)) {
            let state = if row.crosses(to) { states_after } else { 0 };
            states_after += state;
            if row.crosses(from) { &mut arriving } else { &mut born }.push(Move { label: label_of(row), state });
        }
        let merged = inside.len() + arriving.iter().filter(|row| row.state == 0).count();

        let table = tabled.then(|| {
            let moved = arriving.iter_mut().chain(&mut born).map(|row| &mut row.label);
            let others: Vec<&mut u64> = fixed.iter_mut().chain(moved).collect();
            let basis = Labels::spanned_by(inside.iter().copied().chain(others.iter().map(|label| **label)));
            others.into_iter().for_each(|label| *label = basis.reduce(*label).1 >> inside.len());
            BranchWeights::new(&basis.0[inside.len()..], &inside)
        });
        born.extend(inside.iter().filter(|_| !tabled).map(|&label| Move { label, state: 0 }));
        let mut leaving = vec![Move::default()];
        for row in born {
            leaving.extend(leaving.clone().into_iter().map(|branch| branch.and(row)));
        }
        Self { length: part.len(), fixed, arriving, leaving, table, states_after, merged }
    }

    /// Formula (2.2), for the coset that `coset` picks among the fixed rows.
    pub fn advance(&self, coset: u64, before: &Layer, after: &mut Layer, buffer: &mut Vec<PathCount>) {
        let width = before.width + self.length;
        after.clear(self.states_after, width, before.bits + self.merged);
        let (counts, mut places) = (&mut after.counts[..], [0; 64]);
        let mut here = Move { label: sum_of(&self.fixed, coset), state: 0 };
        for step in 0..before.states() {
            if step > 0 {
                here = here.and(self.arriving[step.trailing_zeros() as usize]);
            }
            let terms = before.terms(step ^ step >> 1, buffer);
            if let Some(table) = &self.table {
                for Move { label, state } in self.leaving.iter().map(|&branch| here.and(branch)) {
                    for (shift, times) in table.weights(label) {
                        let counts = &mut counts[state * width + shift..];
                        terms.iter().for_each(|&(weight, count)| counts[weight] += count * times);
                    }
                }
                continue;
            }
            for branches in self.leaving.chunks(places.len()) {
                for (place, branch) in places.iter_mut().zip(branches.iter().map(|&branch| here.and(branch))) {
                    *place = branch.state * width + branch.label.count_ones() as usize;
                }
                add_at(counts, &places[..branches.len()], terms);
            }
        }
    }
}

/// Adds the terms at each of the places, with the longer loop inside.
fn add_at(counts: &mut [u64], places: &[usize], terms: &[PathCount]) {
    if terms.len() < places.len() {
        terms.iter().for_each(|&(weight, count)| places.iter().for_each(|place| counts[place + weight] += count));
    } else {
        places.iter().for_each(|place| terms.iter().for_each(|&(weight, count)| counts[place + weight] += count));
    }
}

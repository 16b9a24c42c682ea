//! The passes over every coset of a layout, as units of work.

use std::sync::LazyLock;

use super::VERSION;
use super::layer::{Layer, PathCount};
use super::layout::{Algorithm, Sectioning, TrellisShape, UNIT_SECONDS};
use super::mirror::Mirror;
use super::residues::Moduli;
use super::section::Section;
use crate::algebra::Digest;
use crate::code::trellis::Row;
use crate::work::{Job, Tally};
use crate::{Result, Work};

/// `basis` names the rows that `shape` was made from.
pub fn count(shape: &TrellisShape, layout: &Sectioning, basis: Digest, work: &Work) -> Result<Tally> {
    let (moduli, passes) = (Moduli::new(layout.moduli), layout.moduli.max(1) as u64);
    let grouped = ((UNIT_SECONDS / layout.coset_seconds) as u64).clamp(1, 1 << layout.fixed.len().min(24)).ilog2();
    let split =
        format!("{:?} {VERSION} {:?} {:?} {grouped} {passes}", shape.algorithm, layout.boundaries, layout.fixed);
    let units = passes.saturating_mul(1 << (layout.fixed.len() as u32 - grouped));
    // A run that finds all its units saved makes no tables.
    let halves = LazyLock::new(|| Halves::new(shape, layout));
    let shares = work.gather(Job { label: "trellis", id: basis.with(split), units }, |unit| {
        let (pass, group) = ((unit % passes) as usize, unit / passes);
        let mut counter =
            Counter { modulus: moduli.get(pass), counts: vec![0; shape.length + 1], ..Counter::default() };
        (group << grouped..(group + 1) << grouped).for_each(|coset| counter.add_coset(&halves, coset));
        moduli.share(pass, counter.counts)
    })?;
    Ok(moduli.counts(shares))
}

/// The sections from either end to where the passes meet. For Algorithm I that is the far end.
struct Halves {
    forward: Vec<Section>,
    backward: Vec<Section>,
    mirror: Option<Mirror>,
}

impl Halves {
    fn new(
        TrellisShape { rows, algorithm, mirrored, .. }: &TrellisShape,
        Sectioning { boundaries, tabled, fixed, .. }: &Sectioning,
    ) -> Self {
        let free: Vec<usize> = (0..rows.len()).filter(|i| !fixed.contains(i)).collect();
        let [fixed_rows, free_rows] =
            [fixed, &free].map(|places| places.iter().map(|&i| &rows[i]).collect::<Vec<&Row>>());
        let section = |from: usize, to: usize| {
            Section::new(&fixed_rows, &free_rows, boundaries[from], boundaries[to], tabled[from.min(to)])
        };
        let meeting = if *algorithm == Algorithm::Meeting { tabled.len() / 2 } else { tabled.len() };
        let middle: Vec<usize> = free.iter().copied().filter(|&i| rows[i].crosses(boundaries[meeting])).collect();
        Self {
            forward: (0..meeting).map(|j| section(j, j + 1)).collect(),
            backward: (meeting..tabled.len()).rev().map(|j| section(j + 1, j)).collect(),
            mirror: mirrored.then(|| Mirror::new(rows, fixed, &middle)),
        }
    }
}

/// The counts of one unit, and the memory that its cosets use in turn.
#[derive(Default)]
struct Counter {
    modulus: Option<u64>,
    counts: Vec<u128>,
    halves: [Layer; 2],
    spare: Layer,
    terms: [Vec<PathCount>; 2],
}

impl Counter {
    fn add_coset(&mut self, Halves { forward, backward, mirror }: &Halves, coset: u64) {
        let image = mirror.as_ref().map(|mirror| (mirror, mirror.coset(coset)));
        // Of two mirror images, the one that is counted varies, so that the units take equally long.
        if image.is_some_and(|(_, image)| image != coset && (image < coset) == (image.min(coset).count_ones() % 2 == 0))
        {
            return;
        }
        self.pass(0, forward, coset);
        match image {
            Some((mirror, image)) if image == coset => self.join(0, |state| mirror.state(coset, state), 1),
            _ => {
                self.pass(1, backward, coset);
                self.join(1, |state| state, if image.is_some() { 2 } else { 1 });
            }
        }
    }

    fn pass(&mut self, half: usize, sections: &[Section], coset: u64) {
        let layer = &mut self.halves[half];
        layer.start();
        for section in sections {
            if let Some(modulus) = self.modulus.filter(|_| layer.bits + section.merged > 63) {
                layer.reduce(modulus);
            }
            section.advance(coset, layer, &mut self.spare, &mut self.terms[0]);
            std::mem::swap(layer, &mut self.spare);
        }
        if let Some(modulus) = self.modulus {
            layer.reduce(modulus);
        }
    }

    /// Formula (2.7). The future of a state is in the layer `other`, at the state that `partner` names.
    fn join(&mut self, other: usize, partner: impl Fn(usize) -> usize, times: u64) {
        let [past_terms, future_terms] = &mut self.terms;
        for state in 0..self.halves[0].states() {
            let future = self.halves[other].terms(partner(state), future_terms);
            for &(weight, count) in self.halves[0].terms(state, past_terms) {
                let (counts, count) = (&mut self.counts[weight..], u128::from(count) * u128::from(times));
                future.iter().for_each(|&(rest, ways)| counts[rest] += count * u128::from(ways));
            }
        }
    }
}

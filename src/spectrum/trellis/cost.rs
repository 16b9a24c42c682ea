//! The time and memory of one layout. Times are nanoseconds on the reference machine.

use std::ops::Range;

use super::layout::{Algorithm, Sectioning, TrellisShape};
use super::residues::{MOST_MERGED, moduli_needed};
use crate::limits::{TRELLIS_BYTES, TRELLIS_TABLE_BYTES};

/// A section, with the number of free rows that start in it, that end in it, and that do both.
pub struct SectionShape {
    pub part: Range<usize>,
    pub starting: usize,
    pub ending: usize,
    pub inside: usize,
    /// The dimension of its labels, if a table of them could pay.
    pub labels: Option<usize>,
}

impl SectionShape {
    pub fn new(part: Range<usize>) -> Self {
        Self { part, starting: 0, ending: 0, inside: 0, labels: None }
    }
}

/// Where a pass has got to: so many bits, 2^`states` states, and 2^`paths` paths to each.
#[derive(Clone, Copy, Default)]
struct Front {
    length: usize,
    states: usize,
    paths: usize,
}

/// What the passes over one coset have used so far.
#[derive(Default)]
struct Bill {
    passes: f64,
    /// Paid once for all cosets.
    tables: f64,
    shared_bytes: f64,
    layer_bytes: f64,
    widest: usize,
    tabled: Vec<bool>,
}

/// The layout that fixes these rows, unless it needs too much memory.
pub fn costed(shape: &TrellisShape, slots: &[SectionShape], fixed: &[usize]) -> Option<Sectioning> {
    let (meeting, layers) = match shape.algorithm {
        Algorithm::Forward => (slots.len(), 2.0),
        Algorithm::Meeting => (slots.len() / 2, 3.0),
    };
    let (cosets, mut bill) = (two_to(fixed.len()), Bill::default());
    let past = slots[..meeting]
        .iter()
        .try_fold(Front::default(), |front, slot| bill.cross(shape, cosets, front, slot, slot.starting, slot.ending))?;
    let future = slots[meeting..].iter().try_rfold(Front::default(), |front, slot| {
        bill.cross(shape, cosets, front, slot, slot.ending, slot.starting)
    })?;
    bill.tabled[meeting..].reverse();
    if layers * bill.layer_bytes > TRELLIS_BYTES.most as f64 || bill.shared_bytes > TRELLIS_TABLE_BYTES.most as f64 {
        return None;
    }
    let products = terms(shape, past.length, past.paths) * terms(shape, future.length, future.paths);
    let joining = two_to(past.states) * (1.5 * products + 0.5 * shape.length as f64);
    let coset_seconds = 1e-9 * (joining + if shape.mirrored { bill.passes / 2.0 } else { bill.passes });
    let moduli = moduli_needed(shape.rows.len(), shape.rows.len() - fixed.len(), past.paths.max(future.paths));
    let mut fixed = fixed.to_vec();
    fixed.sort_unstable();
    Some(Sectioning {
        boundaries: [0].into_iter().chain(slots.iter().map(|slot| slot.part.end)).collect(),
        seconds: 1e-3 + 1e-9 * bill.tables + cosets * moduli.max(1) as f64 * coset_seconds,
        tabled: bill.tabled,
        widest: bill.widest,
        fixed,
        moduli,
        coset_seconds,
    })
}

impl Bill {
    /// Pays for a section in which `born` rows begin and `merged` rows end, as the pass sees them.
    fn cross(
        &mut self,
        shape: &TrellisShape,
        cosets: f64,
        front: Front,
        slot: &SectionShape,
        born: usize,
        merged: usize,
    ) -> Option<Front> {
        let (inside, length) = (slot.inside, slot.part.len());
        let next =
            Front { length: front.length + length, states: front.states + born - merged, paths: front.paths + merged };
        let entries = two_to(next.states) * (next.length + 1) as f64;
        // A layer that outgrows the processor's caches is slower to reach.
        let slowness = 1.0 + 0.1 * f64::from((entries as u128).ilog2().saturating_sub(12));

        let (pairs, additions) = (two_to(front.states + born - inside), 0.8 * terms(shape, front.length, front.paths));
        let weights = terms(shape, length, inside);
        let (listed, looked_up) =
            (pairs * two_to(inside) * (1.5 + additions), pairs * (20.0 + weights * (2.0 + additions)));
        let table = slot.labels.map(|labels| {
            let most_weights = two_to(inside).min((length / shape.weight_step + 1) as f64);
            (4.0 * two_to(labels), two_to(labels - inside) * 4.0 * (most_weights + 1.0))
        });
        let room = 0.9 * TRELLIS_TABLE_BYTES.most as f64 - self.shared_bytes;
        let table = table.filter(|&(making, bytes)| making + cosets * looked_up < cosets * listed && bytes <= room);

        let (making, bytes) = table.unwrap_or_default();
        let (crossing, moves) = if table.is_some() { (looked_up, born - inside) } else { (listed, born) };
        self.passes += 20.0 + slowness * (crossing + 1.2 * entries);
        self.tables += making;
        self.shared_bytes += bytes + 16.0 * two_to(moves);
        self.layer_bytes = self.layer_bytes.max(8.0 * entries);
        self.widest = self.widest.max(next.states);
        self.tabled.push(table.is_some());
        (merged <= MOST_MERGED).then_some(next)
    }
}

/// How many weights to expect among 2^`paths` words of this length, if they spread as random ones do.
fn terms(shape: &TrellisShape, length: usize, paths: usize) -> f64 {
    let spread = (1.4 * (length * paths) as f64).sqrt().min(length as f64);
    two_to(paths).min(1.0 + spread / shape.weight_step as f64)
}

fn two_to(exponent: usize) -> f64 {
    (1u128 << exponent.min(127)) as f64
}

//! What the order of the columns must give, beyond their words of least weight.

use super::Goal;
use crate::memory::decoder::{Correctable, SyndromeTable};
use crate::memory::shapes::{self, Shape};
use crate::quantity::Case;
use crate::{Code, Error, Result, Work};

/// The demands that depend on where each column stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Layout {
    /// No error inside an aligned group of so many bits may be miscorrected or unseen.
    pub symbol: Option<usize>,
    /// The decoder corrects adjacent pairs too.
    pub adjacent: bool,
    /// No double error inside an aligned region of so many data bits may flip a data bit outside it.
    pub region: Option<usize>,
}

impl Layout {
    /// The decoder that the demands assume.
    pub fn correctable(&self, goal: &Goal) -> Correctable {
        match goal.d {
            5.. => Correctable::Weight(2),
            _ if self.adjacent => Correctable::Adjacent,
            _ => Correctable::Weight(1),
        }
    }

    /// Refuses what the number of syndromes forbids.
    pub fn admit(&self, goal: &Goal) -> Result<()> {
        let (Goal { n, k, .. }, r) = (*goal, goal.r());
        if self.adjacent && 2 * n > 1 << r {
            let reason = format!("that takes {} syndromes, and {r} check bits give {}", 2 * n, 1 << r);
            return Err(Error::Refused(format!("no [{n},{k}] code corrects adjacent pairs: {reason}")));
        }
        match self.symbol {
            Some(size) if size >= r => Err(Error::Refused(format!(
                "no [{n},{k}] code flags every error inside {size} bits: that takes more than {size} check bits"
            ))),
            _ => Ok(()),
        }
    }

    /// Counts the errors of a finished code again, as `error-shapes` does.
    pub fn confirm(&self, goal: &Goal, code: &Code, work: &Work) -> Result<()> {
        let demands =
            [(Shape::Symbol, self.symbol), (Shape::Region, self.region), (Shape::Burst, self.adjacent.then_some(2))];
        for (shape, size) in demands {
            let Some(size) = size else { continue };
            let fates =
                shapes::plan(&Case::new(Some(code), &[], work), shape, size, self.correctable(goal))?.run(work)?;
            if fates.escaped.map_or(fates.corrected + fates.flagged != fates.patterns, |escaped| escaped > 0) {
                return Err(Error::SelfCheck(format!(
                    "the search arranged {code} so that a {shape} of {size} bits fails"
                )));
            }
        }
        Ok(())
    }
}

/// Finds the errors that break a layout, among columns that hold the identity.
pub struct Inspector {
    layout: Layout,
    /// Whether the decoder corrects every double error, so that only symbols can be at fault.
    corrects_pairs: bool,
    /// At each syndrome, what the decoder does with it.
    claims: Vec<Claim>,
    /// The syndromes that the last inspection claimed.
    claimed: Vec<u32>,
    /// The position and the column of each data bit.
    data: Vec<(usize, u32)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Flagged,
    /// It flips check bits at most.
    Harmless,
    /// It flips data bits of this region alone.
    Region(u16),
    /// It flips data bits of several regions.
    Regions,
}

impl Inspector {
    /// With d of 5 or more, it serves these columns alone, in any order.
    pub fn new(layout: Layout, goal: &Goal, columns: &[u32]) -> Result<Self> {
        let (mut claims, correctable) = (vec![Claim::Flagged; 1 << goal.r()], layout.correctable(goal));
        let corrects_pairs = correctable == Correctable::Weight(2);
        claims[0] = Claim::Harmless;
        if corrects_pairs {
            let table = SyndromeTable::new(&Vec::from_iter(columns.iter().map(|&it| it.into())), correctable)?;
            table.accepted().iter().for_each(|&syndrome| claims[syndrome as usize] = Claim::Regions);
        }
        Ok(Self { layout, corrects_pairs, claims, claimed: Vec::new(), data: Vec::new() })
    }

    /// About how many syndromes an inspection looks at.
    pub fn steps(layout: Layout, n: usize) -> usize {
        3 * n + layout.symbol.map_or(0, |size| (n << size) / size) + layout.region.map_or(0, |size| n * size / 2)
    }

    /// Lists two positions of each error at fault.
    pub fn inspect(&mut self, columns: &[u32], faults: &mut Vec<[usize; 2]>) {
        faults.clear();
        if !self.corrects_pairs {
            self.claim(columns, faults);
            self.inspect_regions(faults);
        }
        if let Some(size) = self.layout.symbol {
            for (first, symbol) in (0..).step_by(size).zip(columns.chunks(size)) {
                self.inspect_symbol(first, symbol, faults);
            }
        }
    }

    /// Notes what the decoder corrects. An adjacent pair whose syndrome is taken is a fault.
    fn claim(&mut self, columns: &[u32], faults: &mut Vec<[usize; 2]>) {
        self.claimed.drain(..).for_each(|syndrome| self.claims[syndrome as usize] = Claim::Flagged);
        self.data.clear();
        let size = self.layout.region.unwrap_or(columns.len());
        let (mut region, mut room) = (0, size);
        for (position, &column) in columns.iter().enumerate() {
            self.claims[column as usize] =
                if column.is_power_of_two() { Claim::Harmless } else { Claim::Region(region) };
            if !column.is_power_of_two() {
                self.data.push((position, column));
                (region, room) = if room == 1 { (region + 1, size) } else { (region, room - 1) };
            }
        }
        self.claimed.extend(columns);
        for (position, pair) in columns.windows(2).enumerate().filter(|_| self.layout.adjacent) {
            let syndrome = pair[0] ^ pair[1];
            if self.claims[syndrome as usize] != Claim::Flagged {
                faults.push([position, position + 1]);
                continue;
            }
            self.claims[syndrome as usize] = match [0, 1].map(|side| self.claims[pair[side] as usize]) {
                [Claim::Harmless, claim] | [claim, Claim::Harmless] => claim,
                [first, second] if first == second => first,
                _ => Claim::Regions,
            };
            self.claimed.push(syndrome);
        }
    }

    fn inspect_regions(&self, faults: &mut Vec<[usize; 2]>) {
        let Some(size) = self.layout.region else { return };
        for (region, bits) in (0..).zip(self.data.chunks(size)) {
            for (index, &(position, column)) in bits.iter().enumerate() {
                for &(other_position, other) in &bits[..index] {
                    match self.claims[(column ^ other) as usize] {
                        Claim::Flagged | Claim::Harmless => {}
                        Claim::Region(flipped) if flipped == region => {}
                        _ => faults.push([other_position, position]),
                    }
                }
            }
        }
    }

    fn inspect_symbol(&self, first: usize, symbol: &[u32], faults: &mut Vec<[usize; 2]>) {
        let mut syndrome = 0;
        for step in 1..1u32 << symbol.len() {
            syndrome ^= symbol[step.trailing_zeros() as usize];
            if self.claims[syndrome as usize] == Claim::Flagged {
                continue;
            }
            let error = step ^ step >> 1;
            let (low, high) = (error.trailing_zeros() as usize, error.ilog2() as usize);
            let is_pair = error.count_ones() == 2;
            if !(low == high || is_pair && (self.corrects_pairs || self.layout.adjacent && high == low + 1)) {
                faults.push([first + low, first + high]);
            }
        }
    }
}

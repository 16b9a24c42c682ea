//! Polar codes, Plotkin sums and other codes with many words on each half, by orbits of cosets.
//!
//! Split the positions in two, and let L and R be the subcodes that live on one half alone. A coset of L + R is a coset
//! of L beside one of R, so its enumerator is the product of theirs. For (u + v | u) with v in a subcode V of U, that is
//! the sum of the squared enumerators of the cosets of V in U (MacWilliams and Sloane, "The Theory of Error-Correcting
//! Codes", chapter 13). Cosets that a symmetry carries into each other have the same weights, so the cost is the number
//! of orbits times the size of L.
//!
//! Each bit of a position's index gives a [`split`], and the cheapest is taken. [`tree`] walks through the orbits.

mod split;
mod tree;

use self::split::{Split, symmetries};
use crate::code::Needs;
use crate::spectrum::planner::{Counts, Method, whole_side};
use crate::spectrum::transform;
use crate::work::{Job, Offer, Tally};
use crate::{Code, Result, Side, Work};

pub const METHOD: Method = Method {
    name: "plotkin",
    summary: "for polar and other codes of the form (u + v | u): one coset of each orbit, on half the length",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, _| plan(code),
};

const LONGEST: usize = 1024;
/// The counts of a unit fit 128 bits.
const MOST_ROWS: usize = 127;
/// The time to study the splits.
const SET_UP_SECONDS: f64 = 0.02;
/// The mean time of a unit. It is short, since some units are far longer than the mean.
const UNIT_SECONDS: f64 = 0.01;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (n, side) = (code.length(), code.smaller_side());
    let (basis, rows) = (code.basis(side), code.dimension_of(side));
    if n % 2 == 1 || n > LONGEST || rows > MOST_ROWS {
        return Err(format!(
            "it takes even lengths up to {LONGEST}, with at most {MOST_ROWS} rows on the smaller side"
        ));
    }
    let mut splits = Split::all(basis).peekable();
    splits.peek().ok_or("neither half of its positions holds a subcode of a size that can be listed")?;
    let enumeration = transform::seconds(n, rows);
    // Where enumeration is quicker than weighing the splits, planning skips that and offers its time.
    let (size, seconds) = if enumeration < SET_UP_SECONDS {
        (format!("the halves of 2^{rows} words"), enumeration)
    } else {
        let study = Study::cheapest(code, side);
        (format!("{:.1e} representative cosets", study.orbits), study.seconds)
    };
    let run = move |work: &Work| Study::cheapest(code, side).count(work);
    Ok(whole_side(side, &size, SET_UP_SECONDS + seconds, run).vectorised(true))
}

/// A split with the orbits of its cosets.
struct Study {
    split: Split,
    tree: tree::Tree,
    orbits: f64,
    seconds: f64,
}

impl Study {
    fn cheapest(code: &Code, side: Side) -> Self {
        let maps = symmetries(code);
        let least_seconds = |split: &Split| split.fewest_orbits(&maps) * split.coset_seconds();
        let mut splits: Vec<Split> = Split::all(code.basis(side)).collect();
        splits.sort_by(|a, b| least_seconds(a).total_cmp(&least_seconds(b)));
        let mut best: Option<Self> = None;
        for split in splits {
            if best.as_ref().is_some_and(|best| best.seconds <= least_seconds(&split)) {
                break;
            }
            let tree = split.tree(&maps);
            let orbits = tree.estimated_orbits();
            let seconds = orbits * split.coset_seconds();
            if best.as_ref().is_none_or(|best| seconds < best.seconds) {
                best = Some(Self { split, tree, orbits, seconds });
            }
        }
        best.expect("the offer has seen a split")
    }

    fn count(&self, work: &Work) -> Result<Tally> {
        let halves = self.split.halves(work.second_run);
        let forks = ((self.seconds / UNIT_SECONDS) as u64).max(1).ilog2().min(self.tree.depth() as u32);
        let job = Job { label: "plotkin", id: self.split.digest().with("plotkin 1"), units: 1 << forks };
        work.gather(job, |unit| {
            let mut counts = vec![0; self.split.length() + 1];
            self.tree.each_orbit(unit, forks, work.second_run, |coset, size| {
                halves.add_coset(work.kernel, &self.tree.word(coset), size, &mut counts);
            });
            Tally::from_counts(counts)
        })
    }
}

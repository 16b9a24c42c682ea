//! The Brouwer-Zimmermann search for a word of least weight.
//!
//! Once every message of weight up to w has been encoded on an information set, a word that has not been
//! seen has more than w non-zero symbols there. Summed over disjoint sets that is a lower bound, which
//! rises until it meets the lightest word seen. In a cyclic code one set stands for all its n shifts, and
//! the bound is n (w + 1) / k. With m sets the cost is about m C(k, d/m) (q - 1)^(d/m - 1) words.

use super::level::{Cut, Level, Lightest};
use super::sets::{InformationSet, disjoint, shuffled};
use crate::algebra::linear::symbols::weight;
use crate::code::cyclic::exponents::Exponents;
use crate::work::Job;
use crate::work::batches;
use crate::{Code, Result, Work};

const MOST_SETS: usize = 32;
/// The zeros of a longer code take too long to find before an estimate.
const LONGEST_CYCLE: usize = 4096;
/// What may be spent on each of the few steps that come before an estimate.
pub const PROBE_SECONDS: f64 = 0.04;

pub struct InformationSetSearch<'a> {
    code: &'a Code,
    sets: Vec<InformationSet>,
    /// On each set, the weight up to which every message has been encoded.
    levels: Vec<usize>,
    /// The number of positions that a symmetry shifts round, if they hold the first set.
    cycle: Option<usize>,
    divisor: usize,
    /// A lower bound from elsewhere.
    known: usize,
    lightest: Vec<u8>,
}

impl<'a> InformationSetSearch<'a> {
    /// The code must have a non-zero word.
    pub fn new(code: &'a Code) -> Result<Self> {
        let (n, k) = (code.length(), code.dimension());
        let mut sets = disjoint(code, shuffled(code, 0), 1)?;
        let mut cycle = None;
        for length in [n - 1, n] {
            if sets[0].message_positions().iter().all(|&j| j < length) && code.is_cyclic_on(length)? {
                cycle = Some(length);
            }
        }
        if cycle.is_none() {
            // The last set often lacks a position or two, which another order of the columns may mend.
            let (affordable, wanted) = ((PROBE_SECONDS / InformationSet::seconds(code)) as usize, n.div_ceil(k));
            let most = wanted.min(MOST_SETS).min(affordable.max(2));
            let fresh = |sets: &[InformationSet]| Vec::from_iter(sets.iter().map(|set| k - set.shared));
            for seed in 0..(affordable / most).clamp(1, 8) {
                let others = disjoint(code, shuffled(code, seed as u64), most)?;
                if fresh(&others) > fresh(&sets) {
                    sets = others;
                }
            }
        }
        let lightest = sets[0].encode(&Vec::from_iter((0..k).map(|i| u8::from(i == 0))));
        Ok(Self { code, levels: vec![0; sets.len()], cycle, divisor: sets[0].divisor(), known: 0, lightest, sets })
    }

    pub fn lightest(&self) -> &[u8] {
        &self.lightest
    }

    /// Takes in that the distance is at least `bound`.
    pub fn learn(&mut self, bound: usize) {
        self.known = self.known.max(bound);
    }

    /// The BCH bound on the positions that are shifted round, which hold an information set.
    pub fn bch_bound(&self) -> Option<usize> {
        let length = self.cycle.filter(|&length| length <= LONGEST_CYCLE)?;
        let zeros = match length < self.code.length() {
            true => Exponents::zeros(&self.code.punctured(&[length])),
            false => Exponents::zeros(self.code),
        };
        Some(zeros.ok()?.longest_run() + 1)
    }

    /// What is proved so far: the distance is at least this.
    pub fn lower_bound(&self) -> usize {
        self.bound(&self.levels).min(weight(&self.lightest))
    }

    /// The least weight that a word which has not been seen can have.
    fn bound(&self, levels: &[usize]) -> usize {
        let bound = match self.cycle {
            _ if levels[0] == self.code.dimension() => return usize::MAX,
            Some(length) => (length * (levels[0] + 1)).div_ceil(self.code.dimension()),
            None => levels.iter().zip(&self.sets).map(|(level, set)| (level + 1).saturating_sub(set.shared)).sum(),
        };
        bound.max(self.known).next_multiple_of(self.divisor)
    }

    /// The set to go on with, and the time that is left unless a lighter word turns up.
    pub fn outlook(&self) -> (usize, f64) {
        let target = weight(&self.lightest);
        let schedule = |sets: usize| {
            let (mut levels, mut first, mut seconds) = (self.levels.clone(), None, 0.0);
            while self.bound(&levels) < target && seconds < 1e300 {
                let next = (0..sets).min_by_key(|&i| self.sets[i].shared.max(levels[i] + 1)).unwrap_or(0);
                levels[next] += 1;
                seconds += Cut::cheapest(self.code, levels[next]).seconds;
                first.get_or_insert(next);
            }
            (first.unwrap_or(0), seconds)
        };
        // A small code is sooner listed whole on one set.
        std::cmp::min_by(schedule(1), schedule(self.sets.len()), |a, b| a.1.total_cmp(&b.1))
    }

    /// Goes on until the lightest word is proved so, or `seconds` would not last.
    pub fn advance(&mut self, mut seconds: f64, work: &Work) -> Result<()> {
        loop {
            let floor = self.lower_bound();
            if weight(&self.lightest) <= floor {
                return Ok(());
            }
            let next = self.outlook().0;
            seconds -= Cut::cheapest(self.code, self.levels[next] + 1).seconds;
            if seconds < 0.0 {
                return Ok(());
            }
            // A level is left unfinished only when that ends the search.
            improve(self.code, &self.sets[next], self.levels[next] + 1, floor, &mut self.lightest, work)?;
            self.levels[next] += 1;
        }
    }

    /// Looks for lighter words at the low levels of many more sets. That proves nothing, but it finds
    /// them sooner, and so makes the outlook realistic.
    pub fn sample(&mut self, seconds: f64, work: &Work) -> Result<()> {
        let (setup, floor) = (InformationSet::seconds(self.code), self.lower_bound());
        let cost = |level: usize| Cut::cheapest(self.code, level).seconds;
        let depth = (1..=self.code.dimension()).take_while(|&level| cost(level) < 4.0 * setup).count();
        for seed in 0..(seconds / (setup + (1..=depth).map(cost).sum::<f64>())) as u64 {
            if weight(&self.lightest) <= floor {
                break;
            }
            let set = InformationSet::new(self.code, &shuffled(self.code, !seed))?;
            (1..=depth).try_for_each(|level| improve(self.code, &set, level, floor, &mut self.lightest, work))?;
        }
        Ok(())
    }
}

/// Lightens `word` by the messages of weight `level`, and stops early if it comes down to `floor`.
fn improve(
    code: &Code,
    set: &InformationSet,
    level: usize,
    floor: usize,
    word: &mut Vec<u8>,
    work: &Work,
) -> Result<()> {
    let (messages, label) = (Level::new(set, Cut::cheapest(code, level)), format!("messages of weight {level}"));
    let id = set.checks.digest().with("information sets 1").with(&label);
    for batch in batches(messages.units()) {
        let limit = weight(word);
        if limit <= floor {
            break;
        }
        let job = Job { label: &label, id: id.with(format!("{batch:?} {limit}")), units: batch.end - batch.start };
        let found = work.gather(job, |unit| messages.search(batch.start + unit, limit, work.kernel))?;
        if let Lightest(Some([_, head, tail])) = found {
            *word = messages.word(head, tail);
        }
    }
    Ok(())
}

//! The Brouwer-Zimmermann search for a word of least weight.
//!
//! Once every message of weight up to w has been encoded on an information set, a word that has not been
//! seen has more than w non-zero symbols there. Summed over disjoint sets that is a lower bound, which
//! rises until it meets the lightest word seen. In a cyclic code one set stands for all its n shifts, and
//! the bound is n (w + 1) / k. With m sets the cost is about m C(k, d/m) (q - 1)^(d/m - 1) words.

use super::lightest::{Lightest, lightest_in};
use super::sample::Sampler;
use crate::code::cyclic::exponents::Exponents;
use crate::spectrum::light::sets::{self, Cut, InformationSet, Level, Messages, shuffled};
use crate::spectrum::light::subcode::Excluded;
use crate::spectrum::light::{SparseWord, Term};
use crate::work::{Job, batches};
use crate::{Code, Error, Result, Work};

const MOST_SETS: usize = 32;
/// The zeros of a longer code take too long to find before an estimate.
const LONGEST_CYCLE: usize = 4096;
/// What may be spent on each of the few steps that come before an estimate.
pub const PROBE_SECONDS: f64 = 0.04;

/// For the short searches of an estimate, which must show, save and share out nothing.
pub fn unobserved(work: &Work) -> Work {
    Work::default().with_kernel(work.kernel).with_stop(work.stop.clone())
}

pub struct InformationSetSearch<'a> {
    code: &'a Code,
    excluded: Option<Excluded>,
    /// Each with the number of its positions that belong to earlier sets.
    sets: Vec<(InformationSet, usize)>,
    /// On each set, the weight up to which every message has been encoded.
    levels: Vec<usize>,
    /// The number of positions that a symmetry shifts round, if they hold the first set.
    cycle: Option<usize>,
    divisor: usize,
    /// A lower bound from elsewhere.
    known: usize,
    lightest: SparseWord,
    sampler: Option<Sampler<'a>>,
}

impl<'a> InformationSetSearch<'a> {
    /// A search that has run for a moment. The code must have a word outside the subcode.
    pub fn probe(code: &'a Code, subcode: Option<&Code>, work: &Work) -> Result<Self> {
        sets::admit(code).map_err(Error::Refused)?;
        let (mut search, work) = (Self::new(code, subcode)?, unobserved(work));
        // The light words of a subcode slow down the low levels, which is not in their estimates.
        search.advance(usize::MAX, if subcode.is_some() { PROBE_SECONDS / 8.0 } else { PROBE_SECONDS }, &work)?;
        if search.seconds_to_prove(usize::MAX) > PROBE_SECONDS {
            search.learn(search.bch_bound().unwrap_or(0));
            search.sample(PROBE_SECONDS, &work)?;
        }
        Ok(search)
    }

    fn new(code: &'a Code, subcode: Option<&Code>) -> Result<Self> {
        let (n, k) = (code.length(), code.dimension());
        let mut sets = disjoint(code, shuffled(code, 0), 1)?;
        let mut cycle = None;
        for length in [n - 1, n] {
            let is_cyclic = |code: &Code| code.is_cyclic_on(length).unwrap_or(false);
            if sets[0].0.message_positions().iter().all(|&j| j < length)
                && is_cyclic(code)
                && subcode.is_none_or(is_cyclic)
            {
                cycle = Some(length);
            }
        }
        if cycle.is_none() {
            // The last set often lacks a position or two, which another order of the columns may mend.
            let (affordable, wanted) = ((PROBE_SECONDS / InformationSet::seconds(code)) as usize, n.div_ceil(k));
            let most = wanted.min(MOST_SETS).min(affordable.max(2));
            let fresh = |sets: &[(InformationSet, usize)]| Vec::from_iter(sets.iter().map(|(_, shared)| k - shared));
            for seed in 0..(affordable / most).clamp(1, 8) {
                let others = disjoint(code, shuffled(code, seed as u64), most)?;
                if fresh(&others) > fresh(&sets) {
                    sets = others;
                }
            }
        }
        let (first, excluded) = (&sets[0].0, subcode.map(|subcode| Excluded::new(code, subcode)).transpose()?);
        let is_wanted = |word: &SparseWord| excluded.as_ref().is_none_or(|excluded| !excluded.contains(word));
        let lightest = (0..k).map(|row| first.row(row)).find(is_wanted).expect("the subcode lacks some row");
        let (levels, divisor) = (vec![0; sets.len()], first.divisor());
        Ok(Self { code, excluded, sets, levels, cycle, divisor, known: 0, lightest, sampler: None })
    }

    pub fn lightest(&self) -> &[Term] {
        &self.lightest
    }

    /// Takes in that the distance is at least `bound`.
    pub fn learn(&mut self, bound: usize) {
        self.known = self.known.max(bound);
    }

    /// The BCH bound on the positions that are shifted round, which hold an information set.
    fn bch_bound(&self) -> Option<usize> {
        let length = self.cycle.filter(|&length| length <= LONGEST_CYCLE)?;
        let zeros = match length < self.code.length() {
            true => Exponents::zeros(&self.code.punctured(&[length])),
            false => Exponents::zeros(self.code),
        };
        Some(zeros.ok()?.longest_run() + 1)
    }

    /// What is proved so far: the distance is at least this.
    pub fn lower_bound(&self) -> usize {
        self.bound(&self.levels).min(self.lightest.len())
    }

    /// The least weight that a word which has not been seen can have.
    fn bound(&self, levels: &[usize]) -> usize {
        let bound = match self.cycle {
            _ if levels[0] == self.code.dimension() => return usize::MAX,
            Some(length) => (length * (levels[0] + 1)).div_ceil(self.code.dimension()),
            None => levels.iter().zip(&self.sets).map(|(level, (_, shared))| (level + 1).saturating_sub(*shared)).sum(),
        };
        bound.max(self.known).next_multiple_of(self.divisor)
    }

    fn cut(&self, level: usize) -> Cut {
        Messages::of(self.code, false).cut(level, self.lightest.len() - 1)
    }

    /// The time until the lower bound is `target`, or the weight of the lightest word, unless a lighter one turns up.
    pub fn seconds_to_prove(&self, target: usize) -> f64 {
        self.outlook(target).1
    }

    /// The set to go on with, and that time.
    fn outlook(&self, target: usize) -> (usize, f64) {
        let schedule = |sets: usize| {
            let (mut levels, mut first, mut seconds) = (self.levels.clone(), None, 0.0);
            while self.bound(&levels) < target.min(self.lightest.len()) && seconds < 1e300 {
                let next = (0..sets).min_by_key(|&i| self.sets[i].1.max(levels[i] + 1)).unwrap_or(0);
                levels[next] += 1;
                seconds += self.cut(levels[next]).seconds;
                first.get_or_insert(next);
            }
            (first.unwrap_or(0), seconds)
        };
        // A small code is sooner listed whole on one set.
        std::cmp::min_by(schedule(1), schedule(self.sets.len()), |a, b| a.1.total_cmp(&b.1))
    }

    /// Goes on until the lower bound is `target`, the lightest word is proved so, or `seconds` would not last.
    pub fn advance(&mut self, target: usize, mut seconds: f64, work: &Work) -> Result<()> {
        while self.lower_bound() < target.min(self.lightest.len()) {
            let next = self.outlook(target).0;
            let cut = self.cut(self.levels[next] + 1);
            seconds -= cut.seconds;
            if seconds < 0.0 {
                break;
            }
            // A level is left unfinished only when that ends the search.
            self.improve(next, cut, work)?;
            self.levels[next] += 1;
        }
        Ok(())
    }

    /// Looks for a lighter word on the next level of a set, and stops early at one that meets the lower bound.
    fn improve(&mut self, set: usize, cut: Cut, work: &Work) -> Result<()> {
        let (floor, excluded) = (self.lower_bound(), self.excluded.as_ref());
        let (level, label) =
            (Level::new(&self.sets[set].0, cut), format!("messages of weight {}", self.levels[set] + 1));
        let id = excluded.iter().fold(level.id().with("lightest"), |id, excluded| id.with(excluded.digest()));
        for batch in batches(level.units()) {
            let limit = self.lightest.len();
            if limit <= floor {
                break;
            }
            let job = Job { label: &label, id: id.with(format!("{batch:?} {limit}")), units: batch.end - batch.start };
            let search = |unit| lightest_in(&level, batch.start + unit, limit, excluded, work.kernel);
            if let Lightest(Some((_, word))) =
                work.gather(job, |unit| Lightest(search(unit).map(|word| (unit, word))))?
            {
                self.lightest = word;
            }
        }
        Ok(())
    }

    /// Looks for lighter words at random for some more seconds, which also makes the outlook realistic.
    pub fn sample(&mut self, seconds: f64, work: &Work) -> Result<()> {
        let floor = self.lower_bound();
        let sampler = self
            .sampler
            .get_or_insert_with(|| Sampler::new(self.code, self.lightest.len(), self.excluded.as_ref(), work.kernel));
        sampler.lighten(&mut self.lightest, floor, self.excluded.as_ref(), seconds, work)
    }
}

/// Up to `most` sets, each with as many positions as it can have that no earlier set has, and the number of its others.
fn disjoint(code: &Code, mut order: Vec<usize>, most: usize) -> Result<Vec<(InformationSet, usize)>> {
    let (mut sets, mut used) = (Vec::new(), vec![false; code.length()]);
    while sets.len() < most && used.contains(&false) {
        order.sort_by_key(|&j| used[j]);
        let set = InformationSet::new(code, &order)?;
        let shared = set.message_positions().iter().filter(|&&j| used[j]).count();
        // Such a set would add to the bound only beyond the Singleton bound, or never.
        if !sets.is_empty() && shared >= code.dimension().min(code.redundancy()) {
            break;
        }
        set.message_positions().iter().for_each(|&j| used[j] = true);
        sets.push((set, shared));
    }
    Ok(sets)
}

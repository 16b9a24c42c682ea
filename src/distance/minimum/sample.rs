//! The randomised search for a light word: the lowest levels of one random information set after another.
//!
//! It proves nothing, but finds a word far sooner than a search that has to rule out all lighter ones. The sets
//! depend on their numbers alone, so a longer search repeats a shorter one and goes on.

use super::lightest::{Lightest, lightest_in};
use crate::spectrum::light::sets::{InformationSet, Level, Messages, shuffled};
use crate::spectrum::light::subcode::Excluded;
use crate::spectrum::light::{SparseWord, Term};
use crate::work::{Job, batches};
use crate::{Code, Kernel, Result, Work};

/// A trial is no longer, unless its elimination is.
const TRIAL_SECONDS: f64 = 0.01;

pub struct Sampler<'a> {
    code: &'a Code,
    /// The weight of the lightest word when sampling began, which the trials are tuned for.
    aim: usize,
    /// The last level of a trial.
    depth: usize,
    trial_seconds: f64,
    /// The seconds that were granted so far, and the trials made with them.
    granted: f64,
    trials: u64,
}

impl<'a> Sampler<'a> {
    /// Takes the depth at which a word of weight `aim` turns up soonest.
    pub fn new(code: &'a Code, aim: usize, excluded: Option<&Excluded>, kernel: Kernel) -> Self {
        let (messages, setup) = (Messages::of(code, false), InformationSet::seconds(code));
        let (mut seconds, mut chance, mut likelihood) = (setup, 0.0, 1.0);
        let (mut best, longest) = ((0.0, 1, setup), TRIAL_SECONDS.max(4.0 * setup));
        let first = excluded.map(|excluded| (random_set(code, 0), excluded));
        for level in 1..=code.dimension().min(aim) {
            let cut = messages.cut(level, aim);
            seconds += cut.seconds;
            if level > 1 && seconds > longest {
                break;
            }
            // Every trial meets the light words of the subcode, about as many as the first.
            if let Some((set, excluded)) = &first {
                let level = Level::new(set, cut);
                let mut pass_over = |word: &[Term]| {
                    seconds += if excluded.contains(word) { messages.seconds_per_find(aim) } else { 0.0 };
                    if seconds > 2.0 * longest { 0 } else { aim - 1 }
                };
                (0..level.units()).for_each(|unit| level.scan(unit, aim - 1, kernel, &mut pass_over));
            }
            // That the word has `level` symbols on the set is C(k, level) C(r, aim - level) in C(n, aim).
            let (inside, outside) =
                (code.dimension() + 1 - level, (code.redundancy() + level).saturating_sub(aim).max(1));
            likelihood *= (inside * (aim + 1 - level)) as f64 / (level * outside) as f64;
            chance += likelihood;
            if chance / seconds > best.0 {
                best = (chance / seconds, level, seconds);
            }
        }
        Self { code, aim, depth: best.1, trial_seconds: best.2, granted: 0.0, trials: 0 }
    }

    /// Lightens `word` for some more seconds, and stops early if it comes down to `floor`.
    pub fn lighten(
        &mut self,
        word: &mut SparseWord,
        floor: usize,
        excluded: Option<&Excluded>,
        seconds: f64,
        work: &Work,
    ) -> Result<()> {
        self.granted += seconds;
        let first = self.trials;
        self.trials = first.max((self.granted / self.trial_seconds) as u64);
        let id = self.code.canonical_digest().with(format!("random sets 1: {} {}", self.aim, self.depth));
        let id = excluded.iter().fold(id, |id, excluded| id.with(excluded.digest()));
        for batch in batches(self.trials - first) {
            let (limit, start, units) = (word.len(), first + batch.start, batch.end - batch.start);
            if limit <= floor {
                break;
            }
            let job = Job { label: "random information sets", id: id.with(format!("{start} {limit}")), units };
            let trial =
                |unit| Lightest(self.trial(start + unit, limit, excluded, work.kernel).map(|word| (unit, word)));
            if let Lightest(Some((_, lighter))) = work.gather(job, trial)? {
                *word = lighter;
            }
        }
        Ok(())
    }

    fn trial(&self, number: u64, limit: usize, excluded: Option<&Excluded>, kernel: Kernel) -> Option<SparseWord> {
        let set = random_set(self.code, number);
        let mut lightest: Option<SparseWord> = None;
        for weight in 1..=self.depth {
            let level = Level::new(&set, Messages::of(self.code, false).cut(weight, self.aim));
            for unit in 0..level.units() {
                let limit = lightest.as_ref().map_or(limit, Vec::len);
                lightest = lightest_in(&level, unit, limit, excluded, kernel).or(lightest);
            }
        }
        lightest
    }
}

fn random_set(code: &Code, number: u64) -> InformationSet {
    InformationSet::new(code, &shuffled(code, !number)).expect("the search has made a set of this code")
}

//! What a budget proves of the distance.
//!
//! Half of it goes to the exact searches, which raise the lower end one step at a time, and half to the randomised
//! one, which brings down the upper end. A step that ends the search may take all that is left. Every choice rests
//! on estimates for one reference machine, so the range is the same everywhere.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::search::InformationSetSearch;
use super::witness::{checked, word_of_weight};
use super::{Distance, DistanceMethod, Question};
use crate::spectrum::planner;
use crate::work::{Accuracy, Plan};
use crate::{Code, Error, Result, Work};

/// What is spent whatever the budget, like the short search that comes before every estimate.
const LEAST_SECONDS: f64 = 0.02;
/// What it takes to choose the method of one count.
const PLANNING_SECONDS_PER_POSITION: f64 = 2e-6;

pub fn plan<'a>(code: &'a Code, question: Question, seconds: f64) -> Plan<'a, Distance> {
    let run = move |work: &Work| Range::new(code, &question, work)?.narrow(seconds.max(LEAST_SECONDS), work);
    Plan::new(seconds, run).by("range").with_accuracy(Accuracy::AtMost)
}

struct Range<'a> {
    code: &'a Code,
    question: &'a Question,
    /// It is left out where elimination is too slow.
    search: Option<InformationSetSearch<'a>>,
    /// What counting has proved.
    counted: RangeInclusive<usize>,
    /// The seconds to count up to each weight that was asked about, since estimates take time too.
    counting: HashMap<usize, f64>,
}

/// A way to raise the lower end to `target`, or else to find the distance below it.
#[derive(Clone, Copy)]
struct Step {
    by: DistanceMethod,
    target: usize,
    seconds: f64,
}

impl<'a> Range<'a> {
    fn new(code: &'a Code, question: &'a Question, work: &Work) -> Result<Self> {
        let search = match InformationSetSearch::probe(code, question.subcode(), work) {
            Err(Error::Refused(_)) => None,
            search => Some(search?),
        };
        // The Singleton bound: the rows of a systematic generator are that light, and no subcode holds them all.
        Ok(Self { code, question, search, counted: 1..=code.redundancy() + 1, counting: HashMap::new() })
    }

    fn lower(&self) -> usize {
        self.search.iter().fold(*self.counted.start(), |lower, search| lower.max(search.lower_bound()))
    }

    fn upper(&self) -> usize {
        self.search.iter().fold(*self.counted.end(), |upper, search| upper.min(search.lightest().len()))
    }

    fn narrow(mut self, seconds: f64, work: &Work) -> Result<Distance> {
        let (mut proving, mut sampling) = (0.0, 0.0);
        let half = if self.search.is_some() { seconds / 2.0 } else { seconds };
        while self.lower() < self.upper() {
            let upper = self.upper();
            let Some(next) = self.next_step() else { break };
            let is_affordable = proving + next.seconds <= half;
            let last = self.step(upper).filter(|last| proving + sampling + last.seconds <= seconds);
            let step = match last {
                Some(last) if !is_affordable || last.seconds <= 2.0 * next.seconds => last,
                _ if is_affordable => next,
                _ => break,
            };
            // A lighter word may shorten the proof, so sampling keeps pace with it.
            let share = ((proving + step.seconds) / 8.0).min(seconds - proving - step.seconds).min(half);
            if share > sampling {
                self.sample(share - sampling, work)?;
                sampling = share;
            }
            if self.upper() == upper {
                self.take(step, work)?;
                proving += step.seconds;
            }
        }
        if self.lower() < self.upper() {
            self.sample(half - sampling, work)?;
            sampling = half;
            // What is left may now be enough for the proof.
            let last = (self.lower() < self.upper()).then(|| self.step(self.upper())).flatten();
            last.iter()
                .filter(|last| proving + sampling + last.seconds <= seconds)
                .try_for_each(|&last| self.take(last, work))?;
        }
        let (lower, upper) = (self.lower(), self.upper());
        let found = self.search.as_ref().map(InformationSetSearch::lightest).filter(|word| word.len() == upper);
        let witness = match found.map(|word| checked(self.code, word)).transpose()? {
            None if self.question.witness && lower == upper => {
                word_of_weight(self.code, self.question, upper, (seconds - proving - sampling).max(proving), work)?
            }
            word => word.filter(|_| self.question.witness),
        };
        Ok(Distance::between(lower, upper, witness))
    }

    /// The least step, or a longer one that costs hardly more, as when a whole spectrum is counted either way.
    fn next_step(&mut self) -> Option<Step> {
        let least = self.step(self.lower() + 1)?;
        if least.by != DistanceMethod::Spectrum {
            return Some(least);
        }
        let longer = self.step(self.upper().min(2 * least.target.next_power_of_two()));
        Some(longer.filter(|longer| longer.seconds <= 1.2 * least.seconds).unwrap_or(least))
    }

    /// The cheaper way to `target`.
    fn step(&mut self, target: usize) -> Option<Step> {
        let mut steps = Vec::new();
        if let Some(search) = self.search.as_ref().filter(|_| self.question.allows(DistanceMethod::InformationSets)) {
            steps.push(Step { by: DistanceMethod::InformationSets, target, seconds: search.seconds_to_prove(target) });
        }
        if self.question.allows(DistanceMethod::Spectrum) {
            let (code, request) = (self.code, self.question.request.clone().max_weight(target - 1));
            let planning = PLANNING_SECONDS_PER_POSITION * code.length() as f64;
            let estimate = || planning + planner::reference_seconds(code, &request).unwrap_or(f64::INFINITY);
            let seconds = *self.counting.entry(target).or_insert_with(estimate);
            steps.push(Step { by: DistanceMethod::Spectrum, target, seconds });
        }
        steps.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }

    fn take(&mut self, Step { by, target, .. }: Step, work: &Work) -> Result<()> {
        if let (DistanceMethod::InformationSets, Some(search)) = (by, &mut self.search) {
            return search.advance(target, f64::INFINITY, work);
        }
        // The budget has admitted it.
        let (request, work) = (self.question.request.clone().max_weight(target - 1), work.clone().forced());
        self.counted = match crate::spectrum(self.code, &request, &work)?.min_distance() {
            Some(d) => d..=d,
            None => target..=*self.counted.end(),
        };
        self.search.iter_mut().for_each(|search| search.learn(*self.counted.start()));
        Ok(())
    }

    fn sample(&mut self, seconds: f64, work: &Work) -> Result<()> {
        self.search.iter_mut().try_for_each(|search| search.sample(seconds, work))
    }
}

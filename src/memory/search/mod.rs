//! Finding a code of given length, dimension and distance with few words of the least weight.

mod arrange;
mod attempt;
mod goal;
mod layout;
mod pool;
mod pools;
pub mod quantities;
mod race;
mod sums;
mod systematic;
mod walk;

use std::time::Instant;

use num_bigint::BigUint;
use rand::Rng;

use self::attempt::Candidate;
pub use self::goal::Goal;
use self::layout::Layout;
use self::quantities::{Search, SearchOptions, Strategy};
use crate::keys::{Args, Keys, within};
use crate::work::{Accuracy, Plan, Random};
use crate::{Code, Error, Request, Result, Work, limits};

#[derive(Clone, Copy, Debug)]
pub struct MemorySearch {
    pub goal: Goal,
    pub layout: Layout,
    pub seed: u64,
    stepwise: bool,
    effort: u64,
    /// With this the race is run again and again, and the result depends on the machine.
    deadline: Option<Instant>,
}

/// The code that a [`search`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// Given by a systematic parity-check matrix: data columns, then the identity, unless a layout moved it.
    pub code: Code,
    /// The words of weight d, recounted from the spectrum.
    pub words: BigUint,
    /// The longer code that its columns were chosen from.
    pub pool: String,
}

impl MemorySearch {
    /// Refuses what cannot succeed.
    pub fn new(keys: &Search) -> Result<Self> {
        let options = &keys.options;
        let n = within!(keys.n, 3..=limits::SEARCH_LENGTH.most as usize)?;
        let goal = Goal {
            even: options.even,
            max_ones: within!(options.max_ones, 1..=u32::MAX as usize)?,
            ..Goal::new(n, within!(keys.k, 1..=n)?, within!(keys.d, 3..=u32::MAX as usize)?)
        };
        goal.admit()?;
        let layout = Layout {
            symbol: within!(options.symbol, 2..=16)?,
            adjacent: options.adjacent,
            region: within!(options.region, 2..=goal.k)?,
        };
        layout.admit(&goal)?;
        let stepwise = options.strategy == Some(Strategy::Stepwise);
        if stepwise || goal.d > 4 {
            limits::SEARCH_START.admit((n as u128) << goal.r())?;
        }
        let effort = within!(options.effort, 1..=100_000_000)?.unwrap_or(100);
        Ok(Self {
            goal,
            layout,
            seed: within!(options.seed, 0..=i64::MAX as u64)?.unwrap_or(0),
            stepwise,
            effort,
            deadline: None,
        })
    }

    #[cfg(feature = "cli")]
    pub fn until(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// The way to the best code that the search comes upon. `None` does not show that there is no such code.
    pub fn plan<'a>(self, work: &Work) -> Result<Plan<'a, Option<Found>>> {
        let seconds = if self.stepwise { (self.goal.n << self.goal.r()) as f64 * 3e-9 } else { race::seconds(&self) };
        Plan::new(seconds + arrange::seconds(&self), move |work| self.run(work))
            .by("search")
            .with_accuracy(Accuracy::AtMost)
            .admitted("this search", work)
    }

    fn run(&self, work: &Work) -> Result<Option<Found>> {
        let goal = &self.goal;
        let pools = match self.stepwise && goal.d <= 4 {
            true => vec![pools::hamming(goal.r(), goal.d)],
            false => pools::candidates(goal, self.seed),
        };
        let best = match pools.first() {
            None => None,
            Some(pool) if self.stepwise => Some((pool, attempt::stepwise(goal, pool, self.seed))),
            Some(_) => race::run(self, &pools, work)?,
        };
        let Some((pool, entry)) = best else { return Ok(None) };
        let entry = race::polished(self, entry, work)?;
        if goal.max_ones.is_some_and(|most| entry.weight.0 > most) {
            return Ok(None);
        }
        let Some((entry, was_altered)) = arrange::arranged(self, entry, work)? else { return Ok(None) };
        let pool = if was_altered { format!("altered {}", pool.name) } else { pool.name.clone() };
        let found = self.recounted(&pool, &entry, work)?;
        self.layout.confirm(goal, &found.code, work).map(|()| Some(found))
    }

    fn recounted(&self, pool: &str, entry: &Candidate, work: &Work) -> Result<Found> {
        let Goal { k, d, even, .. } = self.goal;
        let code =
            Code::from_columns(self.goal.r(), &Vec::from_iter(entry.columns.iter().map(|&column| column.into())));
        let spectrum = crate::spectrum(&code, &Request::default().max_weight(d), work)?;
        let words = spectrum.at(d).clone();
        // Checks that were added to make up the rank can only have removed words.
        let agrees = words <= BigUint::from(entry.words.unsigned_abs());
        if !agrees
            || code.dimension() != k
            || spectrum.min_distance().is_some_and(|least| least < d)
            || even && !code.is_even()
        {
            return Err(Error::SelfCheck(format!(
                "the search counted {} words, but {code} has {spectrum}",
                entry.words
            )));
        }
        Ok(Found { code, words, pool: pool.to_owned() })
    }
}

/// An item with the least key, each such item being equally likely.
fn least<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K, random: &mut Random) -> Option<T> {
    let mut ties = 1u32;
    items.reduce(|held, item| match key(&item).cmp(&key(&held)) {
        std::cmp::Ordering::Less => {
            ties = 1;
            item
        }
        std::cmp::Ordering::Equal => {
            ties += 1;
            if random.random_ratio(1, ties) { item } else { held }
        }
        std::cmp::Ordering::Greater => held,
    })
}

/// A binary code of length `n` with `k` data bits and distance `d`, with few words of weight d and then few ones.
///
/// `options` are the further keys of the table kind `search`. `None` does not show that there is no such code.
///
/// ```
/// let found = weightlab::search(22, 16, 4, &[("effort", "1")], &weightlab::Work::default())?.unwrap();
/// assert_eq!((found.code.redundancy(), found.words), (6, 250u32.into()));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn search(n: usize, k: usize, d: usize, options: &[(&str, &str)], work: &Work) -> Result<Option<Found>> {
    let options = SearchOptions::read(&Args::parse(&SearchOptions::declaration().keys, options)?)?;
    MemorySearch::new(&Search { n, k, d, options })?.plan(work)?.run(work)
}

#[cfg(test)]
mod tests;

//! Finding a code of given length, dimension and distance with few words of the least weight.

mod attempt;
mod goal;
mod pool;
mod pools;
mod race;
mod sums;
mod systematic;
mod walk;

use std::time::Instant;

use num_bigint::BigUint;
use rand::Rng;

use self::attempt::Entry;
pub use self::goal::Goal;
use crate::keys::{Args, Key, Type};
use crate::work::{Random, describe_seconds};
use crate::{Code, Error, Request, Result, Work, limits};

/// The first three are the code's parameters.
pub const KEYS: &[Key] = &[
    Key::required("n", Type::Integer, "the length"),
    Key::required("k", Type::Integer, "the number of data bits"),
    Key::required("d", Type::Integer, "the distance; the words of this weight are to be few"),
    Key::optional("even", Type::Flag, "whether every word must have even weight"),
    Key::optional("max_ones", Type::Integer, "the most ones that the parity-check matrix may have"),
    Key::optional(
        "strategy",
        Type::Choice(&["tabu", "stepwise"]),
        "tabu search in every pool that fits, the default; or one greedy pass, as Davydov and others made in 1981",
    ),
    Key::optional("effort", Type::Integer, "the steps to take, in percent of the default"),
    Key::optional("seed", Type::Integer, "the same seed gives the same matrix on any machine; 0 by default"),
];

#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub goal: Goal,
    pub seed: u64,
    stepwise: bool,
    effort: u64,
    /// With this the race is run again and again, and the result depends on the machine.
    deadline: Option<Instant>,
}

pub struct Found {
    /// Given by a systematic parity-check matrix: data columns, then the identity.
    pub code: Code,
    /// The words of weight d, recounted from the spectrum.
    pub words: BigUint,
    pub pool: String,
}

impl Search {
    /// Reads [`KEYS`], and refuses what cannot succeed.
    pub fn new(args: &Args) -> Result<Self> {
        let n = args.integer("n", 3..=limits::SEARCH_LENGTH.most as usize)?;
        let goal = Goal {
            even: args.flag("even"),
            max_ones: args.optional("max_ones", 1..=u32::MAX as usize)?,
            ..Goal::new(n, args.integer("k", 1..=n)?, args.integer("d", 3..=u32::MAX as usize)?)
        };
        goal.admit()?;
        let stepwise = args.text("strategy") == Some("stepwise");
        if stepwise || goal.d > 4 {
            limits::SEARCH_START.admit((n as u128) << goal.r())?;
        }
        let effort = args.optional("effort", 1..=100_000_000)?.unwrap_or(100);
        Ok(Self {
            goal,
            seed: args.optional("seed", 0..=i64::MAX as u64)?.unwrap_or(0),
            stepwise,
            effort,
            deadline: None,
        })
    }

    pub fn until(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// About how many CPU seconds it takes.
    pub fn seconds(&self) -> f64 {
        if self.stepwise { (self.goal.n << self.goal.r()) as f64 * 3e-9 } else { race::seconds(self) }
    }

    /// The best code that the search came upon. `None` does not show that there is no such code.
    pub fn run(&self, work: &Work) -> Result<Option<Found>> {
        let goal = &self.goal;
        if self.seconds() > limits::UNFORCED_SECONDS.most as f64 && !work.forced {
            let time = describe_seconds(self.seconds());
            return Err(Error::Refused(format!("this search would take {time}. Pass --force to run it all the same")));
        }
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
        let light_enough = goal.max_ones.is_none_or(|most| entry.weight.0 <= most);
        light_enough.then(|| self.recounted(&pool.name, &entry, work)).transpose()
    }

    fn recounted(&self, pool: &str, entry: &Entry, work: &Work) -> Result<Found> {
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

#[cfg(test)]
mod tests;

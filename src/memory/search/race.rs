//! A race between pools: each round shares its steps among those left, and the worse ones drop out.

use std::collections::BTreeMap;
use std::time::Instant;

use rand::seq::SliceRandom;

use super::MemorySearch;
use super::attempt::{self, Candidate, UNIT_NANOSECONDS};
use super::pool::Pool;
use crate::algebra::Digest;
use crate::keys::parse_integers;
use crate::work::{Job, Partial, stream};
use crate::{Result, Work};

/// Raise it when a unit's result could change, to retire what is saved.
const VERSION: &str = "search 1";
const POLISHING_UNITS: u64 = 8;

struct Round {
    /// At the default effort.
    units: u64,
    /// The most pools that go on.
    survivors: usize,
    /// A pool that is behind the leader by more than one part in this many will not catch up.
    margin: i64,
}

const ROUNDS: [Round; 3] = [
    Round { units: 32, survivors: 6, margin: 100 },
    Round { units: 48, survivors: 4, margin: 500 },
    Round { units: 96, survivors: 1, margin: 1 },
];

impl Round {
    /// Longer walks are fewer, but each pool gets two in the first round and one in the others.
    fn units(&self, search: &MemorySearch, pools: usize, is_first: bool) -> u64 {
        let units = self.units * search.effort * (UNIT_NANOSECONDS / 100) / attempt::nanoseconds(&search.goal);
        units.div_ceil(pools as u64).max(1 + u64::from(is_first)) * pools as u64
    }
}

/// The best entry of each pool.
#[derive(Default)]
struct Standings(BTreeMap<usize, Candidate>);

impl Partial for Standings {
    fn merged(mut self, other: Self) -> Self {
        for (pool, entry) in other.0 {
            if self.0.get(&pool).is_none_or(|held| entry < *held) {
                self.0.insert(pool, entry);
            }
        }
        self
    }

    fn encode(&self) -> String {
        let line = |(pool, Candidate { words, weight, columns }): (&usize, &Candidate)| {
            format!("{pool} {words} {} {} {columns:?}", weight.0, weight.1)
        };
        self.0.iter().map(line).collect::<Vec<_>>().join("/")
    }

    fn decode(text: &str) -> Option<Self> {
        let entry = |line: &str| match parse_integers(line).ok()?[..] {
            [pool, words, ones, heaviest, ref columns @ ..] => {
                let columns = columns.iter().map(|&column| column as u32).collect();
                Some((
                    pool as usize,
                    Candidate { words: words as i64, weight: (ones as usize, heaviest as usize), columns },
                ))
            }
            _ => None,
        };
        text.split_terminator('/').map(entry).collect::<Option<_>>().map(Self)
    }
}

/// About how many CPU seconds a race takes.
pub fn seconds(search: &MemorySearch) -> f64 {
    let pools = if search.goal.d > 4 { [16, 6, 4] } else { [3, 1, 1] };
    let units: u64 =
        ROUNDS.iter().zip(pools).zip(0..).map(|((round, pools), i)| round.units(search, pools, i == 0)).sum();
    units as f64 * attempt::nanoseconds(&search.goal) as f64 * 1.5e-9
}

/// The best entry and its pool, unless no unit kept within the limit on ones.
pub fn run<'a>(search: &MemorySearch, pools: &'a [Pool], work: &Work) -> Result<Option<(&'a Pool, Candidate)>> {
    let MemorySearch { goal, seed, deadline, .. } = search;
    let is_over = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    // What a clock cuts short must not be saved as a finished unit.
    let work = if deadline.is_some() { &work.unsaved() } else { work };
    let rounds = ROUNDS.iter().cycle().take(if deadline.is_some() { usize::MAX } else { ROUNDS.len() });
    let (mut standings, mut racing) = (Standings::default(), Vec::new());
    for (index, round) in rounds.enumerate().take_while(|&(index, _)| index == 0 || !is_over()) {
        let is_first = index % ROUNDS.len() == 0;
        if is_first {
            racing = Vec::from_iter(0..pools.len());
        }
        let id = Digest::of(format!("{VERSION} {goal:?} {seed} {index} {racing:?}"));
        let job = Job { label: "search", id, units: round.units(search, racing.len(), is_first) };
        standings = standings.merged(work.gather(job, |unit| {
            let (turn, pool) = (unit / racing.len() as u64, racing[unit as usize % racing.len()]);
            let random = &mut stream(*seed, &format!("{index} {unit}"));
            let entry =
                (!is_over() || (index, unit) == (0, 0)).then(|| attempt::walk(goal, &pools[pool], turn, random));
            Standings(entry.flatten().map(|entry| (pool, entry)).into_iter().collect())
        })?);
        racing.sort_by_key(|pool| (!standings.0.contains_key(pool), standings.0.get(pool)));
        let words = |pool: &usize| standings.0.get(pool).map(|entry| entry.words);
        if let Some(leader) = words(&racing[0]) {
            racing.retain(|pool| words(pool).is_some_and(|words| words <= leader + leader / round.margin + 2));
            racing.truncate(round.survivors);
        }
    }
    Ok(standings.0.into_iter().min_by(|a, b| a.1.cmp(&b.1)).map(|(pool, entry)| (&pools[pool], entry)))
}

/// The same code after a longer look for its check columns.
pub fn polished(search: &MemorySearch, entry: Candidate, work: &Work) -> Result<Candidate> {
    let id = Digest::of(format!("{VERSION} {} {entry:?}", search.seed));
    let units = (POLISHING_UNITS * search.effort).div_ceil(100).min(8 * POLISHING_UNITS);
    let standings = work.gather(Job { label: "check columns", id, units }, |unit| {
        let random = &mut stream(search.seed, &format!("checks {unit}"));
        let mut columns = entry.columns.clone();
        columns.shuffle(random);
        Standings([(0, Candidate::new(entry.words, search.goal.r(), columns, 20, random))].into())
    })?;
    Ok(standings.0.into_values().fold(entry, Ord::min))
}

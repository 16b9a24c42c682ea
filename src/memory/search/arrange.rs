//! Meeting a layout, by a random walk that moves a column of some error at fault.
//!
//! The words of least weight do not depend on the order of the columns, so swaps are tried first. Only if they fail
//! does a walk also replace columns, which keeps the distance but may add words.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::attempt::Candidate;
use super::layout::{Inspector, Layout};
use super::systematic::weigh;
use super::{Goal, MemorySearch};
use crate::work::{Random, stream};
use crate::{Result, Work};

/// The syndromes that a walk may look at, at the default effort: about half a second.
const WALK_STEPS: u64 = 300_000_000;
/// A walk takes a move that adds a fault once in so many times. Each value serves two walks in a row.
const RELUCTANCE: [u32; 8] = [200, 200, 30, 30, 3000, 3000, 8, 8];

/// Most layouts are met early in the first walk.
pub fn seconds(search: &MemorySearch) -> f64 {
    if search.layout == Layout::default() { 0.0 } else { 0.2 }
}

/// The matrix in an order that meets the layout, and whether columns were replaced.
pub fn arranged(search: &MemorySearch, entry: Candidate, work: &Work) -> Result<Option<(Candidate, bool)>> {
    let MemorySearch { goal, layout, seed, effort, .. } = *search;
    if layout == Layout::default() {
        return Ok(Some((entry, false)));
    }
    let mut inspector = Inspector::new(layout, &goal, &entry.columns)?;
    let moves = WALK_STEPS / 100 * effort.max(10) / Inspector::steps(layout, goal.n) as u64;
    for replaces in [false, true].into_iter().filter(|&replaces| !replaces || goal.d <= 4) {
        let mut found = Vec::new();
        for (turn, reluctance) in RELUCTANCE.into_iter().enumerate() {
            // Users expect the check bits last, so every other walk leaves them there.
            let movable = if turn % 2 == 0 { goal.k } else { goal.n };
            let walk = Walk { goal, movable, replaces, reluctance, moves };
            let random = &mut stream(seed, &format!("layout {replaces} {turn}"));
            found.extend(walk.run(&entry, &mut inspector, random, work)?);
            if found.iter().any(|found| found.words <= entry.words) {
                break;
            }
        }
        if let Some(best) = found.into_iter().min() {
            return Ok(Some((best, replaces)));
        }
    }
    Ok(None)
}

struct Walk {
    goal: Goal,
    /// The columns from here on stay where they are.
    movable: usize,
    replaces: bool,
    reluctance: u32,
    moves: u64,
}

impl Walk {
    /// Without replacements it ends at the first order that serves. With them it goes on, to shed words.
    fn run(
        &self,
        start: &Candidate,
        inspector: &mut Inspector,
        random: &mut Random,
        work: &Work,
    ) -> Result<Option<Candidate>> {
        let (mut held, mut tried) = (start.clone(), start.columns.clone());
        let (mut faults, mut new_faults) = (Vec::new(), Vec::new());
        let mut best: Option<Candidate> = None;
        inspector.inspect(&held.columns, &mut faults);
        for _ in 0..self.moves {
            work.go_on()?;
            if faults.is_empty() && best.as_ref().is_none_or(|best| held.words < best.words) {
                best = Some(held.clone());
                if held.words <= start.words {
                    break;
                }
            }
            let position = match faults.choose(random) {
                Some(&[first, last]) if random.random_ratio(1, 4) && last - first < 16 => {
                    random.random_range(first..=last)
                }
                Some(ends) if random.random_ratio(3, 4) => ends[random.random_range(0..2usize)],
                _ => random.random_range(0..self.movable),
            };
            if position >= self.movable {
                continue;
            }
            tried.copy_from_slice(&held.columns);
            let mut more_words = 0;
            if self.replaces && random.random() {
                let column = random.random_range(1..1 << self.goal.r());
                let Some(change) = self.replacement(&held.columns, position, column) else { continue };
                (tried[position], more_words) = (column, change);
            } else {
                tried.swap(position, random.random_range(0..self.movable));
            }
            inspector.inspect(&tried, &mut new_faults);
            let is_tolerated = (faults.len()..new_faults.len()).all(|_| random.random_ratio(1, self.reluctance));
            // Words are given up for fewer faults, and seldom for nothing.
            let is_thrifty =
                more_words <= 0 || new_faults.len() < faults.len() || random.random_ratio(1, 4 * more_words as u32);
            if is_tolerated && is_thrifty {
                std::mem::swap(&mut held.columns, &mut tried);
                std::mem::swap(&mut faults, &mut new_faults);
                held.words += more_words;
            }
        }
        Ok(best.map(|best| Candidate { weight: weigh(&best.columns, self.goal.r()), ..best }))
    }

    /// The words of weight d that a new column would add, if the goal allows it. Here d is 3 or 4.
    fn replacement(&self, columns: &[u32], position: usize, new: u32) -> Option<i64> {
        let (old, Goal { d, even, max_ones, .. }) = (columns[position], self.goal);
        let ones = columns.iter().map(|it| it.count_ones()).sum::<u32>() + new.count_ones() - old.count_ones();
        let is_too_heavy = max_ones.is_some_and(|most| ones as usize > most);
        if old.is_power_of_two() || even && new.count_ones().is_multiple_of(2) || is_too_heavy || columns.contains(&new)
        {
            return None;
        }
        let mut others: Vec<u32> = columns.iter().copied().filter(|&column| column != old).collect();
        others.sort_unstable();
        let pairs = |sum: u32| {
            others.iter().filter(|&&it| it < it ^ sum && others.binary_search(&(it ^ sum)).is_ok()).count() as i64
        };
        let triples = |sum: u32| others.iter().map(|other| pairs(sum ^ other)).sum::<i64>() / 3;
        match d {
            3 => Some(pairs(new) - pairs(old)),
            _ => (pairs(new) == 0).then(|| triples(new) - triples(old)),
        }
    }
}

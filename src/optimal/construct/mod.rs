//! Finds a code with given parameters.
//!
//! The work is a row of numbered attempts, each with its own stream of random numbers and a fixed number of steps.
//! The first that succeeds gives the code, so the threads do not matter.

mod direct;
pub mod quantity;
mod recipe;
mod space;
mod tabu;

use std::sync::OnceLock;
use std::time::Instant;

use rayon::prelude::*;

use self::recipe::{Recipe, recipes};
use self::space::Space;
use super::exclusion::Prover;
use super::parameters::Nkd;
use crate::algebra::Matrix;
use crate::algebra::linear::symbols::weight;
use crate::structure::automorphisms::canonical::each_projective_word;
use crate::work::stream;
use crate::{Error, Result, Work};

/// The CPU seconds of a step of the search.
const STEP_SECONDS: f64 = 1e-9;
/// Up to this number of points, all attempts are equally long.
const SMALL_SPACE: usize = 400;

/// A generator matrix, and how it came about.
#[derive(Clone, Debug)]
pub struct Built {
    pub generator: Matrix,
    pub how: String,
}

impl Built {
    /// Punctured to length n, or filled up to it with copies of its columns.
    fn fitted(self, n: usize) -> Self {
        let Self { generator, how } = self;
        let how = match generator.width() {
            width if width > n => format!("{how}; punctured"),
            width if width < n => format!("{how}; with repeated columns"),
            _ => how,
        };
        Self { generator: generator.select_columns(&Vec::from_iter((0..n).map(|j| j % generator.width()))), how }
    }

    /// The least weight of a combination of the rows, by listing them all. It is zero if they are dependent.
    pub fn distance(&self) -> usize {
        let mut least = usize::MAX;
        each_projective_word(&self.generator, |word| least = least.min(weight(word)));
        least
    }
}

/// How long a search goes on.
#[derive(Clone, Copy)]
pub struct Budget {
    pub attempts: u64,
    pub deadline: Option<Instant>,
}

impl Budget {
    pub fn of(attempts: u64) -> Self {
        Self { attempts, deadline: None }
    }

    /// So many attempts in a small space, and fewer in a large one, where each is longer.
    pub fn scaled(attempts: u64, goal: Nkd) -> Self {
        Self::of((attempts * SMALL_SPACE as u64).div_ceil(goal.points().clamp(SMALL_SPACE, 4 * SMALL_SPACE) as u64))
    }

    pub fn is_overdue(self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The CPU seconds if every attempt fails.
    pub fn seconds(self, goal: Nkd) -> f64 {
        STEP_SECONDS * attempt_steps(goal) as f64 * self.attempts as f64
    }
}

/// Searches for codes of one field and one dimension, whose points the caller has admitted.
pub struct Finder<'a> {
    seed: u64,
    work: &'a Work,
    /// For that dimension and for the next, built when first needed.
    spaces: [OnceLock<Space>; 2],
}

/// The steps of one attempt. A larger space needs longer ones.
fn attempt_steps(goal: Nkd) -> u64 {
    10_000 * goal.points().max(SMALL_SPACE) as u64
}

impl<'a> Finder<'a> {
    pub fn new(seed: u64, work: &'a Work) -> Self {
        Self { seed, work, spaces: Default::default() }
    }

    /// A code with these parameters, recounted and in reduced form.
    pub fn find(&self, goal: Nkd, budget: Budget) -> Result<Option<Built>> {
        let found = match direct::code(goal) {
            Some(built) => Some(built.fitted(goal.n)),
            None if goal.n < goal.griesmer() => None,
            None => self.search(goal, budget)?,
        };
        let Some(built) = found else { return Ok(None) };
        if (built.generator.height(), built.generator.width()) != (goal.k, goal.n) || built.distance() < goal.d {
            return Err(Error::SelfCheck(format!("the code that was found is no {goal} code")));
        }
        Ok(Some(Built { generator: built.generator.reduced(), ..built }))
    }

    fn search(&self, goal: Nkd, budget: Budget) -> Result<Option<Built>> {
        let [plain, derived] = recipes(goal, &Prover::by_lemmas(self.work))?;
        for recipe in plain.iter().chain(&derived) {
            if let Some(built) = direct::code(recipe.sought) {
                return Ok(Some(recipe.apply(built, goal)));
            }
        }
        let recipe_of = |attempt: usize| match attempt % 4 {
            0 => &plain[plain.len() - 1],
            1 if !derived.is_empty() => &derived[attempt / 4 % derived.len()],
            2 => &plain[attempt / 4 % plain.len()],
            _ => &plain[0],
        };
        let threads = rayon::current_num_threads() as u64;
        for first in (0..budget.attempts).step_by(threads as usize).take_while(|_| !budget.is_overdue()) {
            let end = budget.attempts.min(first + threads);
            self.work.go_on()?;
            let attempt = |number: u64| self.attempt(goal, recipe_of(number as usize), number);
            if let Some(built) = (first..end).into_par_iter().find_map_first(attempt) {
                return Ok(Some(built));
            }
        }
        Ok(None)
    }

    fn attempt(&self, goal: Nkd, recipe: &Recipe, number: u64) -> Option<Built> {
        let sought = recipe.sought;
        let space = self.spaces[sought.k - goal.k].get_or_init(|| Space::new(sought.field(), sought.k));
        let mut random = stream(self.seed, &format!("attempt {number}"));
        let (generator, order) = tabu::search(space, sought, attempt_steps(goal), &mut random)?;
        Some(recipe.apply(Built { generator, how: format!("found with a cyclic group of order {order}") }, goal))
    }
}

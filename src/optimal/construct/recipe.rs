//! The ways in which a code follows from another that a search might find.

use super::{Built, direct};
use crate::Result;
use crate::algebra::Matrix;
use crate::optimal::exclusion::Prover;
use crate::optimal::parameters::Nkd;

/// Search for one code, change it, and puncture the result to the length that is wanted.
pub struct Recipe {
    pub sought: Nkd,
    change: Change,
}

enum Change {
    None,
    Shorten,
    Repeat,
    Juxtapose(Nkd, Built),
}

/// The recipes for a goal that no lemma rules out: those that search in its own space, and then the others.
///
/// Good codes tend to have weights that q divides, so it pays to aim at the next such distance and to puncture.
pub fn recipes(goal: Nkd, prover: &Prover) -> Result<[Vec<Recipe>; 2]> {
    let (mut plain, mut derived) = (Vec::new(), Vec::new());
    let mut top = goal;
    for more in 0..=goal.d.next_multiple_of(goal.q) - goal.d {
        let sought = Nkd { n: goal.n + more, d: goal.d + more, ..goal };
        if more > 0 && prover.excluded(sought)?.is_some() {
            break;
        }
        plain.push(Recipe { sought, change: Change::None });
        top = sought;
    }
    let Nkd { q, n, k, d } = top;
    if d.is_multiple_of(2) {
        derived.push(Recipe { sought: Nkd { n: n / 2, d: d / 2, ..top }, change: Change::Repeat });
    }
    derived.push(Recipe { sought: Nkd { n: n + 1, k: k + 1, ..top }, change: Change::Shorten });
    // The other part is some copies of the simplex code, perhaps less one subspace.
    let simplex_weight = q.pow(k as u32 - 1);
    let most = d.div_ceil(simplex_weight);
    for copies in most.saturating_sub(2).max(1)..=most {
        for less in [0].into_iter().chain((1..k as u32 - 1).map(|j| q.pow(j))) {
            let mut part = Nkd { d: copies * simplex_weight - less, ..top };
            part.n = part.griesmer();
            if let Some(built) = (part.d < d && part.n < n).then(|| direct::code(part)).flatten() {
                let sought = Nkd { n: n - part.n, d: d - part.d, ..top };
                derived.push(Recipe { sought, change: Change::Juxtapose(part, built) });
            }
        }
    }
    let mut possible = Vec::new();
    for recipe in derived {
        if recipe.sought.is_searchable() && prover.excluded(recipe.sought)?.is_none() {
            possible.push(recipe);
        }
    }
    Ok([plain, possible])
}

impl Recipe {
    /// The goal, from a code that is at least as good as the one sought.
    pub fn apply(&self, found: Built, goal: Nkd) -> Built {
        let Built { generator, how } = found.fitted(self.sought.n);
        let (sought, rest) = (self.sought, Vec::from_iter(1..self.sought.n));
        let (generator, how) = match &self.change {
            Change::None if sought == goal => (generator, how),
            Change::None => (generator, format!("{sought}, {how}")),
            Change::Shorten => {
                (generator.vanishing_at(&[0]).select_columns(&rest), format!("{sought}, {how}; shortened"))
            }
            Change::Repeat => (beside(&generator, &generator), format!("{sought}, {how}; repeated")),
            Change::Juxtapose(part, built) => {
                (beside(&generator, &built.generator), format!("{sought}, {how}; beside {part}, {}", built.how))
            }
        };
        Built { generator, how }.fitted(goal.n)
    }
}

fn beside(left: &Matrix, right: &Matrix) -> Matrix {
    let rows = left.rows().iter().zip(right.rows()).map(|(left, right)| [&left[..], right].concat());
    Matrix::new(left.field(), left.width() + right.width(), rows.collect())
}

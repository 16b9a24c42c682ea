//! Why a code does not exist, in words.

use std::sync::Arc;

use crate::bounds::existence::Bound;
use crate::optimal::parameters::Nkd;
use crate::quantity::spaced;

/// That there is no such code.
#[derive(Debug)]
pub struct Proof {
    pub code: Nkd,
    pub reason: Reason,
}

#[derive(Debug)]
pub enum Reason {
    Bound(Bound),
    /// With the coefficients of Delsarte's polynomial.
    Delsarte(String),
    /// The code would give one that is excluded, in this way.
    Derived(&'static str, Arc<Proof>),
    /// What is known of the weights leaves none, or no spectrum. With a contradiction for each branch.
    Identities(Weights, Vec<String>),
    /// By the theorem of Hill and Lizak, these weights let it be extended to a code that is excluded.
    Extended(Weights, Arc<Proof>),
    /// No code with such weights was found by extending all of the dimension below.
    Classified(Weights),
}

/// What the lemmas say of the weights of a code and of its dual.
#[derive(Debug, Default)]
pub struct Weights {
    /// The non-zero weights that may occur.
    pub allowed: Vec<usize>,
    /// What may be taken to divide them all, and why.
    pub divisor: Option<(usize, &'static str)>,
    /// The exclusions of the residual codes of other weights.
    pub residuals: Vec<Arc<Proof>>,
    /// The exclusions of the codes that a dual word of weight 1, 2, ... would give.
    pub light_duals: Vec<Arc<Proof>>,
    /// The weights that the words which share the zeros of such a word rule out, with the contradictions.
    pub too_heavy: Vec<(usize, Vec<String>)>,
}

impl Proof {
    /// The exclusions that this one rests on.
    pub fn premises(&self) -> Vec<&Proof> {
        match &self.reason {
            Reason::Bound(_) | Reason::Delsarte(_) => Vec::new(),
            Reason::Derived(_, premise) => vec![premise],
            Reason::Identities(weights, _) | Reason::Classified(weights) => weights.premises().collect(),
            Reason::Extended(weights, longer) => weights.premises().chain([&**longer]).collect(),
        }
    }

    /// Each exclusion after all that it rests on, and this one last.
    pub fn steps(&self) -> Vec<&Proof> {
        let mut steps = Vec::new();
        self.add_steps(&mut steps);
        steps
    }

    fn add_steps<'a>(&'a self, steps: &mut Vec<&'a Proof>) {
        if steps.iter().all(|step| step.code != self.code) {
            self.premises().into_iter().for_each(|premise| premise.add_steps(steps));
            steps.push(self);
        }
    }

    /// The last step alone.
    pub fn argument(&self) -> String {
        let Nkd { n, k, .. } = self.code;
        match &self.reason {
            Reason::Bound(Bound::Griesmer) if n < k => "its dimension exceeds its length".to_owned(),
            Reason::Bound(Bound::Griesmer) => format!("the Griesmer bound needs length {}", self.code.griesmer()),
            Reason::Bound(bound) => format!("{} excludes it", bound.title()),
            Reason::Delsarte(_) => format!("{} excludes it", Bound::Delsarte.title()),
            Reason::Derived(how, premise) => format!("{how} would be {}", premise.code),
            Reason::Identities(weights, _) if weights.allowed.is_empty() => weights.in_words(n),
            Reason::Identities(weights, sums) => {
                let kind = if sums.len() > 1 { " in integers" } else { "" };
                format!("{}; and then the MacWilliams identities have no solution{kind}", weights.in_words(n))
            }
            Reason::Extended(weights, longer) => {
                format!("{}; so by Hill and Lizak's theorem it extends to {}", weights.in_words(n), longer.code)
            }
            Reason::Classified(weights) => {
                format!("{}; and the classification finds no such code", weights.in_words(n))
            }
        }
    }

    /// The chain from this code to the first one that is excluded for a reason of its own.
    pub fn summary(&self) -> String {
        let mut text = format!("there is no {} code over GF({}): {}", self.code, self.code.q, self.argument());
        let mut step = self;
        while let Reason::Derived(_, premise) | Reason::Extended(_, premise) = &step.reason {
            text += &format!("; no {}: {}", premise.code, premise.argument());
            step = premise;
        }
        text
    }

    /// The numbers with which a linear program can be checked.
    pub fn certificate(&self) -> Option<String> {
        let (weights, sums) = match &self.reason {
            Reason::Bound(_) | Reason::Derived(..) => return None,
            Reason::Delsarte(polynomial) => return Some(polynomial.clone()),
            Reason::Identities(weights, sums) => (weights, &sums[..]),
            Reason::Extended(weights, _) | Reason::Classified(weights) => (weights, &[][..]),
        };
        let parts = weights.too_heavy.iter().map(|(weight, sums)| format!("weight {weight}: {}", sums.join("; ")));
        let parts = Vec::from_iter(parts.chain((!sums.is_empty()).then(|| sums.join("; "))));
        (!parts.is_empty()).then(|| parts.join(" | "))
    }
}

impl Weights {
    /// No non-zero word of the dual is lighter.
    pub fn dual_distance(&self) -> usize {
        self.light_duals.len() + 1
    }

    fn premises(&self) -> impl Iterator<Item = &Proof> {
        self.residuals.iter().chain(&self.light_duals).map(|proof| &**proof)
    }

    fn in_words(&self, n: usize) -> String {
        let mut clauses =
            Vec::from_iter(self.divisor.map(|(divisor, why)| format!("{divisor} divides its weights, {why}")));
        if !self.residuals.is_empty() {
            clauses.push(format!(
                "residual codes rule out the weights {}",
                runs(self.residuals.iter().map(|it| n - it.code.n))
            ));
        }
        if self.dual_distance() > 1 {
            clauses.push(format!("its dual distance is at least {}", self.dual_distance()));
        }
        if !self.too_heavy.is_empty() {
            let heavy = runs(self.too_heavy.iter().rev().map(|(weight, _)| *weight));
            clauses.push(format!("the identities of shortened codes rule out the weights {heavy}"));
        }
        clauses.push(match self.allowed.is_empty() {
            true => "no weight is left".to_owned(),
            false => format!("its weights are among {}", runs(self.allowed.iter().copied())),
        });
        clauses.join("; ")
    }
}

/// Ascending numbers, as `12 14..17`.
fn runs(numbers: impl Iterator<Item = usize>) -> String {
    let numbers = Vec::from_iter(numbers);
    spaced(numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}..{last}"),
        _ => spaced(run),
    }))
}

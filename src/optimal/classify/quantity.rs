//! The classes of codes with given parameters, as a table.

use super::{STEP_SECONDS, admit, classify};
use crate::algebra::linear::symbols::weight;
use crate::optimal::parameters::{Nkd, effort};
use crate::quantity::prelude::*;
use crate::structure::automorphisms::canonical::each_projective_word;
use crate::structure::automorphisms::equivalence::spelled_rows;
use crate::work::Accuracy;
use crate::{Error, Work, limits};

/// The steps at an effort of one percent.
const STEPS: u64 = 1_000_000_000;

keys! {
    /// All inequivalent linear codes with no zero coordinate and a distance of at least d, a row for each.
    pub struct Classification {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The least distance that will do.
        d: usize,
        /// Keeps only the codes whose weights this divides, which is much quicker.
        divisor: Option<usize>,
        /// The steps after which to give up, in percent of the default.
        effort: Option<u64>,
    }
}

columns! {
    /// One class of codes.
    pub struct CodeClass {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The distance that was asked for.
        #[key]
        d: usize,
        /// The number of the class, from 1; the largest groups come first.
        #[key]
        class: usize,
        /// The distance of its codes.
        distance: usize,
        /// The order of their automorphism group, as `code_group` of `automorphisms`.
        group_order: BigUint,
        /// Each weight that occurs, with its number of words, as `0:1 12:60`.
        spectrum: String,
        /// The generator rows of its canonical form, joined by `/`.
        generator: String,
    }
}

impl Quantity for Classification {
    const NAME: &str = "classification";
    const EXAMPLE: &str = "q=5 n=16 k=3 d=12";
    const NEEDS: Option<Needs> = None;
    type Row = CodeClass;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<CodeClass>>> {
        let goal @ Nkd { q, n, k, d } = Nkd::read(self.q, self.n, self.k, self.d)?;
        admit(goal)?;
        let (divisor, steps) = (within!(self.divisor, 1..=n)?.unwrap_or(1), STEPS * effort(self.effort)?);
        let run = move |work: &Work| {
            let weights = Vec::from_iter((d..=n).filter(|weight| weight.is_multiple_of(divisor)));
            let Some(classes) = classify(goal, &weights, steps, work)? else {
                return Err(Error::Refused(format!(
                    "the {goal} codes over GF({q}) were not classified within the effort and the limit of {} classes. \
                     Raise `effort`, or give a larger d or a `divisor`",
                    limits::CLASSES.most
                )));
            };
            let mut sorted = Vec::from_iter(classes.iter());
            sorted.sort_by(|a, b| b.group_order.cmp(&a.group_order));
            let mut rows = Vec::new();
            for (class, found) in (1..).zip(sorted) {
                let mut counts = std::collections::BTreeMap::from([(0, 1)]);
                each_projective_word(&found.generator, |word| *counts.entry(weight(word)).or_default() += q - 1);
                let distance = *counts.keys().nth(1).expect("the dimension is positive");
                let spectrum = spaced(counts.iter().map(|(weight, count)| format!("{weight}:{count}")));
                let (group_order, generator) = (found.group_order.clone(), spelled_rows(&found.generator));
                rows.push(CodeClass { q, n, k, d, class, distance, group_order, spectrum, generator });
            }
            Ok(rows)
        };
        Ok(Plan::new(STEP_SECONDS * steps as f64, run).by("extension").with_accuracy(Accuracy::AtMost))
    }
}

//! The proof that a code does not exist, step by step.

use super::Prover;
use crate::Work;
use crate::optimal::parameters::{Nkd, effort};
use crate::quantity::prelude::*;
use crate::work::Accuracy;

keys! {
    /// The steps of a proof that there is no linear code with given q, n, k and d.
    pub struct Exclusion {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The minimum distance.
        d: usize,
        /// The steps of each classification, in percent of the default.
        effort: Option<u64>,
        /// Adds the proof of each linear program.
        certificate: bool,
    }
}

columns! {
    /// One step.
    pub struct ExclusionStep {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// The number of the step, from 1. The last is about the code that was asked for.
        #[key]
        step: usize,
        /// The parameters that it is about.
        parameters: String,
        /// Whether there is no such code. If false, the question is left open.
        excluded: bool,
        /// Why not.
        reason: Option<String>,
        /// The earlier steps that it rests on.
        uses: Option<String>,
        /// For each branch, the multipliers that sum the conditions to a contradiction; or Delsarte's polynomial.
        #[with(certificate)]
        multipliers: Option<String>,
    }
}

impl Quantity for Exclusion {
    const NAME: &str = "exclusion";
    const EXAMPLE: &str = "q=5 n=53 k=4 d=41";
    const NEEDS: Option<Needs> = None;
    type Row = ExclusionStep;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<ExclusionStep>>> {
        let (code @ Nkd { q, n, k, d }, effort) = (Nkd::read(self.q, self.n, self.k, self.d)?, effort(self.effort)?);
        let parameters = code.to_string();
        let open = ExclusionStep {
            q,
            n,
            k,
            d,
            step: 1,
            parameters,
            excluded: false,
            reason: None,
            uses: None,
            multipliers: None,
        };
        let run = move |work: &Work| {
            let Some(proof) = Prover::classifying(effort, work).excluded(code)? else { return Ok(vec![open]) };
            let (steps, mut rows) = (proof.steps(), Vec::new());
            for (step, proof) in (1..).zip(&steps) {
                let premises = proof.premises();
                let uses = (1..step).filter(|other| premises.iter().any(|it| it.code == steps[other - 1].code));
                rows.push(ExclusionStep {
                    step,
                    parameters: proof.code.to_string(),
                    excluded: true,
                    reason: Some(proof.argument()),
                    uses: (!premises.is_empty()).then(|| spaced(uses)),
                    multipliers: proof.certificate().filter(|_| self.certificate),
                    ..open
                });
            }
            Ok(rows)
        };
        // Some ten of the codes that a proof asks about may need a classification.
        Ok(Plan::new(10.0 * Prover::classifying_seconds(effort), run).by("lemmas").with_accuracy(Accuracy::AtMost))
    }
}

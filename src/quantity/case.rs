//! What a quantity is asked about, besides its own keys.

use crate::algebra::Rational;
use crate::code::Needs;
use crate::spectrum::{Enumerator, planner};
use crate::work::Plan;
use crate::{Code, Error, Request, Result, Side, Spectrum, Work};

/// One code, the probabilities of its channel, and how to compute.
#[derive(Clone)]
pub struct Case<'a> {
    /// See [`Self::code`].
    pub code: Option<&'a Code>,
    pub channel: &'a [Rational],
    pub work: &'a Work,
    /// The whole spectrum by the table's `method`, to be narrowed by the quantity.
    pub request: Request,
    /// The least bits of precision for enclosures. It is raised when an expression cancels their digits.
    pub precision: u64,
}

impl<'a> Case<'a> {
    pub fn new(code: Option<&'a Code>, channel: &'a [Rational], work: &'a Work) -> Self {
        Self { code, channel, work, request: Request::default(), precision: 0 }
    }

    /// Refuses a code that the kind of this name does not take.
    pub(super) fn admit(&self, kind: &str, needs: Option<Needs>) -> Result<()> {
        match (self.code, needs) {
            (Some(code), Some(needs)) => code.meets(needs, &format!("a `{kind}` table")),
            (None, None) => Ok(()),
            (None, Some(_)) => Err(Error::invalid(format!("a `{kind}` table needs a code"))),
            (Some(_), None) => Err(Error::invalid(format!("a `{kind}` table takes no code"))),
        }
    }

    pub fn code(&self) -> &'a Code {
        self.code.expect("the quantity declares that it needs a code")
    }

    /// The way to the whole spectrum of whichever side is cheaper.
    pub fn enumerator(&self) -> Result<Plan<'a, Enumerator>> {
        planner::plan_enumerator(self.code(), &self.request, self.work)
    }

    /// The way to the weights of one side, up to `max_weight` if there is one.
    pub fn spectrum(&self, side: Side, max_weight: Option<usize>) -> Result<Plan<'a, Spectrum>> {
        planner::plan_spectrum(self.code(), &Request { side, max_weight, ..self.request.clone() }, self.work)
    }

    /// As [`Self::enumerator`], for a quantity whose own cost depends on the spectrum: a quick one is there at once.
    pub fn foreseen_enumerator(&self) -> Result<(Option<Enumerator>, Plan<'a, Enumerator>)> {
        const QUICK_SECONDS: f64 = 1.0;
        let plan = self.enumerator()?;
        if plan.estimate.seconds > QUICK_SECONDS {
            return Ok((None, plan));
        }
        let estimate = plan.estimate.clone();
        let enumerator = plan.run(&self.work.unshared())?;
        Ok((Some(enumerator.clone()), Plan::estimated(estimate, |_| Ok(enumerator))))
    }
}

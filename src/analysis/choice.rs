//! The choice among several methods for one figure, by estimated cost.

use std::ops::Range;

use crate::work::describe_seconds;
use crate::{Code, Error, Result, Side, Work, limits};

/// How one method would get a figure, or else why it cannot.
pub type Offer<'a, T> = Result<Plan<'a, T>, String>;

type Run<'a, T> = Box<dyn FnOnce(&Work) -> Result<T> + 'a>;

pub struct Plan<'a, T> {
    /// CPU seconds on the reference machine, so that every machine makes the same choice.
    pub seconds: f64,
    pub run: Run<'a, T>,
}

impl<'a, T> Plan<'a, T> {
    pub fn new(seconds: f64, run: impl FnOnce(&Work) -> Result<T> + 'a) -> Self {
        Self { seconds, run: Box::new(run) }
    }
}

pub struct Choice<'a, T> {
    pub method: &'static str,
    pub plan: Plan<'a, T>,
}

impl<'a, T> Choice<'a, T> {
    /// The offer named `by`, or else the cheapest. If that is too long to start unasked, `what` is refused.
    pub fn among(
        what: &str,
        by: Option<&str>,
        work: &Work,
        offers: impl IntoIterator<Item = (&'static str, Offer<'a, T>)>,
    ) -> Result<Self> {
        let (mut choices, mut reasons) = (Vec::new(), Vec::new());
        for (method, offer) in offers.into_iter().filter(|(method, _)| by.is_none_or(|by| by == *method)) {
            match offer {
                Ok(plan) => choices.push(Self { method, plan }),
                Err(reason) => reasons.push(format!("by {method}, {reason}")),
            }
        }
        let cheapest = choices.into_iter().min_by(|a, b| a.plan.seconds.total_cmp(&b.plan.seconds));
        let choice =
            cheapest.ok_or_else(|| Error::Refused(format!("{what} is out of reach: {}", reasons.join("; "))))?;
        let advice = match choice.plan.seconds {
            seconds if seconds > 1e12 => "That is out of reach",
            seconds if seconds > limits::UNFORCED_SECONDS.most as f64 && !work.forced => {
                "Pass --force to run it all the same"
            }
            _ => return Ok(choice),
        };
        let time = describe_seconds(choice.plan.seconds);
        Err(Error::Refused(format!("{what} would take {time} by {}. {advice}", choice.method)))
    }

    pub fn run(self, work: &Work) -> Result<T> {
        (self.plan.run)(work)
    }
}

/// The number of words on one side of a code, which may be infinite as a float.
pub fn size(code: &Code, side: Side) -> f64 {
    (code.field_size() as f64).powi(code.dimension_of(side) as i32)
}

/// The same number, if it is at most 2^`bits` and the side's matrix fits in memory.
pub fn size_within(code: &Code, side: Side, bits: i32) -> Result<f64, String> {
    let (dimension, what) = (code.dimension_of(side), if side == Side::Code { "codewords" } else { "cosets" });
    if size(code, side) > 2f64.powi(bits) {
        return Err(format!("{}^{dimension} {what} are more than 2^{bits}", code.field_size()));
    }
    limits::MATRIX_SYMBOLS.admit(dimension as u64 * code.length() as u64).map_err(|error| error.to_string())?;
    Ok(size(code, side))
}

/// C(n, k) as a float, for estimates.
pub fn subsets(n: usize, k: usize) -> f64 {
    if k > n { 0.0 } else { (0..k.min(n - k)).fold(1.0, |count, i| count * (n - i) as f64 / (i + 1) as f64) }
}

/// Ever longer runs of units. A search that gathers one run at a time can stop early, and stops at
/// the same place on any number of threads.
pub fn batches(units: u64) -> impl Iterator<Item = Range<u64>> {
    let next = move |last: &Range<u64>| Some(last.end..last.end.saturating_mul(4).min(units));
    std::iter::successors(Some(0..units.min(1)), next).take_while(|batch| !batch.is_empty())
}

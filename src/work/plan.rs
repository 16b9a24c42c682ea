//! A plan: a method's name, its estimate, and the closure that runs it.
//!
//! [`cheapest`] is the one choice among methods, and [`Estimate::admit`] the one gate for jobs that are too long.

use std::fmt;

use super::{Kernel, Work};
use crate::{Error, Result, limits};

/// No `--force` starts a job of more CPU seconds.
const OUT_OF_REACH: f64 = 1e12;

/// How far the time of an estimate can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Accuracy {
    /// Within about five times, as `make bench ONLY=estimates` shows.
    About,
    /// A search that may end far sooner.
    AtMost,
    /// Some of the work cannot be foreseen.
    AtLeast,
}

/// What a job will cost.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub method: &'static str,
    /// CPU seconds on the reference machine, so that every machine makes the same choice.
    pub seconds: f64,
    pub accuracy: Accuracy,
    /// What the method goes through, such as "2^31 words of the dual".
    pub size: Option<String>,
    /// Whether it runs on the vector lanes. An offer then gives its time on the widest ones.
    pub vectorised: bool,
}

impl Estimate {
    pub fn new(seconds: f64) -> Self {
        Self { method: "formula", seconds, accuracy: Accuracy::About, size: None, vectorised: false }
    }

    /// The cost of both jobs, under the name and the accuracy of the longer.
    pub fn and(self, other: Self) -> Self {
        let seconds = self.seconds + other.seconds;
        Self { seconds, ..if other.seconds > self.seconds { other } else { self } }
    }

    /// As "about 3 CPU hours".
    pub fn time(&self) -> String {
        let word = match self.accuracy {
            Accuracy::About => "about",
            Accuracy::AtMost => "at most about",
            Accuracy::AtLeast => "at least",
        };
        let units =
            [("years", 31_557_600.0), ("days", 86_400.0), ("hours", 3600.0), ("minutes", 60.0), ("seconds", 1.0)];
        let seconds = self.seconds;
        match units.iter().find(|(_, length)| seconds >= 2.0 * length) {
            _ if seconds > 1e300 => "more than 1e292 CPU years".to_owned(),
            Some((unit, length)) if seconds / length >= 1e5 => format!("{word} {:.0e} CPU {unit}", seconds / length),
            Some((unit, length)) => format!("{word} {:.0} CPU {unit}", seconds / length),
            None if seconds >= 0.1 => format!("{word} {seconds:.1} CPU seconds"),
            None if self.accuracy == Accuracy::AtLeast => "a time that cannot be foreseen".to_owned(),
            None => "under 0.1 CPU seconds".to_owned(),
        }
    }

    /// Refuses `what` if it is too long to start unasked.
    pub fn admit(&self, what: &str, work: &Work) -> Result<()> {
        if self.seconds <= work.longest_job() {
            return Ok(());
        }
        let advice =
            if self.seconds > OUT_OF_REACH { "That is out of reach" } else { "Pass --force to run it all the same" };
        Err(Error::Refused(format!("{what} would take {self}. {advice}")))
    }

    fn on_kernel(&mut self, kernel: Kernel) {
        if self.vectorised {
            self.seconds *= kernel.slowdown();
        }
    }
}

/// As "about 3 CPU hours by transform, over 2^48 words of the dual".
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} by {}", self.time(), self.method)?;
        self.size.iter().try_for_each(|size| write!(f, ", over {size}"))
    }
}

impl Work {
    /// The estimated CPU seconds of the longest job that may start.
    pub(crate) fn longest_job(&self) -> f64 {
        if self.forced { OUT_OF_REACH } else { limits::UNFORCED_SECONDS.most as f64 }
    }
}

type Run<'a, T> = Box<dyn FnOnce(&Work) -> Result<T> + 'a>;

/// The way to a `T`. Making a plan is quick, and shows, saves and shares out nothing.
pub struct Plan<'a, T> {
    pub estimate: Estimate,
    run: Run<'a, T>,
}

/// How one method would serve a request, or else why it cannot.
pub type Offer<'a, T> = Result<Plan<'a, T>, String>;

impl<'a, T: 'a> Plan<'a, T> {
    pub fn new(seconds: f64, run: impl FnOnce(&Work) -> Result<T> + 'a) -> Self {
        Self::estimated(Estimate::new(seconds), run)
    }

    pub fn estimated(estimate: Estimate, run: impl FnOnce(&Work) -> Result<T> + 'a) -> Self {
        Self { estimate, run: Box::new(run) }
    }

    /// For what is known already.
    pub fn ready(value: T) -> Self {
        Self::new(0.0, |_| Ok(value))
    }

    /// Names the method. [`cheapest`] does that for an offer.
    pub fn by(mut self, method: &'static str) -> Self {
        self.estimate.method = method;
        self
    }

    pub fn with_accuracy(mut self, accuracy: Accuracy) -> Self {
        self.estimate.accuracy = accuracy;
        self
    }

    /// See [`Estimate::vectorised`].
    pub fn vectorised(mut self, vectorised: bool) -> Self {
        self.estimate.vectorised = vectorised;
        self
    }

    /// Allows for further work, which [`Self::then`] adds.
    pub fn plus(mut self, seconds: f64) -> Self {
        self.estimate.seconds += seconds;
        self
    }

    pub fn then<U: 'a>(self, next: impl FnOnce(T, &Work) -> Result<U> + 'a) -> Plan<'a, U> {
        let run = self.run;
        Plan::estimated(self.estimate, move |work| next(run(work)?, work))
    }

    pub fn map<U: 'a>(self, convert: impl FnOnce(T) -> U + 'a) -> Plan<'a, U> {
        self.then(|value, _| Ok(convert(value)))
    }

    /// Both results. A shard does its share of each.
    pub fn and<U: 'a>(self, other: Plan<'a, U>) -> Plan<'a, (T, U)> {
        let (first, second) = (self.run, other.run);
        Plan::estimated(self.estimate.and(other.estimate), move |work| match first(work) {
            Err(Error::Unfinished) => second(work).and(Err(Error::Unfinished)),
            first => Ok((first?, second(work)?)),
        })
    }

    /// A part that is not always wanted.
    pub fn optional(plan: Option<Self>) -> Plan<'a, Option<T>> {
        plan.map_or_else(|| Plan::ready(None), |plan| plan.map(Some))
    }

    /// The same plan, unless `what` is too long to start unasked.
    pub fn admitted(self, what: &str, work: &Work) -> Result<Self> {
        self.estimate.admit(what, work).map(|()| self)
    }

    pub fn run(self, work: &Work) -> Result<T> {
        let _busy = work.busy(&format_args!("the estimate is {}", self.estimate));
        (self.run)(work)
    }
}

/// The offer of the method `by`, or else the cheapest; of two equal ones, the earlier. It has yet to be admitted.
pub fn cheapest<'a, T: 'a>(
    what: &str,
    by: Option<&str>,
    work: &Work,
    offers: impl IntoIterator<Item = (&'static str, Offer<'a, T>)>,
) -> Result<Plan<'a, T>> {
    let (mut plans, mut reasons) = (Vec::new(), Vec::new());
    for (method, offer) in offers.into_iter().filter(|(method, _)| by.is_none_or(|by| by == *method)) {
        match offer {
            Ok(plan) => plans.push(plan.by(method)),
            Err(reason) => reasons.push(format!("by {method}, {reason}")),
        }
    }
    let best = plans.into_iter().min_by(|a, b| a.estimate.seconds.total_cmp(&b.estimate.seconds));
    let mut best = best.ok_or_else(|| Error::Refused(format!("{what} is out of reach: {}", reasons.join("; "))))?;
    best.estimate.on_kernel(work.kernel);
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn offers(seconds: f64) -> [(&'static str, Offer<'static, u8>); 3] {
        [
            ("slow", Ok(Plan::new(2.0 * seconds, |_| Ok(1)))),
            ("absent", Err("it takes no such code".to_owned())),
            ("quick", Ok(Plan::new(seconds, |_| Ok(2)))),
        ]
    }

    #[test]
    fn the_cheapest_offer_is_taken_unless_one_is_named() {
        let work = Work::default();
        let outcome = |by| cheapest("this", by, &work, offers(1.0)).and_then(|plan| plan.run(&work));
        assert_eq!((outcome(None).unwrap(), outcome(Some("slow")).unwrap()), (2, 1));
        assert_eq!(
            outcome(Some("absent")).unwrap_err().to_string(),
            "this is out of reach: by absent, it takes no such code"
        );
    }

    #[test]
    fn force_opens_the_gate_for_days_but_not_for_ages() {
        let admit = |seconds, work: Work| cheapest("this", None, &work, offers(seconds))?.estimate.admit("this", &work);
        let refusal = admit(3e5, Work::default()).unwrap_err().to_string();
        assert_eq!(refusal, "this would take about 3 CPU days by quick. Pass --force to run it all the same");
        assert!(admit(3e5, Work::default().forced()).is_ok());
        assert!(admit(1e13, Work::default().forced()).unwrap_err().to_string().ends_with("out of reach"));
    }
}

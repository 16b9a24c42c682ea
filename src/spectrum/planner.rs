//! The catalogue of methods, and the choice among them by estimated cost.

use std::fmt;

use super::{Enumerator, METHODS, Request, Spectrum, counting};
use crate::algebra::Digest;
use crate::code::Needs;
use crate::work::{Tally, describe_seconds};
use crate::{Code, Error, Kernel, Result, Side, Work, limits};

pub struct Method {
    pub name: &'static str,
    pub summary: &'static str,
    pub(super) needs: Needs,
    /// Raise it when the method's results could change, to retire what is cached.
    pub(super) version: u32,
    /// The plan for a code, or why the method does not apply to it.
    pub(super) plan: for<'a> fn(&'a Code) -> Result<Plan<'a>, String>,
}

impl Method {
    fn plan<'a>(&self, code: &'a Code, low_weights: Option<usize>) -> Result<Plan<'a>, String> {
        code.meets(self.needs, "it").map_err(|error| error.to_string())?;
        match low_weights {
            Some(last) if self.name == counting::METHOD.name => counting::plan(code, last),
            _ => (self.plan)(code),
        }
    }
}

type Run<'a> = Box<dyn FnOnce(&Work) -> Result<Tally> + 'a>;

/// How one method would count one side of one code.
pub(super) struct Plan<'a> {
    pub side: Side,
    /// What it goes through, such as "2^31 words".
    pub size: String,
    /// CPU seconds on the reference machine, so that every machine makes the same choice.
    pub seconds: f64,
    pub vectorised: bool,
    pub run: Run<'a>,
}

/// A method with its plan. The dry run prints the very value that the real run executes.
pub struct Choice<'a> {
    method: &'static Method,
    plan: Plan<'a>,
    low_weights: Option<usize>,
    kernel: Kernel,
    runs: u8,
}

impl Choice<'_> {
    pub fn method(&self) -> &'static str {
        self.method.name
    }

    pub fn size(&self) -> String {
        format!("{} of the {}", self.plan.size, if self.plan.side == Side::Code { "code" } else { "dual" })
    }

    pub fn seconds(&self) -> f64 {
        f64::from(self.runs) * self.plan.seconds * if self.plan.vectorised { self.kernel.slowdown() } else { 1.0 }
    }

    /// Refuses a job that is too long to start unasked.
    pub fn admit(&self, code: &Code, work: &Work) -> Result<()> {
        let advice = match self.seconds() {
            seconds if seconds > 1e12 => "That is out of reach",
            seconds if seconds > limits::UNFORCED_SECONDS.most as f64 && !work.forced => {
                "Pass --force to run it all the same"
            }
            _ => return Ok(()),
        };
        let countable = code.is_binary() && code.redundancy() <= 64 && self.plan.side == Side::Dual;
        let instead = if countable { "; the lowest weights alone, with --max-weight, may be far cheaper" } else { "" };
        Err(Error::Refused(format!("the spectrum of {code} would take {self}. {advice}{instead}")))
    }

    fn run(self, code: &Code, work: &Work) -> Result<Tally> {
        self.admit(code, work)?;
        let kernel = if self.plan.vectorised { format!(", on the {} kernel", work.kernel) } else { String::new() };
        work.note(&format!("{code}: {self}{kernel}"));
        let once = Work { confirm: false, ..work.clone() };
        let first = (self.plan.run)(&once);
        // A spectrum that was read has nothing to repeat.
        if !work.confirm || self.method.needs == Needs::Spectrum {
            return first;
        }
        let again = self.method.plan(code, self.low_weights).map_err(Error::Refused)?;
        let counts = agreed(code, first, || (again.run)(&Work { second_run: true, ..once }))?;
        work.note(&format!("{code}: confirmed by a second run"));
        Ok(counts)
    }

    fn enumerate(self, code: &Code, request: &Request, work: &Work) -> Result<Enumerator> {
        let enumerator = Enumerator::checked(code, self.plan.side, self.run(code, work)?)?;
        work.save(id(code, request, work), &enumerator.encode());
        Ok(enumerator)
    }
}

/// The counts of two runs, which must be equal. A shard does its share of both.
fn agreed(code: &Code, first: Result<Tally>, second: impl FnOnce() -> Result<Tally>) -> Result<Tally> {
    let (first, second) = match first {
        Err(Error::Unfinished) => return second().and(first),
        first => (first?, second()?),
    };
    let weights = first.iter().chain(second.iter()).map(|(weight, _)| weight);
    match weights.filter(|&weight| first.get(weight) != second.get(weight)).min() {
        None => Ok(first),
        Some(weight) => Err(Error::SelfCheck(format!(
            "two runs on {code} disagree: they count {} and {} words of weight {weight}",
            first.get(weight),
            second.get(weight)
        ))),
    }
}

impl fmt::Display for Choice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} by {}, over {}", describe_seconds(self.seconds()), self.method(), self.size())
    }
}

pub fn method(name: &str) -> Result<&'static Method> {
    let names = METHODS.iter().map(|method| method.name);
    METHODS.iter().find(|method| method.name == name).ok_or_else(|| Error::unknown("method", name, names))
}

/// The forced method's plan, or else the cheapest. Only [`spectrum`] takes one for low weights alone.
pub fn choose<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Choice<'a>> {
    let low_weights = request.max_weight.filter(|_| request.side == Side::Code).map(|_| request.last_weight(code));
    let plan = |method: &'static Method| {
        let plan = method.plan(code, low_weights)?;
        Ok::<_, String>(Choice { method, plan, low_weights, kernel: work.kernel, runs: 1 + u8::from(work.confirm) })
    };
    if code.counts().is_none() {
        code.admit_side(code.smaller_side())?;
    }
    match &request.method {
        Some(name) => plan(method(name)?)
            .map_err(|reason| Error::at_key("method", format!("the method {name} does not apply to {code}: {reason}"))),
        None => {
            let choices = METHODS.iter().filter_map(|method| plan(method).ok());
            Ok(choices.min_by(|a, b| a.plan.seconds.total_cmp(&b.plan.seconds)).expect("enumeration always applies"))
        }
    }
}

/// Refuses a spectrum whose digits alone would be too many.
pub fn admit_size(code: &Code, request: &Request) -> Result<()> {
    let (weights, dimension) = (request.last_weight(code), code.dimension_of(request.side));
    let symbol_bits = u64::from(code.field_size().next_power_of_two().ilog2());
    let bits_per_weight = u64::from(code.length().ilog2()) + symbol_bits;
    let bits = weights as u64 * (dimension as u64 * symbol_bits).min(weights as u64 * bits_per_weight);
    if bits <= limits::SPECTRUM_BITS.most {
        return Ok(());
    }
    let megabytes = bits as f64 * std::f64::consts::LOG10_2 / 1e6;
    Err(Error::Refused(format!(
        "this spectrum of {code} is too large to want: up to {megabytes:.0} MB of digits. Ask for the low weights with --max-weight, or for the other side with --dual"
    )))
}

/// The name of a result in the cache: the code's canonical basis and the versions of the methods.
fn id(code: &Code, request: &Request, work: &Work) -> Digest {
    let runs = code.canonical_digest().with([work.confirm, work.second_run].map(u8::from));
    let allowed = METHODS.iter().filter(|method| request.method.as_ref().is_none_or(|name| name == method.name));
    allowed.fold(runs, |id, method| id.with(format!("{} {}", method.name, method.version)))
}

pub fn cached(code: &Code, request: &Request, work: &Work) -> Option<Enumerator> {
    code.admit_side(code.smaller_side()).ok()?;
    Enumerator::decode(code, &work.load(id(code, request, work))?)
}

/// Counts one side of the code, or takes the counts from the cache.
pub fn enumerator(code: &Code, request: &Request, work: &Work) -> Result<Enumerator> {
    match recalled(code, request, work) {
        Some(enumerator) => Ok(enumerator),
        None => choose(code, &Request { max_weight: None, ..request.clone() }, work)?.enumerate(code, request, work),
    }
}

/// The weights that were asked for, from the whole of one side or by counting them alone.
pub(super) fn spectrum(code: &Code, request: &Request, work: &Work) -> Result<Spectrum> {
    let max_weight = request.last_weight(code);
    let enumerator = match recalled(code, request, work) {
        Some(enumerator) => enumerator,
        None => match choose(code, request, work)? {
            choice if choice.method() == counting::METHOD.name => {
                return Ok(Spectrum { length: code.length(), max_weight, counts: choice.run(code, work)? });
            }
            choice => choice.enumerate(code, request, work)?,
        },
    };
    enumerator.spectrum(request.side, max_weight)
}

fn recalled(code: &Code, request: &Request, work: &Work) -> Option<Enumerator> {
    cached(code, request, work).inspect(|_| work.note(&format!("{code}: from the cache")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn two_runs_that_differ_give_no_result() {
        let (code, counts) = (code("hamming r=3"), |text| Ok(Tally::parse(text).unwrap()));
        assert!(agreed(&code, counts("0:1 4:7"), || counts("0:1 4:7")).is_ok());
        let error = agreed(&code, counts("0:1 4:7"), || counts("0:1 3:1 4:6")).unwrap_err();
        assert!(matches!(&error, Error::SelfCheck(text) if text.contains("0 and 1 words of weight 3")), "{error}");
    }
}

//! The catalogue of methods, and the choice among them by estimated cost.

use std::fmt;

use super::{ANY_FIELD, Enumerator, METHODS, Request, Spectrum, counting};
use crate::algebra::Digest;
use crate::work::{Tally, describe_seconds};
use crate::{Code, Error, Kernel, Result, Side, Work, limits};

pub struct Method {
    pub name: &'static str,
    pub summary: &'static str,
    /// Raise it when the method's results could change, to retire what is cached.
    pub(super) version: u32,
    /// The plan for a code, or why the method does not apply to it.
    pub(super) plan: for<'a> fn(&'a Code) -> Result<Plan<'a>, String>,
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
    kernel: Kernel,
}

impl Choice<'_> {
    pub fn method(&self) -> &'static str {
        self.method.name
    }

    pub fn size(&self) -> String {
        format!("{} of the {}", self.plan.size, if self.plan.side == Side::Code { "code" } else { "dual" })
    }

    pub fn seconds(&self) -> f64 {
        self.plan.seconds * if self.plan.vectorised { self.kernel.slowdown() } else { 1.0 }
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
        (self.plan.run)(work)
    }

    fn enumerate(self, code: &Code, request: &Request, work: &Work) -> Result<Enumerator> {
        let enumerator = Enumerator::checked(code, self.plan.side, self.run(code, work)?)?;
        work.save(id(code, request), &enumerator.encode());
        Ok(enumerator)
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
        let plan = match low_weights {
            _ if !code.is_binary() && !ANY_FIELD.contains(&method.name) => {
                Err("it takes binary codes alone".to_owned())
            }
            Some(last) if method.name == counting::METHOD.name => counting::plan(code, last),
            _ => (method.plan)(code),
        };
        plan.map(|plan| Choice { method, plan, kernel: work.kernel })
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
fn id(code: &Code, request: &Request) -> Digest {
    let allowed = METHODS.iter().filter(|method| request.method.as_ref().is_none_or(|name| name == method.name));
    allowed.fold(code.canonical_digest(), |id, method| id.with(format!("{} {}", method.name, method.version)))
}

pub fn cached(code: &Code, request: &Request, work: &Work) -> Option<Enumerator> {
    code.admit_side(code.smaller_side()).ok()?;
    Enumerator::decode(code, &work.load(id(code, request))?)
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

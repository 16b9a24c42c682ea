//! What a table kind is, and what it gets to work with.

use std::sync::OnceLock;

use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::code::Needs;
use crate::keys::{Args, Key};
use crate::spectrum::{Enumerator, planner};
use crate::table::Holds;
use crate::{Code, Request, Result, Side, Spectrum, Work};

pub struct Kind {
    pub name: &'static str,
    pub summary: &'static str,
    /// Keys that make a table, as on the command line.
    pub example: &'static str,
    pub codes: Codes,
    /// Whether the table names a `channel`.
    pub channel: bool,
    pub keys: &'static [Key],
    /// They follow the columns that name the case: `code`, whatever is swept, `n` and `k`.
    pub columns: &'static [Field],
    /// Runs on every case before anything is computed, so it is also the place to refuse bad keys.
    pub estimate: fn(&Case) -> Result<Estimate>,
    /// One value per column in each row.
    pub rows: fn(&Case) -> Result<Vec<Vec<Value>>>,
}

/// The codes that a kind takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Codes {
    None,
    Binary,
    AnyField,
    /// Also those that are known by their spectrum alone.
    Spectra,
}

impl Kind {
    /// Refuses a code that this kind does not take.
    pub fn admit(&self, code: &Code) -> Result<()> {
        let needs = match self.codes {
            Codes::Binary => Needs::BinaryMatrix,
            Codes::AnyField => Needs::Matrix,
            Codes::Spectra | Codes::None => Needs::Spectrum,
        };
        code.meets(needs, &format!("a `{}` table", self.name))
    }
}

/// A column that a kind fills.
pub struct Field {
    pub name: &'static str,
    pub holds: Holds,
    pub help: &'static str,
    pub key: bool,
    /// The key without which the column is left out.
    pub needs: Option<&'static str>,
}

impl Field {
    /// A column that tells the rows of one case apart.
    pub const fn key(name: &'static str, holds: Holds, help: &'static str) -> Self {
        Self { name, holds, help, key: true, needs: None }
    }

    pub const fn value(name: &'static str, holds: Holds, help: &'static str) -> Self {
        Self { name, holds, help, key: false, needs: None }
    }

    pub const fn needing(self, key: &'static str) -> Self {
        Self { needs: Some(key), ..self }
    }
}

/// A row from values of any types.
macro_rules! row {
    ($($value:expr),* $(,)?) => { vec![$($crate::algebra::expression::Value::from($value)),*] };
}
pub(crate) use row;

/// What one case will cost.
pub struct Estimate {
    pub method: &'static str,
    /// CPU seconds, roughly.
    pub seconds: f64,
}

impl Estimate {
    /// For a kind that needs the code's spectrum and little else.
    pub fn spectrum(case: &Case) -> Result<Self> {
        case.estimate_spectrum(case.code())
    }
}

/// One code, with one value for each of the table's keys.
pub struct Case<'a> {
    pub args: Args,
    /// The channel's probabilities.
    pub channel: &'a [Rational],
    pub work: &'a Work,
    code: Option<&'a Code>,
    request: Request,
    enumerator: OnceLock<Enumerator>,
}

impl<'a> Case<'a> {
    pub fn new(code: Option<&'a Code>, args: Args, channel: &'a [Rational], request: Request, work: &'a Work) -> Self {
        Self { args, channel, work, code, request, enumerator: OnceLock::new() }
    }

    /// The same case, computed in another way.
    pub fn with_work<'b>(&'b self, work: &'b Work) -> Case<'b> {
        Case::new(self.code, self.args.clone(), self.channel, self.request.clone(), work)
    }

    pub fn code(&self) -> &'a Code {
        self.code.expect("the kind declares that it takes codes")
    }

    pub fn code_if_any(&self) -> Option<&'a Code> {
        self.code
    }

    /// The whole spectrum by the table's `method`, to be narrowed by the caller.
    pub fn request(&self) -> Request {
        self.request.clone()
    }

    pub fn enumerator(&self) -> Result<&Enumerator> {
        if let Some(enumerator) = self.enumerator.get() {
            return Ok(enumerator);
        }
        let enumerator = planner::enumerator(self.code(), &self.request, self.work)?;
        Ok(self.enumerator.get_or_init(|| enumerator))
    }

    pub fn spectrum(&self, side: Side, max_weight: usize) -> Result<Spectrum> {
        crate::spectrum(self.code(), &self.request().side(side).max_weight(max_weight), self.work)
    }

    /// The cost of a code's whole spectrum. A job that is too long is refused here.
    pub fn estimate_spectrum(&self, code: &Code) -> Result<Estimate> {
        self.estimate_request(code, &self.request)
    }

    pub fn estimate_request(&self, code: &Code, request: &Request) -> Result<Estimate> {
        if planner::cached(code, request, self.work).is_some() {
            return Ok(Estimate { method: "cache", seconds: 0.0 });
        }
        let choice = planner::choose(code, request, self.work)?;
        choice.admit(code, self.work)?;
        Ok(Estimate { method: choice.method(), seconds: choice.seconds() })
    }
}

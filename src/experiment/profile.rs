//! All that is known of one code: several table kinds side by side, each within a budget.

use super::kind::{Case, Field};
use super::kinds;
use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::keys::{Arg, Args};
use crate::table::{Column, Holds, Table};
use crate::work::describe_seconds;
use crate::{Code, Error, Request, Result, Work, limits};

/// Each table has its columns even where it was out of reach, and its cells are then empty.
pub struct Profile {
    /// One row: the parameters, the distance, the verdicts and the covering radius.
    pub figures: Table,
    /// One row, for a binary code of short redundancy.
    pub memory: Option<Table>,
    /// A row per probability.
    pub channels: Table,
}

pub struct Inquiry<'a> {
    pub code: &'a Code,
    pub channel: &'a [Rational],
    pub radius: Option<usize>,
    /// The CPU seconds that one figure may take. `None` leaves it to the defaults.
    pub seconds: Option<f64>,
    pub work: &'a Work,
}

/// Most figures rest on one spectrum, which is worth waiting for. The covering radius stands alone.
const SPECTRUM_SECONDS: f64 = 300.0;
const COVERING_SECONDS: f64 = 10.0;

impl Inquiry<'_> {
    pub fn profile(&self) -> Result<Profile> {
        let code = self.code;
        let parameters = [code.length(), code.dimension(), code.field_size()].map(Value::from);
        let columns = ["n", "k", "q"].map(|name| Column::value(name, Holds::Integer));
        let parameters = Table::from_values(&columns, &[parameters.into()]);
        // The verdicts go first, so that the distance finds their spectrum in the cache.
        let verdicts = self.section("properness", "proper and good", SPECTRUM_SECONDS)?;
        let distance = self.section("distance", "d", SPECTRUM_SECONDS)?;
        let covering = self.section("covering-radius", "covering_radius", COVERING_SECONDS)?;
        let figures = parameters.beside(&distance).beside(&covering).beside(&verdicts);
        let is_memory_code = code.field_size() == 2 && code.redundancy() as u64 <= limits::MEMORY_CHECKS.most;
        let memory = is_memory_code.then(|| self.section("memory-errors", "the memory figures", SPECTRUM_SECONDS));
        let channels = self.section("channel-errors", "the probabilities", SPECTRUM_SECONDS)?;
        Ok(Profile { figures, memory: memory.transpose()?, channels })
    }

    fn section(&self, name: &str, figures: &str, default_seconds: f64) -> Result<Table> {
        let kind = kinds::find(name)?;
        let radius = self.radius.filter(|_| kind.keys.iter().any(|key| key.name == "radius"));
        let args = Args(radius.map(|radius| ("radius", Arg::Integer(radius as i128))).into_iter().collect());
        let case = Case::new(Some(self.code), args, self.channel, Request::default(), self.work);
        let budget = self.seconds.unwrap_or(if self.work.forced { f64::INFINITY } else { default_seconds });
        let rows = || match kind.admit(self.code).and_then(|()| (kind.estimate)(&case))? {
            estimate if estimate.seconds > budget => Err(Error::Refused(format!(
                "this would take {} by {}; raise --seconds, or pass --force",
                describe_seconds(estimate.seconds),
                estimate.method
            ))),
            _ => (kind.rows)(&case),
        };
        let blank = |first: Value| [vec![first], vec![Value::Null; kind.columns.len() - 1]].concat();
        let rows = match if kind.channel && self.channel.is_empty() { Ok(Vec::new()) } else { rows() } {
            Err(Error::Refused(reason)) => {
                self.work.warn(&format!("{figures}: out of reach: {reason}"));
                match kind.channel {
                    true => self.channel.iter().map(|p| blank(p.clone().into())).collect(),
                    false => vec![blank(Value::Null)],
                }
            }
            other => other?,
        };
        let column = |field: &Field| Column::value(field.name, field.holds);
        let table = Table::from_values(&kind.columns.iter().map(column).collect::<Vec<_>>(), &rows);
        let reason = table.position("reason").map(|j| &table.rows[0][j]).filter(|reason| !reason.is_empty());
        reason.inspect(|reason| self.work.warn(&format!("{figures}: {reason}")));
        let optional = |name: &str| kind.columns.iter().any(|field| field.name == name && field.needs.is_some());
        Ok(table.keeping(|column| column.holds != Holds::Float && !optional(&column.name)))
    }
}

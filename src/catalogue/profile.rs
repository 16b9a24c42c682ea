//! All that is known of one code: several table kinds side by side, each within a budget.

use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::channel::errors::ChannelErrors;
use crate::channel::properness::quantities::ProperAndGood;
use crate::cosets::CoveringRadius;
use crate::distance::minimum::MinimumDistance;
use crate::memory::errors::MemoryErrors;
use crate::quantity::table::{Column, ColumnType, Table};
use crate::quantity::{Case, Quantity, Row};
use crate::{Code, Error, Result, Work, limits};

/// Each table has its columns even where it was out of reach, and its cells are then empty.
pub struct Profile {
    /// One row: the parameters, the distance, the verdicts and the covering radius.
    pub figures: Table,
    /// One row, for a binary code of short redundancy.
    pub memory: Option<Table>,
    /// A row per probability.
    pub channels: Table,
}

/// What `analyze` is asked.
pub struct ProfileRequest<'a> {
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

impl ProfileRequest<'_> {
    pub fn profile(&self) -> Result<Profile> {
        let (code, radius) = (self.code, self.radius);
        let parameters = [code.length(), code.dimension(), code.field_size()].map(Value::from);
        let columns = ["n", "k", "q"].map(|name| Column::value(name, ColumnType::Integer));
        let parameters = Table::from_values(&columns, &[parameters.into()]);
        // The verdicts go first, so that the distance finds their spectrum in the cache.
        let verdicts = self.rows(&ProperAndGood {}, "proper and good", SPECTRUM_SECONDS)?;
        for reason in verdicts.iter().flatten().filter_map(|row| row.reason.as_ref()) {
            self.work.warn(&format!("proper and good: {reason}"));
        }
        let distance = self.rows(&MinimumDistance::within(None), "d", SPECTRUM_SECONDS)?;
        let covering = self.rows(&CoveringRadius { by: None }, "covering_radius", COVERING_SECONDS)?;
        let figures = parameters.beside(&one_row(distance)).beside(&one_row(covering)).beside(&one_row(verdicts));
        let is_memory_code = code.field_size() == 2 && code.redundancy() as u64 <= limits::MEMORY_CHECKS.most;
        let memory =
            is_memory_code.then(|| self.rows(&MemoryErrors { radius }, "the memory figures", SPECTRUM_SECONDS));
        let memory = memory.transpose()?.map(one_row);
        let fates = match self.channel {
            [] => Some(Vec::new()),
            _ => self.rows(&ChannelErrors { radius }, "the probabilities", SPECTRUM_SECONDS)?,
        };
        let channels = table(fates, self.channel.iter().map(|p| p.clone().into()).collect());
        Ok(Profile { figures, memory, channels })
    }

    /// `None` if they are out of reach, which the user is then told.
    fn rows<Q: Quantity>(&self, quantity: &Q, figures: &str, default_seconds: f64) -> Result<Option<Vec<Q::Row>>> {
        let case = Case::new(Some(self.code), self.channel, self.work);
        let budget = self.seconds.unwrap_or(if self.work.forced { f64::INFINITY } else { default_seconds });
        let rows = quantity.admitted_plan(&case).and_then(|plan| {
            if plan.estimate.seconds > budget {
                return Err(Error::Refused(format!(
                    "this would take {}; raise --seconds, or pass --force",
                    plan.estimate
                )));
            }
            plan.run(self.work)
        });
        match rows {
            Err(Error::Refused(reason)) => {
                self.work.warn(&format!("{figures}: out of reach: {reason}"));
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}

fn one_row<R: Row>(rows: Option<Vec<R>>) -> Table {
    table(rows, vec![Value::Null])
}

/// Without its rows, the table has one for each of `first_cells`, and is otherwise empty.
fn table<R: Row>(rows: Option<Vec<R>>, first_cells: Vec<Value>) -> Table {
    let declared = R::columns();
    let blank = |first: Value| [vec![first], vec![Value::Null; declared.len() - 1]].concat();
    let rows: Vec<Vec<Value>> = match rows {
        Some(rows) => rows.into_iter().map(Row::values).collect(),
        None => first_cells.into_iter().map(blank).collect(),
    };
    let columns: Vec<Column> = declared.iter().map(|it| Column::value(it.name, it.holds)).collect();
    let optional = |name: &str| declared.iter().any(|it| it.name == name && !it.with.is_empty());
    Table::from_values(&columns, &rows).keeping(|column| column.holds != ColumnType::Float && !optional(&column.name))
}

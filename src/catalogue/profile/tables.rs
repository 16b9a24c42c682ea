//! The figures of a profile as columns, for programs.

use num_bigint::BigInt;

use super::{ProfileRequest, Undetected};
use crate::Result;
use crate::algebra::Real;
use crate::algebra::expression::Value;
use crate::channel::errors::Fate;
use crate::memory::stuck::StuckFates;
use crate::quantity::table::{Column, ColumnType, Table};
use crate::quantity::{Row, columns};

/// Each table has its columns even where it was out of reach, and its cells are then empty.
pub struct Profile {
    /// One row: the parameters, the distance, the verdicts and the covering radius.
    pub figures: Table,
    /// One row, for a binary code of short redundancy.
    pub memory: Option<Table>,
    /// A row per probability.
    pub channels: Table,
}

columns! {
    /// What `memory-errors` leaves unsaid.
    struct FurtherMemoryFigures {
        /// Whether it corrects double errors.
        dec: Option<bool>,
        /// The fates of the all-zero and the all-one word.
        stuck: Option<StuckFates>,
    }
}

columns! {
    /// What becomes of the errors of two bits or more inside an aligned symbol.
    struct SymbolFigures {
        /// How many there are.
        symbol_errors: BigInt,
        /// Those that the decoder undoes.
        symbol_errors_corrected: BigInt,
        /// Those that it reports.
        symbol_errors_flagged: BigInt,
        /// Those that it turns into a wrong word.
        symbol_errors_miscorrected: BigInt,
        /// Those whose syndrome is zero.
        symbol_errors_unseen: BigInt,
        /// Whether the code can correct any one symbol and detect any two.
        chipkill: Option<bool>,
    }
}

columns! {
    /// Where the undetected error probability lies, if it is out of reach itself.
    struct UndetectedLimits {
        /// A lower bound.
        undetected_at_least: Real,
        /// An upper bound.
        undetected_at_most: Real,
    }
}

impl Profile {
    /// All figures in a row for each probability, or in a single row.
    pub fn tidy(&self) -> Table {
        let figures = self.without_channels();
        let all = if self.channels.rows.is_empty() { figures } else { figures.beside(&self.channels) };
        // Programs may count on the places of the other columns.
        let further = [FurtherMemoryFigures::columns(), SymbolFigures::columns(), UndetectedLimits::columns()].concat();
        let is_last = |name: &str| ["at_least", "at_most"].contains(&name) || further.iter().any(|it| it.name == name);
        let (first, last) = (all.keeping(|it| !is_last(&it.name)), all.keeping(|it| is_last(&it.name)));
        side_by_side(first, last)
    }

    pub fn without_channels(&self) -> Table {
        self.memory.iter().fold(self.figures.clone(), |figures, memory| figures.beside(memory))
    }
}

impl ProfileRequest<'_> {
    pub fn profile(&self) -> Result<Profile> {
        let parameters = [self.code.length(), self.code.dimension(), self.code.field_size()].map(Value::from);
        let columns = ["n", "k", "q"].map(|name| Column::value(name, ColumnType::Integer));
        let parameters = Table::from_values(&columns, &[parameters.into()]);
        // The verdicts go first, so that the distance finds their spectrum in the cache.
        let (verdicts, distance) = (self.verdicts()?, self.distance()?);
        let d = distance.as_ref().and_then(|distance| distance.d);
        let covering = self.covering_radius()?;
        let mut figures = parameters.beside(&table([distance])).beside(&table([covering])).beside(&table([verdicts]));
        let memory = self.has_memory_figures().then(|| self.memory_table()).transpose()?;
        if self.symbol.is_some() {
            figures = figures.beside(&table([self.symbol_errors(d)?.map(|fates| SymbolFigures {
                symbol_errors: fates.patterns,
                symbol_errors_corrected: fates.corrected,
                symbol_errors_flagged: fates.flagged,
                symbol_errors_miscorrected: fates.miscorrected,
                symbol_errors_unseen: fates.unseen,
                chipkill: fates.chipkill,
            })]));
        }
        Ok(Profile { figures, memory, channels: self.channel_table()? })
    }

    fn memory_table(&self) -> Result<Table> {
        let figures = self.memory()?;
        let dec = figures.as_ref().map(|figures| figures.d.is_none_or(|d| d >= 5));
        let stuck = if figures.is_some() { self.stuck_words()? } else { None };
        Ok(table([figures]).beside(&table([Some(FurtherMemoryFigures { dec, stuck })])))
    }

    fn channel_table(&self) -> Result<Table> {
        let no_limits = table(self.channel.iter().map(|_| None::<UndetectedLimits>));
        if let Some(fates) = self.fates()? {
            return Ok(side_by_side(table(fates.into_iter().map(Some)), no_limits));
        }
        let mut fates = table(self.channel.iter().map(|_| None::<Fate>));
        fill(&mut fates, "p", self.channel.iter().map(|p| p.clone().into()))?;
        let limits = match self.undetected()? {
            Some(Undetected::Exact(exact)) => fill(&mut fates, "undetected", exact).map(|()| no_limits)?,
            Some(Undetected::Bounded(ranges)) => table(ranges.into_iter().map(|range| {
                Some(UndetectedLimits { undetected_at_least: range.lower, undetected_at_most: range.upper })
            })),
            None => no_limits,
        };
        Ok(side_by_side(fates, limits))
    }
}

/// A row that is `None` has empty cells.
fn table<R: Row>(rows: impl IntoIterator<Item = Option<R>>) -> Table {
    let declared = R::columns();
    let values = |row: Option<R>| row.map_or_else(|| vec![Value::Null; declared.len()], Row::values);
    let rows: Vec<Vec<Value>> = rows.into_iter().map(values).collect();
    let columns: Vec<Column> = declared.iter().map(|it| Column::value(it.name, it.holds)).collect();
    let optional = |name: &str| declared.iter().any(|it| it.name == name && !it.with.is_empty());
    Table::from_values(&columns, &rows).keeping(|column| column.holds != ColumnType::Float && !optional(&column.name))
}

fn fill(table: &mut Table, name: &str, values: impl IntoIterator<Item = Real>) -> Result<()> {
    let column = table.find(name)?;
    table.rows.iter_mut().zip(values).for_each(|(row, value)| row[column] = Value::from(value).to_string());
    Ok(())
}

/// Each row of one table with the same row of the other.
fn side_by_side(mut left: Table, right: Table) -> Table {
    left.columns.extend(right.columns);
    left.rows.iter_mut().zip(right.rows).for_each(|(row, more)| row.extend(more));
    left
}

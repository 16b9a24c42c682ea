//! A quantity with its types taken away, as the doors that know it by name need it.

use super::table::{Column, Table};
use super::{Case, DeclaredColumn, Quantity, Row};
use crate::Result;
use crate::algebra::expression::Value;
use crate::keys::{Args, Declaration, Key};
use crate::work::Plan;

/// One value per declared column in each row.
pub type Rows = Vec<Vec<Value>>;

/// A table kind: an entry of the catalogue.
pub struct Kind {
    pub name: &'static str,
    pub example: &'static str,
    #[cfg(feature = "cli")]
    takes_code: bool,
    pub channel: bool,
    declaration: fn() -> &'static Declaration,
    columns: fn() -> Vec<DeclaredColumn>,
    read: fn(&Args) -> Result<Box<dyn AnyQuantity>>,
}

/// A quantity whose keys have been read.
pub trait AnyQuantity {
    /// See [`Quantity::admitted_plan`].
    fn plan_rows<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Rows>>;
}

impl<Q: Quantity> AnyQuantity for Q {
    fn plan_rows<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Rows>> {
        Ok(self.admitted_plan(case)?.map(|rows| rows.into_iter().map(Row::values).collect()))
    }
}

impl Kind {
    pub(crate) const fn of<Q: Quantity + 'static>() -> Self {
        Self {
            name: Q::NAME,
            example: Q::EXAMPLE,
            #[cfg(feature = "cli")]
            takes_code: Q::NEEDS.is_some(),
            channel: Q::CHANNEL,
            declaration: Q::declaration,
            columns: Q::Row::columns,
            read: |args| Ok(Box::new(Q::read(args)?)),
        }
    }

    pub fn summary(&self) -> &'static str {
        &(self.declaration)().summary
    }

    pub(crate) fn keys(&self) -> &'static [Key] {
        &(self.declaration)().keys
    }

    pub(crate) fn columns(&self) -> Vec<DeclaredColumn> {
        (self.columns)()
    }

    #[cfg(feature = "cli")]
    pub fn takes_code(&self) -> bool {
        self.takes_code
    }

    pub(crate) fn read(&self, args: &Args) -> Result<Box<dyn AnyQuantity>> {
        (self.read)(args)
    }

    /// The rows of one case as a table, without the columns that belong to keys which were not given.
    pub(crate) fn table(&self, args: &Args, rows: &[Vec<Value>]) -> Table {
        let declared = self.columns();
        let kept: Vec<usize> = (0..declared.len()).filter(|&j| declared[j].is_shown(|key| args.gives(key))).collect();
        let columns: Vec<Column> = kept.iter().map(|&j| declared[j].column()).collect();
        let rows: Rows = rows.iter().map(|row| kept.iter().map(|&j| row[j].clone()).collect()).collect();
        Table::from_values(&columns, &rows)
    }
}

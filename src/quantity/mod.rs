//! Whatever weightlab computes is a quantity: typed keys in, typed rows out, and a plan in between.

mod case;
mod kind;
pub(crate) mod outside;
mod row;
pub mod table;

pub use self::case::Case;
pub use self::kind::Kind;
#[cfg(feature = "cli")]
pub use self::kind::Rows;
pub(crate) use self::row::{Cells, DeclaredColumn, Row, column_attribute, column_doc, columns, spaced};
use crate::Result;
use crate::code::Needs;
use crate::keys::Keys;
use crate::work::Plan;

/// What a file that declares a quantity needs.
pub(crate) mod prelude {
    pub(crate) use num_bigint::BigUint;

    pub(crate) use super::{Case, Quantity, columns, spaced};
    pub(crate) use crate::Result;
    pub(crate) use crate::code::Needs;
    pub(crate) use crate::keys::{keys, within};
    pub(crate) use crate::work::Plan;
}

/// A kind of table. Its keys are its fields, declared with `keys!`, and its doc comment is its summary.
pub(crate) trait Quantity: Keys {
    const NAME: &str;
    /// Keys that make a table, as on the command line.
    const EXAMPLE: &str = "";
    /// What it needs to know of a code. `None` if it takes no code.
    const NEEDS: Option<Needs>;
    /// Whether it takes the probabilities of a symmetric channel.
    const CHANNEL: bool = false;
    /// Declared with `columns!`. They follow the columns that name the case: `code`, whatever is swept, `n` and `k`.
    type Row: Row;

    /// Runs on every case before anything is computed, so it must be quick, and it is the place to refuse bad keys.
    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Self::Row>>>;

    /// The plan, for a code that the quantity takes and a job that is not too long.
    fn admitted_plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Self::Row>>> {
        case.admit(Self::NAME, Self::NEEDS)?;
        self.plan(case)?.admitted("this", case.work)
    }

    /// Computes a quantity that has one row.
    fn only_row(&self, case: &Case) -> Result<Self::Row> {
        Ok(self.admitted_plan(case)?.run(case.work)?.pop().expect("the quantity has a row"))
    }
}

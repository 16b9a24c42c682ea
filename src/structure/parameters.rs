//! Tables that are all expression columns.

use crate::Result;
use crate::code::Needs;
use crate::keys::keys;
use crate::quantity::{Case, Quantity};
use crate::work::Plan;

keys! {
    /// One row per code, with its length and dimension, for expression columns.
    pub struct Parameters {}
}

impl Quantity for Parameters {
    const NAME: &str = "parameters";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = ();

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<()>>> {
        Ok(Plan::ready(vec![()]))
    }
}

keys! {
    /// One row per value of its labels and no code, for expression columns.
    pub struct Formulas {}
}

impl Quantity for Formulas {
    const NAME: &str = "formulas";
    const EXAMPLE: &str = "labels=m m=4";
    const NEEDS: Option<Needs> = None;
    type Row = ();

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<()>>> {
        Ok(Plan::ready(vec![()]))
    }
}

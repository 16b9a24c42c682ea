//! What the zeros of a cyclic code prove about its distance.

use crate::code::cyclic::exponents::{Exponents, roots};
use crate::quantity::prelude::*;

keys! {
    /// The BCH bound of a cyclic code, over every step prime to its length.
    pub struct BchBound {}
}

columns! {
    /// A lower bound on the distance.
    pub struct DesignedDistance {
        /// 1 more than the most zeros in a row; d is at least this.
        bch_bound: Option<usize>,
    }
}

impl Quantity for BchBound {
    const NAME: &str = "bch-bound";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = DesignedDistance;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<DesignedDistance>>> {
        let code = case.code();
        roots(code)?;
        let run = move |_: &_| {
            let run = Exponents::zeros(code)?.longest_run();
            Ok(vec![DesignedDistance { bch_bound: (code.dimension() > 0).then_some(run + 1) }])
        };
        Ok(Plan::new(3e-9 * (code.length() as f64).powi(2), run).by("zeros"))
    }
}

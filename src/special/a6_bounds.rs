//! The words of weight 6 in a code, between the bounds for its parameters.

use num_bigint::BigInt;

use crate::algebra::Rational;
use crate::bounds::{shortening, weight_six};
use crate::code::families::bch;
use crate::quantity::prelude::*;
use crate::spectrum::planner::plan_owned;
use crate::{Code, Request, Side};

keys! {
    /// A6 of a code of distance 6, beside the bounds for its length and redundancy.
    pub struct A6Bounds {}
}

columns! {
    /// A6 between its bounds.
    pub struct A6Limits {
        /// n - k.
        redundancy: usize,
        /// The number of words of weight 6.
        A6: BigUint,
        /// Some shortened extended BCH code of these parameters has at most this many.
        upper_bound: Option<BigInt>,
        /// Every even-weight code of distance 6 has at least this many; empty for other codes.
        lower_bound: Option<Rational>,
    }
}

impl Quantity for A6Bounds {
    const NAME: &str = "a6-bounds";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = A6Limits;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<A6Limits>>> {
        let (code, n, r) = (case.code(), case.code().length(), case.code().redundancy());
        let parent = parent(code).map(|parent| plan_owned(parent, Request::default().max_weight(6), case.work));
        Ok(case.spectrum(Side::Code, Some(6))?.and(Plan::optional(parent.transpose()?)).map(move |(own, parent)| {
            let applies = code.is_even() && own.min_distance().is_none_or(|distance| distance == 6);
            vec![A6Limits {
                redundancy: r,
                A6: own.at(6).clone(),
                upper_bound: parent.map(|parent| shortening::mean_count(&parent, n, 6).floor().to_integer()),
                lower_bound: weight_six::lower_bound(n, r).filter(|_| applies),
            }]
        }))
    }
}

/// The extended BCH code of distance 6 with this redundancy, if it is long enough.
fn parent(code: &Code) -> Option<Code> {
    let length = 1usize.checked_shl(code.redundancy() as u32 / 2).filter(|&length| length >= code.length().max(16))?;
    bch::extended_binary(length, 6).ok().filter(|parent| parent.redundancy() == code.redundancy())
}

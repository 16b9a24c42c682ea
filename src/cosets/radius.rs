//! The covering radius, and the weights of the coset leaders behind it.

use super::{LeaderMethod, leaders, radius};
use crate::quantity::prelude::*;
use crate::{Code, Work};

keys! {
    /// The greatest distance of any vector from the code.
    pub struct CoveringRadius {
        /// Forces a method; by default the cheapest.
        by: Option<LeaderMethod>,
    }
}

columns! {
    /// The covering radius.
    pub struct Radius {
        /// The greatest weight of a coset leader.
        covering_radius: usize,
    }
}

impl Quantity for CoveringRadius {
    const NAME: &str = "covering-radius";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = Radius;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Radius>>> {
        Ok(leaders(case.code(), self.by, case.work)?.map(|counts| vec![Radius { covering_radius: radius(&counts) }]))
    }
}

keys! {
    /// The number of cosets of each least weight, which are the errors that complete decoding corrects.
    pub struct CosetLeaders {
        /// Forces a method; by default the cheapest.
        by: Option<LeaderMethod>,
    }
}

columns! {
    /// The cosets of one least weight.
    pub struct LeaderCount {
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of cosets whose leaders have that weight.
        cosets: BigUint,
    }
}

impl Quantity for CosetLeaders {
    const NAME: &str = "coset-leaders";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = LeaderCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LeaderCount>>> {
        let row = |(weight, count): (usize, &BigUint)| LeaderCount { weight, cosets: count.clone() };
        Ok(leaders(case.code(), self.by, case.work)?.map(move |counts| counts.iter().map(row).collect()))
    }
}

/// The greatest distance of any vector from the code.
///
/// ```
/// use weightlab::{Code, Work, covering_radius};
///
/// assert_eq!(covering_radius(&Code::from_family("golay", &[("n", "23")])?, &Work::default())?, 3);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn covering_radius(code: &Code, work: &Work) -> Result<usize> {
    Ok(CoveringRadius { by: None }.only_row(&Case::new(Some(code), &[], work))?.covering_radius)
}

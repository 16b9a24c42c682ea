//! Bounds on the length, given the dimension and the distance.

use super::{SEARCH_STEPS, one_row};
use crate::bounds::classical::Packing;
use crate::bounds::existence::{Bound, assured_length};
use crate::bounds::parameters::{MAX_LENGTH, field_size};
use crate::quantity::prelude::*;
use crate::{Work, limits};

keys! {
    /// Bounds on the length of the shortest linear code with a dimension and a distance.
    pub struct LengthBounds {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The dimension.
        k: usize,
        /// The minimum distance.
        d: usize,
        /// Whether to solve Delsarte's linear program; by default where that takes seconds at most.
        linear_program: Option<bool>,
    }
}

columns! {
    /// Bounds on the length of the shortest code with a dimension and a distance.
    pub struct LengthLimits {
        /// The size of the field.
        #[key]
        q: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// The least length that the Singleton bound allows.
        singleton: usize,
        /// That the Hamming bound allows.
        hamming: usize,
        /// That the Plotkin bound allows.
        plotkin: usize,
        /// That the Griesmer bound allows.
        griesmer: usize,
        /// That Delsarte's linear program allows, if it was solved.
        delsarte: Option<usize>,
        /// The greatest length that any of the bounds needs.
        n_at_least: usize,
        /// A code of this length exists, by the Gilbert-Varshamov bound.
        n_at_most: usize,
        /// The least length that the Johnson bound allows.
        johnson: usize,
        /// That the Elias bound allows.
        elias: usize,
        /// That the Plotkin bound allows, if a binary code of odd distance is first extended by a parity bit.
        plotkin_odd: usize,
    }
}

impl Quantity for LengthBounds {
    const NAME: &str = "length-bounds";
    const EXAMPLE: &str = "q=4 k=5 d=12";
    const NEEDS: Option<Needs> = None;
    type Row = LengthLimits;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<LengthLimits>>> {
        let (q, k, d) = (field_size(self.q)?, within!(self.k, 1..=MAX_LENGTH)?, within!(self.d, 1..=MAX_LENGTH)?);
        let griesmer = Bound::Griesmer.length(q, k, d)?;
        limits::BOUND_LENGTH.admit(griesmer)?;
        one_row(Packing { q, n: griesmer, d }, self.linear_program, SEARCH_STEPS, move |solves| {
            let by = |bound: Bound| bound.length(q, k, d);
            let (singleton, hamming, plotkin) = (by(Bound::Singleton)?, by(Bound::Hamming)?, by(Bound::Plotkin)?);
            let delsarte = solves.then(|| by(Bound::Delsarte)).transpose()?;
            let (johnson, elias, plotkin_odd) = (by(Bound::Johnson)?, by(Bound::Elias)?, by(Bound::PlotkinOdd)?);
            let n_at_least = [singleton, hamming, plotkin, johnson, elias, plotkin_odd]
                .into_iter()
                .chain(delsarte)
                .fold(griesmer, Ord::max);
            let n_at_most = assured_length(q, k, d);
            Ok(LengthLimits {
                q,
                k,
                d,
                singleton,
                hamming,
                plotkin,
                griesmer,
                delsarte,
                n_at_least,
                n_at_most,
                johnson,
                elias,
                plotkin_odd,
            })
        })
    }
}

/// Bounds on the length of the shortest linear code over GF(q) of dimension `k` and distance `d`.
///
/// ```
/// assert_eq!(weightlab::length_bounds(4, 5, 12, &weightlab::Work::default())?.griesmer, 18);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn length_bounds(q: usize, k: usize, d: usize, work: &Work) -> Result<LengthLimits> {
    LengthBounds { q: Some(q), k, d, linear_program: None }.only_row(&Case::new(None, &[], work))
}

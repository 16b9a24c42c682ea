//! Bounds on the distance, given the length and the dimension.

use super::{SEARCH_STEPS, one_row};
use crate::Work;
use crate::bounds::classical::Packing;
use crate::bounds::existence::{Bound, assured_distance};
use crate::bounds::parameters::shape;
use crate::quantity::prelude::*;

keys! {
    /// Bounds on the distance of the best linear code with a length and a dimension.
    pub struct DistanceBounds {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// Whether to solve Delsarte's linear program; by default where that takes seconds at most.
        linear_program: Option<bool>,
    }
}

columns! {
    /// Bounds on the distance of the best code with a length and a dimension.
    pub struct DistanceLimits {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The greatest distance that the Singleton bound allows.
        singleton: usize,
        /// That the Hamming bound allows.
        hamming: usize,
        /// That the Plotkin bound allows.
        plotkin: usize,
        /// That the Griesmer bound allows.
        griesmer: usize,
        /// That Delsarte's linear program allows, if it was solved.
        delsarte: Option<usize>,
        /// A code of this distance exists, by the Gilbert-Varshamov bound.
        d_at_least: usize,
        /// The least of the upper bounds.
        d_at_most: usize,
        /// The greatest distance that the Johnson bound allows.
        johnson: usize,
        /// That the Elias bound allows.
        elias: usize,
        /// That the Plotkin bound allows, if a binary code of odd distance is first extended by a parity bit.
        plotkin_odd: usize,
    }
}

impl Quantity for DistanceBounds {
    const NAME: &str = "distance-bounds";
    const EXAMPLE: &str = "n=72 k=36";
    const NEEDS: Option<Needs> = None;
    type Row = DistanceLimits;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<DistanceLimits>>> {
        let (q, n, k) = shape(self.q, self.n, self.k)?;
        let d_at_least = assured_distance(q, n, k);
        one_row(Packing { q, n, d: d_at_least }, self.linear_program, SEARCH_STEPS, move |solves| {
            let by = |bound: Bound| bound.distance(q, n, k);
            let (singleton, hamming) = (by(Bound::Singleton)?, by(Bound::Hamming)?);
            let (plotkin, griesmer) = (by(Bound::Plotkin)?, by(Bound::Griesmer)?);
            let delsarte = solves.then(|| by(Bound::Delsarte)).transpose()?;
            let (johnson, elias, plotkin_odd) = (by(Bound::Johnson)?, by(Bound::Elias)?, by(Bound::PlotkinOdd)?);
            let d_at_most = [hamming, plotkin, griesmer, johnson, elias, plotkin_odd]
                .into_iter()
                .chain(delsarte)
                .fold(singleton, Ord::min);
            Ok(DistanceLimits {
                q,
                n,
                k,
                singleton,
                hamming,
                plotkin,
                griesmer,
                delsarte,
                d_at_least,
                d_at_most,
                johnson,
                elias,
                plotkin_odd,
            })
        })
    }
}

/// Bounds on the distance of the best linear code over GF(q) of length `n` and dimension `k`.
///
/// ```
/// assert_eq!(weightlab::distance_bounds(2, 24, 12, &weightlab::Work::default())?.d_at_most, 8);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn distance_bounds(q: usize, n: usize, k: usize, work: &Work) -> Result<DistanceLimits> {
    DistanceBounds { q: Some(q), n, k, linear_program: None }.only_row(&Case::new(None, &[], work))
}

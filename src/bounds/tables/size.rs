//! Bounds on the number of words, given the length and the distance.

use super::one_row;
use crate::Work;
use crate::bounds::classical::{Packing, dimension};
use crate::bounds::existence::Bound;
use crate::bounds::parameters::packing;
use crate::quantity::prelude::*;

keys! {
    /// Bounds on the number of words, and on the dimension, for a length and a distance.
    pub struct SizeBounds {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The minimum distance.
        d: usize,
        /// Whether to solve Delsarte's linear program; by default where that takes seconds at most.
        linear_program: Option<bool>,
    }
}

columns! {
    /// Bounds on the size of a code with a length and a distance.
    pub struct SizeLimits {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// No code has more words, by the Singleton bound.
        singleton: BigUint,
        /// By the Hamming bound, after puncturing if d is even.
        hamming: BigUint,
        /// By the Plotkin bound, after shortening if n is too great for it.
        plotkin: BigUint,
        /// By the Griesmer bound, which holds for linear codes alone.
        griesmer: BigUint,
        /// By Delsarte's linear program, if it was solved.
        delsarte: Option<BigUint>,
        /// Some linear code has this many words.
        gilbert_varshamov: BigUint,
        /// The best linear code has at least this dimension.
        k_at_least: usize,
        /// And at most this one.
        k_at_most: usize,
        /// No code has more words, by the Johnson bound.
        johnson: BigUint,
        /// By the Elias bound.
        elias: BigUint,
        /// By the Plotkin bound, if a binary code of odd distance is first extended by a parity bit.
        plotkin_odd: BigUint,
    }
}

impl Quantity for SizeBounds {
    const NAME: &str = "size-bounds";
    const EXAMPLE: &str = "n=24 d=8";
    const NEEDS: Option<Needs> = None;
    type Row = SizeLimits;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<SizeLimits>>> {
        let packing @ Packing { q, n, d } = packing(self.q, self.n, self.d)?;
        one_row(packing, self.linear_program, 1.0, move |solves| {
            let (singleton, hamming) = (packing.singleton(), packing.hamming());
            let (plotkin, griesmer) = (packing.plotkin(), packing.griesmer());
            let delsarte = solves.then(|| Bound::Delsarte.size(packing)).transpose()?;
            let (johnson, elias, plotkin_odd) = (packing.johnson(), packing.elias(), Bound::PlotkinOdd.size(packing)?);
            let most = [&hamming, &plotkin, &griesmer, &johnson, &elias, &plotkin_odd]
                .into_iter()
                .chain(&delsarte)
                .fold(&singleton, Ord::min);
            let gilbert_varshamov = packing.gilbert_varshamov();
            let (k_at_least, k_at_most) = (dimension(q, &gilbert_varshamov), dimension(q, most));
            Ok(SizeLimits {
                q,
                n,
                d,
                singleton,
                hamming,
                plotkin,
                griesmer,
                delsarte,
                gilbert_varshamov,
                k_at_least,
                k_at_most,
                johnson,
                elias,
                plotkin_odd,
            })
        })
    }
}

/// Bounds on the number of words in a code over GF(q) of length `n` and distance `d`.
///
/// ```
/// let bounds = weightlab::size_bounds(2, 24, 8, &weightlab::Work::default())?;
/// assert_eq!((bounds.delsarte, bounds.k_at_most), (Some(4096u32.into()), 12));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn size_bounds(q: usize, n: usize, d: usize, work: &Work) -> Result<SizeLimits> {
    SizeBounds { q: Some(q), n, d, linear_program: None }.only_row(&Case::new(None, &[], work))
}

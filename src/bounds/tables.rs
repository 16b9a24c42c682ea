//! Bounds on one of n, k and d given the other two, and whether a code with all three can exist.

use super::classical::{Packing, dimension, words};
use super::delsarte;
use super::existence::{Bound, assured_distance, assured_length, is_assured};
use super::parameters::{MAX_LENGTH, field_size, packing, shape};
use crate::Work;
use crate::limits;
use crate::quantity::prelude::*;

/// The most that a program may cost, in rough nanoseconds, if nobody asked for it.
const USUAL_COST: u64 = 3_000_000_000;
/// About how many values a search for a length or a distance tries.
const SEARCH_STEPS: f64 = 6.0;

/// The way to one row, by `steps` bounds near a packing. `row` is told whether to solve Delsarte's program.
fn one_row<'a, T: 'a>(
    near: Packing,
    linear_program: Option<bool>,
    steps: f64,
    row: impl FnOnce(bool) -> Result<T> + 'a,
) -> Result<Plan<'a, Vec<T>>> {
    let Packing { q, n, d } = near;
    let solves =
        linear_program.unwrap_or_else(|| limits::PROGRAM_LENGTH.admit(n).is_ok() && delsarte::cost(near) <= USUAL_COST);
    let plan = Plan::new(steps * 4e-9 * (n * d) as f64 * (q as f64).log2(), move |_| Ok(vec![row(solves)?]));
    if !solves {
        return Ok(plan);
    }
    limits::PROGRAM_LENGTH.admit(n)?;
    Ok(plan.plus(steps * 1e-9 * delsarte::cost(near) as f64).by("linear program"))
}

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

keys! {
    /// Whether the bounds exclude or promise a linear [n, k, d] code.
    pub struct Existence {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The minimum distance.
        d: usize,
        /// Whether to solve Delsarte's linear program; by default where that takes seconds at most.
        linear_program: Option<bool>,
        /// Adds the proof of Delsarte's bound.
        certificate: bool,
    }
}

columns! {
    /// What the bounds say of one set of parameters.
    pub struct ExistenceVerdict {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// Empty if the bounds leave it open.
        exists: Option<bool>,
        /// The bounds that settle it.
        by: Option<String>,
        /// The most words that Delsarte's linear program allows, if it was solved.
        delsarte: Option<BigUint>,
        /// Its proof: the coefficients of K_0, K_1, ... in Delsarte's polynomial.
        #[with(certificate)]
        polynomial: Option<String>,
    }
}

impl Quantity for Existence {
    const NAME: &str = "existence";
    const EXAMPLE: &str = "q=4 n=133 k=8 d=95";
    const NEEDS: Option<Needs> = None;
    type Row = ExistenceVerdict;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<ExistenceVerdict>>> {
        let ((q, n, k), packing) = (shape(self.q, self.n, self.k)?, packing(self.q, self.n, self.d)?);
        one_row(packing, self.linear_program, 1.0, move |solves| {
            let mut against = Vec::new();
            for bound in Bound::CLOSED_FORMS {
                against.extend(bound.excludes(packing, k)?.then(|| bound.name()));
            }
            let proof = solves.then(|| delsarte::certificate(packing)).transpose()?;
            against.extend(proof.iter().filter(|proof| proof.size() < words(q, k)).map(|_| Bound::Delsarte.name()));
            // These are named only where the others leave the question open.
            for bound in if against.is_empty() { &Bound::FURTHER[..] } else { &[] } {
                against.extend(bound.excludes(packing, k)?.then(|| bound.name()));
            }
            let (exists, by) = if is_assured(packing, k) {
                (Some(true), Some("gilbert-varshamov".to_owned()))
            } else if against.is_empty() {
                (None, None)
            } else {
                (Some(false), Some(against.join(" ")))
            };
            let delsarte = proof.as_ref().map(|proof| proof.size());
            let polynomial = proof.filter(|_| self.certificate).map(|proof| spaced(proof.coefficients));
            Ok(ExistenceVerdict { q, n, k, d: packing.d, exists, by, delsarte, polynomial })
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

/// Bounds on the length of the shortest linear code over GF(q) of dimension `k` and distance `d`.
///
/// ```
/// assert_eq!(weightlab::length_bounds(4, 5, 12, &weightlab::Work::default())?.griesmer, 18);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn length_bounds(q: usize, k: usize, d: usize, work: &Work) -> Result<LengthLimits> {
    LengthBounds { q: Some(q), k, d, linear_program: None }.only_row(&Case::new(None, &[], work))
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

/// Whether the bounds exclude or promise a linear code over GF(q) with these parameters.
///
/// ```
/// assert_eq!(weightlab::existence(2, 24, 13, 8, &weightlab::Work::default())?.exists, Some(false));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn existence(q: usize, n: usize, k: usize, d: usize, work: &Work) -> Result<ExistenceVerdict> {
    Existence { q: Some(q), n, k, d, linear_program: None, certificate: true }.only_row(&Case::new(None, &[], work))
}

//! Bounds on one of n, k and d given the other two, and whether a code with all three can exist.

mod distance;
mod length;
mod size;
mod verdict;

pub use distance::{DistanceBounds, DistanceLimits, distance_bounds};
pub use length::{LengthBounds, LengthLimits, length_bounds};
pub use size::{SizeBounds, SizeLimits, size_bounds};
pub use verdict::{Existence, ExistenceVerdict, existence};

use super::classical::Packing;
use super::delsarte;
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

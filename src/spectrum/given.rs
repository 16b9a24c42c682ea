//! A spectrum that was read and not counted. Its MacWilliams transform must consist of counts.

use super::macwilliams;
use super::planner::{Counts, Method, whole_side};
use crate::code::Needs;
use crate::work::Offer;
use crate::{Code, Error, Work};

pub const METHOD: Method = Method {
    name: "given",
    summary: "checks a spectrum that was read, by the MacWilliams identities",
    needs: Needs::Spectrum,
    version: 1,
    plan: |code, _| plan(code),
};

/// The transform goes as far as this many operations on limbs allow: to the end, for lengths in the thousands.
const EFFORT: usize = 1 << 28;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (side, counts) = code.counts().ok_or("it takes a spectrum from a file")?;
    let (n, q, weights) = (code.length(), code.field_size(), counts.iter().count());
    let last = (EFFORT / weights / (1 + n * q.ilog2() as usize / 64)).max(24).min(n);
    let run = move |_: &Work| match macwilliams::transform_over(q, n, counts, last) {
        Ok(_) => Ok(counts.clone()),
        Err(_) => Err(Error::invalid(format!(
            "no {code} code has this spectrum: the MacWilliams identities give its dual a count that is negative or not whole"
        ))),
    };
    let seconds = (weights * last) as f64 * (1e-7 + n as f64 * 1e-10);
    Ok(whole_side(side, &format!("{weights} weights"), seconds, run))
}

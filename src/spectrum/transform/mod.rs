//! Enumeration by Walsh-Hadamard transform in vector lanes.
//!
//! With g_j the columns of a generator matrix, the word of the message x has weight (n - F(x)) / 2,
//! where F(x) is the sum of (-1)^(x . g_j): the Walsh-Hadamard transform of the multiset of columns
//! (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 14). Some rows go to the
//! lanes of a register, some to a transform across registers, and the rest run in Gray code.
//!
//! It costs about 20 AVX2 operations per register of words at n = 128, and about 55 at n = 1024.
//! [`short`] looks its sums up and [`long`] takes them from [`blocks`]; both count in [`ranks`].
//! [`pairs`] chooses the rows so that short codes count two words at a time.

mod blocks;
mod long;
mod pairs;
mod ranks;
mod short;
mod subcode;
mod window;

pub(super) use self::blocks::butterflies;
use self::short::Short;
use self::subcode::Subcode;
use super::gray;
use super::halving::Half;
use super::planner::{Counts, Method, whole_side};
use crate::algebra::{BitMatrix, Bits};
use crate::code::Needs;
use crate::work::Offer;
use crate::work::{Job, Tally};
use crate::{Code, Kernel, Work};

pub const METHOD: Method = Method {
    name: "transform",
    summary: "enumerates the smaller side by Walsh-Hadamard transform in vector lanes",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, _| plan(code),
};

/// A unit is a coset of this many rows: milliseconds of work, which still dwarfs its set-up.
pub const UNIT_ROWS: usize = 26;
/// Fewer rows do not fill one batch of the widest registers.
const FEWEST_ROWS: usize = 10;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let side = code.smaller_side();
    let half = Half::of(code.basis(side));
    let (size, seconds) = (format!("2^{} words", half.rows.len()), seconds(half.length, half.rows.len()));
    let run = move |work: &Work| {
        let rows = if work.second_run { another_basis(&half.rows) } else { half.rows.clone() };
        let (inner, outer) = split(&rows, UNIT_ROWS);
        let cosets = Cosets::new(half.length, inner);
        let id = BitMatrix::new(half.length, rows).digest().with("transform 1");
        let tally = work.gather(Job { label: "transform", id, units: 1 << outer.len() }, |unit| {
            cosets.weights(work.kernel, &Bits::combination(half.length, &outer, unit))
        })?;
        Ok(half.complete(tally))
    };
    Ok(whole_side(side, &size, seconds, run).vectorised(true))
}

/// The sums of the last 1, 2, 3, ... rows. They span the same words, but with another subcode inside a unit.
fn another_basis(rows: &[Bits]) -> Vec<Bits> {
    let mut sums: Vec<Bits> = rows.iter().rev().cloned().collect();
    (1..sums.len()).for_each(|i| sums[i] = sums[i].clone() ^ &sums[i - 1]);
    sums
}

/// The estimated time for 2^rows words of this length; `make bench` measures the rates.
pub fn seconds(length: usize, rows: usize) -> f64 {
    let rate = match length {
        0..200 => 1.7e10,
        200..1200 => 2.5e9,
        _ => 1e9,
    };
    1e-4 + length as f64 * 2e-7 + (rows as f64).exp2() / rate
}

/// Another basis, as at most `most` rows of even weight and the rest.
///
/// The weights in a coset of the even rows have one parity, which halves the bins to count.
pub fn split(rows: &[Bits], most: usize) -> (Vec<Bits>, Vec<Bits>) {
    let mut inner = rows.to_vec();
    let odd = rows.iter().rposition(Bits::is_odd).map(|i| inner.remove(i));
    if let Some(odd) = &odd {
        inner.iter_mut().filter(|row| row.is_odd()).for_each(|row| *row ^= odd);
    }
    let mut outer = inner.split_off(most.min(inner.len()));
    outer.extend(odd);
    (inner, outer)
}

/// The cosets of a subcode, ready to be enumerated.
pub enum Cosets {
    Few(Vec<Bits>),
    Many { subcode: Subcode, short: Option<Short> },
}

impl Cosets {
    /// `rows` are at most 31, independent and of even weight.
    pub fn new(length: usize, rows: Vec<Bits>) -> Self {
        if rows.len() < FEWEST_ROWS {
            return Self::Few(rows);
        }
        let subcode = Subcode::new(length, &rows);
        Self::Many { short: Short::new(&subcode), subcode }
    }

    pub fn weights(&self, kernel: Kernel, leader: &Bits) -> Tally {
        match self {
            Self::Few(rows) => gray::coset(leader, rows),
            Self::Many { subcode, short } => {
                let (on_support, elsewhere) = subcode.restrict(leader);
                let counts = match short {
                    Some(short) => short.count(kernel, subcode, &on_support),
                    None => long::count(kernel, subcode, &on_support),
                };
                counts
                    .into_iter()
                    .enumerate()
                    .filter(|&(_, count)| count > 0)
                    .map(|(weight, count)| (weight + elsewhere, count))
                    .collect()
            }
        }
    }
}

#[cfg(test)]
mod tests;

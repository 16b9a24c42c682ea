//! Enumeration over GF(q) by table look-up in vector lanes.
//!
//! A word is u + v + a leader, where u runs through the lanes of a register and v through a list. The
//! positions fall into groups of a few. For each value of v on a group, a table holds the weights there
//! in all lanes, so a register of whole weights is one load and one addition per group. The positions
//! where v alone is non-zero need no table: the list is sorted by their weight.
//!
//! Over GF(3) a register costs about (n - k) / 4 additions, and over GF(4) (n - k) / 3, beside the
//! histogram in [`Planes`](crate::work::vector::Planes).

mod count;
mod layout;

use self::layout::LookupLayout;
use super::planner::{Counts, Method, whole_side};
use super::scalars;
use crate::algebra::Matrix;
use crate::algebra::linear::projective::Walk;
use crate::code::Needs;
use crate::work::Offer;
use crate::work::Tally;
use crate::work::vector;
use crate::{Code, Kernel, Work};

pub const METHOD: Method = Method {
    name: "lookup",
    summary: "enumerates the smaller side over GF(q) by table look-up in vector lanes",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

/// The tables of longer codes would not fit a cache.
pub const LONGEST: usize = 4096;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (side, n, q) = (code.smaller_side(), code.length(), code.field_size());
    if code.is_binary() || n > LONGEST {
        return Err(format!("it takes codes over larger fields than GF(2), up to length {LONGEST}"));
    }
    let dimension = code.dimension_of(side);
    let run = move |work: &Work| {
        let basis = scalars::basis(code, side, work)?;
        let inner = unit_rows(q, n).min(dimension);
        let cosets = Cosets::new(&basis, inner);
        scalars::gather(work, (METHOD.name, METHOD.version), &basis, inner, |leader| {
            cosets.weights(work.kernel, leader)
        })
    };
    let per_word = word_seconds(q, n, dimension, listed_rows(q, n));
    let seconds = 1e-3 + n as f64 * 1e-4 + scalars::words(q, dimension) * per_word;
    Ok(whole_side(side, &format!("{q}^{dimension} words"), seconds, run).vectorised(is_vectorised(n)))
}

fn listed_rows(q: usize, n: usize) -> usize {
    layout::most_listed(q, n).ilog(q) as usize
}

/// The rows of a coset that takes some milliseconds, and at least those of the lanes and the list.
pub fn unit_rows(q: usize, n: usize) -> usize {
    (((1usize << 32) / n.max(64)).ilog(q) as usize).max(layout::lane_rows(q) + listed_rows(q, n))
}

pub fn is_vectorised(n: usize) -> bool {
    n <= count::LONGEST_IN_BYTES
}

fn word_seconds(q: usize, n: usize, dimension: usize, listed_rows: usize) -> f64 {
    let groups = (n - dimension).div_ceil(layout::group_size(q)) as f64;
    let reading = if is_vectorised(n) { 3e-11 + groups * 4e-12 } else { 6e-10 + groups * 4e-11 };
    // A table has an entry for each symbol, so over a large field filling it outweighs reading it.
    let entries = ((n - dimension) * q) as f64 / (q as f64).powi(listed_rows as i32);
    reading + entries * if is_vectorised(n) { 3e-10 } else { 6e-10 }
}

/// The estimated time for one coset of this many rows, which are at most [`unit_rows`].
pub fn coset_seconds(q: usize, n: usize, rows: usize) -> f64 {
    let listed = listed_rows(q, n).min(rows.saturating_sub(layout::lane_rows(q)));
    (q as f64).powi(rows.max(layout::lane_rows(q)) as i32) * word_seconds(q, n, rows, listed)
}

/// The cosets of the first rows of a basis, whose leaders are sums of the other rows.
pub struct Cosets {
    layout: LookupLayout,
    walk: Walk,
}

impl Cosets {
    pub fn new(basis: &Matrix, inner: usize) -> Self {
        let layout = LookupLayout::new(basis, inner);
        Self { walk: Walk::new(&basis.split_at(inner).0.split_at(layout.rows).1), layout }
    }

    pub fn weights(&self, kernel: Kernel, leader: &[u8]) -> Tally {
        let mut counts = vec![0; leader.len() + 1];
        self.walk.each(leader, |leader| {
            vector::run(kernel, count::Coset { layout: &self.layout, leader, counts: &mut counts });
        });
        Tally::from_counts(counts)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use crate::testing::{random, random_symbols, seeds};
    use crate::{Code, Kernel, Request, Side, Work, spectrum};

    fn assert_kernels_agree_with_brute_force(code: &Code, second_run: bool) {
        let expected = spectrum(code, &Request::default().method("gray"), &Work::default()).unwrap();
        for kernel in Kernel::available() {
            let work = Work { second_run, ..Work::default().with_kernel(kernel) };
            assert_eq!(
                spectrum(code, &Request::default().method("lookup"), &work).unwrap(),
                expected,
                "{kernel} {code}"
            );
        }
    }

    #[test]
    fn every_kernel_equals_brute_force() {
        for seed in seeds(90) {
            let (mut random, q) = (random(seed), [3, 4, 5, 3, 4, 7, 9, 16, 251, 256][seed as usize % 10]);
            let n = [7, 20, 60, 100, 150, 255, 256, 270, 700][seed as usize % 9];
            let most = (1usize << 17).ilog(q) as usize;
            let k = if seed % 7 == 0 { random.random_range(0..most) } else { most };
            let rows = random_symbols(&mut random, q, k, n, if seed % 4 == 1 { 0.1 } else { 1.0 });
            assert_kernels_agree_with_brute_force(&Code::from_matrix(Side::Code, rows), random.random());
        }
    }

    #[test]
    fn cosets_and_units_add_up() {
        let rows = random_symbols(&mut random(1), 3, 17, 34, 1.0);
        assert_kernels_agree_with_brute_force(&Code::from_matrix(Side::Code, rows), true);
    }
}

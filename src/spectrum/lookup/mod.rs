//! Enumeration over GF(q) by table look-up in vector lanes.
//!
//! A word is u + v + a leader, where u runs through the lanes of a register and v through a list. The
//! positions fall into groups of a few. For each value of v on a group, a table holds the weights there
//! in all lanes, so a register of whole weights is one load and one addition per group. The positions
//! where v alone is non-zero need no table: the list is sorted by their weight.
//!
//! Over GF(3) a register costs about (n - k) / 4 additions, and over GF(4) (n - k) / 3, beside the
//! histogram in [`Planes`](super::vector::Planes).

mod count;
mod layout;

use self::layout::LookupLayout;
use super::planner::{Counts, Method, whole_side};
use super::scalars;
use crate::algebra::linear::projective::Walk;
use crate::code::Needs;
use crate::work::Offer;
use crate::work::Tally;
use crate::work::vector;
use crate::{Code, Work};

pub const METHOD: Method = Method {
    name: "lookup",
    summary: "enumerates the smaller side over GF(q) by table look-up in vector lanes",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

/// The tables of longer codes would not fit a cache.
const LONGEST: usize = 4096;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (side, n, q) = (code.smaller_side(), code.length(), code.field_size());
    if code.is_binary() || n > LONGEST {
        return Err(format!("it takes codes over larger fields than GF(2), up to length {LONGEST}"));
    }
    let dimension = code.dimension_of(side);
    let run = move |work: &Work| {
        let basis = scalars::basis(code, side, work)?;
        let layout = LookupLayout::new(&basis);
        let inner = scalars::rows_within(&basis, (1 << 32) / n.max(64)).max(layout.rows);
        let walk = Walk::new(&basis.split_at(inner).0.split_at(layout.rows).1);
        scalars::gather(work, (METHOD.name, METHOD.version), &basis, inner, |leader| {
            let mut counts = vec![0; n + 1];
            walk.each(leader, |leader| {
                vector::run(work.kernel, count::Coset { layout: &layout, leader, counts: &mut counts });
            });
            Tally::from_counts(counts)
        })
    };
    let (groups, vectorised) = ((n - dimension).div_ceil(layout::group_size(q)) as f64, n <= count::LONGEST_IN_BYTES);
    let per_word = if vectorised { 3e-11 + groups * 4e-12 } else { 6e-10 + groups * 4e-11 };
    // A table has an entry for each symbol, so over a large field filling it outweighs reading it.
    let listed = (q as f64).powi(layout::most_listed(q, n).ilog(q) as i32);
    let per_word = per_word + ((n - dimension) * q) as f64 / listed * if vectorised { 3e-10 } else { 6e-10 };
    let seconds = 1e-3 + n as f64 * 1e-4 + scalars::words(q, dimension) * per_word;
    Ok(whole_side(side, &format!("{q}^{dimension} words"), seconds, run).vectorised(vectorised))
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

//! The fewest words of weight 3 in a shortened Hamming code, and matrices that have so few.
//!
//! A matrix and its complement among the 2^r - 1 columns have a fixed total of dependent triples, so the
//! best matrix leaves out columns of the least rank. Source: Davydov, Kaplan, Smerkis and Tauglikh,
//! "Optimization of Shortened Hamming Codes" (1981), Lemma 2, Theorem 1 and Corollaries 1 and 2.

use num_bigint::BigUint;

use crate::algebra::exact::binomial;

/// A3 of any n distinct non-zero columns of r >= 2 rows, plus A3 of their complement.
pub fn complement_total(n: usize, r: usize) -> BigUint {
    let all = (1usize << r) - 1;
    (binomial(n, 3) + binomial(all - n, 3)) / (all - 2)
}

/// The least rank of the columns that n < 2^r leave out.
fn complement_rank(n: usize, r: usize) -> u32 {
    ((1usize << r) - n).next_power_of_two().ilog2()
}

/// The least A3 of any [n, n - r] code of distance at least 3.
pub fn least(n: usize, r: usize) -> BigUint {
    if n.next_power_of_two().ilog2() < r as u32 {
        return BigUint::ZERO;
    }
    let (whole, inner) = (1usize << r, 1usize << complement_rank(n, r));
    BigUint::from(whole - inner) * (inner + 3 * n).saturating_sub(2 * whole) / 6u8
}

/// Matrices that attain [`least`], by name. Each has every column outside a subspace, and no dependent
/// triple inside it.
pub fn best_matrices(n: usize, r: usize) -> Vec<(&'static str, Vec<u64>)> {
    let (whole, inner) = (1u64 << r, 1u64 << complement_rank(n, r));
    let odd = (1..inner).filter(|column| column.count_ones() % 2 == 1).take(n - (whole - inner) as usize);
    let mut matrices =
        vec![("odd-weight", odd.chain(inner..whole).collect()), ("greatest", (whole - n as u64..whole).collect())];
    if r >= 4 && n == (1 << (r - 1)) + r {
        matrices.push(("frame", (0..r - 1).map(|row| 1 << row).chain(whole / 2 - 1..whole).collect()));
    }
    matrices
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triples(columns: &[u64]) -> usize {
        let pairs = columns.iter().flat_map(|a| columns.iter().map(move |b| a ^ b));
        pairs.filter(|sum| columns.contains(sum)).count() / 6
    }

    #[test]
    fn the_least_is_that_of_all_matrices_and_complements_share_a_total() {
        for r in 2..=4 {
            let all = (1 << r) - 1;
            let mut fewest = vec![usize::MAX; all + 1];
            for choice in 0..1u32 << all {
                let (kept, rest): (Vec<u64>, Vec<u64>) = (1..=all as u64).partition(|c| choice >> (c - 1) & 1 == 1);
                assert_eq!(complement_total(kept.len(), r), (triples(&kept) + triples(&rest)).into());
                fewest[kept.len()] = fewest[kept.len()].min(triples(&kept));
            }
            (1..=all).for_each(|n| assert_eq!(least(n, r), fewest[n].into(), "n = {n}, r = {r}"));
        }
    }

    #[test]
    fn the_best_matrices_attain_it() {
        for (n, r) in (2..=6).flat_map(|r| (1..1 << r).map(move |n| (n, r))) {
            for (name, columns) in best_matrices(n, r) {
                assert!(columns.len() == n && columns.is_sorted_by(|a, b| a < b) && columns[0] > 0);
                assert_eq!(least(n, r), triples(&columns).into(), "{name}, n = {n}, r = {r}");
            }
        }
    }
}

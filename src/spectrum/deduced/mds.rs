//! Maximum-distance-separable codes, whose parameters fix their weights.
//!
//! With d = n - k + 1, A_w = C(n,w) sum_j (-1)^j C(w,j) (q^(w-d+1-j) - 1), over j up to w - d (MacWilliams
//! and Sloane, "The Theory of Error-Correcting Codes", chapter 11). The proof that [I | A] is such a code
//! takes k (n - k) steps: if A_ij = 1 / det(x_i, y_j) for distinct points x_i and y_j of the projective line, then
//! no minor of A vanishes, by Cauchy's determinant. Every generalised Reed-Solomon code has that form, and so has
//! whatever shortening, puncturing and the dual make of it. Other such codes are left to [`super::ranks`].

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::FORMULA_SECONDS;
use crate::algebra::Matrix;
use crate::algebra::exact::{binomial, power};
use crate::code::Needs;
use crate::spectrum::planner::{Counts, Method, whole_side};
use crate::work::{Offer, Tally};
use crate::{Code, Work};

pub const METHOD: Method = Method {
    name: "mds",
    summary: "the closed form for a generalised Reed-Solomon code, also shortened, punctured or dualised",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (q, n, side) = (code.field_size(), code.length(), code.smaller_side());
    let k = code.dimension_of(side);
    if k < 2 || n > q + 1 {
        return Err("it takes a length of at most q + 1, and a dimension from 2 to n - 2".into());
    }
    let basis = code.matrix(side).map_err(|error| error.to_string())?;
    if !is_cauchy(&basis.select_columns(&Vec::from_iter(k..n))) {
        return Err("its systematic form is no Cauchy matrix, so it is no generalised Reed-Solomon code".into());
    }
    let seconds = FORMULA_SECONDS + (k * k) as f64 * 5e-7;
    Ok(whole_side(side, &format!("{k} weights"), seconds, move |_: &Work| Ok(weights(q, n, k))))
}

/// Whether the inverses of the entries make a matrix of rank 2 with no two rows or columns in proportion.
///
/// A reduced basis whose pivots are not its first columns has a zero among the others, and fails.
fn is_cauchy(redundant: &Matrix) -> bool {
    let field = redundant.field();
    if redundant.rows().iter().any(|row| row.contains(&0)) {
        return false;
    }
    let inverses =
        redundant.with_rows(redundant.rows().iter().map(|row| row.iter().map(|&a| field.inverse(a)).collect()));
    let has_distinct_rows = |matrix: &Matrix| {
        let points: BTreeSet<Vec<u8>> = matrix.rows().iter().map(|row| field.normalised(row)).collect();
        points.len() == matrix.height()
    };
    has_distinct_rows(&inverses) && has_distinct_rows(&inverses.transposed()) && inverses.reduced().height() == 2
}

fn weights(q: usize, n: usize, k: usize) -> Tally {
    let d = n - k + 1;
    let nonzero_words: Vec<BigInt> = (1..=k).map(|dimension| power(q, dimension) - 1).collect();
    let mut tally = Tally::from_counts([1u8]);
    for w in d..=n {
        let (mut on_one_support, mut signed_binomial) = (BigInt::ZERO, BigInt::from(1));
        for j in 0..=w - d {
            on_one_support += &signed_binomial * &nonzero_words[w - d - j];
            signed_binomial = -signed_binomial * (w - j) / (j + 1);
        }
        tally.add(w, binomial(n, w) * on_one_support.magnitude());
    }
    tally
}

//! The fewest words of the least weight in shortened Hamming and extended Hamming codes.

use num_bigint::BigInt;

use super::weight_four::{LONGEST_PROGRAM, Shortening};
use super::weight_three;
use crate::algebra::Rational;
use crate::quantity::prelude::*;
use crate::{Code, Request, Work, limits};

keys! {
    /// The least A3 of any single-error-correcting code of a length and redundancy, and matrices that attain it.
    pub struct LeastA3 {
        /// The length.
        n: usize,
        /// The number of check bits.
        r: usize,
    }
}

columns! {
    /// A matrix with the fewest words of weight 3.
    pub struct BestMatrix {
        /// The length.
        #[key]
        n: usize,
        /// The number of check bits.
        #[key]
        r: usize,
        /// The choice of columns: odd-weight, greatest, or for n = 2^(r-1) + r frame.
        #[key]
        matrix: &'static str,
        /// The minimum over all matrices.
        least_A3: BigUint,
        /// The words of weight 3 of this matrix, counted.
        A3: BigUint,
        /// Its words of weight 4.
        A4: BigUint,
        /// Its columns, as the family `columns` takes them.
        columns: String,
    }
}

impl Quantity for LeastA3 {
    const NAME: &str = "least-a3";
    const EXAMPLE: &str = "n=38 r=6";
    const NEEDS: Option<Needs> = None;
    type Row = BestMatrix;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<BestMatrix>>> {
        let r = within!(self.r, 2..=limits::LENGTH.most.ilog2() as usize)?;
        let n = within!(self.n, 1..=(1 << r) - 1)?;
        Ok(Plan::new((r as f64).exp2() * 1e-6, move |work: &Work| {
            let row = |(matrix, columns): (_, Vec<u64>)| {
                let spectrum =
                    crate::spectrum(&Code::from_columns(r, &columns), &Request::default().max_weight(4), work)?;
                Ok(BestMatrix {
                    n,
                    r,
                    matrix,
                    least_A3: weight_three::least(n, r),
                    A3: spectrum.at(3).clone(),
                    A4: spectrum.at(4).clone(),
                    columns: ranges(&columns),
                })
            };
            weight_three::best_matrices(n, r).into_iter().map(row).collect()
        }))
    }
}

keys! {
    /// Bounds on the least A4 of even-weight codes of distance 4; other codes can lie below them.
    pub struct A4Bounds {
        /// The length.
        n: usize,
        /// The number of check bits.
        r: usize,
    }
}

columns! {
    /// Where the least A4 lies.
    pub struct A4Limits {
        /// The length.
        #[key]
        n: usize,
        /// The number of check bits.
        #[key]
        r: usize,
        /// A4 of any such matrix, less A4 of its complement.
        F4: Rational,
        /// The lower bound if all dual weights were equally far from n / 2.
        equal_weights: Rational,
        /// The lower bound from the two dual weights round that distance.
        two_weights: Rational,
        /// The lower bound from the three middle dual weights; from n = 6.
        three_weights: Option<Rational>,
        /// The best of those, for this length or through the complement.
        closed_form: Rational,
        /// The optimum of the linear program on the dual spectrum; up to n = 4200.
        program: Option<Rational>,
        /// The best lower bound, rounded up.
        lower_bound: BigInt,
        /// The mean A4 of all such matrices, an upper bound on the least.
        mean: Rational,
    }
}

impl Quantity for A4Bounds {
    const NAME: &str = "a4-bounds";
    const EXAMPLE: &str = "n=72 r=8";
    const NEEDS: Option<Needs> = None;
    type Row = A4Limits;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<A4Limits>>> {
        let r = within!(self.r, 3..=62)?;
        let shortening @ Shortening { n, .. } = Shortening { n: within!(self.n, 1..=1 << (r - 1))?, r };
        let run = move |_: &_| {
            Ok(vec![A4Limits {
                n,
                r,
                F4: shortening.excess(),
                equal_weights: shortening.equal_weights_bound(),
                two_weights: shortening.two_weights_bound(),
                three_weights: shortening.three_weights_bound(),
                closed_form: shortening.closed_bound(),
                program: shortening.program_bound()?,
                lower_bound: shortening.lower_bound()?.to_integer(),
                mean: shortening.mean(),
            }])
        };
        Ok(Plan::new(n.min(LONGEST_PROGRAM) as f64 * 5e-5, run).by("linear program"))
    }
}

/// Columns as papers print them: `34-42 44 48-50`.
pub fn ranges(columns: &[u64]) -> String {
    spaced(columns.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => spaced(run),
    }))
}

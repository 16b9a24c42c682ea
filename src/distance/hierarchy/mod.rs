//! Weight hierarchies: d_r is the least size of the support of a subcode of dimension r.
//!
//! The weights of a subcode add up to (q - 1) q^(r-1) times the size of its support (Helleseth and Kumar,
//! "The Weight Hierarchy of Semiprimitive Codes"). Also n - d_r is the greatest number of the generator's
//! columns in a subspace of dimension k - r. Either way d_r comes from a heaviest subspace, and the
//! cheaper way is taken for each r. By Wei's duality the numbers n + 1 - d_r of the dual are the rest of 1..n.

mod subspace;

use crate::algebra::Matrix;
use crate::algebra::linear::projective::{Walk, point_count};
use crate::algebra::linear::symbols::weight;
use crate::keys::choices;
use crate::quantity::prelude::*;
use crate::work::Accuracy;
use crate::work::{Offer, cheapest};
use crate::{Code, Error, Side, Work};

choices! {
    pub enum SearchedSide {
        Code = "code",
        Dual = "dual",
    }
}

/// The way to d_1, d_2, ... up to the dimension `last`. Its estimate allows for no pruning.
pub fn hierarchy<'a>(
    code: &'a Code,
    last: usize,
    by: Option<SearchedSide>,
    work: &Work,
) -> Result<Plan<'a, Vec<usize>>> {
    let (n, last) = (code.length(), last.min(code.dimension()));
    let by_dual = plan(code, Side::Dual, code.redundancy())
        .map(|plan| plan.map(move |dual| (1..=n).filter(|size| !dual.contains(&(n + 1 - size))).take(last).collect()));
    let offers = SearchedSide::ALL.iter().map(|method| method.name()).zip([plan(code, Side::Code, last), by_dual]);
    let what = format!("the weight hierarchy of {code}");
    cheapest(&what, by.map(SearchedSide::name), work, offers)?.with_accuracy(Accuracy::AtMost).admitted(&what, work)
}

fn plan(code: &Code, side: Side, last: usize) -> Offer<'_, Vec<usize>> {
    let words = code.size_within(side, 22)?;
    let (field, n, k) = (code.field(), code.length(), code.dimension_of(side));
    let costs = move |r| (subspace::seconds(field, k, r, usize::MAX), subspace::seconds(field, k, k - r, n));
    let searches = (1..=last).map(costs).map(|(by_subcodes, by_columns)| by_subcodes.min(by_columns));
    Ok(Plan::new(1e-9 * words * (20 + n / 8) as f64 + searches.sum::<f64>(), move |work| {
        let basis = code.matrix(side)?;
        let (zeros, columns) = (zeros_by_word(&basis), columns_by_point(&basis));
        let least_support = |r: usize| {
            let q = field.size() as u64;
            Ok(match costs(r) {
                (by_subcodes, by_columns) if by_subcodes < by_columns => {
                    let weights = n as u64 * point_count(field, r) - subspace::heaviest(field, &zeros, r, work)?;
                    (weights / q.pow(r as u32 - 1)) as usize
                }
                _ => n - columns[0] as usize - subspace::heaviest(field, &columns, k - r, work)? as usize,
            })
        };
        let sizes = (1..=last).map(least_support).collect::<Result<Vec<_>>>()?;
        match sizes.is_sorted_by(|a, b| a < b) {
            true => Ok(sizes),
            false => Err(Error::SelfCheck(format!("the weight hierarchy of {code} does not rise"))),
        }
    }))
}

/// The number of zeros in each word.
fn zeros_by_word(basis: &Matrix) -> Vec<i64> {
    let mut zeros = Vec::new();
    Walk::new(basis).each(&vec![0; basis.width()], |word| zeros.push((word.len() - weight(word)) as i64));
    zeros
}

/// For each vector, the number of columns that are non-zero multiples of it.
fn columns_by_point(basis: &Matrix) -> Vec<i64> {
    let field = basis.field();
    let mut counts = vec![0; field.size().pow(basis.height() as u32)];
    for column in basis.transposed().rows() {
        for factor in field.symbols().skip(1) {
            counts[field.index(field.scaled(factor, column)) as usize] += 1;
        }
    }
    counts[0] /= field.size() as i64 - 1;
    counts
}

keys! {
    /// The generalised Hamming weights: the least support of a subcode of each dimension.
    pub struct WeightHierarchy {
        /// The last dimension; by default k.
        max_dimension: Option<usize>,
        /// The side to search; by default the cheaper.
        by: Option<SearchedSide>,
    }
}

columns! {
    /// One generalised Hamming weight.
    pub struct LeastSupport {
        /// The dimension r of the subcodes.
        #[key]
        dimension: usize,
        /// d_r, the fewest positions that carry such a subcode.
        support: usize,
    }
}

impl Quantity for WeightHierarchy {
    const NAME: &str = "weight-hierarchy";
    const EXAMPLE: &str = "max_dimension=3";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = LeastSupport;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LeastSupport>>> {
        let last = within!(self.max_dimension, 1..=usize::MAX)?.unwrap_or(usize::MAX);
        let row = |(dimension, support)| LeastSupport { dimension, support };
        Ok(hierarchy(case.code(), last, self.by, case.work)?.map(move |sizes| (1..).zip(sizes).map(row).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, random, random_symbols, seeds, small_field_code};

    fn by(method: SearchedSide, code: &Code) -> Vec<usize> {
        hierarchy(code, usize::MAX, Some(method), &Work::default()).unwrap().run(&Work::default()).unwrap()
    }

    #[test]
    fn both_sides_give_the_least_sets_that_carry_a_subcode() {
        for seed in seeds(120) {
            let q = [2, 3, 4][seed as usize % 3];
            let code = match seed % 2 {
                0 => small_field_code(seed, 1 << 10),
                _ => Code::from_matrix(Side::Code, random_symbols(&mut random(seed), q, 7 - q, 12 - q, 0.9)),
            };
            let (n, generator) = (code.length(), code.matrix(Side::Code).unwrap());
            let mut expected = vec![n; code.dimension()];
            for set in 0..1usize << n {
                let outside: Vec<usize> = (0..n).filter(|j| set >> j & 1 == 0).collect();
                let carried = &mut expected[..generator.vanishing_at(&outside).height()];
                carried.iter_mut().for_each(|least| *least = (n - outside.len()).min(*least));
            }
            for method in SearchedSide::ALL.iter().copied() {
                assert_eq!(by(method, &code), expected, "{method}, seed {seed}: {code:?}");
            }
        }
    }

    #[test]
    fn reed_muller_codes_have_the_hierarchies_of_their_subcubes() {
        assert_eq!(by(SearchedSide::Code, &code("reed-muller r=1 m=6")), [32, 48, 56, 60, 62, 63, 64]);
        assert_eq!(by(SearchedSide::Dual, &code("reed-muller r=2 m=4")), [4, 6, 7, 8, 10, 11, 12, 13, 14, 15, 16]);
    }
}

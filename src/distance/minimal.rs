//! Minimal codewords: those whose support holds no other word's support, up to multiples.
//!
//! Their supports are the least dependent sets of columns of a parity-check matrix. Equivalently, the
//! generator's columns outside the support have rank k - 1 (Ashikhmin and Barg, "Combinatorial Aspects of
//! Secret Sharing with Codes"). So either every codeword is tested, in about n k steps, or every
//! independent set of columns of the parity-check matrix is listed.

use crate::algebra::Matrix;
use crate::algebra::exact::subsets;
use crate::algebra::linear::projective::Walk;
use crate::algebra::linear::symbols::weight;
use crate::keys::choices;
use crate::quantity::prelude::*;
use crate::spectrum::light::pattern::Shape;
use crate::spectrum::scalars;
use crate::work::{Job, Tally};
use crate::work::{Offer, cheapest};
use crate::{Code, Side, Work};

choices! {
    pub enum SupportMethod {
        Words = "words",
        Circuits = "circuits",
    }
}
const UNIT_NANOSECONDS: f64 = 1e8;

/// The way to the number of minimal supports of each size.
pub fn supports<'a>(code: &'a Code, by: Option<SupportMethod>, work: &Work) -> Result<Plan<'a, Tally>> {
    let offers = SupportMethod::ALL.iter().map(|method| method.name()).zip([plan_words(code), plan_circuits(code)]);
    let what = format!("counting the minimal words of {code}");
    cheapest(&what, by.map(SupportMethod::name), work, offers)?.admitted(&what, work)
}

fn plan_words(code: &Code) -> Offer<'_, Tally> {
    let (n, k) = (code.length() as f64, code.dimension() as f64);
    let nanoseconds = 30.0 + if code.is_binary() { n * k / 4.0 } else { n * k * (k + 10.0) / 2.0 };
    let words = code.size_within(Side::Code, 60)? / (code.field_size() - 1) as f64;
    Ok(Plan::new(1e-9 * words * nanoseconds, move |work| {
        by_words(code, (UNIT_NANOSECONDS / nanoseconds) as usize, work)
    }))
}

fn by_words(code: &Code, per_unit: usize, work: &Work) -> Result<Tally> {
    let (generator, k) = (code.matrix(Side::Code)?, code.dimension());
    let columns = code.is_binary().then(|| generator.support().columns());
    let is_minimal = |word: &[u8]| {
        let zeros = (0..word.len()).filter(|&j| word[j] == 0);
        match &columns {
            Some(columns) => has_rank(zeros.map(|j| columns[j]), k - 1),
            None => generator.as_ref().clone().eliminate(zeros).len() == k - 1,
        }
    };
    let inner = scalars::rows_within(&generator, per_unit);
    let walk = Walk::new(&generator.split_at(inner).0);
    let words = scalars::gather(work, ("minimal words", 1), &generator, inner, |leader| {
        let mut counts = vec![0u64; code.redundancy() + 2];
        walk.each(leader, |word| match weight(word) {
            weight if (1..counts.len()).contains(&weight) && is_minimal(word) => counts[weight] += 1,
            _ => {}
        });
        Tally::from_counts(counts)
    })?;
    Ok(words.iter().map(|(weight, count)| (weight, count / (code.field_size() - 1))).collect())
}

/// Whether binary vectors span at least `rank` dimensions.
fn has_rank(vectors: impl Iterator<Item = u64>, rank: usize) -> bool {
    let (mut basis, mut found) = ([0; 64], 0);
    for vector in vectors {
        if found == rank {
            break;
        }
        basis[found] = basis[..found].iter().fold(vector, |rest, row| rest.min(rest ^ row));
        found += usize::from(basis[found] != 0);
    }
    found == rank
}

fn plan_circuits(code: &Code) -> Offer<'_, Tally> {
    code.size_within(Side::Dual, 200)?;
    let (n, r) = (code.length(), code.redundancy());
    let nanoseconds = (r * (40 + n)) as f64;
    let below = |depth: usize| (0..=r - depth).map(|size| subsets(n - depth, size)).sum::<f64>() * nanoseconds;
    let depth = (0..r).take_while(|&depth| below(depth) > UNIT_NANOSECONDS).count();
    Ok(Plan::new(1e-9 * below(0), move |work| by_circuits(code, depth, work)))
}

/// A unit is one set of fewer than `depth` columns, or all sets that begin with the same `depth`.
fn by_circuits(code: &Code, depth: usize, work: &Work) -> Result<Tally> {
    let (checks, field, n) = (code.matrix(Side::Dual)?, code.field(), code.length());
    (0..=depth).try_fold(Tally::default(), |counts, size| {
        let sets = Shape { weight: size, lowest_row: 0, free: 0 };
        let id = checks.digest().with(format!("circuits 1 {size} {depth}"));
        let more = work.gather(Job { label: "minimal words", id, units: sets.count(field, n) }, |unit| {
            let chosen: Vec<usize> = sets.nth(field, unit).terms().map(|(j, _)| j).collect();
            let (mut matrix, mut counts) = (checks.as_ref().clone(), vec![0; code.redundancy() + 2]);
            let pivots = matrix.eliminate(chosen.iter().copied());
            match chosen.strip_prefix(&pivots[..]) {
                Some([]) if size == depth => extend(&matrix, size, chosen.last().map_or(0, |j| j + 1), &mut counts),
                Some(&[last]) => counts[size] += u64::from(closes(&matrix, size - 1, last)),
                _ => {}
            }
            Tally::from_counts(counts)
        })?;
        Ok(counts.merged(more))
    })
}

/// Whether column `j` is a sum of all `rank` chosen columns, whose pivots are the top rows.
fn closes(matrix: &Matrix, rank: usize, j: usize) -> bool {
    matrix.rows().iter().enumerate().all(|(i, row)| (row[j] != 0) == (i < rank))
}

/// Counts the least dependent sets that add columns from `first` on to the chosen ones.
fn extend(matrix: &Matrix, rank: usize, first: usize, counts: &mut [u64]) {
    let field = matrix.field();
    for j in first..matrix.width() {
        let Some(i) = (rank..matrix.height()).find(|&i| matrix.rows()[i][j] != 0) else {
            counts[rank + 1] += u64::from(closes(matrix, rank, j));
            continue;
        };
        let mut rows: Vec<Vec<u8>> = matrix.rows().iter().map(|row| row[j..].to_vec()).collect();
        let pivot = field.normalised(&rows.remove(i));
        for row in &mut rows {
            let factor = field.neg(row[0]);
            field.add_multiple(row, factor, &pivot);
        }
        rows.insert(rank, pivot);
        extend(&Matrix::new(field, matrix.width() - j, rows), rank + 1, 1, counts);
    }
}

keys! {
    /// The number of minimal codewords of each weight: those whose support holds no smaller one.
    pub struct MinimalWords {
        /// Forces a method; by default the cheapest.
        by: Option<SupportMethod>,
    }
}

columns! {
    /// The minimal words of one weight.
    pub struct MinimalSupports {
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of minimal supports; each carries q - 1 codewords.
        supports: BigUint,
    }
}

impl Quantity for MinimalWords {
    const NAME: &str = "minimal-words";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = MinimalSupports;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<MinimalSupports>>> {
        let row = |(weight, count): (usize, &BigUint)| MinimalSupports { weight, supports: count.clone() };
        Ok(supports(case.code(), self.by, case.work)?.map(move |counts| counts.iter().map(row).collect()))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{seeds, small_field_code};

    #[test]
    fn both_methods_count_the_supports_that_hold_no_other() {
        for seed in seeds(200) {
            let (code, work) = (small_field_code(seed, 1 << 11), Work::default());
            let support = |word: &Vec<u8>| word.iter().fold(0u32, |bits, &symbol| bits << 1 | u32::from(symbol != 0));
            let all: BTreeSet<u32> = code.matrix(Side::Code).unwrap().words()[1..].iter().map(support).collect();
            let minimal = all.iter().filter(|&&set| all.range(..set).all(|other| other & !set != 0));
            let expected: Tally = minimal.map(|set| (set.count_ones() as usize, 1u8)).collect();
            assert_eq!(by_words(&code, 30, &work).unwrap(), expected, "seed {seed}: {code:?}");
            let depth = (seed as usize % 4).min(code.redundancy());
            assert_eq!(by_circuits(&code, depth, &work).unwrap(), expected, "seed {seed}: {code:?}");
        }
    }
}

//! The words of one weight, sorted by how their positions fall into blocks.
//!
//! A block is the set of parity-check columns that agree in the upper rows, as in Appendix A of Afanassiev,
//! Davydov and Zigangirov, "Design and Analysis of Codes with Distance 4 and 6 Minimizing the Probability of
//! Decoder Error". Going block by block, we keep the number of column sets with each structure and each sum.
//! The cost is 2^r per block, structure and sum in the block.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::algebra::exact::binomial;
use crate::quantity::prelude::*;
use crate::{Code, Error};

const MAX_ROWS: usize = 16;

/// How many positions lie in the block whose upper rows are zero, and in each other, descending.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Structure {
    pub in_zero_block: usize,
    pub in_others: Vec<usize>,
}

impl Structure {
    fn weight(&self) -> usize {
        self.in_zero_block + self.in_others.iter().sum::<usize>()
    }

    fn with(&self, block: u64, size: usize) -> Self {
        let mut grown = self.clone();
        if block == 0 {
            grown.in_zero_block = size;
        } else {
            grown.in_others.push(size);
            grown.in_others.sort_by_key(|&size| Reverse(size));
        }
        grown
    }
}

/// Every structure that occurs, in descending order, with its number of words.
pub fn count(code: &Code, weight: usize, lower_rows: usize) -> Result<Vec<(Structure, u64)>> {
    let checks = code.parity_check()?;
    if checks.height() > MAX_ROWS || (0..=weight).any(|size| binomial(code.length(), size).bits() > 64) {
        return Err(Error::Refused(format!(
            "block structures need at most {MAX_ROWS} parity checks and fewer than 2^64 sets of columns"
        )));
    }
    let mut blocks: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
    checks.columns().into_iter().for_each(|column| blocks.entry(column >> lower_rows).or_default().push(column));

    let syndromes = 1 << checks.height();
    let empty_set = (0..syndromes).map(|sum| u64::from(sum == 0)).collect();
    let mut sets: BTreeMap<Structure, Vec<u64>> = BTreeMap::from([(Structure::default(), empty_set)]);
    for (block, columns) in blocks {
        let subsets = subset_sums(&columns, weight);
        for (structure, before) in sets.clone() {
            for (&(size, sum), ways) in
                subsets.iter().filter(|((size, _), _)| (1..=weight - structure.weight()).contains(size))
            {
                let after = sets.entry(structure.with(block, size)).or_insert_with(|| vec![0; syndromes]);
                before.iter().enumerate().for_each(|(syndrome, count)| after[syndrome ^ sum as usize] += count * ways);
            }
        }
    }
    let words = sets.into_iter().rev().map(|(structure, sums)| (structure, sums[0]));
    Ok(words.filter(|(structure, count)| structure.weight() == weight && *count > 0).collect())
}

/// The number of subsets with each size, up to `largest`, and each sum.
fn subset_sums(columns: &[u64], largest: usize) -> BTreeMap<(usize, u64), u64> {
    let mut subsets = BTreeMap::from([((0, 0), 1)]);
    for column in columns {
        for ((size, sum), ways) in subsets.clone().into_iter().filter(|((size, _), _)| *size < largest) {
            *subsets.entry((size + 1, sum ^ column)).or_default() += ways;
        }
    }
    subsets
}

keys! {
    /// The words of one weight, by how they fall into blocks of columns that share their upper rows.
    pub struct BlockStructures {
        /// The weight of the words.
        weight: usize,
        /// The parity checks in which the columns of a block differ.
        lower_rows: usize,
    }
}

columns! {
    /// The words of one structure.
    pub struct StructureCount {
        /// Numbers the structures that occur, from 1.
        #[key]
        structure: usize,
        /// The positions in the block whose upper rows are zero.
        in_zero_block: usize,
        /// The positions in each other block that is used.
        in_other_blocks: String,
        /// The number of such words.
        count: BigUint,
    }
}

impl Quantity for BlockStructures {
    const NAME: &str = "block-structures";
    const EXAMPLE: &str = "weight=5 lower_rows=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = StructureCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<StructureCount>>> {
        let (code, weight, lower_rows) =
            (case.code(), within!(self.weight, 1..=12)?, within!(self.lower_rows, 0..=16)?);
        let row = |(number, (structure, words)): (usize, (Structure, u64))| StructureCount {
            structure: number,
            in_zero_block: structure.in_zero_block,
            in_other_blocks: spaced(structure.in_others),
            count: words.into(),
        };
        let seconds = 1e-7 * (code.redundancy().min(16) as f64).exp2() * code.length() as f64;
        Ok(Plan::new(seconds, move |_| Ok((1..).zip(count(code, weight, lower_rows)?).map(row).collect()))
            .by("syndromes"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;
    use crate::testing::{random, random_matrix, seeds, words};

    #[test]
    fn it_equals_sorting_every_word() {
        for seed in seeds(30) {
            let checks = random_matrix(&mut random(seed), 5, 14, 0.5);
            let (columns, code, weight) = (checks.columns(), Code::spanned(Side::Dual, checks), seed as usize % 7);
            let mut expected: BTreeMap<Structure, u64> = BTreeMap::new();
            for word in words(code.basis(Side::Code)).iter().filter(|word| word.weight() == weight) {
                let sizes = (0..8).map(|block| (block, word.support().filter(|&j| columns[j] >> 2 == block).count()));
                let structure = sizes
                    .filter(|&(_, size)| size > 0)
                    .fold(Structure::default(), |so_far, (block, size)| so_far.with(block, size));
                *expected.entry(structure).or_default() += 1;
            }
            assert_eq!(count(&code, weight, 2).unwrap(), Vec::from_iter(expected.into_iter().rev()));
        }
    }
}

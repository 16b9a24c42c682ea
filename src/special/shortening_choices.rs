//! Every choice of blocks in Algorithm 1 for shortening a Panchenko code, sorted by its spectrum.
//!
//! Deleting a column lowers the weight of each dual word that has a one there, so one list of the
//! 2^r dual words serves all choices. The cost is 2^r operations per choice and deleted column.

use std::collections::BTreeMap;

use crate::Code;
use crate::algebra::{BitMatrix, Bits};
use crate::code::steps::panchenko::{algorithm_1, algorithm_1_blocks, redundancy};
use crate::quantity::prelude::*;
use crate::{Error, Request};

/// The choices that share a dual spectrum, a rank and whether their blocks sum to zero.
pub struct EquivalentChoices {
    /// The least choice.
    pub blocks: Vec<usize>,
    pub rank: usize,
    pub sum_is_zero: bool,
    pub choices: u64,
    /// Numbers the distinct spectra from 1, in the order of the classes.
    pub spectrum: usize,
}

/// The number of ordered choices, times the dual words that each goes through.
pub fn operations(code: &Code, deleted: usize) -> Result<f64> {
    let r = redundancy(code)? as f64;
    Ok((r + (r - 4.0) * algorithm_1_blocks(deleted) as f64).exp2() * deleted as f64)
}

pub fn classify(code: &Code, deleted: usize) -> Result<Vec<EquivalentChoices>> {
    let (r, n, checks) = (redundancy(code)?, code.length(), code.parity_check()?);
    let words: Vec<Bits> = (0..1 << r).map(|message| Bits::combination(n, checks.rows(), message)).collect();
    let (available, needed) = (1usize << (r - 4), algorithm_1_blocks(deleted));
    let mut found: BTreeMap<_, (Vec<usize>, u64)> = BTreeMap::new();
    for index in 0..available.pow(needed as u32) {
        let blocks: Vec<usize> =
            (0..needed).rev().map(|place| index / available.pow(place as u32) % available).collect();
        if (1..needed).any(|i| blocks[..i].contains(&blocks[i])) {
            continue;
        }
        let positions = algorithm_1(&blocks, deleted);
        let mut dual = vec![0; n + 1];
        words.iter().for_each(|word| dual[word.weight() - positions.iter().filter(|&&j| word.get(j)).count()] += 1);
        let columns: Vec<u64> = blocks.iter().map(|&block| block as u64).collect();
        let rank = BitMatrix::from_columns(r - 4, &columns).reduced().height();
        let sum_is_zero = columns.iter().fold(0, |sum, block| sum ^ block) == 0;
        found.entry((rank, sum_is_zero, dual)).or_insert((blocks, 0)).1 += 1;
    }
    let mut spectra: Vec<Vec<u32>> = Vec::new();
    let classes = found.into_iter().map(|((rank, sum_is_zero, dual), (blocks, choices))| {
        let place = spectra.iter().position(|known| *known == dual).unwrap_or(spectra.len());
        spectra.extend((place == spectra.len()).then_some(dual));
        EquivalentChoices { blocks, rank, sum_is_zero, choices, spectrum: place + 1 }
    });
    Ok(classes.collect())
}

keys! {
    /// Every choice of blocks in the rule panchenko-1, classified by the spectrum that it gives.
    pub struct ShorteningChoices {
        /// How many columns of the Panchenko code go, from 1 to 8.
        by: usize,
    }
}

columns! {
    /// The choices of blocks that give one spectrum.
    pub struct ChoiceClass {
        /// The least choice of the class.
        #[key]
        blocks: String,
        /// The rank of the blocks.
        rank: usize,
        /// Whether the blocks sum to zero.
        sum_is_zero: bool,
        /// The number of ordered choices in the class.
        choices: BigUint,
        /// Numbers the distinct spectra.
        spectrum: usize,
        /// The words of weight 4.
        A4: BigUint,
        /// The words of weight 5.
        A5: BigUint,
        /// The words of weight 6.
        A6: BigUint,
    }
}

impl Quantity for ShorteningChoices {
    const NAME: &str = "shortening-choices";
    const EXAMPLE: &str = "by=8";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = ChoiceClass;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ChoiceClass>>> {
        let (code, deleted) = (case.code(), within!(self.by, 1..=8)?);
        let seconds = 2e-9 * operations(code, deleted)?;
        if seconds > 1e6 || code.redundancy() > 14 {
            return Err(Error::Refused("there are too many choices; take a smaller r".into()));
        }
        let plan = Plan::new(seconds, move |work| {
            let row = |class: EquivalentChoices| {
                let shortened = code.shortened(&algorithm_1(&class.blocks, deleted));
                let counts = crate::spectrum(&shortened, &Request::default().max_weight(6), work)?;
                Ok(ChoiceClass {
                    blocks: spaced(class.blocks),
                    rank: class.rank,
                    sum_is_zero: class.sum_is_zero,
                    choices: class.choices.into(),
                    spectrum: class.spectrum,
                    A4: counts.at(4).clone(),
                    A5: counts.at(5).clone(),
                    A6: counts.at(6).clone(),
                })
            };
            classify(code, deleted)?.into_iter().map(row).collect()
        });
        Ok(plan.by("all choices"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn the_classes_are_those_of_shortening_by_each_choice() {
        let code = code("panchenko r=7");
        let spectrum = |blocks: &[usize]| spectrum_of(&code.shortened(&algorithm_1(blocks, 8))).to_string();
        let mut slow: BTreeMap<String, u64> = BTreeMap::new();
        for blocks in (0..1 << 12).map(|index| [0, 3, 6, 9].map(|shift| index >> shift & 7)) {
            if (1..4).all(|i| !blocks[..i].contains(&blocks[i])) {
                *slow.entry(spectrum(&blocks)).or_default() += 1;
            }
        }
        let mut fast: BTreeMap<String, u64> = BTreeMap::new();
        classify(&code, 8)
            .unwrap()
            .iter()
            .for_each(|class| *fast.entry(spectrum(&class.blocks)).or_default() += class.choices);
        assert_eq!(fast, slow);
    }
}

//! The light words of a code in which many positions share a locator: their part of the top checks.
//!
//! In the binary image of a Reed-Solomon code the locators are the columns of a shortened Hamming code, the
//! *merged* code. A word on distinct locators lies over a word of the merged code, so those are listed and
//! lifted. A word of weight up to 4 that is not of this kind has its locators in pairs. That reaches codes
//! whose own columns are far too many to count from. The source is Desaki, "Computing Methods for the Weight
//! Distributions of Linear Block Codes", chapter 5.

use std::collections::HashMap;

use crate::algebra::Digest;
use crate::spectrum::counting::{self, Count, HalfWordSearch};
use crate::{Code, Error, Request, Result, Work};

/// The most pairs of positions with one locator that are held at once.
const MOST_PAIRS: usize = 1 << 24;

pub struct Locators {
    /// The code with one position for each locator, in the order in which they first occur.
    pub merged: Code,
    /// For each locator, the whole columns of its positions.
    classes: Vec<Vec<u64>>,
    id: Digest,
}

impl Locators {
    pub fn new(code: &Code, checks: usize) -> Result<Self> {
        let matrix = code.parity_check()?;
        if !(checks..=64).contains(&matrix.height()) {
            let problem =
                format!("{code} has {} parity checks, and here it needs from {checks} to 64", matrix.height());
            return Err(Error::at_key("checks", problem));
        }
        let (mut places, mut locators, mut classes) = (HashMap::new(), Vec::new(), Vec::<Vec<u64>>::new());
        for column in matrix.columns() {
            let locator = column >> (matrix.height() - checks);
            let place = *places.entry(locator).or_insert(locators.len());
            if place == locators.len() {
                locators.push(locator);
                classes.push(Vec::new());
            }
            classes[place].push(column);
        }
        if places.contains_key(&0) {
            return Err(Error::at_key("checks", format!("a position of {code} is in none of the top {checks} checks")));
        }
        let id = code.digest().with(format!("lifts from {checks} checks"));
        Ok(Self { merged: Code::from_columns(checks, &locators), classes, id })
    }

    /// The number of locators that have exactly so many positions.
    pub fn shared_by(&self, positions: usize) -> usize {
        self.classes.iter().filter(|class| class.len() == positions).count()
    }

    /// The CPU seconds of [`Self::distinct`], as if the merged code had the words of a random one.
    pub fn distinct_seconds(&self, weight: usize) -> f64 {
        let (n, largest) = (self.classes.len(), self.classes.iter().map(Vec::len).max().unwrap_or(0));
        let sets: f64 = (0..weight).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product();
        let lifts = sets / (self.merged.redundancy() as f64).exp2() * (largest as f64).powi(weight.div_ceil(2) as i32);
        lifts * 1e-7 + counting::columns(&self.merged).map_or(0.0, |it| HalfWordSearch::new(&it, weight.max(2)).seconds)
    }

    /// The number of words of this weight whose locators all differ.
    pub fn distinct(&self, weight: usize, work: &Work) -> Result<u128> {
        let Some(columns) = counting::columns(&self.merged).filter(|_| weight > 2) else { return Ok(0) };
        let lift = |count: &mut Count, word: &[u32], places| {
            for shift in 0..places {
                let (left, right) = word.split_at(weight / 2);
                let [left, right] = [left, right].map(|half| self.sums(half, shift));
                count.0 += left.iter().filter_map(|(sum, ways)| Some(ways * right.get(sum)?)).sum::<u128>();
            }
        };
        Ok(HalfWordSearch::new(&columns, weight).run(&columns, work, self.id, lift)?.0)
    }

    /// The ways to reach each sum with one position from each of these locators.
    fn sums(&self, locators: &[u32], shift: usize) -> HashMap<u64, u128> {
        locators.iter().fold(HashMap::from([(0, 1)]), |sums, &locator| {
            let mut next = HashMap::new();
            for column in &self.classes[locator as usize + shift] {
                sums.iter().for_each(|(sum, ways)| *next.entry(sum ^ column).or_default() += ways);
            }
            next
        })
    }

    /// The number of words of weights 2 and 4 in which some locator is repeated.
    pub fn paired(&self, work: &Work) -> Result<[u128; 2]> {
        if self.classes.iter().map(|class| class.len() * (class.len() - 1) / 2).sum::<usize>() > MOST_PAIRS {
            return Err(Error::Refused(format!("more than {MOST_PAIRS} pairs of positions share a locator")));
        }
        let (mut all, mut in_one_class, mut met_in_one_class) = (Vec::new(), 0, 0);
        for class in &self.classes {
            let pairs = class.iter().enumerate().flat_map(|(i, a)| class[..i].iter().map(move |b| a ^ b));
            let mut sums: Vec<u64> = pairs.collect();
            let meetings = equal_pairs(&mut sums);
            if meetings > 0 {
                let spectrum =
                    crate::spectrum(&Code::from_columns(64, class), &Request::default().max_weight(4), work)?;
                in_one_class += u128::try_from(spectrum.at(4)).unwrap_or_default();
                met_in_one_class += meetings;
            }
            all.extend(sums);
        }
        let twins = all.iter().filter(|&&sum| sum == 0).count() as u128;
        Ok([twins, equal_pairs(&mut all) - met_in_one_class + in_one_class])
    }
}

fn equal_pairs(values: &mut [u64]) -> u128 {
    values.sort_unstable();
    values.chunk_by(u64::eq).map(|equal| equal.len() as u128 * (equal.len() as u128 - 1) / 2).sum()
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::Side;
    use crate::testing::{random, seeds, words};

    #[test]
    fn the_counts_are_those_of_a_list_of_all_words() {
        for seed in seeds(60) {
            let (mut random, checks, others) = (random(seed), 2 + seed as usize % 3, seed as usize % 4);
            let columns: Vec<u64> = (0..13).map(|_| random.random_range(1 << others..1 << (checks + others))).collect();
            let code = Code::from_columns(checks + others, &columns);
            let (mut distinct, mut paired) = ([0; 14], [0; 14]);
            for word in words(code.basis(Side::Code)) {
                let locators: std::collections::HashSet<u64> = word.support().map(|j| columns[j] >> others).collect();
                (if locators.len() == word.weight() { &mut distinct } else { &mut paired })[word.weight()] += 1;
            }
            let locators = Locators::new(&code, checks).unwrap();
            assert_eq!(locators.paired(&Work::default()).unwrap(), [paired[2], paired[4]], "seed {seed}");
            assert_eq!((paired[1], paired[3]), (0, 0));
            for (weight, &expected) in distinct.iter().enumerate().take(7).skip(1) {
                assert_eq!(locators.distinct(weight, &Work::default()).unwrap(), expected, "seed {seed}");
            }
        }
    }
}

//! The saving of section 2.5, for a code that is its own reverse.
//!
//! Reversal permutes the cosets of the free rows. Two cosets that it swaps have the same spectrum, so
//! one is counted twice. In a coset that it keeps, the paths from a middle state to the end are those
//! from the start to another state, read backwards (2.24). Either way half the passes are saved.

use crate::algebra::Bits;
use crate::code::trellis::Row;

pub fn is_reversible(rows: &[Row]) -> bool {
    rows.iter().all(|row| reversal(rows, row).is_some())
}

/// The places of the rows that add up to the reverse of `row`, if the code holds that.
fn reversal(rows: &[Row], row: &Row) -> Option<Vec<usize>> {
    let n = row.bits.len();
    let mut rest = Bits::zeros(n);
    row.bits.support().for_each(|i| rest.flip(n - 1 - i));
    let mut places = Vec::new();
    while let Some(start) = rest.first_one() {
        let place = rows.binary_search_by_key(&start, |row| row.span.start).ok()?;
        rest ^= &rows[place].bits;
        places.push(place);
    }
    Some(places)
}

/// Reversal as a linear map: the image of each fixed row, and of each row of a middle state.
pub struct Mirror {
    cosets: Vec<u64>,
    offsets: Vec<u64>,
    states: Vec<u64>,
}

impl Mirror {
    /// Reversal must keep the span of the rows that are not `fixed`. `middle` are those that cross the middle.
    pub fn new(rows: &[Row], fixed: &[usize], middle: &[usize]) -> Self {
        let images = |from: &[usize], to: &[usize]| {
            let image = |&i: &usize| {
                let places = reversal(rows, &rows[i]).expect("the code is reversible");
                places.iter().filter_map(|place| to.binary_search(place).ok()).map(|bit| 1 << bit).sum()
            };
            from.iter().map(image).collect()
        };
        Self { cosets: images(fixed, fixed), offsets: images(fixed, middle), states: images(middle, middle) }
    }

    pub fn coset(&self, coset: u64) -> u64 {
        sum_of(&self.cosets, coset)
    }

    /// In a coset that is its own reverse, the state whose past is the future of `state`.
    pub fn state(&self, coset: u64, state: usize) -> usize {
        (sum_of(&self.offsets, coset) ^ sum_of(&self.states, state as u64)) as usize
    }
}

/// The sum of the words that the bits of `choice` pick.
pub fn sum_of(words: &[u64], choice: u64) -> u64 {
    words.iter().enumerate().fold(0, |sum, (i, word)| sum ^ (word * (choice >> i & 1)))
}

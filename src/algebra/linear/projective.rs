//! Walking through a row space over GF(q), and through its words up to scalar multiples.
//!
//! The word with index t has the digits of t in base q as its coefficients, the first row's lowest.

use crate::algebra::{Field, Matrix};

/// The number of points of the projective space of `dimension` coordinates. It must fit 64 bits.
pub fn point_count(field: Field, dimension: usize) -> u64 {
    (0..dimension).fold(0, |count, _| count * field.size() as u64 + 1)
}

/// The indices whose highest non-zero digit is 1, ascending, from the `first` of them on.
pub fn points(field: Field, mut first: u64) -> impl Iterator<Item = u64> {
    let (q, mut place) = (field.size() as u64, 1);
    while first >= place {
        (first, place) = (first - place, place * q);
    }
    let next = move |&(index, place): &(u64, u64)| match index + 1 == 2 * place {
        true => place.checked_mul(q).map(|place| (place, place)),
        false => Some((index + 1, place)),
    };
    std::iter::successors(Some((place + first, place)), next).map(|(index, _)| index)
}

/// The words of a coset in the order of their indices, at about one row addition each.
pub struct Walk {
    field: Field,
    /// What is added when the lowest digit in base p that does not wrap round is this one.
    steps: Vec<Vec<u8>>,
}

impl Walk {
    pub fn new(rows: &Matrix) -> Self {
        let (field, mut sum) = (rows.field(), vec![0; rows.width()]);
        let step = |row: &Vec<u8>| {
            field.add_multiple(&mut sum, 1, row);
            sum.clone()
        };
        Self { field, steps: rows.additive_rows().iter().map(step).collect() }
    }

    /// Visits `leader` plus each word of the row space.
    pub fn each(&self, leader: &[u8], mut visit: impl FnMut(&[u8])) {
        let (mut word, mut digits) = (leader.to_vec(), vec![0; self.steps.len()]);
        loop {
            visit(&word);
            let Some(i) = digits.iter().position(|&digit| digit + 1 < self.field.characteristic()) else { return };
            digits[..i].fill(0);
            digits[i] += 1;
            self.field.add_multiple(&mut word, 1, &self.steps[i]);
        }
    }
}

impl Matrix {
    /// Every word of the row space, by index. For small spaces only.
    pub fn words(&self) -> Vec<Vec<u8>> {
        let mut words = Vec::new();
        Walk::new(self).each(&vec![0; self.width()], |word| words.push(word.to_vec()));
        words
    }

    pub fn word(&self, index: u64) -> Vec<u8> {
        self.combination(self.field().digits(index))
    }
}

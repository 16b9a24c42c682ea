//! The words of one weight in a small binary code, and the Steiner triple systems among them.
//!
//! On v (v - 1) / 6 positions, v words of weight (v - 1) / 2 that meet pairwise in one place cover
//! each position three times, since the variance of those numbers is zero. So they are the points of
//! a system (Tonchev and Weishaar, "Steiner triple systems of order 15 and their codes", 1994).

use crate::algebra::{BitMatrix, Bits};
use crate::code::steiner::{Block, Census, ORDERS, System};
use crate::{Code, Error, Result, Side, limits};

/// Goes through the whole row space, so the caller admits its dimension.
pub fn words_of_weight(basis: &BitMatrix, weight: usize) -> Result<Vec<Bits>> {
    let (mut word, mut found) = (Bits::zeros(basis.width()), Vec::new());
    for step in 1..1u64 << basis.height() {
        word ^= &basis.rows()[step.trailing_zeros() as usize];
        if word.weight() == weight {
            found.push(word.clone());
            limits::LISTED_BITS.admit(found.len() * basis.width())?;
        }
    }
    Ok(found)
}

/// How many of the words have a one in each position, ascending.
pub fn column_sums(length: usize, words: &[Bits]) -> Vec<usize> {
    let mut sums = vec![0; length];
    words.iter().flat_map(Bits::support).for_each(|position| sums[position] += 1);
    sums.sort_unstable();
    sums
}

/// The words that could be points of a system, and which of them meet in one place.
pub struct Candidates {
    pub census: &'static Census,
    points: usize,
    words: Vec<u64>,
    neighbours: Vec<u128>,
}

impl Candidates {
    pub fn of(code: &Code) -> Result<Self> {
        let order = ORDERS.into_iter().find(|&v| usize::from(v) * usize::from(v - 1) == 6 * code.length());
        let problem = || Error::invalid("a code that holds triple systems has length 1, 7, 12, 26 or 35");
        let (points, census) = order.map(usize::from).zip(order.and_then(Census::of_order)).ok_or_else(problem)?;
        limits::LISTED_DIMENSION.admit(code.dimension())?;
        let words: Vec<u64> =
            words_of_weight(code.basis(Side::Code), points / 2)?.iter().map(|it| it.limbs()[0]).collect();
        limits::CANDIDATE_POINTS.admit(words.len())?;
        let meeting = |a: &u64| words.iter().rev().fold(0, |mask, b| mask << 1 | u128::from((a & b).count_ones() == 1));
        Ok(Self { census, points, neighbours: words.iter().map(meeting).collect(), words })
    }

    /// How many sets of them are a system of each class.
    pub fn copies(&self) -> Result<Vec<u64>> {
        let mut copies = vec![0; self.census.classes.len()];
        let all = (0..self.words.len()).fold(0, |mask, i| mask | 1 << i);
        self.extend(&mut Vec::new(), all, &mut copies).map(|()| copies)
    }

    fn extend(&self, chosen: &mut Vec<u64>, mut open: u128, copies: &mut [u64]) -> Result<()> {
        if chosen.len() == self.points {
            let block = |position: usize| -> Block {
                let mut on = (0..self.points as u8).filter(|&point| chosen[point as usize] >> position & 1 == 1);
                std::array::from_fn(|_| on.next().expect("each position is covered three times"))
            };
            let blocks = (0..self.points * (self.points - 1) / 6).map(block);
            copies[self.census.identify(&System::new(self.points as u8, blocks))?] += 1;
            return Ok(());
        }
        while chosen.len() + open.count_ones() as usize >= self.points {
            let next = open.trailing_zeros() as usize;
            open &= open - 1;
            chosen.push(self.words[next]);
            self.extend(chosen, open & self.neighbours[next], copies)?;
            chosen.pop();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn the_whole_space_holds_all_thirty_fano_planes_and_the_hamming_code_one() {
        let copies = |spelling| Candidates::of(&code(spelling)).unwrap().copies().unwrap();
        assert_eq!((copies("parity-check rows=0000000"), copies("hamming r=3")), (vec![30], vec![1]));
        assert!(Candidates::of(&code("hamming r=4")).is_err());
    }

    #[test]
    fn the_lightest_hamming_words_cover_each_position_alike() {
        let words = words_of_weight(code("hamming r=4").basis(Side::Code), 3).unwrap();
        assert_eq!((words.len(), column_sums(15, &words)), (35, vec![7; 15]));
    }
}

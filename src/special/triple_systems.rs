//! Steiner triple systems, and those among the words of a code.
//!
//! On v (v - 1) / 6 positions, v words of weight (v - 1) / 2 that meet pairwise in one place cover
//! each position three times, since the variance of those numbers is zero. So they are the points of
//! a system (Tonchev and Weishaar, "Steiner triple systems of order 15 and their codes", 1994).

use crate::code::steiner::{Block, Census, Class, ORDERS, System};
use crate::quantity::prelude::*;
use crate::structure::supports::words_of_weight;
use crate::work::Accuracy;
use crate::{Code, Error, Side, limits};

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

keys! {
    /// Every Steiner triple system of one order, up to isomorphism.
    pub struct TripleSystems {
        /// The number of points: 3, 7, 9, 13 or 15.
        v: u64,
    }
}

columns! {
    /// One system.
    pub struct SystemClass {
        /// Its number, by which the family `steiner` knows it.
        #[key]
        system: usize,
        /// The rank of its incidence matrix over GF(2).
        rank: usize,
        /// The sets of four blocks on six points.
        pasch: usize,
        /// The order of its group.
        automorphisms: usize,
        /// Its blocks, with a hexadecimal digit for each point.
        blocks: String,
    }
}

impl Quantity for TripleSystems {
    const NAME: &str = "triple-systems";
    const EXAMPLE: &str = "v=13";
    const NEEDS: Option<Needs> = None;
    type Row = SystemClass;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<SystemClass>>> {
        let row = |(number, class): (usize, &Class)| SystemClass {
            system: number,
            rank: class.rank,
            pasch: class.system.pasch_configurations(),
            automorphisms: class.automorphisms,
            blocks: spaced(class.system.blocks().map(|[a, b, c]| format!("{a:x}{b:x}{c:x}"))),
        };
        Ok(Plan::ready((1..).zip(&Census::of_key(self.v)?.classes).map(row).collect()).by("cycle switching"))
    }
}

keys! {
    /// The Steiner triple systems whose points are words of a code with a position for each block.
    pub struct ContainedSystems {
        /// Also gives a row to each system that does not occur.
        zeros: bool,
    }
}

columns! {
    /// The copies of one system.
    pub struct Copies {
        /// The system's number in a `triple-systems` table.
        #[key]
        contained: usize,
        /// Its rank over GF(2).
        contained_rank: usize,
        /// The sets of codewords that are a system isomorphic to it.
        copies: BigUint,
    }
}

impl Quantity for ContainedSystems {
    const NAME: &str = "contained-systems";
    const EXAMPLE: &str = "zeros=true";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = Copies;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Copies>>> {
        let candidates = Candidates::of(case.code())?;
        let run = move |_: &_| {
            let counted = (1..).zip(&candidates.census.classes).zip(candidates.copies()?);
            let row = |((contained, class), copies): ((usize, &Class), u64)| Copies {
                contained,
                contained_rank: class.rank,
                copies: copies.into(),
            };
            Ok(counted.filter(|&(_, copies)| copies > 0 || self.zeros).map(row).collect())
        };
        Ok(Plan::new(0.01, run).by("clique search").with_accuracy(Accuracy::AtLeast))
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
}

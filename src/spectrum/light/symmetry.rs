//! The shifts that a code is proved to have, and their orbits on the positions.
//!
//! Take the words that are zero on some orbits and not on the next, O. Every position of O is non-zero in equally
//! many of them, so it is enough to find those that use its first position, and to count one that has t non-zero
//! symbols on O as |O| / t words. That needs no more of the group than its orbits.

use std::collections::BTreeSet;

use super::{SparseWord, Term};
use crate::Code;
use crate::algebra::Field;
use crate::code::shift::BlockShift;

pub struct Symmetry {
    generators: Vec<BlockShift>,
    /// Each in ascending order, and ordered by their first positions.
    orbits: Vec<Vec<usize>>,
    orbit_of: Vec<usize>,
}

/// A word that is found stands for `orbit / on_orbit` words.
#[derive(Clone, Copy)]
pub struct Portion {
    pub orbit: usize,
    pub on_orbit: usize,
}

impl Portion {
    pub const WHOLE: Self = Self { orbit: 1, on_orbit: 1 };
}

impl Symmetry {
    /// What the codes, which have one length and field, are all proved to have.
    pub fn shared_by(codes: &[&Code]) -> Self {
        let (field, length) = (codes[0].field(), codes[0].length());
        let proofs: Option<Vec<_>> = codes.iter().map(|code| code.invariance()).collect();
        let (mut generators, mut leaders) = (Vec::new(), Leaders(Vec::from_iter(0..length)));
        for shift in BlockShift::candidates(field, length) {
            let joins_orbits = (0..length).any(|j| leaders.of(j) != leaders.of(shift.image(j).0));
            if joins_orbits && proofs.as_ref().is_some_and(|proofs| proofs.iter().all(|proof| proof.proves(shift))) {
                (0..length).for_each(|j| leaders.join(j, shift.image(j).0));
                generators.push(shift);
            }
        }
        let (mut orbits, mut orbit_of) = (Vec::<Vec<usize>>::new(), Vec::new());
        for j in 0..length {
            let leader = leaders.of(j);
            if leader == j {
                orbits.push(Vec::new());
            }
            orbit_of.push(if leader == j { orbits.len() - 1 } else { orbit_of[leader] });
            orbits[orbit_of[j]].push(j);
        }
        Self { generators, orbits, orbit_of }
    }

    pub fn orbits(&self) -> &[Vec<usize>] {
        &self.orbits
    }

    pub fn orbit_of(&self, position: usize) -> usize {
        self.orbit_of[position]
    }

    /// For a word that uses the anchor of `orbit`.
    pub fn portion(&self, orbit: usize, word: &[Term]) -> Portion {
        let on_orbit = word.iter().filter(|&&(j, _)| self.orbit_of[j] == orbit).count();
        Portion { orbit: self.orbits[orbit].len(), on_orbit }
    }

    /// Adds the images of normalised words, but stops once there are more than `most`.
    pub fn close(&self, field: Field, words: &mut BTreeSet<SparseWord>, most: usize) {
        let mut fresh = Vec::from_iter(words.iter().cloned());
        while let Some(word) = fresh.pop().filter(|_| words.len() <= most) {
            let images = self.generators.iter().map(|shift| shift.word_image(field, &word));
            fresh.extend(images.filter(|image| words.insert(image.clone())));
        }
    }
}

/// For each position an earlier one of its orbit, or itself if it is the first.
struct Leaders(Vec<usize>);

impl Leaders {
    fn of(&mut self, mut position: usize) -> usize {
        while self.0[position] != position {
            self.0[position] = self.0[self.0[position]];
            position = self.0[position];
        }
        position
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.of(a), self.of(b));
        self.0[a.max(b)] = a.min(b);
    }
}

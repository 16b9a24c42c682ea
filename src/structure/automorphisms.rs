//! The number of permutations of the positions that keep a set of binary words.
//!
//! Positions are coloured by the colours in the words through them, and singled out one at a time
//! until no two are alike. The order is the product of the orbits of those base points, each under
//! the stabiliser of the earlier ones. An orbit grows by backtracking, and every permutation that is
//! found is checked on the words. For a code they are its rarest weights, as many as span it.

use std::cell::Cell;

use num_bigint::BigUint;

use super::supports::words_of_weight;
use crate::algebra::{Bits, Span};
use crate::{Code, Result, Spectrum, limits};

/// `spectrum` is the whole spectrum of the code's smaller side, which has the same group.
pub fn of_code(code: &Code, spectrum: &Spectrum) -> Result<BigUint> {
    let basis = code.basis(code.smaller_side());
    let mut classes: Vec<_> = spectrum.iter().skip(1).collect();
    classes.sort_by_key(|&(_, count)| count);
    let (mut words, mut span, mut missing) = (Vec::new(), Span::of([]), basis.height());
    for (weight, _) in classes {
        if missing > 0 {
            let class = words_of_weight(basis, weight)?;
            let new = class.iter().filter(|word| span.insert(word)).count();
            missing -= new;
            words.extend(class.into_iter().filter(|_| new > 0));
        }
    }
    of_words(code.length(), &words)
}

pub fn of_words(length: usize, words: &[Bits]) -> Result<BigUint> {
    let mut words: Vec<Vec<usize>> = words.iter().map(|word| word.support().collect()).collect();
    words.sort_unstable();
    let search =
        GroupSearch { size: words.iter().map(Vec::len).sum::<usize>() + 16 * length, words, steps: Cell::new(0) };
    let mut path = vec![search.refined(vec![0; length])?];
    while let Some(cell) = path[path.len() - 1].first_cell() {
        path.push(search.singled(&path[path.len() - 1], cell[0])?);
    }
    let (mut orbit_of, mut order) = (Vec::from_iter(0..length), BigUint::from(1u8));
    for (depth, colouring) in path.iter().enumerate().rev() {
        let Some(cell) = colouring.first_cell() else { continue };
        let mut tried = vec![cell[0]];
        for &point in &cell {
            if tried.iter().any(|&other| orbit_of[other] == orbit_of[point]) {
                continue;
            }
            tried.push(point);
            for (from, to) in search.find(colouring, point, &path[depth + 1..])?.into_iter().flatten().enumerate() {
                let (old, new) = (orbit_of[from], orbit_of[to]);
                orbit_of.iter_mut().filter(|orbit| **orbit == old).for_each(|orbit| *orbit = new);
            }
        }
        order *= cell.iter().filter(|&&point| orbit_of[point] == orbit_of[cell[0]]).count();
    }
    Ok(order)
}

struct Colouring {
    /// A position's colour is the number of positions in earlier cells.
    colours: Vec<usize>,
    /// Equal for two colourings that an automorphism exchanges.
    trace: u64,
}

impl Colouring {
    /// The first of the largest cells, unless every position stands alone.
    fn first_cell(&self) -> Option<Vec<usize>> {
        let mut sizes = vec![0usize; self.colours.len()];
        self.colours.iter().for_each(|&colour| sizes[colour] += 1);
        let colour = (0..sizes.len()).rev().max_by_key(|&colour| sizes[colour]).filter(|&colour| sizes[colour] > 1)?;
        Some((0..sizes.len()).filter(|&point| self.colours[point] == colour).collect())
    }
}

struct GroupSearch {
    /// Their supports, sorted.
    words: Vec<Vec<usize>>,
    /// The steps in one round of refinement.
    size: usize,
    steps: Cell<u64>,
}

/// A collision only leaves a colouring coarser, which costs time and never the result.
fn scrambled(value: u64) -> u64 {
    let value = (value ^ value >> 31).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (value ^ value >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 3
}

impl GroupSearch {
    fn refined(&self, mut colours: Vec<usize>) -> Result<Colouring> {
        loop {
            self.steps.set(self.steps.get() + self.size as u64);
            limits::GROUP_STEPS.admit(self.steps.get()).map_err(|error| crate::Error::Refused(error.to_string()))?;
            let marks: Vec<u64> = colours.iter().map(|&colour| scrambled(colour as u64)).collect();
            let mut keys: Vec<(usize, u64)> = colours.iter().map(|&colour| (colour, 0)).collect();
            for word in &self.words {
                let mark = scrambled(word.iter().fold(0, |sum, &point| marks[point].wrapping_add(sum)));
                word.iter().for_each(|&point| keys[point].1 = keys[point].1.wrapping_add(mark));
            }
            let mut sorted = keys.clone();
            sorted.sort_unstable();
            let finer: Vec<usize> = keys.iter().map(|key| sorted.partition_point(|other| other < key)).collect();
            if finer == colours {
                return Ok(Colouring { colours, trace: sorted.iter().fold(0, |trace, key| scrambled(trace ^ key.1)) });
            }
            colours = finer;
        }
    }

    fn singled(&self, Colouring { colours, .. }: &Colouring, point: usize) -> Result<Colouring> {
        let colour = |other: usize| colours[other] + usize::from(colours[other] == colours[point] && other != point);
        self.refined((0..colours.len()).map(colour).collect())
    }

    /// An automorphism that takes the rest of the base `path` to one that goes on from here by `point`.
    fn find(&self, above: &Colouring, point: usize, path: &[Colouring]) -> Result<Option<Vec<usize>>> {
        let colouring = self.singled(above, point)?;
        match (path, colouring.first_cell()) {
            _ if colouring.trace != path[0].trace => Ok(None),
            ([last], None) => {
                let mut with_colour = vec![0; last.colours.len()];
                colouring.colours.iter().enumerate().for_each(|(point, &colour)| with_colour[colour] = point);
                let images: Vec<usize> = last.colours.iter().map(|&colour| with_colour[colour]).collect();
                Ok(self.is_kept_by(&images).then_some(images))
            }
            ([_, rest @ ..], Some(cell)) if !rest.is_empty() => {
                cell.into_iter().find_map(|next| self.find(&colouring, next, rest).transpose()).transpose()
            }
            _ => Ok(None),
        }
    }

    fn is_kept_by(&self, images: &[usize]) -> bool {
        let mut moved: Vec<Vec<usize>> =
            self.words.iter().map(|word| word.iter().map(|&it| images[it]).collect()).collect();
        moved.iter_mut().for_each(|word| word.sort_unstable());
        moved.sort_unstable();
        moved == self.words
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;
    use crate::code::steiner::Census;
    use crate::testing::{code, seeds, small_code};

    fn order(code: &Code) -> BigUint {
        let request = crate::Request::default().side(code.smaller_side());
        of_code(code, &crate::spectrum(code, &request, &crate::Work::default()).unwrap()).unwrap()
    }

    #[test]
    fn it_counts_what_trying_every_permutation_counts() {
        for seed in seeds(120) {
            let code = small_code(seed, 6);
            let (n, basis) = (code.length(), code.basis(Side::Code));
            let permutations = (0..n).fold(vec![Vec::new()], |shorter, new| {
                let longer = |old: Vec<usize>| (0..=new).map(move |at| [&old[..at], &[new], &old[at..]].concat());
                shorter.into_iter().flat_map(longer).collect()
            });
            let keeping = permutations.iter().filter(|it| basis.select_columns(it).reduced().rows() == basis.rows());
            assert_eq!(order(&code), keeping.count().into(), "seed {seed}");
        }
    }

    #[test]
    fn famous_codes_have_their_known_groups() {
        assert_eq!(order(&code("bch n=23 d=5").apply("extend", &[]).unwrap()), 244_823_040u32.into());
        assert_eq!(order(&code("hamming r=5")), 9_999_360u32.into());
        assert_eq!(order(&code("bch n=31 k=21")), 155u32.into());
    }

    #[test]
    fn it_agrees_with_the_labellings_of_the_triple_systems() {
        for class in &Census::of_order(15).unwrap().classes {
            assert_eq!(of_words(35, class.system.incidence().rows()).unwrap(), class.automorphisms.into());
        }
    }
}

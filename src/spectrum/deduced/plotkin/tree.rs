//! One coset of each orbit under a group of order 2^t, without a list of the cosets.
//!
//! Such a group is triangular in some basis: it changes each bit of a coset's number by a sum of the bits before. So
//! the bits are chosen one by one, keeping the stabiliser of those so far. Either that leaves the next bit alone, and
//! the path forks. Or half of it flips the bit: then one value serves for both, the orbit doubles, and the other half
//! of the group goes on. A step costs a product of bit matrices for each of at most t generators.

use rand::seq::SliceRandom;

use crate::algebra::{BitMatrix, Bits, Span};
use crate::work::stream;

/// The paths that an estimate follows side by side.
const SAMPLED_PATHS: usize = 48;

/// A linear map of the numbers of cosets, by the images of their bits.
#[derive(Clone)]
struct CosetMap(Vec<u64>);

impl CosetMap {
    fn apply(&self, mut coset: u64) -> u64 {
        let mut image = 0;
        while coset != 0 {
            image ^= self.0[coset.trailing_zeros() as usize];
            coset &= coset - 1;
        }
        image
    }

    fn after(&self, first: &Self) -> Self {
        Self(first.0.iter().map(|&image| self.apply(image)).collect())
    }
}

/// The first bits of a coset's number.
#[derive(Clone)]
struct Path {
    coset: u64,
    /// The orbit of these bits has this many members.
    size: u64,
    /// Each normalises the group of those after it, and doubles it.
    stabiliser: std::sync::Arc<[CosetMap]>,
}

impl Path {
    /// Chooses `bit` if the stabiliser can flip it. Otherwise the path forks there.
    fn merges_at(&mut self, bit: usize, value: bool) -> bool {
        let flips = |map: &CosetMap| map.apply(self.coset) >> bit & 1 == 1;
        let Some(last) = self.stabiliser.iter().rposition(flips) else { return false };
        let others = self.stabiliser.iter().enumerate().filter(|&(i, _)| i != last);
        let kept = others.map(|(_, map)| if flips(map) { map.after(&self.stabiliser[last]) } else { map.clone() });
        *self = Self { stabiliser: kept.collect(), size: 2 * self.size, coset: self.coset | u64::from(value) << bit };
        true
    }

    fn with_one_at(&self, bit: usize) -> Self {
        Self { coset: self.coset | 1 << bit, ..self.clone() }
    }
}

pub struct Tree {
    length: usize,
    /// The word that each bit stands for.
    leaders: Vec<Bits>,
    root: Path,
}

impl Tree {
    /// For the cosets of `subcode` that `leaders` span. The `permutations` keep both the code and the subcode.
    pub fn new(length: usize, subcode: &Span, leaders: &[Bits], permutations: &[Vec<usize>]) -> Self {
        let reduced = |words: Vec<Bits>| BitMatrix::new(length, words).reduced();
        let quotient = reduced(leaders.iter().map(|leader| subcode.reduce(leader)).collect());
        let pivots: Vec<usize> = quotient.rows().iter().filter_map(Bits::first_one).collect();
        let number = |word: &Bits| subcode.reduce(word).select(&pivots).limbs().first().copied().unwrap_or(0);
        let on_quotient = |permutation: &Vec<usize>| {
            CosetMap(quotient.rows().iter().map(|row| number(&row.select(permutation))).collect())
        };
        let maps: Vec<CosetMap> = permutations.iter().map(on_quotient).collect();

        let basis = triangular_basis(pivots.len(), &maps);
        let coordinates = inverse(&basis);
        let stabiliser = maps.iter().map(|map| coordinates.after(&map.after(&basis))).collect();
        let leaders = basis.0.iter().map(|&coset| Bits::combination(length, quotient.rows(), coset)).collect();
        Self { length, leaders, root: Path { coset: 0, size: 1, stabiliser } }
    }

    pub fn depth(&self) -> usize {
        self.leaders.len()
    }

    pub fn word(&self, coset: u64) -> Bits {
        Bits::combination(self.length, &self.leaders, coset)
    }

    /// Exact for a few orbits. Beyond that, a seeded sample of the paths stands for all.
    pub fn estimated_orbits(&self) -> f64 {
        let (mut paths, mut each_stands_for, mut random) = (vec![self.root.clone()], 1.0, stream(0, "plotkin"));
        for bit in 0..self.depth() {
            for i in 0..paths.len() {
                if !paths[i].merges_at(bit, false) {
                    paths.push(paths[i].with_one_at(bit));
                }
            }
            if paths.len() > SAMPLED_PATHS {
                each_stands_for *= paths.len() as f64 / SAMPLED_PATHS as f64;
                paths.shuffle(&mut random);
                paths.truncate(SAMPLED_PATHS);
            }
        }
        paths.len() as f64 * each_stands_for
    }

    /// Visits a coset of each orbit, with the orbit's size, on the paths whose first `forks` go as the bits of `unit`.
    ///
    /// `free_bit` is the value of the bits that may be chosen freely.
    pub fn each_orbit(&self, unit: u64, forks: u32, free_bit: bool, mut visit: impl FnMut(u64, u64)) {
        let mut open = vec![(self.root.clone(), 0, 0)];
        while let Some((mut path, first_bit, mut forked)) = open.pop() {
            for bit in first_bit..self.depth() {
                if path.merges_at(bit, free_bit) {
                    continue;
                }
                if forked == forks {
                    open.push((path.with_one_at(bit), bit + 1, forks));
                } else {
                    path.coset |= (unit >> forked & 1) << bit;
                    forked += 1;
                }
            }
            // A path with fewer forks belongs to the first unit that takes it.
            if unit >> forked == 0 {
                visit(path.coset, path.size);
            }
        }
    }
}

/// A basis in which each of the `maps` adds to a vector only later ones.
///
/// The changes that the maps make to a subspace span a smaller one, since the order of their group is a power of two.
fn triangular_basis(dimension: usize, maps: &[CosetMap]) -> CosetMap {
    let mut layers = vec![Vec::from_iter((0..dimension).map(|bit| 1 << bit))];
    while let Some(layer) = layers.last().filter(|layer| !layer.is_empty()) {
        layers.push(independent(layer.iter().flat_map(|&coset| maps.iter().map(move |map| map.apply(coset) ^ coset))));
    }
    let mut basis = independent(layers.into_iter().rev().flatten());
    basis.reverse();
    CosetMap(basis)
}

/// Each vector less those before it, unless that leaves nothing.
fn independent(vectors: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut basis: Vec<u64> = Vec::new();
    for vector in vectors {
        let rest = basis.iter().fold(vector, |rest, &known| rest.min(rest ^ known));
        basis.extend((rest != 0).then_some(rest));
    }
    basis
}

/// The inverse of a map whose images have distinct top bits, as [`independent`] leaves them.
fn inverse(map: &CosetMap) -> CosetMap {
    let mut inverse = CosetMap(Vec::new());
    for top in 0..map.0.len() {
        let bit = map.0.iter().position(|image| image >> top == 1).expect("each bit is the top of one image");
        inverse.0.push(1 << bit ^ inverse.apply(map.0[bit] ^ 1 << top));
    }
    inverse
}

//! A code cut into two halves: the subcodes on each, their cosets, and the symmetries that keep the halves.

use super::tree::Tree;
use crate::algebra::{BitMatrix, Bits, Digest, Span};
use crate::spectrum::halving::Half;
use crate::spectrum::transform::{self, Cosets, UNIT_ROWS};
use crate::work::Tally;
use crate::{Code, Kernel};

/// One coset of a half is counted in one go, which with this many rows takes a minute.
const MOST_HALF_ROWS: usize = 40;
/// A coset's number fits a machine word.
const MOST_LEADERS: usize = 63;

/// The map of a position's index that flips the bit `target` wherever the bits of `source`, one or none, are set.
#[derive(Clone, Copy)]
pub struct IndexMap {
    target: usize,
    source: usize,
}

impl IndexMap {
    fn permutation(self, n: usize) -> Vec<usize> {
        (0..n).map(|x| if x & self.source == self.source { x ^ self.target } else { x }).collect()
    }
}

/// The maps x_i += 1 and x_i += x_j that fix a code, as far as they are triangular in one order of the bits.
///
/// They generate a group of 2^(their number) elements. Each normalises the group of those after it.
pub fn symmetries(code: &Code) -> Vec<IndexMap> {
    let n = code.length();
    let bits: Vec<usize> = if n.is_power_of_two() { (0..n.ilog2()).map(|i| 1 << i).collect() } else { Vec::new() };
    let sources = || [0].into_iter().chain(bits.iter().copied());
    let all = bits.iter().flat_map(|&target| sources().map(move |source| IndexMap { target, source }));
    let mut maps: Vec<IndexMap> =
        all.filter(|map| map.target != map.source && code.is_fixed_by(&map.permutation(n))).collect();
    // "May be added to" is transitive, so a bit takes at least as many others as any that it takes.
    let mut order: Vec<usize> = sources().collect();
    order.sort_by_key(|&bit| maps.iter().filter(|map| map.target == bit).count());
    let place = |bit: usize| order.iter().take_while(|&&other| other != bit).count();
    maps.retain(|map| place(map.source) < place(map.target));
    maps.sort_by_key(|map| place(map.target) - place(map.source));
    maps
}

pub struct Split {
    /// The bit of the index that tells the halves apart, if the length is a power of two.
    bit: usize,
    positions: [Vec<usize>; 2],
    /// The words that live on each half, at their full length.
    subcodes: [BitMatrix; 2],
    /// They span the code together with those.
    leaders: Vec<Bits>,
    /// Whether each coset has the same words on both halves.
    is_square: bool,
}

impl Split {
    /// The splits that are of use: by any bit of the index, or for other lengths into halves or alternate positions.
    pub fn all(basis: &BitMatrix) -> impl Iterator<Item = Self> {
        let n = basis.width();
        let runs = if n.is_power_of_two() { (0..n.ilog2()).map(|i| 1 << i).collect() } else { vec![n / 2, 1] };
        runs.into_iter().filter_map(move |run| Self::new(basis, run))
    }

    /// The halves take turns after each `run` positions.
    fn new(basis: &BitMatrix, run: usize) -> Option<Self> {
        let n = basis.width();
        let positions = [0, 1].map(|half| Vec::from_iter((0..n).filter(|j| j / run % 2 == half)));
        let subcodes = [1, 0].map(|other| basis.vanishing_at(&positions[other]));
        let rows = subcodes.each_ref().map(BitMatrix::height);
        let cosets = basis.height() - rows[0] - rows[1];
        if !(1..=MOST_HALF_ROWS).contains(&rows[0].max(rows[1])) || cosets > MOST_LEADERS {
            return None;
        }
        let subcodes = subcodes.map(|subcode| subcode.reduced());
        let mut span = Span::of(subcodes.iter().flat_map(BitMatrix::rows));
        let leaders: Vec<Bits> = basis.rows().iter().filter(|row| span.insert(row)).cloned().collect();
        let [left, right] = [0, 1].map(|half| subcodes[half].select_columns(&positions[half]));
        let on_left = Span::of(left.rows());
        let repeats = |word: &Bits| on_left.contains(&(word.select(&positions[0]) ^ &word.select(&positions[1])));
        let is_square = left == right && leaders.iter().all(repeats);
        Some(Self { bit: run, positions, subcodes, leaders, is_square })
    }

    pub fn length(&self) -> usize {
        2 * self.positions[0].len()
    }

    pub fn digest(&self) -> Digest {
        let rows = self.subcodes.iter().flat_map(BitMatrix::rows).chain(&self.leaders);
        BitMatrix::new(self.length(), rows.cloned().collect()).digest().with(self.bit.to_le_bytes())
    }

    fn keeping_halves<'a>(&self, maps: &'a [IndexMap]) -> impl Iterator<Item = &'a IndexMap> + use<'a> {
        let bit = self.bit;
        maps.iter().filter(move |map| map.target != bit)
    }

    pub fn fewest_orbits(&self, maps: &[IndexMap]) -> f64 {
        2f64.powi(self.leaders.len().saturating_sub(self.keeping_halves(maps).count()) as i32)
    }

    pub fn tree(&self, maps: &[IndexMap]) -> Tree {
        let permutations: Vec<_> = self.keeping_halves(maps).map(|map| map.permutation(self.length())).collect();
        Tree::new(
            self.length(),
            &Span::of(self.subcodes.iter().flat_map(BitMatrix::rows)),
            &self.leaders,
            &permutations,
        )
    }

    /// The subcodes whose cosets are counted, each on its own half.
    fn counted(&self) -> impl Iterator<Item = Half> {
        let halves = 0..if self.is_square { 1 } else { 2 };
        halves.map(|half| Half::of(&self.subcodes[half].select_columns(&self.positions[half])))
    }

    pub fn coset_seconds(&self) -> f64 {
        let listing =
            |half: Half| transform::seconds(half.length, half.rows.len()) - transform::seconds(half.length, 0);
        self.counted().map(|half| 1e-5 + half.length as f64 * 1e-7 + listing(half)).sum()
    }

    /// `reversed` takes the rows in another order.
    pub fn halves(&self, reversed: bool) -> Halves<'_> {
        let prepared = |mut half: Half| {
            if reversed {
                half.rows.reverse();
            }
            let (inner, outer) = transform::split(&half.rows, UNIT_ROWS);
            HalfCosets { inner: Cosets::new(half.length, inner), outer, half }
        };
        Halves { positions: &self.positions, cosets: self.counted().map(prepared).collect() }
    }
}

/// The subcodes of a split, ready to be enumerated.
pub struct Halves<'a> {
    positions: &'a [Vec<usize>; 2],
    /// Only one, if the halves are alike.
    cosets: Vec<HalfCosets>,
}

struct HalfCosets {
    half: Half,
    inner: Cosets,
    outer: Vec<Bits>,
}

impl HalfCosets {
    fn weights(&self, kernel: Kernel, leader: &Bits) -> Vec<(usize, u128)> {
        let parts = (0..1 << self.outer.len())
            .map(|choice| self.inner.weights(kernel, &(Bits::combination(leader.len(), &self.outer, choice) ^ leader)));
        let tally = self.half.complete(parts.fold(Tally::default(), Tally::merged));
        tally.iter().map(|(weight, count)| (weight, count.try_into().expect("a half has few rows"))).collect()
    }
}

impl Halves<'_> {
    /// Adds the weights of the coset of `leader` to `counts`, so many `times`.
    pub fn add_coset(&self, kernel: Kernel, leader: &Bits, times: u64, counts: &mut [u128]) {
        let halves = self.cosets.iter().zip(self.positions);
        let weights: Vec<_> =
            halves.map(|(cosets, positions)| cosets.weights(kernel, &leader.select(positions))).collect();
        for &(left_weight, left) in &weights[0] {
            for &(right_weight, right) in &weights[weights.len() - 1] {
                counts[left_weight + right_weight] += left * u128::from(times) * right;
            }
        }
    }
}

//! One Steiner triple system: its cycles, its switches and its standard labellings.

use std::ops::ControlFlow;

use crate::algebra::{BitMatrix, Bits};

const SLOTS: usize = 16;

pub type Block = [u8; 3];

/// Blocks of three on at most 15 points, with every pair in exactly one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct System {
    points: u8,
    /// The third point on the block through two, and a point itself on the diagonal.
    third: [[u8; SLOTS]; SLOTS],
}

impl System {
    pub fn new(points: u8, blocks: impl IntoIterator<Item = Block>) -> Self {
        let mut third = std::array::from_fn(|point| [point as u8; SLOTS]);
        for [a, b, c] in blocks.into_iter().flat_map(|[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]) {
            (third[a as usize][b as usize], third[b as usize][a as usize]) = (c, c);
        }
        Self { points, third }
    }

    /// The first system that backtracking finds, for an order that has one.
    pub fn first(points: u8) -> Self {
        Self::new(points, []).completed().expect("the order is 1 or 3 modulo 6")
    }

    fn completed(self) -> Option<Self> {
        let open = |a, b| a != b && self.third(a, b) == a;
        let Some((a, b)) = self.pairs().find(|&(a, b)| open(a, b)) else { return Some(self) };
        let with = |c| Self::new(self.points, self.blocks().chain([[a, b, c]]));
        (0..self.points).filter(|&c| open(a, c) && open(b, c)).find_map(|c| with(c).completed())
    }

    fn third(&self, a: u8, b: u8) -> u8 {
        self.third[a as usize][b as usize]
    }

    fn pairs(&self) -> impl Iterator<Item = (u8, u8)> + use<> {
        let points = self.points;
        (0..points).flat_map(move |a| (a + 1..points).map(move |b| (a, b)))
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        self.pairs().map(|(a, b)| [a, b, self.third(a, b)]).filter(|[_, b, c]| b < c)
    }

    /// A row for each point and a column for each block.
    pub fn incidence(&self) -> BitMatrix {
        let blocks: Vec<Block> = self.blocks().collect();
        let row = |point| Bits::from_fn(blocks.len(), |j| blocks[j].contains(&point));
        BitMatrix::new(blocks.len(), (0..self.points).map(row).collect())
    }

    /// The sets of points, as masks, that the blocks through `a` and through `b` link into cycles.
    fn cycles(&self, a: u8, b: u8) -> impl Iterator<Item = u16> {
        let mut left: u16 = ((1 << self.points) - 1) ^ 1 << a ^ 1 << b ^ 1 << self.third(a, b);
        std::iter::from_fn(move || {
            let (mut point, mut cycle) = ((left != 0).then(|| left.trailing_zeros() as u8)?, 0);
            while cycle >> point & 1 == 0 {
                cycle |= 1 << point | 1 << self.third(a, point);
                point = self.third(b, self.third(a, point));
            }
            left ^= cycle;
            Some(cycle)
        })
    }

    /// The sets of four blocks on six points. Each is a cycle of four for three pairs.
    pub fn pasch_configurations(&self) -> usize {
        self.pairs().flat_map(|(a, b)| self.cycles(a, b)).filter(|cycle| cycle.count_ones() == 4).count() / 3
    }

    /// The systems made by exchanging two points in the blocks of one of their cycles.
    pub fn switches(&self) -> impl Iterator<Item = Self> {
        self.pairs().flat_map(move |(a, b)| {
            self.cycles(a, b).map(move |cycle| {
                let swapped = move |point| if [a, b].contains(&point) { a + b - point } else { point };
                let on_cycle = move |block: Block| block.iter().any(|point| cycle >> point & 1 == 1);
                Self::new(self.points, self.blocks().map(|it| if on_cycle(it) { it.map(swapped) } else { it }))
            })
        })
    }

    /// Visits the system under each labelling in a set that an isomorphism carries to its image's.
    ///
    /// A labelling starts at a pair whose cycles are of the least type, and goes on to the third points
    /// of blocks as they are met. Where that closes a subsystem, it goes on to any other point.
    pub fn labellings<T>(&self, visit: &mut impl FnMut(Self) -> ControlFlow<T>) -> ControlFlow<T> {
        let (mut pair_types, mut point_types) = ([[0u64; SLOTS]; SLOTS], [0u64; SLOTS]);
        for (a, b) in self.pairs() {
            let lengths: u64 = self.cycles(a, b).map(|cycle| 1 << (2 * cycle.count_ones())).sum();
            for (a, b) in [(a as usize, b as usize), (b as usize, a as usize)] {
                pair_types[a][b] = lengths;
                point_types[a] += lengths * lengths;
            }
        }
        let starts = || self.pairs().flat_map(|(a, b)| [[a, b], [b, a]]);
        let type_of =
            |[a, b]: [u8; 2]| (point_types[a as usize], point_types[b as usize], pair_types[a as usize][b as usize]);
        let least = starts().map(type_of).min();
        starts().filter(|&pair| Some(type_of(pair)) == least).try_for_each(|pair| self.label(pair.to_vec(), visit))
    }

    fn label<T>(&self, mut order: Vec<u8>, visit: &mut impl FnMut(Self) -> ControlFlow<T>) -> ControlFlow<T> {
        let mut labels = [None; SLOTS];
        order.iter().zip(0u8..).for_each(|(&point, label)| labels[point as usize] = Some(label));
        let mut relabelled = Self::new(self.points, []);
        for (i, j) in (0..self.points as usize).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let Some(&point) = order.get(i) else {
                let mut outside = (0..self.points).filter(|&point| labels[point as usize].is_none());
                return outside.try_for_each(|point| self.label([&order[..], &[point]].concat(), visit));
            };
            let third = self.third(point, order[j]);
            let label = *labels[third as usize].get_or_insert_with(|| {
                order.push(third);
                order.len() as u8 - 1
            });
            (relabelled.third[i][j], relabelled.third[j][i]) = (label, label);
        }
        visit(relabelled)
    }
}

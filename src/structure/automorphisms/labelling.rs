//! The symmetries of a set of words, and an order of its vertices that depends on no naming of them.
//!
//! A vertex is a position with a non-zero symbol, so a word is a set of vertices, and a monomial map is a
//! permutation of the vertices that commutes with multiplying by w. Vertices are coloured by the colours in the
//! words through them, and singled out one at a time until no two are alike (McKay's individualisation and
//! refinement). Two leaves of that tree with the same relabelled words give an automorphism, which prunes the tree.
//! The group's order is the product of the orbits along the first path, and the least leaf is canonical.

use num_bigint::BigUint;

use crate::algebra::Field;
use crate::{Error, Result, limits};

/// Words over a field, on coloured vertices.
pub struct WordGraph {
    /// The vertex of the same position whose symbol is w times as large. The q - 1 vertices of a position stand
    /// together, by the logarithms of their symbols.
    next: Vec<usize>,
    words: Vec<Vec<usize>>,
    /// A vertex's colour is the number of vertices in earlier cells.
    colours: Vec<usize>,
}

pub struct Labelling {
    /// The number of monomial maps that keep the words and the colours.
    pub order: BigUint,
    /// The new number of each vertex. It is canonical only if that was asked for.
    pub labels: Vec<usize>,
    /// The work that it took.
    pub steps: u64,
}

impl WordGraph {
    /// `colour` is asked about a position and the logarithm of a symbol.
    pub fn new(field: Field, length: usize, words: &[Vec<u8>], colour: impl Fn(usize, usize) -> usize) -> Self {
        let symbols = field.size() - 1;
        let vertex = |(position, &symbol): (usize, &u8)| Some(position * symbols + field.log(symbol)?);
        let words = words.iter().map(|word| word.iter().enumerate().filter_map(vertex).collect()).collect();
        let keys =
            Vec::from_iter((0..length * symbols).map(|vertex| colour(vertex / symbols, vertex % symbols) as u128));
        let next = (0..keys.len()).map(|vertex| vertex - vertex % symbols + (vertex + 1) % symbols).collect();
        Self { next, words, colours: ranked(&keys) }
    }

    /// Binary words, by their supports.
    pub fn binary(length: usize, words: Vec<Vec<usize>>) -> Self {
        Self { next: (0..length).collect(), words, colours: vec![0; length] }
    }

    pub fn group_order(&self) -> Result<BigUint> {
        Ok(self.label(false)?.order)
    }

    pub fn canonical_labelling(&self) -> Result<Labelling> {
        self.label(true)
    }

    fn label(&self, canonical: bool) -> Result<Labelling> {
        let round = self.words.iter().map(Vec::len).sum::<usize>() + 16 * self.colours.len();
        let mut tree = Tree { canonical, round: round as u64, order: 1u8.into(), ..Tree::default() };
        tree.explore(self, self.colours.clone())?;
        let labels = tree.best.expect("the first path ends in a leaf").labels;
        Ok(Labelling { order: tree.order, labels, steps: tree.steps })
    }

    /// The whole structure under new numbers: the map `next`, and then the words in order.
    fn relabelled(&self, labels: &[usize]) -> Vec<Vec<usize>> {
        let mut next = vec![0; labels.len()];
        (0..labels.len()).for_each(|vertex| next[labels[vertex]] = labels[self.next[vertex]]);
        let mut rows = vec![next];
        for word in &self.words {
            let mut word: Vec<usize> = word.iter().map(|&vertex| labels[vertex]).collect();
            word.sort_unstable();
            rows.push(word);
        }
        rows[1..].sort_unstable();
        rows
    }
}

#[derive(Clone)]
struct Leaf {
    path: Vec<usize>,
    traces: Vec<u64>,
    form: Vec<Vec<usize>>,
    labels: Vec<usize>,
}

#[derive(Default)]
struct Tree {
    canonical: bool,
    /// The steps in one round of refinement.
    round: u64,
    steps: u64,
    /// The vertices that are singled out at present.
    path: Vec<usize>,
    /// A hash of each colouring on the way here, equal for two that an automorphism exchanges.
    traces: Vec<u64>,
    first: Option<Leaf>,
    best: Option<Leaf>,
    automorphisms: Vec<Vec<usize>>,
    order: BigUint,
}

impl Tree {
    /// Returns the depth at which the search goes on.
    fn explore(&mut self, graph: &WordGraph, colours: Vec<usize>) -> Result<usize> {
        let (depth, on_first_path) = (self.path.len(), self.first.is_none());
        let (colours, trace) = self.refined(graph, colours)?;
        self.traces.truncate(depth);
        self.traces.push(trace);
        if !self.is_promising() {
            return Ok(depth);
        }
        let Some(cell) = largest_cell(&colours) else { return Ok(self.reach_leaf(graph, colours)) };
        let (mut orbits, mut used, mut tried) = (Orbits::new(colours.len()), 0, Vec::new());
        for &vertex in &cell {
            if tried.iter().any(|&other| orbits.root(other) == orbits.root(vertex)) {
                continue;
            }
            tried.push(vertex);
            let mut singled = colours.clone();
            cell.iter().filter(|&&other| other != vertex).for_each(|&other| singled[other] += 1);
            self.path.push(vertex);
            let resume = self.explore(graph, singled)?;
            self.path.pop();
            if resume < depth {
                return Ok(resume);
            }
            for images in &self.automorphisms[used..] {
                if self.path.iter().all(|&fixed| images[fixed] == fixed) {
                    cell.iter().for_each(|&member| orbits.join(member, images[member]));
                }
            }
            used = self.automorphisms.len();
        }
        if on_first_path {
            self.order *= cell.iter().filter(|&&vertex| orbits.root(vertex) == orbits.root(cell[0])).count();
        }
        Ok(depth)
    }

    /// Whether a leaf below may be like the first, or no greater than the best.
    fn is_promising(&self) -> bool {
        let (Some(first), Some(best)) = (&self.first, &self.best) else { return true };
        first.traces.starts_with(&self.traces) || self.canonical && self.traces <= best.traces
    }

    fn reach_leaf(&mut self, graph: &WordGraph, labels: Vec<usize>) -> usize {
        let leaf =
            Leaf { path: self.path.clone(), traces: self.traces.clone(), form: graph.relabelled(&labels), labels };
        self.steps += 4 * self.round;
        let mut known = self.first.iter().chain(&self.best);
        if let Some(twin) = known.find(|twin| twin.traces == leaf.traces && twin.form == leaf.form) {
            let mut with_label = vec![0; leaf.labels.len()];
            leaf.labels.iter().enumerate().for_each(|(vertex, &label)| with_label[label] = vertex);
            self.automorphisms.push(twin.labels.iter().map(|&label| with_label[label]).collect());
            // Below the fork, this branch is an image of the twin's, which has been searched.
            return twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count();
        }
        self.first.get_or_insert_with(|| leaf.clone());
        if self.best.as_ref().is_none_or(|best| (&leaf.traces, &leaf.form) < (&best.traces, &best.form)) {
            self.best = Some(leaf);
        }
        self.path.len()
    }

    /// The colouring that the words split no further, and its trace.
    fn refined(&mut self, graph: &WordGraph, mut colours: Vec<usize>) -> Result<(Vec<usize>, u64)> {
        loop {
            self.steps += self.round;
            limits::GROUP_STEPS.admit(self.steps).map_err(|error| Error::Refused(error.to_string()))?;
            let marks: Vec<u64> = colours.iter().map(|&colour| scrambled(colour as u64)).collect();
            let mut sums = Vec::from_iter(graph.next.iter().map(|&next| marks[next]));
            for word in &graph.words {
                let mark = scrambled(word.iter().fold(0, |sum, &vertex| marks[vertex].wrapping_add(sum)));
                word.iter().for_each(|&vertex| sums[vertex] = sums[vertex].wrapping_add(mark));
            }
            let keys = colours.iter().zip(&sums).map(|(&colour, &sum)| (colour as u128) << 64 | u128::from(sum));
            let finer = ranked(&Vec::from_iter(keys));
            if finer == colours {
                let trace =
                    marks.iter().zip(sums).fold(0, |trace, (mark, sum)| scrambled(mark ^ sum).wrapping_add(trace));
                return Ok((colours, trace));
            }
            colours = finer;
        }
    }
}

/// For each key, the number of smaller ones.
fn ranked(keys: &[u128]) -> Vec<usize> {
    const PLACE_BITS: u32 = 32;
    let mut sorted = Vec::from_iter(keys.iter().zip(0..).map(|(key, place)| key << PLACE_BITS | place));
    sorted.sort_unstable();
    let (mut ranks, mut rank) = (vec![0; keys.len()], 0);
    for equal in sorted.chunk_by(|a, b| a >> PLACE_BITS == b >> PLACE_BITS) {
        equal.iter().for_each(|&entry| ranks[entry as u32 as usize] = rank);
        rank += equal.len();
    }
    ranks
}

/// The first of the largest cells, unless every vertex stands alone.
fn largest_cell(colours: &[usize]) -> Option<Vec<usize>> {
    let mut sizes = vec![0usize; colours.len()];
    colours.iter().for_each(|&colour| sizes[colour] += 1);
    let colour = (0..sizes.len()).rev().max_by_key(|&colour| sizes[colour]).filter(|&colour| sizes[colour] > 1)?;
    Some((0..sizes.len()).filter(|&vertex| colours[vertex] == colour).collect())
}

/// A collision only leaves a colouring coarser, which costs time and never the result.
pub fn scrambled(value: u64) -> u64 {
    let value = (value ^ value >> 31).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (value ^ value >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 3
}

/// A forest whose trees are the orbits found so far.
struct Orbits(Vec<usize>);

impl Orbits {
    fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    fn root(&mut self, mut vertex: usize) -> usize {
        while self.0[vertex] != vertex {
            self.0[vertex] = self.0[self.0[vertex]];
            vertex = self.0[vertex];
        }
        vertex
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}

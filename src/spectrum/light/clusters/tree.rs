//! The whole tree of clusters: its size, its split into work units, and its search.

use std::collections::VecDeque;

use rand::Rng;

use super::graph::TannerGraph;
use super::walk::Walk;
use crate::spectrum::light::{Collector, SparseWord, Term, Wanted};
use crate::work::{Estimate, Job, stream};
use crate::{Result, Work};

const STEP_SECONDS: f64 = 2.2e-9;
/// What is done with each codeword.
const WORD_STEPS: f64 = 50.0;
const UNIT_SECONDS: f64 = 0.02;
const MOST_SUBTREES: usize = 1 << 18;
/// What each look at the tree that comes before an estimate may take.
const PLANNING_STEPS: u64 = 4_000_000;

#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub graph: &'a TannerGraph,
    /// The weight of the heaviest cluster.
    pub last: usize,
    /// A weight that no codeword is below. Without it, a cluster that is a codeword is not extended.
    pub least: Option<usize>,
}

/// What a short search shows of the lightest word of some kind.
pub enum Lightness {
    Exactly(usize),
    AtLeast(usize),
}

impl<'a> Tree<'a> {
    fn roots(self) -> impl Iterator<Item = SparseWord> {
        self.graph.starts.iter().map(|&column| vec![(column, 1)])
    }

    fn walk(self) -> Walk<'a> {
        Walk::new(self.graph, self.last, self.least.unwrap_or(usize::MAX))
    }

    /// Looks for a codeword that `is_sought`, among ever heavier clusters.
    pub fn lightest(self, is_sought: impl Fn(&[Term]) -> bool) -> Lightness {
        let (mut steps_left, mut word) = (PLANNING_STEPS, Vec::new());
        for last in 1..=self.last {
            let (mut walk, mut is_found) = (Self { last, ..self }.walk(), false);
            walk.most_steps = steps_left;
            for root in self.roots() {
                walk.go_to(&root);
                walk.search(&mut |cluster| is_found |= is_sought(self.graph.word(cluster, &mut word)));
                if is_found {
                    return Lightness::Exactly(last);
                }
                if walk.steps > steps_left {
                    return Lightness::AtLeast(last);
                }
            }
            steps_left -= walk.steps;
        }
        Lightness::AtLeast(self.last + 1)
    }

    /// From a sample of each depth, which is some children of the sample before it.
    pub fn estimate(self) -> Estimate {
        let (mut walk, mut random) = (self.walk(), stream(0, "clusters"));
        let (mut sample, mut worth) = (vec![SparseWord::new()], 1.0);
        let mut children = Vec::from_iter(self.roots().map(|root| (0, root[0])));
        let (mut nodes, mut steps, mut size) = (0.0, 0.0, 1024);
        while !children.is_empty() {
            // Evenly spaced children, since early branches are far larger than late ones.
            let taken = size.min(children.len());
            let spacing = children.len() as f64 / taken as f64;
            let places = (0..taken).map(|i| ((i as f64 + random.random::<f64>()) * spacing) as usize);
            let chosen = places.map(|place| children[place.min(children.len() - 1)]);
            sample = chosen.map(|(parent, term)| [&sample[parent][..], &[term]].concat()).collect();
            worth *= spacing;
            children.clear();
            let spent = walk.steps;
            for (parent, path) in sample.iter().enumerate() {
                walk.go_to(path);
                let before = walk.steps;
                children.extend(walk.extensions().into_iter().map(|term| (parent, term)));
                steps += worth * ((walk.steps - before) as f64 + if walk.is_codeword() { WORD_STEPS } else { 0.0 });
            }
            nodes += worth * taken as f64;
            let per_node = (walk.steps - spent + children.len() as u64) / taken as u64;
            size = (PLANNING_STEPS / self.last as u64 / per_node).clamp(8, 1024) as usize;
        }
        // A large graph does not stay in the cache.
        let entries = self.graph.checks.iter().map(Vec::len).sum::<usize>() as f64;
        let seconds = 2e-4 + steps * STEP_SECONDS * (1.0 + (entries / 1e5).min(2.0));
        Estimate { size: Some(format!("{nodes:.1e} clusters of the code")), ..Estimate::new(seconds) }
    }

    /// The paths to nodes whose subtrees hold every codeword once: at least `count`, if the tree is that wide.
    fn subtrees(self, count: usize) -> Vec<SparseWord> {
        let (mut walk, mut open, mut codewords) = (self.walk(), VecDeque::from_iter(self.roots()), Vec::new());
        while open.len() + codewords.len() < count {
            let Some(path) = open.pop_front() else { break };
            walk.go_to(&path);
            if walk.is_codeword() {
                codewords.push(path);
            } else {
                open.extend(walk.extensions().into_iter().map(|term| [&path[..], &[term]].concat()));
            }
        }
        codewords.extend(open);
        codewords
    }

    /// Collects the wanted words, in units that suit a search of so many `seconds`.
    pub(super) fn search<C: Collector>(self, wanted: &Wanted, seconds: f64, work: &Work) -> Result<C> {
        let units = ((seconds / UNIT_SECONDS) as usize).clamp(1, MOST_SUBTREES);
        let subtrees = self.subtrees(MOST_SUBTREES.min(16 * (units - 1)));
        let (units, symmetry) = (units.min(subtrees.len()).max(1), wanted.symmetry());
        let split = format!("clusters 1: {} {:?} {}", self.last, self.least, subtrees.len());
        let id = wanted.id::<C>().with(self.graph.digest()).with(split);
        work.gather(Job { label: "clusters", id, units: units as u64 }, |unit| {
            let (mut walk, mut found, mut word) = (self.walk(), C::default(), Vec::new());
            for path in subtrees.iter().skip(unit as usize).step_by(units) {
                walk.go_to(path);
                walk.search(&mut |cluster| {
                    let word = self.graph.word(cluster, &mut word);
                    if wanted.takes(word) {
                        found.take(word, symmetry.portion(symmetry.orbit_of(word[0].0), word));
                    }
                });
            }
            found
        })
    }
}

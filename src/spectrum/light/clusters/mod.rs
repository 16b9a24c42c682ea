//! Light words by growing clusters of columns, for sparse parity checks of any number and over any field.
//!
//! A codeword that holds a cluster has a further column in each check that the cluster violates. So start from a
//! column, take the violated check with the fewest columns left, and try each of those in turn, barring it for the
//! later ones. That meets every codeword once. A branch ends when the weight that is left cannot clear the
//! syndrome. With checks of weight c the cost is far below n ((c - 1) (q - 1))^(w - 1), and is estimated by sampling.

mod graph;
mod walk;

use std::collections::VecDeque;

use rand::Rng;

use self::graph::TannerGraph;
use self::walk::Walk;
use super::{Collector, SparseWord, Term, Wanted};
use crate::algebra::SparseMatrix;
use crate::work::{Estimate, Job, Offer, Plan, stream};
use crate::{Code, Side};

const STEP_SECONDS: f64 = 2.2e-9;
/// What is done with each codeword.
const WORD_STEPS: f64 = 50.0;
const UNIT_SECONDS: f64 = 0.02;
const MOST_SUBTREES: usize = 1 << 18;
/// What each of the two looks at the tree that come before an estimate may take.
const PLANNING_STEPS: u64 = 5_000_000;
/// The search recurses once for each symbol, and counts the checks of a column in a byte.
const HEAVIEST_WORD: usize = 255;
const HEAVIEST_COLUMN: usize = 255;
/// With a greater share of non-zero entries another method is always quicker.
const DENSEST: f64 = 0.16;
/// The checks that elimination gives for a longer code are not worth looking at.
const LONGEST_WITHOUT_CHECKS: usize = 1024;

/// The checks as they were given, or why they do not serve.
fn checks(code: &Code) -> Result<std::borrow::Cow<'_, SparseMatrix>, String> {
    if code.given_side() == Side::Code && code.length() > LONGEST_WITHOUT_CHECKS {
        return Err("it needs a code that is given by sparse parity checks".to_owned());
    }
    let checks = code.entries_as_given(Side::Dual).map_err(|error| error.to_string())?;
    match checks.transposed().rows().iter().any(|column| column.len() > HEAVIEST_COLUMN) {
        true => Err(format!("it needs sparse checks, with at most {HEAVIEST_COLUMN} on a position")),
        false => Ok(checks),
    }
}

pub(super) fn plan<'a, C: Collector + 'a>(wanted: Wanted<'a>) -> Offer<'a, C> {
    let (checks, last) = (checks(wanted.code)?, wanted.last);
    if !wanted.is_forced && checks.weight() as f64 > DENSEST * (checks.height() * checks.width()) as f64 {
        return Err("its parity checks are not sparse".to_owned());
    }
    if last > HEAVIEST_WORD {
        return Err(format!("it counts weights up to {HEAVIEST_WORD}; give a lower --max-weight"));
    }
    if last == 0 {
        return Ok(Plan::new(1e-4, |_| Ok(C::default())));
    }
    let graph = TannerGraph::new(&checks, wanted.symmetry(), false);
    let least = least_weight(&graph, last / 2);
    let (clusters, steps) = sampled_size(&graph, last, least);
    // A large graph does not stay in the cache.
    let seconds = 2e-4 + steps * STEP_SECONDS * (1.0 + (checks.weight() as f64 / 1e5).min(2.0));
    let estimate = Estimate { size: Some(format!("{clusters:.1e} clusters of the code")), ..Estimate::new(seconds) };
    Ok(Plan::estimated(estimate, move |work| {
        let graph = if work.second_run { TannerGraph::new(&checks, wanted.symmetry(), true) } else { graph };
        let units = ((seconds / UNIT_SECONDS) as usize).clamp(1, MOST_SUBTREES);
        let subtrees = subtrees(&graph, last, least, MOST_SUBTREES.min(16 * (units - 1)));
        let units = units.min(subtrees.len()).max(1);
        let id = wanted.id::<C>().with(graph.digest()).with(format!("clusters 1: {least} {}", subtrees.len()));
        work.gather(Job { label: "clusters", id, units: units as u64 }, |unit| {
            let (mut walk, mut found, mut word) = (Walk::new(&graph, last, least), C::default(), Vec::new());
            for path in subtrees.iter().skip(unit as usize).step_by(units) {
                walk.go_to(path);
                walk.search(&mut |cluster: &[Term]| {
                    word.splice(.., cluster.iter().map(|&(column, symbol)| (graph.positions[column], symbol)));
                    if wanted.takes(&word) {
                        let symmetry = wanted.symmetry();
                        found.take(&word, symmetry.portion(symmetry.orbit_of(word[0].0), &word));
                    }
                });
            }
            found
        })
    }))
}

fn roots(graph: &TannerGraph) -> impl Iterator<Item = SparseWord> {
    graph.starts.iter().map(|&column| vec![(column, 1)])
}

/// A weight that no codeword is below, as far as a short search up to `last` shows.
fn least_weight(graph: &TannerGraph, last: usize) -> usize {
    let mut steps_left = PLANNING_STEPS;
    for weight in 1..=last {
        let (mut walk, mut is_found) = (Walk::new(graph, weight, weight), false);
        walk.most_steps = steps_left;
        for root in roots(graph) {
            walk.go_to(&root);
            walk.search(&mut |_| is_found = true);
            if is_found || walk.steps > steps_left {
                return weight;
            }
        }
        steps_left -= walk.steps;
    }
    last + 1
}

/// The nodes and the steps of the whole tree, from a sample of each depth: some children of the sample before it.
fn sampled_size(graph: &TannerGraph, last: usize, least: usize) -> (f64, f64) {
    let (mut walk, mut random) = (Walk::new(graph, last, least), stream(0, "clusters"));
    let (mut sample, mut worth) = (vec![SparseWord::new()], 1.0);
    let mut children = Vec::from_iter(roots(graph).map(|root| (0, root[0])));
    let (mut nodes, mut steps, mut size) = (0.0, 0.0, 1024);
    while !children.is_empty() {
        // Evenly spaced children, since early branches are far larger than late ones.
        let taken = size.min(children.len());
        let spacing = children.len() as f64 / taken as f64;
        let child =
            |i: usize| children[(((i as f64 + random.random::<f64>()) * spacing) as usize).min(children.len() - 1)];
        sample = (0..taken).map(child).map(|(parent, term)| [&sample[parent][..], &[term]].concat()).collect();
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
        size = (PLANNING_STEPS / last as u64 / per_node).clamp(8, 1024) as usize;
    }
    (nodes, steps)
}

/// The paths to nodes whose subtrees hold every codeword once: at least `count`, if the tree is that wide.
fn subtrees(graph: &TannerGraph, last: usize, least: usize, count: usize) -> Vec<SparseWord> {
    let (mut walk, mut open, mut codewords) =
        (Walk::new(graph, last, least), VecDeque::from_iter(roots(graph)), Vec::new());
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

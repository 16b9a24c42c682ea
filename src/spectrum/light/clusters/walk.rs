//! One path through the tree of clusters.

use super::graph::TannerGraph;
use crate::spectrum::light::{SparseWord, Term};

/// Stands for one column in sums of reciprocals.
const WHOLE: u32 = 1 << 16;
/// The share of a column that each of its violated checks takes, rounded down. A check with no free column is hopeless.
const SHARES: [u32; 256] = {
    let mut shares = [u32::MAX; 256];
    let mut checks = 1;
    while checks < 256 {
        shares[checks] = WHOLE / checks as u32;
        checks += 1;
    }
    shares
};

/// A cluster, and the columns that its extensions may not use.
pub struct Walk<'a> {
    graph: &'a TannerGraph,
    last: usize,
    /// No codeword is lighter.
    least: usize,
    cluster: SparseWord,
    syndrome: Vec<u8>,
    violated: Vec<u32>,
    /// 1 for a column that may be added, and else 0.
    free: Vec<u8>,
    /// The columns before this one belong to earlier starts.
    start: usize,
    /// The columns that were barred on the way from the start.
    barred: Vec<u32>,
    /// For each free column, its violated checks. It is all zero between uses.
    hits: Vec<u8>,
    /// The branches of each node on the path.
    branches: Vec<u32>,
    /// The work so far, in entries of the matrix.
    pub steps: u64,
    /// The search is given up beyond this many steps.
    pub most_steps: u64,
}

/// What a node costs beside its entries.
const NODE_STEPS: u64 = 12;

impl<'a> Walk<'a> {
    pub fn new(graph: &'a TannerGraph, last: usize, least: usize) -> Self {
        Self {
            graph,
            last,
            least,
            cluster: Vec::new(),
            syndrome: vec![0; graph.checks.len()],
            violated: Vec::new(),
            free: vec![1; graph.columns.len()],
            start: 0,
            barred: Vec::new(),
            hits: vec![0; graph.columns.len()],
            branches: Vec::new(),
            steps: 0,
            most_steps: u64::MAX,
        }
    }

    /// Goes to the node that is reached by adding these terms in turn.
    pub fn go_to(&mut self, path: &[Term]) {
        while !self.cluster.is_empty() {
            self.pop();
        }
        self.barred.drain(..).for_each(|j| self.free[j as usize] = 1);
        let start = path[0].0;
        self.free[self.start.min(start)..self.start.max(start)].fill(u8::from(start < self.start));
        (self.start, self.free[start]) = (start, 0);
        self.barred.push(start as u32);
        self.push(path[0]);
        for &(column, factor) in &path[1..] {
            self.list_branches();
            let tried = self.branches.iter().position(|&j| j as usize == column).expect("the path is in the tree");
            self.branches[..=tried].iter().for_each(|&j| self.free[j as usize] = 0);
            self.barred.extend(self.branches.drain(..).take(tried + 1));
            self.push((column, factor));
        }
    }

    pub fn is_codeword(&self) -> bool {
        self.violated.is_empty()
    }

    /// The terms by which the search would extend this node.
    pub fn extensions(&mut self) -> Vec<Term> {
        self.list_branches();
        let factors = self.graph.field.symbols().skip(1);
        self.branches.drain(..).flat_map(|j| factors.clone().map(move |factor| (j as usize, factor))).collect()
    }

    /// Visits every codeword from this node down.
    pub fn search(&mut self, visit: &mut impl FnMut(&[Term])) {
        if self.is_codeword() {
            visit(&self.cluster);
        }
        if self.steps > self.most_steps {
            return;
        }
        let first = self.branches.len();
        self.list_branches();
        for branch in first..self.branches.len() {
            let column = self.branches[branch] as usize;
            // It stays barred for the later branches, so no word is met twice.
            self.free[column] = 0;
            for factor in 1..self.graph.field.size() {
                self.push((column, factor as u8));
                self.search(visit);
                self.pop();
            }
        }
        self.branches.drain(first..).for_each(|j| self.free[j as usize] = 1);
    }

    /// Appends columns of which every light codeword that extends the cluster has at least one.
    fn list_branches(&mut self) {
        let left = self.last - self.cluster.len();
        self.steps += NODE_STEPS;
        if self.is_codeword() {
            // What is added to a codeword is a codeword, and may start anywhere.
            if left >= self.least {
                self.branches.extend((self.start..self.free.len()).filter(|&j| self.free[j] == 1).map(|j| j as u32));
            }
            return;
        }
        if self.violated.len() > left * self.graph.heaviest_from[self.start] {
            return;
        }
        let (checks, free, hits) = (&self.graph.checks, &self.free[..], &mut self.hits[..]);
        for &check in &self.violated {
            checks[check as usize].iter().for_each(|&j| hits[j as usize] += free[j as usize]);
            self.steps += checks[check as usize].len() as u64;
        }
        // A column clears at most the violated checks that it is in, so each takes a share of one.
        let (mut needed, mut narrowest) = (0, (usize::MAX, 0));
        for &check in &self.violated {
            let (mut most, mut choices) = (0, 0);
            for &j in &checks[check as usize] {
                most = most.max(hits[j as usize]);
                choices += usize::from(hits[j as usize] > 0);
            }
            needed += u64::from(SHARES[usize::from(most)]);
            narrowest = narrowest.min((choices, check));
        }
        if needed <= left as u64 * u64::from(WHOLE) {
            let first = self.branches.len();
            self.branches.extend(checks[narrowest.1 as usize].iter().filter(|&&j| hits[j as usize] > 0));
            // Once the most promising columns are barred, the other branches end sooner.
            self.branches[first..].sort_unstable_by_key(|&j| (std::cmp::Reverse(hits[j as usize]), j));
        }
        for &check in &self.violated {
            checks[check as usize].iter().for_each(|&j| hits[j as usize] = 0);
        }
    }

    fn push(&mut self, (column, factor): Term) {
        self.cluster.push((column, factor));
        self.add(column, factor);
    }

    fn pop(&mut self) {
        if let Some((column, factor)) = self.cluster.pop() {
            self.add(column, self.graph.field.neg(factor));
        }
    }

    fn add(&mut self, column: usize, factor: u8) {
        let field = self.graph.field;
        for &(check, entry) in &self.graph.columns[column] {
            let symbol = &mut self.syndrome[check as usize];
            let was_met = *symbol == 0;
            *symbol = field.add(*symbol, field.mul(factor, entry));
            if was_met {
                self.violated.push(check);
            } else if *symbol == 0 {
                let place = self.violated.iter().rposition(|&other| other == check).expect("it was violated");
                self.violated.swap_remove(place);
            }
        }
    }
}

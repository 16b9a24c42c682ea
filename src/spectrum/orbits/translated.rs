//! The base for an affine-invariant code longer than 256, which goes on using translations inside a work unit.
//!
//! Fix the rows of a leaf's top degree. A translation then adds a constant to the rows of the next degree, so the
//! cosets that differ by such constants have the same weights, and linear algebra picks one of them with no list.
//! That saves up to 2^m. At lengths 512 and 1024 the rest goes through the [`wide`] kernel.

use super::base::{Base, Leaf};
use super::chain::Chain;
use super::function::ones;
use super::kernel::wide;
use super::linear::{Message, below, deposit, extract};
use super::listed::Listed;
use crate::Kernel;
use crate::algebra::{Bits, WordSpan};
use crate::spectrum::transform;
use crate::work::Tally;

/// The forms in a coset of some milliseconds.
const WIDE_ROWS: usize = 19;
// A leader may be spared up to 16 rows more than its leaf was cut for. They must come out of the coset's own rows, or
// too few would be left to number its cosets.
const _: () = assert!(WIDE_ROWS >= 16 && transform::UNIT_ROWS >= 16);

pub struct Translated<'a> {
    chain: &'a Chain,
    /// The rows of the chain as truth tables, if the wide kernel takes them.
    functions: Option<Vec<Bits>>,
}

/// How a leaf is cut into cosets.
struct Cut {
    /// Below the leaf's floor these only stand for as many rows, since each leader has its own.
    outer: Message,
    seconds: f64,
    translated: bool,
}

impl<'a> Translated<'a> {
    /// `points` has the position of each point.
    pub fn new(chain: &'a Chain, points: &[usize]) -> Self {
        let m = points.len().ilog2() as usize;
        let fits = wide::VARIABLES.contains(&m) && chain.rows_under(wide::MOST_DEGREE + 1) == chain.rows.len();
        let functions = || chain.rows.iter().map(|row| row.select(points)).collect();
        Self { chain, functions: (fits && chain.rows_under(2) == m + 1).then(functions) }
    }

    /// The rows of the degree under the leaf's floor on which translations make the coset of `leader` take every value.
    fn spared(&self, leaf: &Leaf, leader: Message) -> Message {
        let degree = leaf.floor.checked_sub(1).map_or(0, |row| self.chain.degrees[row]);
        let rows = leaf.free & below(leaf.floor) & !below(self.chain.rows_under(degree));
        let mut moves = WordSpan::default();
        leaf.fixing.iter().for_each(|&b| _ = moves.insert((self.chain.translate(b, leader) ^ leader) & rows, 0));
        moves.pivots()
    }

    fn cut(&self, leaf: &Leaf) -> Cut {
        let most = if self.functions.is_some() { WIDE_ROWS } else { transform::UNIT_ROWS };
        let seconds = |rows: usize| match self.functions {
            Some(_) => wide::seconds(self.chain.length, rows.min(most)),
            None => transform::seconds(self.chain.length, rows.min(most)),
        };
        let outer = leaf.free ^ deposit(below(most), leaf.free);
        let plain = Cut { outer, seconds: seconds(leaf.free.count_ones() as usize), translated: false };

        // The leaf's own leader is often a special one, and a unit must not take far longer than its estimate.
        let (lower, upper) = (leaf.free & below(leaf.floor), leaf.free & !below(leaf.floor));
        let leaders = [leaf.leader, leaf.leader ^ deposit(Leaf::ARBITRARY, upper)];
        let [own, other] = leaders.map(|leader| (lower ^ self.spared(leaf, leader)).count_ones() as usize);
        let outer = upper | deposit(below(own.max(other).saturating_sub(most)), lower);
        let translated = Cut { outer, seconds: seconds(own.max(other)), translated: true };
        let total = |cut: &Cut| f64::from(cut.outer.count_ones()).exp2() * cut.seconds;
        if total(&translated) < total(&plain) { translated } else { plain }
    }

    /// The weights in `leader`, plus any sum of `rows`, plus the base.
    fn coset(&self, kernel: Kernel, leader: Message, rows: Message) -> Tally {
        let by_lanes = self.functions.as_ref().and_then(|functions| {
            let function = ones(leader).fold(Bits::zeros(self.chain.length), |sum, i| sum ^ &functions[i]);
            wide::count(kernel, &function, &Vec::from_iter(ones(rows).map(|i| functions[i].clone())))
        });
        by_lanes.map(Tally::from_counts).unwrap_or_else(|| {
            let listed = Listed(self.chain);
            let leaf = Leaf::plain(leader, rows | below(self.rows()) & !below(listed.rows()));
            let outer = listed.split(&leaf).0;
            listed.count(kernel, &leaf, &mut (0..1 << outer.count_ones()).map(|index| leader ^ deposit(index, outer)))
        })
    }
}

impl Base for Translated<'_> {
    fn rows(&self) -> usize {
        if self.functions.is_some() { self.chain.rows_under(2) } else { Listed(self.chain).rows() }
    }

    fn parallel(&self, _: usize) -> Vec<Message> {
        Vec::new()
    }

    fn split(&self, leaf: &Leaf) -> (Message, f64) {
        let Cut { outer, seconds, .. } = self.cut(leaf);
        (outer, seconds)
    }

    fn count(&self, kernel: Kernel, leaf: &Leaf, leaders: &mut dyn Iterator<Item = Message>) -> Tally {
        let (cut, lower) = (self.cut(leaf), leaf.free & below(leaf.floor));
        let coset = |numbered: Message| {
            if !cut.translated {
                return self.coset(kernel, numbered, leaf.free ^ cut.outer);
            }
            let (leader, stand_ins) = (numbered & !lower, cut.outer & lower);
            let spared = self.spared(leaf, leader);
            let outer = deposit(below(stand_ins.count_ones() as usize), lower ^ spared);
            let leader = leader ^ deposit(extract(numbered, stand_ins) as u128, outer);
            let tally = self.coset(kernel, leader, lower ^ spared ^ outer);
            tally.iter().map(|(weight, count)| (weight, count << spared.count_ones())).collect()
        };
        leaders.map(coset).fold(Tally::default(), Tally::merged)
    }
}

//! The base for any chain: its cosets go through the transform, as those of a code without symmetry do.

use super::base::{Base, Leaf};
use super::chain::Chain;
use super::function::ones;
use super::linear::{Message, below, deposit};
use crate::Kernel;
use crate::algebra::Bits;
use crate::spectrum::transform::{self, Cosets, UNIT_ROWS};
use crate::work::Tally;

pub struct Listed<'a>(pub &'a Chain);

impl Listed<'_> {
    fn inner(leaf: &Leaf) -> Message {
        deposit(below(UNIT_ROWS), leaf.free)
    }
}

impl Base for Listed<'_> {
    /// The all-ones word only mirrors the counts.
    fn rows(&self) -> usize {
        usize::from(self.0.rows.first().is_some_and(|row| row.weight() == self.0.length))
    }

    fn parallel(&self, _: usize) -> Vec<Message> {
        Vec::new()
    }

    fn split(&self, leaf: &Leaf) -> (Message, f64) {
        let inner = Self::inner(leaf);
        (leaf.free ^ inner, transform::seconds(self.0.length, inner.count_ones() as usize))
    }

    fn count(&self, kernel: Kernel, leaf: &Leaf, leaders: &mut dyn Iterator<Item = Message>) -> Tally {
        let n = self.0.length;
        let rows: Vec<Bits> = ones(Self::inner(leaf)).map(|i| self.0.rows[i].clone()).collect();
        let (even, odd) = transform::split(&rows, UNIT_ROWS);
        let cosets = Cosets::new(n, even);
        let mut tally = Tally::default();
        for leader in leaders {
            for choice in 0..1 << odd.len() {
                tally =
                    tally.merged(cosets.weights(kernel, &(self.0.word(leader) ^ &Bits::combination(n, &odd, choice))));
            }
        }
        if self.rows() == 1 { tally.mirrored(n).merged(tally) } else { tally }
    }
}

//! The subcode at the foot of a chain, whose cosets are counted whole.

use super::linear::Message;
use crate::Kernel;
use crate::work::Tally;

/// Cosets that stand for `weight` times as many words of the code.
#[derive(Clone)]
pub struct Leaf {
    pub leader: Message,
    /// The rows above the base that are added to the leader in every way.
    pub free: Message,
    /// Words that widen the base. See [`Base::parallel`].
    pub parallel: Vec<Message>,
    pub weight: u128,
}

pub trait Base: Sync {
    /// How many rows of the chain it takes.
    fn rows(&self) -> usize;

    /// Words among the first `rows` that it could take in at little cost.
    fn parallel(&self, rows: usize) -> Vec<Message>;

    /// The free rows that number the cosets of a leaf, and the estimated time for one coset.
    fn split(&self, leaf: &Leaf) -> (Message, f64);

    /// The weights in these cosets of a leaf, each counted once.
    fn count(&self, kernel: Kernel, leaf: &Leaf, leaders: &mut dyn Iterator<Item = Message>) -> Tally;
}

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
    /// The first row of the top degree among those that vary.
    pub floor: usize,
    /// A basis of the translations that change no word of the leaf from the floor up.
    pub fixing: Vec<u16>,
}

impl Leaf {
    /// The number of a coset that stands for a leaf in estimates, since its leader is often a special one.
    pub const ARBITRARY: u128 = 0x9e37_79b9_7f4a_7c15;

    /// Cosets with no symmetry to use.
    pub fn plain(leader: Message, free: Message) -> Self {
        Self { leader, free, parallel: Vec::new(), weight: 1, floor: 0, fixing: Vec::new() }
    }
}

pub trait Base: Sync {
    /// How many rows of the chain it takes.
    fn rows(&self) -> usize;

    /// Words among the first `rows` that it could take in at little cost.
    fn parallel(&self, rows: usize) -> Vec<Message>;

    /// The free rows that number the cosets of a leaf, and the price of one coset in seconds.
    ///
    /// Prices decide the orbits and the units, so saved units are lost if they change.
    fn split(&self, leaf: &Leaf) -> (Message, f64);

    /// The estimated time for one coset of a leaf, which a faster kernel may bring below its price.
    fn seconds(&self, leaf: &Leaf) -> f64 {
        self.split(leaf).1
    }

    /// The weights in these cosets of a leaf, each counted once.
    fn count(&self, kernel: Kernel, leaf: &Leaf, leaders: &mut dyn Iterator<Item = Message>) -> Tally;
}

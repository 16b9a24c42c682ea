//! Sets of positions, looked up by the sum of their columns.

const NONE: u32 = u32::MAX;

/// A chained hash table behind a Bloom filter, since nearly every look-up finds nothing.
pub struct SyndromeTable {
    /// The positions in a set.
    size: usize,
    positions: Vec<u32>,
    /// Each set's sum, and the set before it in its chain.
    links: Vec<(u64, u32)>,
    chains: Vec<u32>,
    filter: Vec<u64>,
    /// Leaves the index of a chain from a hash. Four chains share a limb of the filter.
    shift: u32,
}

impl SyndromeTable {
    pub fn new(size: usize, capacity: usize) -> Self {
        let chains = capacity.next_power_of_two().max(1 << 12);
        Self {
            size,
            positions: Vec::with_capacity(size * capacity),
            links: Vec::with_capacity(capacity),
            chains: vec![NONE; chains],
            filter: vec![0; chains / 4],
            shift: 64 - chains.ilog2(),
        }
    }

    /// The chain of a sum, and its three bits in the filter.
    #[inline(always)]
    fn place(&self, sum: u64) -> (usize, u64) {
        let hash = (sum ^ sum >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((hash >> self.shift) as usize, 1 << (hash >> 23 & 63) | 1 << (hash >> 29 & 63) | 1 << (hash >> 35 & 63))
    }

    pub fn insert(&mut self, sum: u64, positions: &[u32]) {
        let (chain, bits) = self.place(sum);
        self.filter[chain / 4] |= bits;
        let before = std::mem::replace(&mut self.chains[chain], self.links.len() as u32);
        self.links.push((sum, before));
        self.positions.extend_from_slice(positions);
    }

    #[inline(always)]
    pub fn may_hold(&self, sum: u64) -> bool {
        let (chain, bits) = self.place(sum);
        self.filter[chain / 4] & bits == bits
    }

    pub fn sets_with(&self, sum: u64) -> impl Iterator<Item = &[u32]> {
        let index = |link: u32| (link != NONE).then_some(link as usize);
        let chain = std::iter::successors(index(self.chains[self.place(sum).0]), move |&i| index(self.links[i].1));
        chain.filter(move |&i| self.links[i].0 == sum).map(|i| &self.positions[i * self.size..][..self.size])
    }
}

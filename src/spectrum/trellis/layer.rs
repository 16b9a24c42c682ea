//! The weights of the paths to each state at one boundary.

/// A weight, and the number of paths that have it.
pub type PathCount = (usize, u64);

#[derive(Default)]
pub struct Layer {
    pub counts: Vec<u64>,
    /// The weights 0..width.
    pub width: usize,
    /// No count exceeds 2^this.
    pub bits: usize,
}

impl Layer {
    /// The one state at either end of the trellis.
    pub fn start(&mut self) {
        self.clear(1, 1, 0);
        self.counts[0] = 1;
    }

    pub fn clear(&mut self, states: usize, width: usize, bits: usize) {
        self.counts.clear();
        self.counts.reserve_exact(states * width);
        self.counts.resize(states * width, 0);
        (self.width, self.bits) = (width, bits);
    }

    pub fn states(&self) -> usize {
        self.counts.len() / self.width
    }

    pub fn reduce(&mut self, modulus: u64) {
        self.counts.iter_mut().filter(|count| **count >= modulus).for_each(|count| *count %= modulus);
        self.bits = modulus.ilog2() as usize + 1;
    }

    /// The weights that occur at a state, with their counts. Most do not, and are then never touched again.
    pub fn terms<'a>(&self, state: usize, buffer: &'a mut Vec<PathCount>) -> &'a [PathCount] {
        buffer.resize(buffer.len().max(self.width), (0, 0));
        let mut used = 0;
        for (weight, &count) in self.counts[state * self.width..][..self.width].iter().enumerate() {
            buffer[used] = (weight, count);
            used += usize::from(count != 0);
        }
        &buffer[..used]
    }
}

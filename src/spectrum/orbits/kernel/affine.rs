//! Cosets of RM(1,m): a histogram of the magnitudes, at about twenty operations per register of them.

use super::Counter;
use super::magnitudes::TruthTables;
use crate::spectrum::orbits::function::BooleanFunction;
use crate::work::vector::{Lanes, unroll};

pub struct AffineKernel<L: Lanes> {
    variables: usize,
    batch: TruthTables,
    values: Vec<L::Bytes>,
}

impl<L: Lanes> AffineKernel<L> {
    #[inline(always)]
    pub fn new(cpu: L, variables: usize) -> Self {
        Self { variables, batch: TruthTables::new(), values: vec![cpu.splat(0); 1 << variables] }
    }
}

impl<L: Lanes> Counter<L> for AffineKernel<L> {
    #[inline(always)]
    fn class(&self, function: BooleanFunction) -> usize {
        function.weight() as usize % 4
    }

    #[inline(always)]
    fn add(&mut self, cpu: L, functions: &[BooleanFunction], counts: &mut [u64]) {
        let middle = self.values.len() / 2;
        self.batch.fill::<L>(self.variables, functions);
        for bin in self.batch.magnitudes(cpu, 0, &mut self.values).iter() {
            let (wanted, mut count) = (cpu.splat(bin), 0);
            // A lane cannot count to 256.
            for values in self.values.chunks(128) {
                let mut hits = cpu.splat(0);
                for eight in values.as_chunks::<8>().0 {
                    unroll!(i in 0..8 => hits = cpu.sub(hits, cpu.equal(eight[i], wanted)));
                }
                count += cpu.sum_bytes(hits);
            }
            counts[middle - usize::from(bin)] += count;
            counts[middle + usize::from(bin)] += count;
        }
    }
}

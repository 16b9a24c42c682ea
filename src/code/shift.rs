//! Cyclic shifts of the positions of a code, whole or in blocks.

use super::Code;
use crate::Result;
use crate::algebra::Field;

impl Code {
    /// Whether shifting the first `length` positions round maps the code onto itself.
    pub(crate) fn is_cyclic_on(&self, length: usize) -> Result<bool> {
        let basis = self.matrix(self.smaller_side())?;
        let pivots: Vec<usize> = basis.rows().iter().filter_map(|row| row.iter().position(|&a| a != 0)).collect();
        Ok(basis.rows().iter().all(|row| {
            let mut image = row.clone();
            image[..length].rotate_right(1);
            basis.combination(pivots.iter().map(|&j| image[j])) == image
        }))
    }
}

/// Turns each block of positions round by the same step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlockShift {
    /// The blocks start `period` apart, the first at `first`, and the last ends by `end`.
    first: usize,
    period: usize,
    end: usize,
    block: usize,
    step: usize,
    /// Multiplies the symbols that go round the end of a block.
    constant: u8,
}

impl BlockShift {
    /// The shifts of codes as people write them: cyclic, constacyclic, quasi-cyclic in blocks or interleaved, or over
    /// a product of cyclic groups, with perhaps a fixed position at one end of the word or of each block.
    pub fn candidates(field: Field, length: usize) -> Vec<Self> {
        let divisors = |n: usize| Vec::from_iter((1..=n).filter(|&divisor| n.is_multiple_of(divisor)));
        let mut all = Vec::new();
        for (first, end) in [(0, length), (0, length - 1), (1, length)] {
            let (periods, is_whole) = (divisors(end - first), end - first == length);
            for &period in periods.iter().rev() {
                let plain = Self { first, period, end, block: period, step: 1, constant: 1 };
                for &step in periods.iter().filter(|&&step| step < period && period.is_multiple_of(step)) {
                    let is_twisted = is_whole && (step == 1 || period == length);
                    let constants = field.symbols().skip(1).take(if is_twisted { usize::MAX } else { 1 });
                    all.extend(constants.map(|constant| Self { step, constant, ..plain }));
                }
                if is_whole && 2 < period && period < length {
                    all.extend([0, 1].map(|first| Self { first, block: period - 1, ..plain }));
                }
            }
        }
        all
    }

    /// How many shifts bring every position back.
    pub fn cycle_length(&self) -> usize {
        self.block / self.step
    }

    /// Where a position goes, and the factor of its symbol.
    pub fn image(&self, position: usize) -> (usize, u8) {
        if !(self.first..self.end).contains(&position) {
            return (position, 1);
        }
        match (position - self.first) % self.period {
            place if place >= self.block => (position, 1),
            place if place + self.step < self.block => (position + self.step, 1),
            _ => (position + self.step - self.block, self.constant),
        }
    }

    /// The map of the dual code that goes with this one.
    pub(super) fn on_dual(self, field: Field) -> Self {
        Self { constant: field.inverse(self.constant), ..self }
    }
}

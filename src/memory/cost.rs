//! What it costs to compute a syndrome, with one balanced tree of two-input XOR gates per row.

use crate::algebra::{BitMatrix, Bits};

pub struct Cost {
    pub row_weights: Vec<usize>,
}

impl Cost {
    pub fn of(checks: &BitMatrix) -> Self {
        Self { row_weights: checks.rows().iter().map(Bits::weight).collect() }
    }

    pub fn ones(&self) -> usize {
        self.row_weights.iter().sum()
    }

    pub fn max_row_weight(&self) -> usize {
        self.row_weights.iter().copied().max().unwrap_or(0)
    }

    /// Before synthesis shares any between the rows.
    pub fn xor_gates(&self) -> usize {
        self.row_weights.iter().map(|weight| weight.saturating_sub(1)).sum()
    }

    pub fn xor_depth(&self) -> usize {
        self.max_row_weight().next_power_of_two().ilog2() as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn a_tree_deepens_only_past_a_power_of_two() {
        for (spelling, figures) in [
            ("hsiao k=64", [216, 27, 208, 5]),
            ("hamming r=4", [32, 8, 28, 3]),
            ("parity-check rows=111110/000001/000000", [6, 5, 4, 3]),
        ] {
            let cost = Cost::of(code(spelling).parity_check().unwrap());
            assert_eq!([cost.ones(), cost.max_row_weight(), cost.xor_gates(), cost.xor_depth()], figures);
        }
    }
}

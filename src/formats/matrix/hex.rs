//! Rows as hexadecimal masks, in which bit 0 is column 0.

use crate::algebra::{BitMatrix, Bits};

/// As a SystemVerilog literal, such as `7'h5B`.
pub fn literal(bits: &Bits) -> String {
    let digits = (0..bits.len().div_ceil(4)).rev().map(|i| format!("{:X}", bits.limbs()[i / 16] >> (i % 16 * 4) & 15));
    format!("{}'h{}", bits.len(), digits.collect::<String>())
}

pub fn write(matrix: &BitMatrix) -> String {
    matrix.rows().iter().map(|row| literal(row) + "\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_column_is_the_lowest_bit() {
        assert_eq!(literal(&Bits::from_fn(7, |j| [0, 1, 3, 6].contains(&j))), "7'h4B");
        assert_eq!(literal(&Bits::from_fn(70, |j| [0, 63, 65].contains(&j))), "70'h028000000000000001");
    }
}

//! All polynomials of one width, in work units.
//!
//! A polynomial and its reciprocal give mirrored codes, so only the lesser of the two is tried.

use crate::algebra::Modulus;

/// The polynomials in a unit, reciprocals included.
const UNIT: u64 = 512;

/// How many have this degree and a constant term.
pub fn count(width: u32) -> u64 {
    1 << (width - 1)
}

pub fn units(width: u32) -> u64 {
    count(width).div_ceil(UNIT)
}

/// The polynomials of a unit that are no greater than their reciprocals. A unit fixes the middle terms, since the
/// outer ones decide which of the two is the lesser.
pub fn of_unit(width: u32, unit: u64) -> impl Iterator<Item = Modulus> {
    let size = UNIT.min(count(width));
    let low_bits = size.ilog2() / 2;
    (0..size).filter_map(move |place| {
        let (low, high) = (place % (1 << low_bits), place >> low_bits);
        let inner = (high * units(width) + unit) << low_bits | low;
        Modulus::new(u128::from(1 << width | inner << 1 | 1)).filter(|it| it.bits() <= it.reciprocal().bits())
    })
}

/// These and their reciprocals, ascending.
pub fn with_reciprocals(lesser: &[u64]) -> Vec<u64> {
    let reciprocal = |bits: u64| bits.reverse_bits() >> bits.leading_zeros();
    let mut all: Vec<u64> = lesser.iter().flat_map(|&bits| [bits, reciprocal(bits)]).collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// In full notation, as the key `poly` takes it.
pub fn hexadecimal(bits: u64) -> String {
    format!("0x{bits:X}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_units_and_the_reciprocals_hold_every_polynomial_once() {
        for width in 1..=13 {
            let lesser =
                Vec::from_iter((0..units(width)).flat_map(|unit| of_unit(width, unit)).map(|it| it.bits() as u64));
            assert_eq!(with_reciprocals(&lesser), Vec::from_iter(((1 << width) + 1..2 << width).step_by(2)));
            assert_eq!(lesser.len() as u64, (count(width) + (1 << (width / 2))) / 2);
        }
    }
}

//! The value of an expression.

use crate::formats::rtl::graph::Net;
use crate::formats::rtl::syntax::Literal;

#[derive(Clone, Debug, Default)]
pub struct Word {
    /// The least significant first.
    pub bits: Vec<Net>,
    pub is_signed: bool,
    /// Whether its width is unknown, so that the last bit stands for all further ones.
    pub is_open: bool,
}

impl Word {
    pub fn new(bits: Vec<Net>) -> Self {
        Self { bits, is_signed: false, is_open: false }
    }

    pub fn filled(bit: Net) -> Self {
        Self { bits: vec![bit], is_signed: false, is_open: true }
    }

    pub fn of_integer(value: i128, width: usize, is_signed: bool) -> Self {
        Self { bits: (0..width).map(|i| Net::of(value >> i.min(127) & 1 == 1)).collect(), is_signed, is_open: false }
    }

    pub fn of_literal(literal: &Literal) -> Self {
        let mut bits = vec![Net::ZERO; literal.width.unwrap_or(literal.natural_width)];
        literal.ones.iter().for_each(|&place| bits[place] = Net::ONE);
        Self { bits, is_signed: literal.is_signed, is_open: false }
    }

    pub fn width(&self) -> usize {
        self.bits.len()
    }

    pub fn bit(&self, place: usize) -> Net {
        let beyond = self.bits.last().filter(|_| self.is_signed || self.is_open);
        self.bits.get(place).or(beyond).copied().unwrap_or(Net::ZERO)
    }

    pub fn resized(&self, width: usize) -> Self {
        Self { bits: (0..width).map(|place| self.bit(place)).collect(), is_signed: self.is_signed, is_open: false }
    }

    pub fn integer(&self) -> Option<i128> {
        let sign = self.bit(usize::MAX).constant()?;
        let mut value = -i128::from(sign);
        for (place, bit) in self.bits.iter().enumerate() {
            if bit.constant()? != sign {
                value ^= 1i128.checked_shl(place as u32).filter(|_| place < 126)?;
            }
        }
        Some(value)
    }
}

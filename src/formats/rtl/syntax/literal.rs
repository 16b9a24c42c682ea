//! Numbers as the three languages spell them: `39'h012606BD25`, `0x2606bd25ull`, `x"1b"`, `"1011"`, `'1'`, `16#ff#`.

use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    /// The places of the ones, ascending.
    pub ones: Vec<usize>,
    /// The width, if the literal states it.
    pub width: Option<usize>,
    /// The width where it does not.
    pub natural_width: usize,
    pub is_signed: bool,
    /// Whether it is spelled in bits, and not in decimal.
    pub is_mask: bool,
}

impl Literal {
    pub fn integer(value: u128) -> Self {
        let ones: Vec<usize> = (0..(128 - value.leading_zeros()) as usize).filter(|i| value >> i & 1 == 1).collect();
        let natural_width = ones.last().map_or(32, |top| (top + 2).next_multiple_of(32));
        Self { ones, width: None, natural_width, is_signed: true, is_mask: false }
    }

    /// The error says what is wrong with the text.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.to_ascii_lowercase().replace(['_', ' ', '\t'], "");
        let (width, radix, digits, suffix) = parts(&text).ok_or(NO_NUMBER)?;
        limits::LENGTH.admit(width.unwrap_or(0).max(digits.len())).map_err(|error| error.to_string())?;
        let mut literal = Self::integer(0);
        if radix == 10 {
            literal = Self::integer(digits.parse().map_err(|_| NO_NUMBER)?);
        } else {
            let bits = radix.ilog2() as usize;
            for (place, digit) in digits.chars().rev().enumerate() {
                let value = digit.to_digit(radix).ok_or(if radix == 16 { NOT_HEX } else { NO_NUMBER })?;
                literal.ones.extend((0..bits).filter(|bit| value >> bit & 1 == 1).map(|bit| place * bits + bit));
            }
        }
        let used = literal.ones.last().map_or(0, |top| top + 1);
        if width.is_some_and(|width| used > width) {
            return Err("this literal has more bits than its width".to_owned());
        }
        let least = if suffix.contains('l') { 64 } else { 32 };
        let natural_width = (used + usize::from(radix == 10)).next_multiple_of(32).max(least);
        let is_bit_string = text.contains(['\'', '"']) && !text.contains("'s");
        let is_signed = !is_bit_string && !suffix.contains('u') && used < natural_width;
        Ok(Self { width, natural_width, is_signed, is_mask: radix != 10, ..literal })
    }
}

const NO_NUMBER: &str = "this literal is no whole number of known bits";
const NOT_HEX: &str = "this literal has a digit that is not hexadecimal";

/// The stated width, the radix, the digits and C's suffix.
fn parts(text: &str) -> Option<(Option<usize>, u32, &str, &str)> {
    let radix = |letter: &str| {
        let radices = [("h", 16), ("x", 16), ("d", 10), ("o", 8), ("b", 2), ("", 2)];
        radices.into_iter().find(|&(name, _)| name == letter).map(|(_, radix): (_, u32)| radix)
    };
    let size = |digits: &str| if digits.is_empty() { Some(None) } else { digits.parse().ok().map(Some) };
    let parts = if let Some((prefix, digits)) = text.strip_suffix('"').and_then(|text| text.split_once('"')) {
        let (width, letter) = prefix.split_at(prefix.bytes().take_while(u8::is_ascii_digit).count());
        let radix = radix(letter)?;
        (size(width)?.or(Some(digits.len() * radix.ilog2() as usize)), radix, digits, "")
    } else if let Some(bit) = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')) {
        (Some(1), 2, bit, "")
    } else if let Some((width, rest)) = text.split_once('\'') {
        let (letter, digits) = rest.trim_start_matches('s').split_at_checked(1)?;
        (size(width)?, radix(letter)?, digits, "")
    } else if let Some((base, digits)) = text.strip_suffix('#').and_then(|text| text.split_once('#')) {
        (None, base.parse().ok().filter(|base| [2, 8, 10, 16].contains(base))?, digits, "")
    } else {
        let (number, suffix) = text.split_at(text.trim_end_matches(['u', 'l']).len());
        match number.split_at_checked(2) {
            Some((prefix @ ("0x" | "0o" | "0b"), digits)) => (None, radix(&prefix[1..])?, digits, suffix),
            _ => (None, 10, number, suffix),
        }
    };
    (!parts.2.is_empty()).then_some(parts)
}

//! Cyclic redundancy checks: the multiples of a polynomial, at any length.

mod names;
mod notation;

use self::notation::Notation;
use super::{Family, MAX_LENGTH};
use crate::algebra::Modulus;
use crate::formats::polynomial::Polynomial;
use crate::keys::{keys, not_one_of, within};
use crate::{Code, Error, Result};

keys! {
    /// A cyclic redundancy check of up to 64 bits on k data bits; position i holds x^i, so the check bits come first.
    pub struct Crc {
        /// The generator polynomial; by default in full notation, top bit included.
        poly: Option<Polynomial>,
        /// A common CRC in place of `poly`, such as crc-32c or crc-16/modbus.
        name: Option<String>,
        /// The number of data bits; errors hit the check bits too. Only `distance-profile` does without.
        k: Option<usize>,
        /// How `poly` is written: x^16 + x^12 + x^5 + 1 is 0x11021 in full, 0x1021 in normal, 0x8408 in reflected and
        /// 0x8810 in koopman notation.
        notation: Option<Notation>,
        /// The number of check bits; normal notation needs it.
        width: Option<u32>,
        /// Takes instead the minimal polynomial of this power of a root.
        power: Option<u64>,
    }
}

impl Family for Crc {
    const NAME: &str = "crc";
    const EXAMPLE: &str = "poly=0x11021 k=48";

    fn build(&self) -> Result<Code> {
        let width = within!(self.width, 1..=Modulus::MAX_DEGREE)?;
        let (given, warning) = match (&self.poly, &self.name) {
            (Some(poly), None) if poly.integer().is_some() => notation::read(poly.bits()?, self.notation, width)?,
            (Some(_), None) if self.notation.is_some_and(|notation| notation != Notation::Full) => {
                return Err(Error::at_key("notation", "`notation` is for a number, and `poly` is written out in full"));
            }
            (Some(poly), None) => notation::read(poly.bits()?, Some(Notation::Full), width)?,
            (None, Some(_)) if self.notation.is_some() || width.is_some() => {
                return Err(Error::at_key("name", "a name says it all; `notation` and `width` belong to `poly`"));
            }
            (None, Some(name)) => (names::find(name)?, None),
            _ => return Err(not_one_of!(self, poly, name)),
        };
        let generator = self.power.map_or(given, |power| given.minimal_polynomial(power));
        let r = generator.degree() as usize;
        let code = match within!(self.k, 1..=MAX_LENGTH - r)? {
            Some(k) => Code::of_polynomial(generator, r + k),
            None => Code::of_bare_polynomial(generator),
        };
        let derived = self.power.map(|_| "`power` replaces it by the minimal polynomial of a power of its root".into());
        Ok(code.noting(Some(notation::echo(given))).doubting(warning).noting(derived))
    }
}

#[cfg(test)]
mod tests {
    use crate::Side;
    use crate::testing::{code, words};

    #[test]
    fn the_words_are_the_messages_with_their_checks_from_a_shift_register() {
        let register = |message: u32| {
            let step = |crc: u32, i: u32| (crc << 1 & 0xff) ^ (0x2f * ((crc >> 7 ^ message >> i) & 1));
            (0..9).rev().fold(0, step)
        };
        let code = code("crc name=CRC8_AUTOSAR k=9");
        let mut found: Vec<u32> = words(code.basis(Side::Code)).iter().map(|word| word.limbs()[0] as u32).collect();
        found.sort_unstable();
        assert_eq!(found, (0..512).map(|message| message << 8 | register(message)).collect::<Vec<_>>());
    }

    #[test]
    fn the_polynomial_is_recognised_from_any_basis() {
        for (generator, name) in super::names::all() {
            let rows = code(&format!("crc name={name} k=70")).basis(Side::Code).clone();
            assert_eq!(crate::Code::spanned(Side::Code, rows).generator_polynomial(), Some(generator));
        }
        assert_eq!(code("hsiao k=64").generator_polynomial(), None);
    }
}

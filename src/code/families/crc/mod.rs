//! Cyclic redundancy checks: the multiples of a polynomial, at any length.

mod names;
mod notation;

use super::{Family, MAX_LENGTH};
use crate::algebra::Modulus;
use crate::keys::{Args, Key, Type};
use crate::{Code, Error, Result};

pub const CRC: Family = Family {
    name: "crc",
    summary: "a cyclic redundancy check of up to 64 bits on k data bits; position i holds x^i, so the check bits come first",
    example: "poly=0x11021 k=48",
    keys: &[
        Key::optional("poly", Type::Integer, "the generator polynomial; by default in full notation, top bit included"),
        Key::optional("name", Type::Text, "a common CRC in place of `poly`, such as crc-32c or crc-16/modbus"),
        Key::required("k", Type::Integer, "the number of data bits; errors hit the check bits too"),
        Key::optional(
            "notation",
            Type::Choice(notation::NOTATIONS),
            "how `poly` is written: x^16 + x^12 + x^5 + 1 is 0x11021 in full, 0x1021 in normal, 0x8408 in reflected \
             and 0x8810 in koopman notation",
        ),
        Key::optional("width", Type::Integer, "the number of check bits; normal notation needs it"),
        Key::optional("power", Type::Integer, "takes instead the minimal polynomial of this power of a root"),
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let width = args.optional("width", 1..=Modulus::MAX_DEGREE)?;
    let (given, warning) = match (args.one_of(&["poly", "name"])?, args.text("name")) {
        (_, Some(_)) if args.has("notation") || width.is_some() => {
            return Err(Error::at_key("name", "a name says it all; `notation` and `width` belong to `poly`"));
        }
        (_, Some(name)) => (names::find(name)?, None),
        _ => notation::read(args.integer("poly", 0..=u128::MAX >> 1)?, args.text("notation"), width)?,
    };
    let generator = args.optional("power", 0..=u64::MAX)?.map_or(given, |power| given.minimal_polynomial(power));
    let r = generator.degree() as usize;
    let code = Code::of_polynomial(generator, r + args.integer("k", 1..=MAX_LENGTH - r)?);
    let derived =
        args.has("power").then(|| "`power` replaces it by the minimal polynomial of a power of its root".into());
    Ok(code.noting(Some(notation::echo(given))).noting(warning).noting(derived))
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

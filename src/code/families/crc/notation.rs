//! The four ways in which a CRC polynomial is written as a number.

use super::names;
use crate::algebra::Modulus;
use crate::keys::choices;
use crate::{Error, Result};

choices! {
    pub enum Notation {
        Full = "full",
        Normal = "normal",
        Reflected = "reflected",
        Koopman = "koopman",
    }
}

fn write(generator: Modulus, notation: Notation) -> u128 {
    match notation {
        Notation::Normal => generator.bits() ^ 1 << generator.degree(),
        Notation::Reflected => generator.reciprocal().bits() >> 1,
        Notation::Koopman => generator.bits() >> 1,
        Notation::Full => generator.bits(),
    }
}

/// The polynomial that `notation` writes as `value`. Only normal notation hides the width.
fn meaning(value: u128, notation: Notation, width: Option<u32>) -> Option<Modulus> {
    let generator = match notation {
        Notation::Normal => Modulus::new(value ^ 1 << width?),
        Notation::Reflected => Modulus::new(value << 1 | 1).map(Modulus::reciprocal),
        Notation::Koopman => Modulus::new(value << 1 | 1),
        Notation::Full => Modulus::new(value),
    };
    generator.filter(|generator| width.is_none_or(|width| width == generator.degree()))
}

/// The polynomial, and a warning if a bare value is a well-known one in another notation.
pub fn read(value: u128, notation: Option<Notation>, width: Option<u32>) -> Result<(Modulus, Option<String>)> {
    let lookalike = names::all().find_map(|(generator, name)| {
        let other = Notation::ALL.iter().copied().find(|&other| write(generator, other) == value)?;
        let keys = format!("notation={other} width={}", generator.degree());
        (other != Notation::Full)
            .then(|| format!("{value:#x} is {name} in {other} notation; if you mean that, add {keys}"))
    });
    let read_as = notation.unwrap_or(Notation::Full);
    if let Some(generator) = meaning(value, read_as, width) {
        let warning =
            |hint| format!("poly was read in full notation, as a CRC of {} bits. But {hint}", generator.degree());
        let in_doubt = notation.is_none() && width.is_none() && names::all().all(|(known, _)| known != generator);
        return Ok((generator, lookalike.filter(|_| in_doubt).map(warning)));
    }
    let problem = match width {
        None if read_as == Notation::Normal => {
            return Err(Error::at_key("notation", "normal notation leaves out the top bit, so give `width` too"));
        }
        _ if value & 1 == 0 && [Notation::Full, Notation::Normal].contains(&read_as) => {
            "has no constant term".to_owned()
        }
        Some(width) => format!("is no polynomial of degree {width} with a constant term"),
        None => format!("is no polynomial of degree 1 to {}", Modulus::MAX_DEGREE),
    };
    let readings = Notation::ALL.iter().copied().filter_map(|other| {
        meaning(value, other, width).map(|generator| format!("with notation={other} it is {:#x}", generator.bits()))
    });
    let advice: Vec<String> = lookalike.map_or_else(|| readings.collect(), |hint| vec![hint]);
    let advice = if advice.is_empty() { "check `poly` and `width`".to_owned() } else { advice.join(", and ") };
    Err(Error::at_key("poly", format!("poly {value:#x} {problem} in {read_as} notation: {advice}")))
}

/// The polynomial in every form, so that the user can tell whether it is the one that was meant.
pub fn echo(generator: Modulus) -> String {
    let name = names::all().find(|(known, _)| *known == generator).map(|(_, name)| format!(" ({name})"));
    let forms: Vec<String> =
        Notation::ALL.iter().copied().map(|it| format!("{it} {:#x}", write(generator, it))).collect();
    format!("the polynomial is {generator}{}: {}", name.unwrap_or_default(), forms.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_notation_reads_what_it_writes() {
        for (generator, _) in names::all() {
            for &notation in Notation::ALL {
                let found = read(write(generator, notation), Some(notation), Some(generator.degree())).unwrap();
                assert_eq!(found, (generator, None));
            }
        }
        let ccitt = Modulus::new(0x11021).unwrap();
        assert!(echo(ccitt).ends_with("full 0x11021, normal 0x1021, reflected 0x8408, koopman 0x8810"));
    }
}

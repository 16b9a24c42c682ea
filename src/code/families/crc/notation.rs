//! The four ways in which a CRC polynomial is written as a number.

use super::names;
use crate::algebra::Modulus;
use crate::{Error, Result};

pub const NOTATIONS: &[&str] = &["full", "normal", "reflected", "koopman"];

fn write(generator: Modulus, notation: &str) -> u128 {
    match notation {
        "normal" => generator.bits() ^ 1 << generator.degree(),
        "reflected" => generator.reciprocal().bits() >> 1,
        "koopman" => generator.bits() >> 1,
        _ => generator.bits(),
    }
}

/// The polynomial that `notation` writes as `value`. Only normal notation hides the width.
fn meaning(value: u128, notation: &str, width: Option<u32>) -> Option<Modulus> {
    let generator = match notation {
        "normal" => Modulus::new(value ^ 1 << width?),
        "reflected" => Modulus::new(value << 1 | 1).map(Modulus::reciprocal),
        "koopman" => Modulus::new(value << 1 | 1),
        _ => Modulus::new(value),
    };
    generator.filter(|generator| width.is_none_or(|width| width == generator.degree()))
}

/// The polynomial, and a warning if a bare value is a well-known one in another notation.
pub fn read(value: u128, notation: Option<&str>, width: Option<u32>) -> Result<(Modulus, Option<String>)> {
    let lookalike = names::all().find_map(|(generator, name)| {
        let other = NOTATIONS.iter().find(|&&other| write(generator, other) == value)?;
        let keys = format!("notation={other} width={}", generator.degree());
        (*other != "full").then(|| format!("{value:#x} is {name} in {other} notation; if you mean that, add {keys}"))
    });
    let read_as = notation.unwrap_or("full");
    if let Some(generator) = meaning(value, read_as, width) {
        let warning =
            |hint| format!("poly was read in full notation, as a CRC of {} bits. But {hint}", generator.degree());
        let in_doubt = notation.is_none() && width.is_none() && names::all().all(|(known, _)| known != generator);
        return Ok((generator, lookalike.filter(|_| in_doubt).map(warning)));
    }
    let problem = match width {
        None if read_as == "normal" => {
            return Err(Error::at_key("notation", "normal notation leaves out the top bit, so give `width` too"));
        }
        _ if value & 1 == 0 && ["full", "normal"].contains(&read_as) => "has no constant term".to_owned(),
        Some(width) => format!("is no polynomial of degree {width} with a constant term"),
        None => format!("is no polynomial of degree 1 to {}", Modulus::MAX_DEGREE),
    };
    let readings = NOTATIONS.iter().filter_map(|other| {
        meaning(value, other, width).map(|generator| format!("with notation={other} it is {:#x}", generator.bits()))
    });
    let advice: Vec<String> = lookalike.map_or_else(|| readings.collect(), |hint| vec![hint]);
    let advice = if advice.is_empty() { "check `poly` and `width`".to_owned() } else { advice.join(", and ") };
    Err(Error::at_key("poly", format!("poly {value:#x} {problem} in {read_as} notation: {advice}")))
}

/// The polynomial in every form, so that the user can tell whether it is the one that was meant.
pub fn echo(generator: Modulus) -> String {
    let name = names::all().find(|(known, _)| *known == generator).map(|(_, name)| format!(" ({name})"));
    let forms: Vec<String> = NOTATIONS.iter().map(|it| format!("{it} {:#x}", write(generator, it))).collect();
    format!("the polynomial is {generator}{}: {}", name.unwrap_or_default(), forms.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_notation_reads_what_it_writes() {
        for (generator, _) in names::all() {
            for notation in NOTATIONS {
                let found = read(write(generator, notation), Some(notation), Some(generator.degree())).unwrap();
                assert_eq!(found, (generator, None));
            }
        }
        let ccitt = Modulus::new(0x11021).unwrap();
        assert!(echo(ccitt).ends_with("full 0x11021, normal 0x1021, reflected 0x8408, koopman 0x8810"));
    }
}

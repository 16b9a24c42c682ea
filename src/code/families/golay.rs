//! The Golay codes, as cyclic codes (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapters 16 and 20).

use super::Family;
use crate::algebra::Field;
use crate::code::{Code, any_cyclic, steps};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const GOLAY: Family = Family {
    name: "golay",
    summary: "the binary [23,12,7] or ternary [11,6,5] Golay code, or its extension",
    example: "n=12",
    keys: &[
        Key::required("n", Type::Integer, "the length: 23 or 24 over GF(2), 11 or 12 over GF(3)"),
        Key::optional("q", Type::Integer, "the size of the field, which the length already fixes"),
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let n = args.integer("n", 0..=usize::MAX)?;
    let (q, length, generator): (_, _, &[u8]) = match n {
        23 | 24 => (2, 23, &[1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]),
        11 | 12 => (3, 11, &[2, 0, 1, 2, 1, 1]),
        _ => return Err(Error::at_key("n", format!("n is {n}, but a Golay code has length 11, 12, 23 or 24"))),
    };
    args.optional("q", q..=q)?;
    let code = any_cyclic::generated(Field::new(q)?, length, generator)?;
    Ok(if n == length { code } else { steps::extend(&code) })
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn the_extended_codes_have_their_known_spectra() {
        assert_eq!(spectrum_of(&code("golay n=24")).to_string(), "0:1 8:759 12:2576 16:759 24:1");
        assert_eq!(spectrum_of(&code("golay n=12 q=3")).to_string(), "0:1 6:264 9:440 12:24");
        assert_eq!(spectrum_of(&code("golay n=11")).min_distance(), Some(5));
    }
}

//! Reed-Muller codes: the values of the Boolean polynomials of degree at most r in m variables.

use super::{Family, MAX_LOG_LENGTH};
use crate::algebra::{BitMatrix, Bits};
use crate::code::cyclotomy::{FIELD_KEY, field};
use crate::code::{Code, Side};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const REED_MULLER: Family = Family {
    name: "reed-muller",
    summary: "the Reed-Muller code RM(r,m), of length 2^m",
    example: "r=2 m=6",
    keys: &[
        Key::required("r", Type::Integer, "the order"),
        Key::required("m", Type::Integer, "the number of variables"),
        Key::optional(
            "positions",
            Type::Choice(&["standard", "cyclic"]),
            "`standard`, the default, puts the point i at position i; `cyclic` puts alpha^i there and 0 last",
        ),
        FIELD_KEY,
    ],
    build,
};

fn build(args: &Args) -> Result<Code> {
    let m = args.integer("m", 0..=MAX_LOG_LENGTH as u32)?;
    let r = args.integer("r", 0..=m)?;
    let n = 1u64 << m;
    // The dual of RM(r,m) is RM(m - r - 1, m).
    let (side, degrees) = if 2 * r < m { (Side::Code, r + 1) } else { (Side::Dual, m - r) };
    let mut monomials: Vec<u64> = (0..n).filter(|monomial| monomial.count_ones() < degrees).collect();
    crate::code::admit_dense(monomials.len(), n as usize)?;
    monomials.sort_by_key(|monomial| monomial.count_ones());
    let points: Vec<u64> = if args.text("positions") == Some("cyclic") {
        let field = field(m, args)?;
        field.powers(field.alpha_to(1)).take(n as usize - 1).chain([0]).collect()
    } else if args.has(FIELD_KEY.name) {
        return Err(Error::at_key(FIELD_KEY.name, "the standard order needs no field; add positions=cyclic"));
    } else {
        (0..n).collect()
    };
    let rows = monomials.iter().map(|monomial| Bits::from_fn(points.len(), |i| monomial & !points[i] == 0));
    Ok(Code::spanned(side, BitMatrix::new(points.len(), rows.collect())))
}

#[cfg(test)]
mod tests {
    use crate::Side;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn each_order_halves_the_distance() {
        for (r, k) in [1, 6, 16, 26, 31, 32].into_iter().enumerate() {
            let code = code(&format!("reed-muller r={r} m=5"));
            assert_eq!((code.dimension(), spectrum_of(&code).min_distance()), (k, Some(32 >> r)));
        }
    }

    #[test]
    fn in_cyclic_order_the_extremes_are_extended_bch_codes() {
        for (r, k) in [(1, 6), (3, 26)] {
            let cyclic = code(&format!("reed-muller r={r} m=5 positions=cyclic polynomial=0x3d"));
            assert_eq!(cyclic.basis(Side::Code), code(&format!("ebch n=32 k={k} polynomial=0x3d")).basis(Side::Code));
        }
    }
}

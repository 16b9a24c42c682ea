//! Hamming codes and their duals, with their columns in ascending order.

use super::{Family, MAX_LENGTH, MAX_LOG_LENGTH};
use crate::Result;
use crate::algebra::projective::{point_count, points};
use crate::algebra::{BitMatrix, Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::{Args, Key, Type};

const CHECKS: Key = Key::required("r", Type::Integer, "the number of check symbols");

pub const HAMMING: Family = Family {
    name: "hamming",
    summary: "the Hamming code of length (q^r - 1)/(q - 1) and distance 3",
    example: "r=4",
    keys: &[CHECKS, Field::KEY],
    build: |args| all_points(Side::Dual, "r", args),
};

pub const SIMPLEX: Family = Family {
    name: "simplex",
    summary: "the dual of the Hamming code; every non-zero word has weight q^(k-1)",
    example: "k=3 q=4",
    keys: &[Key::required("k", Type::Integer, "the dimension"), Field::KEY],
    build: |args| all_points(Side::Code, "k", args),
};

pub const EXTENDED_HAMMING: Family = Family {
    name: "extended-hamming",
    summary: "the [2^(r-1), 2^(r-1) - r, 4] extended Hamming code",
    example: "r=8",
    keys: &[CHECKS],
    build: |args| {
        let r = args.integer("r", 2..=MAX_LOG_LENGTH + 1)?;
        Ok(Code::from_columns(r, &Vec::from_iter(1 << (r - 1)..1 << r)))
    },
};

/// The code whose `side` has every column that starts with a 1. The key `rows` holds their height.
fn all_points(side: Side, rows: &str, args: &Args) -> Result<Code> {
    let field = Field::of(args)?;
    let most = (1..).take_while(|&height| point_count(field, height) <= MAX_LENGTH as u64).count();
    let height = args.integer(rows, 1 + usize::from(side == Side::Dual)..=most)?;
    let columns: Vec<u64> = points(field, 0).take(point_count(field, height) as usize).collect();
    let q = field.size() as u64;
    let digit = |i: usize, j: usize| (columns[j] / q.pow((height - 1 - i) as u32) % q) as u8;
    Ok(match q {
        2 => Code::spanned(side, BitMatrix::from_columns(height, &columns)),
        _ => Code::from_matrix(side, Matrix::from_fn(field, height, columns.len(), digit)),
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn both_sides_have_their_known_spectra() {
        assert_eq!(spectrum_of(&code("hamming r=2 q=5")).to_string(), "0:1 3:80 4:120 5:264 6:160");
        assert_eq!(spectrum_of(&code("simplex k=3 q=4")).to_string(), "0:1 16:63");
        assert_eq!(spectrum_of(&code("simplex k=4")).to_string(), "0:1 8:15");
    }
}

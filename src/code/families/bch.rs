//! Narrow-sense BCH codes: the zeros are b, b^2, ..., b^(d-1) and their conjugates.

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::cyclotomy::FIELD_KEY;
use crate::code::{Code, any_cyclic, steps};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

const KEYS: &[Key] = &[
    Key::required("n", Type::Integer, "the length"),
    Key::optional("k", Type::Integer, "the dimension"),
    Key::optional("d", Type::Integer, "the designed distance, in place of k"),
    Field::KEY,
    FIELD_KEY,
];

pub const BCH: Family = Family {
    name: "bch",
    summary: "the narrow-sense BCH code of a length n that is prime to q",
    example: "n=63 k=45",
    keys: KEYS,
    build: |args| build(args, 0),
};

pub const EXTENDED_BCH: Family = Family {
    name: "ebch",
    summary: "the BCH code of length n - 1 with a parity bit last",
    example: "n=64 k=45",
    keys: KEYS,
    build: |args| build(args, 1).map(|code| steps::extend(&code)),
};

/// The cyclic code, where `n` and `d` count `parity_bits` more positions.
fn build(args: &Args, parity_bits: usize) -> Result<Code> {
    let length = args.integer("n", 3 + parity_bits..=MAX_LENGTH)?;
    let n = length - parity_bits;
    let field = Field::of(args)?;
    if field.size() == 2 && n.is_multiple_of(2) {
        let advice =
            ["`bch` takes odd lengths; for even ones use `ebch`", "`ebch` takes even lengths; for odd ones use `bch`"];
        return Err(Error::at_key("n", format!("n is {length}, but {}", advice[parity_bits])));
    }
    let distance = match args.one_of(&["k", "d"])? {
        "d" => args.integer("d", 1 + parity_bits..=length)? - parity_bits,
        _ => designed_distance(field, n, args.integer("k", 1..=n)?, length)?,
    };
    any_cyclic::from_keys(n, args, |coset| (1..distance).contains(&coset[0]))
}

fn designed_distance(field: Field, n: usize, k: usize, length: usize) -> Result<usize> {
    let mut dimension = n;
    for coset in &any_cyclic::cosets(field, n)?[1..] {
        let next = dimension - coset.len();
        if dimension == k {
            return Ok(coset[0]);
        } else if next < k {
            return Err(Error::at_key(
                "k",
                format!("no BCH code of length {length} has dimension {k}; the nearest have {next} and {dimension}"),
            ));
        }
        dimension = next;
    }
    Ok(n)
}

//! BCH codes: the zeros are d - 1 powers of b in a row, by default from b itself on, and their conjugates.

use std::collections::BTreeMap;

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::{Code, cyclic};
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{keys, not_one_of, within};
use crate::{Error, Result};

keys! {
    /// The BCH code of a length n that is prime to q.
    pub struct Bch {
        /// The length.
        n: usize,
        /// The dimension.
        k: Option<usize>,
        /// The designed distance, in place of k.
        d: Option<usize>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
        /// The exponent of the first zero; by default 1, which is the narrow sense.
        first_zero: Option<i64>,
    }
}

keys! {
    /// The BCH code of length n - 1 with a parity bit last.
    pub struct ExtendedBch {
        extended: Bch,
    }
}

impl Family for Bch {
    const NAME: &str = "bch";
    const EXAMPLE: &str = "n=63 k=45";

    fn build(&self) -> Result<Code> {
        self.cyclic_part(0)
    }
}

impl Family for ExtendedBch {
    const NAME: &str = "ebch";
    const EXAMPLE: &str = "n=64 k=45";

    fn build(&self) -> Result<Code> {
        Ok(self.extended.cyclic_part(1)?.extended_with_notes())
    }
}

/// The binary extended BCH code of this length and designed distance.
pub fn extended_binary(n: usize, d: usize) -> Result<Code> {
    ExtendedBch { extended: Bch { n, k: None, d: Some(d), q: None, polynomial: None, first_zero: None } }.build()
}

impl Bch {
    /// The cyclic code, where `n` and `d` count `parity_bits` more positions.
    fn cyclic_part(&self, parity_bits: usize) -> Result<Code> {
        let length = within!(self.n, 3 + parity_bits..=MAX_LENGTH)?;
        let (n, field) = (length - parity_bits, Field::or_binary(self.q)?);
        if field.size() == 2 && n.is_multiple_of(2) {
            let advice = [
                "`bch` takes odd lengths; for even ones use `ebch`",
                "`ebch` takes even lengths; for odd ones use `bch`",
            ];
            return Err(Error::at_key("n", format!("n is {length}, but {}", advice[parity_bits])));
        }
        let most_exponent = n as i64 - 1;
        let first = within!(self.first_zero, -most_exponent..=most_exponent)?.unwrap_or(1).rem_euclid(n as i64);
        // How many zeros in a row come before the first of a coset.
        let place = |coset: &[usize]| coset.iter().map(|z| (z + n - first as usize) % n).min().unwrap_or(n);
        let run = match (self.k, self.d) {
            (Some(k), None) => {
                let cosets = cyclic::cosets(field, n)?;
                let sizes = cosets.iter().map(|coset| (place(coset), coset.len()));
                run_for_dimension(sizes.collect(), within!(k, 1..=n)?, length)?
            }
            (None, Some(d)) => within!(d, 1 + parity_bits..=length)? - parity_bits - 1,
            _ => return Err(not_one_of!(self, k, d)),
        };
        cyclic::with_zeros(field, n, self.polynomial.map(FieldPolynomial::bits), |coset| place(coset) < run)
    }
}

/// The zeros in a row that leave the dimension `k`, from the size of each coset by its place.
fn run_for_dimension(sizes: BTreeMap<usize, usize>, k: usize, length: usize) -> Result<usize> {
    let mut dimension: usize = sizes.values().sum();
    for (place, size) in sizes {
        let next = dimension - size;
        if dimension == k {
            return Ok(place);
        } else if next < k {
            return Err(Error::at_key(
                "k",
                format!("no BCH code of length {length} has dimension {k}; the nearest have {next} and {dimension}"),
            ));
        }
        dimension = next;
    }
    unreachable!("the dimension falls to 0, and k is at least 1")
}

//! Binary cyclic codes of odd length from their zeros.
//!
//! With b a primitive n-th root of unity, c is a codeword when the sum of c_j b^(zj) vanishes for
//! every zero z. The same rows for -z, with z a nonzero, span the code (MacWilliams and Sloane,
//! "The Theory of Error-Correcting Codes", chapters 7 and 8).

use super::{Code, Side};
use crate::algebra::{BinaryField, BitMatrix, Bits, Span};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

pub const FIELD_KEY: Key = Key::optional(
    "polynomial",
    Type::Integer,
    "the primitive polynomial of the field, top bit included; by default the least",
);

/// GF(2^degree), by the polynomial under [`FIELD_KEY`] if there is one.
pub fn field(degree: u32, args: &Args) -> Result<BinaryField> {
    match args.optional(FIELD_KEY.name, 0..=u64::MAX)? {
        Some(polynomial) => {
            BinaryField::new(degree, polynomial).map_err(|error| Error::at_key(FIELD_KEY.name, error.to_string()))
        }
        None => Ok(BinaryField::standard(degree)),
    }
}

/// The cyclotomic coset of `z` modulo the odd number `n`: z, 2z, 4z, ...
pub fn coset(z: usize, n: usize) -> Vec<usize> {
    let doubles = std::iter::successors(Some(z % n), |&x| Some(2 * x % n).filter(|&next| next != z % n));
    doubles.collect()
}

/// The cosets z, qz, q^2 z, ... modulo an `n` prime to `q`, ordered by their least member, which comes first.
pub fn cosets_under(q: usize, n: usize) -> Vec<Vec<usize>> {
    let mut seen = vec![false; n];
    let coset = |z: usize| {
        let multiples = std::iter::successors(Some(z), |x| Some(x * q % n));
        multiples.take_while(|&x| !std::mem::replace(&mut seen[x], true)).collect::<Vec<_>>()
    };
    (0..n).map(coset).filter(|coset| !coset.is_empty()).collect()
}

/// The binary cyclotomic cosets modulo the odd number `n`.
pub fn cosets(n: usize) -> Vec<Vec<usize>> {
    cosets_under(2, n)
}

/// The n-th roots of unity, in the least field that has them.
pub struct Roots {
    field: BinaryField,
    n: usize,
}

impl Roots {
    pub fn new(n: usize, args: &Args) -> Result<Self> {
        if n.is_multiple_of(2) {
            return Err(Error::at_key(
                "n",
                format!("a binary cyclic code with distinct zeros has odd length, not {n}"),
            ));
        }
        match coset(1, n).len() {
            degree if degree <= BinaryField::MAX_DEGREE as usize => Ok(Self { field: field(degree as u32, args)?, n }),
            degree => Err(Error::at_key(
                "n",
                format!("the zeros of length {n} lie in GF(2^{degree}), and the largest field is GF(2^32)"),
            )),
        }
    }

    /// The roots of a primitive length, b being the field's alpha.
    pub fn primitive(field: BinaryField) -> Self {
        Self { field, n: field.order() as usize }
    }

    /// The binary rows of (1, b^z, b^2z, ...).
    pub fn power_rows(&self, z: usize) -> BitMatrix {
        let step = self.field.alpha_to(self.field.order() / self.n as u64 * z as u64);
        let columns: Vec<u64> = self.field.powers(step).take(self.n).collect();
        BitMatrix::from_columns(self.field.degree() as usize, &columns).independent_rows()
    }

    /// For each cyclotomic coset, the word of its irreducible code that doubling the positions fixes.
    pub fn idempotents(&self) -> impl Iterator<Item = (Vec<usize>, Bits)> {
        let n = self.n;
        let powers: Vec<u64> = self.field.powers(self.field.alpha_to(self.field.order() / n as u64)).take(n).collect();
        cosets(n).into_iter().map(move |coset| {
            let word = Bits::from_fn(n, |j| coset.iter().fold(0, |sum, z| sum ^ powers[z * j % n]) == 1);
            (coset, word)
        })
    }

    /// The least exponent of each cyclotomic coset, and whether it is a zero of this cyclic code.
    pub fn exponents(&self, code: &Code) -> Vec<(usize, bool)> {
        let (side, rows) = code.given();
        let (words, backwards) = (Span::of(rows.rows()), Vec::from_iter((0..self.n).rev()));
        let is_zero = |idempotent: Bits| match side {
            Side::Dual => words.contains(&idempotent),
            Side::Code => !words.contains(&idempotent.select(&backwards)),
        };
        self.idempotents().map(|(coset, idempotent)| (coset[0], is_zero(idempotent))).collect()
    }

    /// The cyclic code whose zeros are the cosets that `is_zero` accepts.
    pub fn code(&self, is_zero: impl Fn(&[usize]) -> bool) -> Result<Code> {
        let (zeros, nonzeros): (Vec<_>, Vec<_>) = cosets(self.n).into_iter().partition(|coset| is_zero(coset));
        let redundancy: usize = zeros.iter().map(Vec::len).sum();
        super::admit_dense(redundancy.min(self.n - redundancy), self.n)?;
        let (side, exponents): (Side, Vec<usize>) = match 2 * redundancy <= self.n {
            true => (Side::Dual, zeros.iter().map(|coset| coset[0]).collect()),
            false => (Side::Code, nonzeros.iter().map(|coset| self.n - coset[0]).collect()),
        };
        let rows = exponents.iter().flat_map(|&z| self.power_rows(z).rows().to_vec());
        Ok(Code::spanned(side, BitMatrix::new(self.n, rows.collect())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_zeros_are_read_back_from_either_side() {
        let roots = Roots::new(31, &Args::default()).unwrap();
        for zeros in [&[1, 3][..], &[0, 1, 3, 5, 11]] {
            let code = roots.code(|coset| zeros.contains(&coset[0])).unwrap();
            let found = roots.exponents(&code).into_iter().filter_map(|(z, is_zero)| is_zero.then_some(z));
            assert_eq!(Vec::from_iter(found), zeros);
        }
    }
}

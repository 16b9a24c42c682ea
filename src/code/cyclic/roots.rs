//! The roots of unity of a binary cyclic code of odd length.

use super::cosets_under;
use crate::algebra::{BinaryField, BitMatrix, Bits, Field, Span};
use crate::{Code, Error, Result, Side};

/// The cyclotomic coset of `z` modulo the odd number `n`: z, 2z, 4z, ...
pub fn coset(z: usize, n: usize) -> Vec<usize> {
    let doubles = std::iter::successors(Some(z % n), |&x| Some(2 * x % n).filter(|&next| next != z % n));
    doubles.collect()
}

/// The binary cyclotomic cosets modulo the odd number `n`.
pub fn cosets(n: usize) -> Vec<Vec<usize>> {
    cosets_under(2, n)
}

/// The n-th roots of unity, in the least field that has them.
pub struct Roots {
    pub field: BinaryField,
    n: usize,
}

impl Roots {
    pub fn new(n: usize, polynomial: Option<u64>) -> Result<Self> {
        super::cosets(Field::binary(), n)?;
        match coset(1, n).len() {
            degree if degree <= BinaryField::MAX_DEGREE as usize => {
                Ok(Self { field: BinaryField::or_standard(degree as u32, polynomial)?, n })
            }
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

    /// For each of these cyclotomic cosets, the first `length` bits of the word of its irreducible code that doubling
    /// the positions fixes.
    pub fn idempotents(&self, cosets: Vec<Vec<usize>>, length: usize) -> impl Iterator<Item = (Vec<usize>, Bits)> {
        let n = self.n;
        let powers: Vec<u64> = self.field.powers(self.field.alpha_to(self.field.order() / n as u64)).take(n).collect();
        cosets.into_iter().map(move |coset| {
            let word = Bits::from_fn(length, |j| coset.iter().fold(0, |sum, z| sum ^ powers[z * j % n]) == 1);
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
        self.idempotents(cosets(self.n), self.n).map(|(coset, idempotent)| (coset[0], is_zero(idempotent))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_zeros_are_read_back_from_either_side() {
        let roots = Roots::new(31, None).unwrap();
        for zeros in [&[1, 3][..], &[0, 1, 3, 5, 11]] {
            let code = super::super::with_zeros(Field::binary(), 31, None, |coset| zeros.contains(&coset[0])).unwrap();
            let found = roots.exponents(&code).into_iter().filter_map(|(z, is_zero)| is_zero.then_some(z));
            assert_eq!(Vec::from_iter(found), zeros);
        }
    }
}

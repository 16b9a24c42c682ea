//! Cyclic codes by their zeros, their nonzeros or their generator polynomial, and constacyclic codes by the last.

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::Code;
use crate::code::cyclic::{
    self,
    ring::{Ring, RingKeys},
};
use crate::formats::polynomial::{FieldPolynomial, Polynomial};
use crate::keys::{distinct_within, keys, not_one_of, within};
use crate::{Error, Result};

keys! {
    /// The cyclic or constacyclic code with these zeros, these nonzeros or this generator polynomial.
    pub struct Cyclic {
        /// The length.
        n: usize,
        /// The exponents z of the zeros b^z; their conjugates are zeros too.
        zeros: Option<Vec<i64>>,
        /// The exponents of the nonzeros, in place of zeros.
        nonzeros: Option<Vec<i64>>,
        /// The generator polynomial, such as x^3+x+1; in a number, bit i is the coefficient of x^i.
        generator: Option<Polynomial>,
        /// The generator polynomial, by the exponents of its terms.
        exponents: Option<Vec<usize>>,
        /// The generator polynomial over any field, constant term first.
        coefficients: Option<Vec<i64>>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
        ring: RingKeys,
    }
}

impl Family for Cyclic {
    const NAME: &str = "cyclic";
    const EXAMPLE: &str = "n=31 zeros=1,5";

    fn build(&self) -> Result<Code> {
        let (n, field) = (within!(self.n, 1..=MAX_LENGTH)?, Field::or_binary(self.q)?);
        let (most_exponent, most_symbol) = (n as i64 - 1, field.size() as i64 - 1);
        let zeros = within!(self.zeros, -most_exponent..=most_exponent)?;
        let nonzeros = within!(self.nonzeros, -most_exponent..=most_exponent)?;
        let exponents = distinct_within!(self.exponents, 0..=n)?;
        let coefficients = within!(self.coefficients, -most_symbol..=most_symbol)?;
        let ring = self.ring.ring(field, n)?;
        let code = match (zeros, nonzeros, &self.generator, exponents, coefficients) {
            (Some(zeros), None, None, None, None) => self.by_roots(ring, &zeros, true),
            (None, Some(nonzeros), None, None, None) => self.by_roots(ring, &nonzeros, false),
            (None, None, Some(generator), None, None) => {
                self.by_generator(ring, "generator", &generator.coefficients(ring.basis)?)
            }
            (None, None, None, Some(exponents), None) => {
                let mut coefficients = vec![0; n + 1];
                exponents.into_iter().for_each(|i| coefficients[i] = 1);
                self.by_generator(ring, "exponents", &coefficients)
            }
            (None, None, None, None, Some(signed)) => {
                let symbol = |c: i64| ring.signed_symbol(c);
                self.by_generator(ring, "coefficients", &Vec::from_iter(signed.into_iter().map(symbol)))
            }
            _ => Err(not_one_of!(self, zeros, nonzeros, generator, exponents, coefficients)),
        };
        Ok(code?.naming_field(field, self.ring.modulus.is_some()))
    }
}

impl Cyclic {
    fn by_roots(&self, ring: Ring, exponents: &[i64], are_zeros: bool) -> Result<Code> {
        if ring.constant != 1 {
            return Err(Error::at_key("constant", "give a constacyclic code by its `generator`, not by its zeros"));
        }
        let polynomial = self.polynomial.map(FieldPolynomial::bits);
        let mut listed = vec![false; self.n];
        exponents.iter().for_each(|z| listed[z.rem_euclid(self.n as i64) as usize] = true);
        cyclic::with_zeros(ring.field(), self.n, polynomial, |coset| coset.iter().any(|&z| listed[z]) == are_zeros)
    }

    fn by_generator(&self, ring: Ring, key: &str, coefficients: &[u8]) -> Result<Code> {
        if self.polynomial.is_some() {
            let problem = "a generator polynomial fixes the code, so remove the field's `polynomial`";
            return Err(Error::at_key("polynomial", problem));
        }
        let field = ring.field();
        if field.size() > 2 && self.exponents.is_some() {
            return Err(Error::at_key(
                key,
                "`exponents` spells a binary polynomial; give `generator` or `coefficients`",
            ));
        }
        if let Some(code) = cyclic::generated(ring, coefficients)? {
            return Ok(code);
        }
        // Code tables give any generator of the ideal. One that leaves at most the parity check is a slip, or a CRC.
        let divisor = ring.divisor(coefficients)?;
        let is_slip = divisor.len() == 1 || divisor == [field.neg(1), 1] || divisor.len() > self.n;
        let problem = format!("the generator polynomial does not divide {ring}");
        match cyclic::generated(ring, &divisor)?.filter(|_| !is_slip) {
            Some(code) => {
                let note = format!(
                    "{problem}, so their greatest common divisor, of degree {}, generates the code",
                    divisor.len() - 1
                );
                Ok(code.noting(Some(note)))
            }
            None if field.size() == 2 => {
                Err(Error::at_key(key, problem + "; for a shortened cyclic code use the family `crc`"))
            }
            None => Err(Error::at_key(key, format!("{problem} over {field}"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};
    use crate::{Code, Side};

    #[test]
    fn every_way_to_name_a_code_gives_the_same_words() {
        let spellings = [
            ["bch n=15 k=7", "cyclic n=15 zeros=1,6", "cyclic n=15 nonzeros=0,5,-1", "cyclic n=15 generator=0o721"],
            ["bch n=15 k=11", "cyclic n=15 zeros=8", "cyclic n=15 exponents=0,1,4", "cyclic n=15 generator=0x13"],
            [
                "bch n=15 k=5 polynomial=0x19",
                "cyclic n=15 zeros=1,3,5 polynomial=0x19",
                "cyclic n=15 zeros=-1,-3,-5",
                "cyclic n=15 exponents=10,9,8,6,5,2,0",
            ],
        ];
        for [first, others @ ..] in spellings {
            for other in others {
                assert_eq!(code(first).basis(Side::Code), code(other).basis(Side::Code), "{other}");
            }
        }
    }

    #[test]
    fn a_generator_may_have_repeated_roots_or_be_trivial() {
        assert_eq!(spectrum_of(&code("cyclic n=6 generator=0b10101")).to_string(), "0:1 3:2 6:1");
        assert_eq!(code("cyclic n=6 generator=1").dimension(), 6);
        assert_eq!(code("cyclic n=6 exponents=0,6").dimension(), 0);
    }

    #[test]
    fn what_is_no_cyclic_code_is_refused() {
        for (key, value) in [("generator", "0x15"), ("generator", "6"), ("generator", "0x1ff"), ("exponents", "")] {
            let error = Code::from_family("cyclic", &[("n", "7"), (key, value)]).unwrap_err();
            assert!(error.to_string().contains("does not divide"), "{error}");
        }
        assert!(Code::from_family("cyclic", &[("n", "8"), ("zeros", "1")]).is_err());
    }
}

//! Quadratic-residue codes (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 16).

use super::{Family, MAX_LENGTH};
use crate::algebra::field::is_prime;
use crate::algebra::{BinaryField, Field};
use crate::code::cyclic::{self, roots::coset};
use crate::code::{Code, Side, admit_dense, admit_elimination};
use crate::formats::polynomial::FieldPolynomial;
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The code of prime length whose zeros are the squares, or for even n that code with a parity symbol last.
    pub struct QuadraticResidue {
        /// A prime modulo which q is a square, or one more; for q = 2 those primes are 1 or 7 modulo 8.
        n: usize,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for QuadraticResidue {
    const NAME: &str = "quadratic-residue";
    const EXAMPLE: &str = "n=47";

    fn build(&self) -> Result<Code> {
        let field = Field::or_binary(self.q)?;
        let (n, q) = (within!(self.n, if field.size() == 2 { 7 } else { 3 }..=MAX_LENGTH)?, field.size());
        let p = n - 1 + n % 2;
        if !has_code(p, q) {
            let (below, above) = ((3..p).rfind(|&p| has_code(p, q)), (p..).find(|&p| has_code(p, q)));
            let nearest: Vec<String> = below.iter().chain(&above).map(usize::to_string).collect();
            let kind =
                if q == 2 { "that is 1 or 7 modulo 8".to_owned() } else { format!("modulo which {q} is a square") };
            return Err(Error::at_key(
                "n",
                format!("{p} is not a prime {kind}; the nearest are {}", nearest.join(" and ")),
            ));
        }
        let mut is_square = vec![false; p];
        (1..p).for_each(|x| is_square[x * x % p] = true);
        let code = if self.polynomial.is_some() || q == 2 && coset(1, p).len() <= BinaryField::MAX_DEGREE as usize {
            cyclic::with_zeros(field, p, self.polynomial.map(FieldPolynomial::bits), |coset| is_square[coset[0]])?
        } else if q == 2 {
            // The idempotent needs no field, and gives the same code for a suitable root of unity.
            admit_dense(p.div_ceil(2), p)?;
            let idempotent: Vec<u8> = (0..p).map(|x| u8::from(is_square[x] || x == 0 && p % 8 == 1)).collect();
            cyclic::shifts(field, Side::Code, p, &idempotent, p.div_ceil(2))
        } else {
            by_gauss_sum(field, &is_square)?
        };
        Ok(if n == p { code } else { code.extended_with_notes() })
    }
}

fn has_code(p: usize, q: usize) -> bool {
    p > 2 && is_prime(p) && (1..p).any(|x| x * x % p == q % p)
}

/// The sum s of b^r over the squares r lies in GF(q), with s^2 + s = (+-p - 1) / 4. So the sum of those x^r, less s,
/// vanishes at each b^r and at no other power of b, except perhaps at 1.
fn by_gauss_sum(field: Field, is_square: &[bool]) -> Result<Code> {
    let p = is_square.len();
    admit_elimination(field, p.div_ceil(2), p)?;
    let integer = |value: usize| (value % field.characteristic()) as u8;
    let constant = if p % 4 == 1 { integer(p / 4) } else { field.neg(integer(p / 4 + 1)) };
    let sum = field.symbols().find(|&s| field.mul(s, field.add(s, 1)) == constant).expect("q is a square modulo p");
    let mut word: Vec<u8> = is_square.iter().map(|&is_square| u8::from(is_square)).collect();
    word[0] = field.neg(sum);
    cyclic::shifts(field, Side::Code, p, &word, p.div_ceil(2)).with_word(&vec![1; p])
}

#[cfg(test)]
mod tests {
    use crate::Code;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn the_golay_code_is_one() {
        assert_eq!(spectrum_of(&code("quadratic-residue n=24")).to_string(), "0:1 8:759 12:2576 16:759 24:1");
        assert_eq!(spectrum_of(&code("quadratic-residue n=17")).min_distance(), Some(5));
    }

    #[test]
    fn the_idempotent_gives_a_cyclic_code_of_half_the_length() {
        for p in [79usize, 97, 103, 137] {
            let code = code(&format!("quadratic-residue n={p}"));
            assert_eq!(code.dimension(), p.div_ceil(2));
            assert!(code.is_fixed_by(&Vec::from_iter((1..p).chain([0]))) && !code.is_even());
        }
    }

    #[test]
    fn a_wrong_length_names_its_neighbours() {
        let error = Code::from_family("quadratic-residue", &[("n", "49")]).unwrap_err();
        assert!(error.to_string().contains("47 and 71"), "{error}");
    }
}

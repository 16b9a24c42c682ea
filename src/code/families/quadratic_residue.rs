//! Binary quadratic-residue codes (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapter 16).

use super::{Family, MAX_LENGTH};
use crate::algebra::field::is_prime;
use crate::algebra::{BinaryField, Field};
use crate::code::cyclic::{self, roots::coset};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The code of prime length whose zeros are the squares, or for even n that code with a parity bit last.
    pub struct QuadraticResidue {
        /// A prime that is 1 or 7 modulo 8, or one more.
        n: usize,
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<u64>,
    }
}

impl Family for QuadraticResidue {
    const NAME: &str = "quadratic-residue";
    const EXAMPLE: &str = "n=47";

    fn build(&self) -> Result<Code> {
        let n = within!(self.n, 7..=MAX_LENGTH)?;
        let p = n - 1 + n % 2;
        if !has_code(p) {
            let (below, above) = ((7..p).rfind(|&p| has_code(p)), (p..).find(|&p| has_code(p)));
            let nearest: Vec<String> = below.iter().chain(&above).map(usize::to_string).collect();
            let problem =
                format!("{p} is not a prime that is 1 or 7 modulo 8; the nearest are {}", nearest.join(" and "));
            return Err(Error::at_key("n", problem));
        }
        let mut is_square = vec![false; p];
        (1..p).for_each(|x| is_square[x * x % p] = true);
        let code = if self.polynomial.is_some() || coset(1, p).len() <= BinaryField::MAX_DEGREE as usize {
            cyclic::with_zeros(Field::binary(), p, self.polynomial, |coset| is_square[coset[0]])?
        } else {
            // The idempotent needs no field, and gives the same code for a suitable root of unity.
            crate::code::admit_dense(p.div_ceil(2), p)?;
            let idempotent: Vec<u8> = (0..p).map(|x| u8::from(is_square[x] || x == 0 && p % 8 == 1)).collect();
            cyclic::shifts(Field::binary(), Side::Code, p, &idempotent, p.div_ceil(2))
        };
        Ok(if n == p { code } else { code.extended() })
    }
}

/// Whether `p` is a prime modulo which 2 is a square.
fn has_code(p: usize) -> bool {
    matches!(p % 8, 1 | 7) && is_prime(p)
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

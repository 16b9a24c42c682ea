//! Reed-Solomon codes, as the values of polynomials.

use super::Family;
use crate::Result;
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::{keys, within};

keys! {
    /// The values of the polynomials of degree below k at the first n of 1, w, ..., w^(q-2), 0 and infinity.
    pub struct ReedSolomon {
        /// The size of the field, a prime power up to 256.
        q: usize,
        /// The dimension.
        k: usize,
        /// The length, up to q + 1; by default q - 1, where the code is cyclic.
        n: Option<usize>,
    }
}

impl Family for ReedSolomon {
    const NAME: &str = "reed-solomon";
    const EXAMPLE: &str = "q=16 k=11";

    fn build(&self) -> Result<Code> {
        let field = Field::new(self.q)?;
        let q = field.size();
        let n = within!(self.n, 1..=q + 1)?.unwrap_or(q - 1);
        let k = within!(self.k, 1..=n)?;
        let value = |degree: usize, j: usize| match j {
            _ if j == q => u8::from(degree == k - 1),
            _ if j == q - 1 => u8::from(degree == 0),
            _ => field.exp(degree * j),
        };
        Ok(Code::from_matrix(Side::Code, Matrix::from_fn(field, k, n, value)))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn every_length_meets_the_singleton_bound() {
        for (q, n) in [2, 4, 7, 9].into_iter().flat_map(|q| (1..=q + 1).map(move |n| (q, n))) {
            for k in 1..=n {
                let code = code(&format!("reed-solomon q={q} n={n} k={k}"));
                assert_eq!((code.dimension(), spectrum_of(&code).min_distance()), (k, Some(n - k + 1)), "{code}");
            }
        }
    }
}

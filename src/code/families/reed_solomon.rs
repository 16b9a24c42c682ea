//! Reed-Solomon codes, as the values of polynomials, and their generalisation to any points and multipliers.

use std::collections::BTreeSet;

use super::Family;
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Side};
use crate::formats::polynomial::Polynomial;
use crate::keys::{distinct_within, keys, within};
use crate::{Error, Result};

keys! {
    /// The values of the polynomials of degree below k at the first n of 1, w, ..., w^(q-2), 0 and infinity; with
    /// `points` or `multipliers`, a generalised Reed-Solomon code.
    pub struct ReedSolomon {
        /// The size of the field, a prime power up to 256.
        q: usize,
        /// The dimension.
        k: usize,
        /// The length, up to q + 1; by default q - 1, where the code is cyclic.
        n: Option<usize>,
        /// Other points, as distinct symbols; q stands for infinity.
        points: Option<Vec<usize>>,
        /// A non-zero symbol for each position, by which its values are multiplied.
        multipliers: Option<Vec<usize>>,
        /// The polynomial of which w is a root; by default Conway's.
        modulus: Option<Polynomial>,
    }
}

impl Family for ReedSolomon {
    const NAME: &str = "reed-solomon";
    const EXAMPLE: &str = "q=16 k=11";

    fn build(&self) -> Result<Code> {
        let field = Field::new(self.q)?;
        let (q, basis) = (field.size(), Polynomial::basis_of(field, self.modulus.as_ref())?);
        let (points, multipliers) = (distinct_within!(self.points, 0..=q)?, within!(self.multipliers, 1..=q - 1)?);
        let listed = points.as_ref().or(multipliers.as_ref()).map(Vec::len);
        let n = self.n.or(listed).unwrap_or(q - 1);
        within!(n, 1..=q + 1)?;
        for (key, list) in [("points", &points), ("multipliers", &multipliers)] {
            if let Some(count) = list.as_ref().map(Vec::len).filter(|&count| count != n) {
                return Err(Error::at_key(key, format!("the length is {n}, but there are {count} {key}")));
            }
        }
        let k = within!(self.k, 1..=n)?;
        // `None` is infinity, where a polynomial's value is its top coefficient.
        let points: Vec<Option<u8>> = match points {
            Some(points) => points.into_iter().map(|point| (point < q).then(|| basis.symbol(point as u8))).collect(),
            None => (0..q - 1).map(|j| Some(basis.power(j))).chain([Some(0), None]).take(n).collect(),
        };
        if BTreeSet::from_iter(&points).len() < n {
            return Err(Error::at_key(
                "modulus",
                "this modulus is not primitive, so the powers of w repeat; give `points`",
            ));
        }
        let multipliers = multipliers.unwrap_or_else(|| vec![1; n]);
        let entry = |degree: usize, j: usize| {
            let value = points[j].map_or(u8::from(degree == k - 1), |point| field.pow(point, degree));
            field.mul(basis.symbol(multipliers[j] as u8), value)
        };
        Ok(Code::from_matrix(Side::Code, Matrix::from_fn(field, k, n, entry))
            .naming_field(field, self.modulus.is_some()))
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

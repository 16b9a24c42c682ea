//! The hull: the words that a code shares with its dual.
//!
//! Its dimension is k less the rank of G G^T. The dual has the same hull, so the smaller side serves.

use crate::algebra::{BitMatrix, Bits, Matrix};
use crate::quantity::prelude::*;
use crate::{Code, Error};

keys! {
    /// The dimension of the hull, and whether the code is self-orthogonal, self-dual or LCD.
    pub struct Hull {
        /// Takes the Hermitian inner product, over a field whose size is a square.
        hermitian: bool,
    }
}

columns! {
    /// How a code lies to its dual.
    pub struct HullFigures {
        /// The dimension of the intersection of the code and its dual.
        hull: usize,
        /// The code lies in its dual.
        self_orthogonal: bool,
        /// The dual lies in the code.
        dual_containing: bool,
        /// The code is its dual.
        self_dual: bool,
        /// The code has a complementary dual: they share the zero word alone.
        lcd: bool,
    }
}

impl Quantity for Hull {
    const NAME: &str = "hull";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = HullFigures;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<HullFigures>>> {
        let code = case.code();
        if self.hermitian && code.field().degree() % 2 == 1 {
            let problem = format!("{} has no Hermitian inner product, since its size is no square", code.field());
            return Err(Error::at_key("hermitian", problem));
        }
        code.admit_side(code.smaller_side())?;
        let rows = code.dimension_of(code.smaller_side());
        let products = rows as f64 * rows as f64 * code.length() as f64;
        Ok(Plan::new(products * if code.is_binary() { 2e-11 } else { 3e-9 }, move |_| {
            let hull = rows - self.gram_rank(code)?;
            let (self_orthogonal, dual_containing) = (hull == code.dimension(), hull == code.redundancy());
            let self_dual = self_orthogonal && dual_containing;
            Ok(vec![HullFigures { hull, self_orthogonal, dual_containing, self_dual, lcd: hull == 0 }])
        }))
    }
}

impl Hull {
    fn gram_rank(&self, code: &Code) -> Result<usize> {
        if code.is_binary() {
            let rows = code.basis(code.smaller_side()).rows();
            let dot = |a: &Bits, b: &Bits| {
                a.limbs().iter().zip(b.limbs()).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
            };
            let gram = rows.iter().map(|row| Bits::from_fn(rows.len(), |j| dot(row, &rows[j])));
            return Ok(BitMatrix::new(rows.len(), gram.collect()).reduced().height());
        }
        let (field, basis) = (code.field(), code.matrix(code.smaller_side())?);
        let (k, power) = (basis.height(), if self.hermitian { field.size().isqrt() } else { 1 });
        let conjugate = Matrix::from_fn(field, k, basis.width(), |i, j| field.pow(basis.rows()[i][j], power));
        Ok(Matrix::from_fn(field, k, k, |i, j| field.dot(&basis.rows()[i], &conjugate.rows()[j])).reduced().height())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Work;
    use crate::testing::{code, seeds, small_field_code, word_set};

    fn hull(code: &Code, hermitian: bool) -> HullFigures {
        Hull { hermitian }.only_row(&Case::new(Some(code), &[], &Work::default())).unwrap()
    }

    #[test]
    fn the_hull_is_what_both_lists_of_words_hold() {
        for seed in seeds(200) {
            let code = small_field_code(seed, 1 << 10);
            let (words, dual, found) = (word_set(&code), word_set(&code.dual()), hull(&code, false));
            assert_eq!(words.intersection(&dual).count(), code.field_size().pow(found.hull as u32), "{code:?}");
            let flags = (found.self_orthogonal, found.dual_containing, found.self_dual, found.lcd);
            let shared = words.intersection(&dual).count();
            assert_eq!(flags, (words.is_subset(&dual), dual.is_subset(&words), words == dual, shared == 1));
        }
    }

    #[test]
    fn the_hexacode_is_self_dual_in_the_hermitian_sense_alone() {
        let hexacode = code("quadratic-residue n=6 q=4");
        assert!(hull(&hexacode, true).self_dual && !hull(&hexacode, false).self_dual);
    }
}

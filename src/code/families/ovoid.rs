//! The code of an elliptic quadric: q^2 + 1 points of PG(3,q), no three of them on a line.

use super::Family;
use crate::Result;
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::keys;

keys! {
    /// The [q^2 + 1, 4, q^2 - q] code of an elliptic quadric; its first row has weight q^2.
    pub struct Ovoid {
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for Ovoid {
    const NAME: &str = "ovoid";
    const EXAMPLE: &str = "q=5";

    fn build(&self) -> Result<Code> {
        // The points are (1, x, y, x^2 + xy + cy^2), for the least c that makes the form irreducible, and (0,0,0,1).
        let field = Field::or_binary(self.q)?;
        let form = |c, x, y| field.dot(&[x, x, field.mul(c, y)], &[x, y, y]);
        let irreducible = field.symbols().find(|&c| field.symbols().all(|x| form(c, x, 1) != 0));
        let c = irreducible.expect("x^2 + x has two roots, so it misses a value");
        let affine = field.symbols().flat_map(|x| field.symbols().map(move |y| vec![1, x, y, form(c, x, y)]));
        let points = Matrix::new(field, 4, affine.chain([vec![0, 0, 0, 1]]).collect());
        Ok(Code::from_matrix(Side::Code, points.transposed()))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of};

    #[test]
    fn a_plane_meets_it_in_a_point_or_a_conic() {
        for q in [2, 3, 4, 5, 8, 9] {
            let weights: Vec<usize> = spectrum_of(&code(&format!("ovoid q={q}"))).iter().map(|(w, _)| w).collect();
            assert_eq!(weights, [0, q * q - q, q * q]);
        }
    }
}

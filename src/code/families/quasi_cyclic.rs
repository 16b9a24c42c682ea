//! Codes whose matrix is made of circulants (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapter 16). A circulant's first row holds the coefficients of its polynomial, and each further row is shifted right.

use super::{Family, MAX_LENGTH};
use crate::algebra::{Field, Matrix};
use crate::code::cyclic::ring::{Ring, RingKeys};
use crate::code::{Code, Side, admit_elimination};
use crate::formats::polynomial::{Polynomial, Polynomials};
use crate::keys::{keys, within};
use crate::{Error, Result, limits};

keys! {
    /// The quasi-cyclic code that rows of circulants span; with a `constant`, a quasi-twisted code.
    pub struct QuasiCyclic {
        /// The size of a circulant.
        m: usize,
        /// A polynomial for each circulant, with semicolons between rows; in a number, bit i is the coefficient of x^i.
        polynomials: Polynomials,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// Takes the circulants for parity checks, as those of an LDPC code are.
        checks: bool,
        ring: RingKeys,
    }
}

impl Family for QuasiCyclic {
    const NAME: &str = "quasi-cyclic";
    const EXAMPLE: &str = "m=7 polynomials=0o1,0o13,0o15";

    fn build(&self) -> Result<Code> {
        let (m, field, blocks) = (within!(self.m, 1..=MAX_LENGTH)?, Field::or_binary(self.q)?, &self.polynomials.0);
        let (ring, index) = (self.ring.ring(field, m)?, blocks[0].len());
        if let Some(uneven) = blocks.iter().position(|row| row.len() != index) {
            let (number, count) = (uneven + 1, blocks[uneven].len());
            let problem =
                format!("row {number} has {count} polynomials and the first has {index}; write 0 for a zero block");
            return Err(Error::at_key("polynomials", problem));
        }
        admit(field, blocks.len() * m, index * m)?;
        let mut rows = vec![Vec::new(); blocks.len() * m];
        for (polynomials, rows) in blocks.iter().zip(rows.chunks_mut(m)) {
            for polynomial in polynomials {
                let circulant = ring.circulant(&first_row(ring, polynomial, "polynomials")?);
                rows.iter_mut().zip(circulant).for_each(|(row, part)| row.extend(part));
            }
        }
        let side = if self.checks { Side::Dual } else { Side::Code };
        Ok(Code::from_matrix(side, Matrix::new(field, index * m, rows))
            .naming_field(field, self.ring.modulus.is_some()))
    }
}

keys! {
    /// The code of the generator matrix [I | A], where A is a circulant, with or without a border.
    pub struct DoubleCirculant {
        /// The size of the circulant.
        m: usize,
        /// Its polynomial; in a number, bit i is the coefficient of x^i.
        polynomial: Polynomial,
        /// Three symbols for a first row and column of A: the corner, the rest of that row, and the rest of that column.
        border: Option<Vec<i64>>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        ring: RingKeys,
    }
}

impl Family for DoubleCirculant {
    const NAME: &str = "double-circulant";
    const EXAMPLE: &str = "m=11 polynomial=0o1073 border=0,1,1";

    fn build(&self) -> Result<Code> {
        let (m, field) = (within!(self.m, 1..=MAX_LENGTH)?, Field::or_binary(self.q)?);
        let (ring, most_symbol) = (self.ring.ring(field, m)?, field.size() as i64 - 1);
        let k = m + usize::from(self.border.is_some());
        admit(field, k, 2 * k)?;
        let mut rows: Vec<Vec<u8>> = ring.circulant(&first_row(ring, &self.polynomial, "polynomial")?).collect();
        if let Some(border) = within!(self.border, -most_symbol..=most_symbol)? {
            let [corner, top, left] = Vec::from_iter(border.into_iter().map(|c| ring.signed_symbol(c)))[..] else {
                return Err(Error::at_key("border", "a border is three symbols: the corner, the top and the left"));
            };
            rows.iter_mut().for_each(|row| row.insert(0, left));
            rows.insert(0, [vec![corner], vec![top; m]].concat());
        }
        let entry = |i: usize, j: usize| if j < k { u8::from(i == j) } else { rows[i][j - k] };
        let code = Code::from_matrix(Side::Code, Matrix::from_fn(field, k, 2 * k, entry));
        Ok(code.naming_field(field, self.ring.modulus.is_some()))
    }
}

fn admit(field: Field, height: usize, width: usize) -> Result<()> {
    limits::LENGTH.admit(width)?;
    limits::MATRIX_SYMBOLS.admit(height as u128 * width as u128)?;
    admit_elimination(field, height, width)
}

/// A degree of m or more mostly comes from a number in another base or order, so it is not reduced in silence.
fn first_row(ring: Ring, polynomial: &Polynomial, key: &str) -> Result<Vec<u8>> {
    let (coefficients, m) = (polynomial.coefficients(ring.basis)?, ring.length);
    if coefficients.len() > m {
        let degree = coefficients.len() - 1;
        let problem = format!("a circulant of size {m} has no term of degree {degree}; write an octal number with 0o");
        return Err(Error::at_key(key, problem));
    }
    Ok(coefficients)
}

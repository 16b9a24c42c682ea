//! Codes from the matrices of a caller of the library, and their matrices back.

use std::path::Path;

use super::families::matrix::MatrixSource;
use super::{Code, Side, admit_elimination};
use crate::algebra::{Field, Matrix};
use crate::{Error, Result, limits};

impl Code {
    /// The row space of a matrix over GF(q). The rows may be dependent.
    ///
    /// A symbol's digits in base p are its coefficients of 1, w, w^2, ..., where w is a root of the Conway polynomial.
    ///
    /// ```
    /// let tetracode = weightlab::Code::from_generator(3, &[[1, 0, 1, 1], [0, 1, 1, 2]])?;
    /// assert_eq!(tetracode.to_string(), "[4,2]_3");
    /// assert!(weightlab::Code::from_generator(3, &[[1, 0, 3]]).is_err());
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn from_generator(q: usize, rows: &[impl AsRef<[u8]>]) -> Result<Self> {
        Self::from_rows(Side::Code, q, rows.iter().map(|row| row.as_ref().to_vec()).collect())
    }

    /// The null space of a matrix over GF(q), with symbols as in [`Self::from_generator`].
    ///
    /// ```
    /// let repetition = weightlab::Code::from_parity_check(2, &[[1, 1, 0], [0, 1, 1]])?;
    /// assert_eq!(repetition.generator_matrix()?, [[1, 1, 1]]);
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn from_parity_check(q: usize, rows: &[impl AsRef<[u8]>]) -> Result<Self> {
        Self::from_rows(Side::Dual, q, rows.iter().map(|row| row.as_ref().to_vec()).collect())
    }

    fn from_rows(side: Side, q: usize, rows: Vec<Vec<u8>>) -> Result<Self> {
        let (field, width) = (Field::new(q)?, rows.first().map_or(0, Vec::len));
        if width == 0 {
            return Err(Error::invalid("the matrix is empty, so the code has no length; give at least a row of zeros"));
        }
        limits::LENGTH.admit(width)?;
        for (i, row) in rows.iter().enumerate() {
            if row.len() != width {
                return Err(Error::invalid(format!("row {i} has {} entries, but row 0 has {width}", row.len())));
            }
            if let Some(j) = row.iter().position(|&symbol| usize::from(symbol) >= q) {
                let (symbol, most) = (row[j], q - 1);
                let problem = format!("row {i} has {symbol} in column {j}, but the symbols of {field} are 0 to {most}");
                return Err(Error::invalid(problem));
            }
        }
        admit_elimination(field, rows.len(), width)?;
        Ok(Self::from_matrix(side, Matrix::new(field, width, rows)))
    }

    /// The row space of the matrix in a file, in any form that the command line reads.
    ///
    /// The family `generator` takes further keys, such as `q` for a file that does not name its field.
    ///
    /// ```
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("G.txt");
    /// std::fs::write(&path, "[[1 1 0]\n [0 1 1]]").unwrap();
    /// assert_eq!(weightlab::Code::read_generator(&path)?.parity_check_matrix()?, [[1, 1, 1]]);
    /// assert_eq!(weightlab::Code::read_parity_check(&path)?.dimension(), 1);
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn read_generator(path: impl AsRef<Path>) -> Result<Self> {
        MatrixSource::plain(Some(path.as_ref().to_owned()), None, None).code(Side::Code)
    }

    /// The null space of the matrix in a file. See [`Self::read_generator`].
    pub fn read_parity_check(path: impl AsRef<Path>) -> Result<Self> {
        MatrixSource::plain(Some(path.as_ref().to_owned()), None, None).code(Side::Dual)
    }

    /// The generator rows that the code was given by, or else its basis in reduced row echelon form.
    pub fn generator_matrix(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.rows_as_given(Side::Code)?.rows().to_vec())
    }

    /// The parity checks that the code was given by, or else their basis in reduced row echelon form.
    pub fn parity_check_matrix(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.rows_as_given(Side::Dual)?.rows().to_vec())
    }
}

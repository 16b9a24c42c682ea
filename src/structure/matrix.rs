//! The canonical basis of a code or of its dual.

use crate::Side;
use crate::quantity::prelude::*;

keys! {
    /// The generator matrix in reduced row echelon form, which is the same for every matrix of the code.
    pub struct CanonicalMatrix {
        /// Gives the parity-check matrix instead.
        dual: bool,
    }
}

columns! {
    /// One row of the matrix.
    pub struct MatrixRow {
        /// The number of the row, from 1.
        #[key]
        row: usize,
        /// Its symbols.
        symbols: String,
    }
}

impl Quantity for CanonicalMatrix {
    const NAME: &str = "matrix";
    const EXAMPLE: &str = "dual=true";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = MatrixRow;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<MatrixRow>>> {
        let basis = case.code().matrix(if self.dual { Side::Dual } else { Side::Code })?;
        let seconds = 1e-7 * (basis.height() * basis.width()) as f64;
        let run = move |_: &_| {
            let rows = (1..).zip(basis.rows());
            Ok(rows.map(|(row, symbols)| MatrixRow { row, symbols: basis.field().spell(symbols) }).collect())
        };
        Ok(Plan::new(seconds, run).by("elimination"))
    }
}

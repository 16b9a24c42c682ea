//! The `Code` type, the families that make codes, and the steps that derive one from another.

pub(crate) mod cyclic;
mod derive;
pub(crate) mod families;
pub(crate) mod greedy;
pub(crate) mod invariance;
mod matrices;
mod polynomial;
mod rows;
pub(crate) mod shift;
mod size;
pub(crate) mod steiner;
pub(crate) mod steps;
mod subfields;
pub(crate) mod trellis;

use std::fmt;

use self::rows::{Bases, Rows};
use crate::algebra::{BitMatrix, Bits, Field, Matrix, Modulus, SparseMatrix};
use crate::work::Tally;
use crate::{Result, limits};
pub(crate) use rows::Needs;

/// A code, or its dual.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// The code itself, spanned by a generator matrix.
    #[default]
    Code,
    /// The dual code, spanned by a parity-check matrix.
    Dual,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Code => Self::Dual,
            Self::Dual => Self::Code,
        }
    }
}

/// A linear code.
#[derive(Clone, Debug)]
pub struct Code {
    field: Field,
    length: usize,
    rows: Rows,
    /// The side that `rows` describes, and its dimension.
    given_side: Side,
    rank: usize,
    notes: Vec<String>,
    /// Those of the notes that say that a key may have been meant otherwise.
    doubts: Vec<String>,
    /// The polynomial of a CRC that was named without a length.
    bare_polynomial: Option<Modulus>,
    inversion: Option<Bits>,
}

impl Code {
    fn new(field: Field, length: usize, given_side: Side, rank: usize, rows: Rows) -> Self {
        Self {
            field,
            length,
            rows,
            given_side,
            rank,
            notes: Vec::new(),
            doubts: Vec::new(),
            bare_polynomial: None,
            inversion: None,
        }
    }

    /// The code whose `side` is the row space of `rows`, which may be dependent.
    pub(crate) fn spanned(side: Side, rows: BitMatrix) -> Self {
        let basis = rows.reduced();
        Self::new(Field::binary(), rows.width(), side, basis.height(), Rows::Bits(Bases::new(rows, basis)))
    }

    /// The same over any field.
    pub(crate) fn from_matrix(side: Side, rows: Matrix) -> Self {
        if rows.field().size() == 2 {
            return Self::spanned(side, rows.support());
        }
        let basis = rows.reduced();
        Self::new(rows.field(), rows.width(), side, basis.height(), Rows::Symbols(Bases::new(rows, basis)))
    }

    /// The same from non-zero entries. A large binary matrix stays sparse until its rows are needed.
    pub(crate) fn from_sparse(side: Side, rows: SparseMatrix) -> Result<Self> {
        let (field, height, width) = (rows.field(), rows.height(), rows.width());
        if field.size() == 2 && height > 512 && rows.weight() < 64 * (height + width) {
            let rank = rows.binary_rank(|height, width| admit_elimination(field, height, width))?;
            return Ok(Self::new(field, width, side, rank, Rows::Sparse(rows, Default::default())));
        }
        admit_elimination(field, height, width)?;
        Ok(if field.size() == 2 { Self::spanned(side, rows.support()) } else { Self::from_matrix(side, rows.dense()) })
    }

    /// A code of which only the spectrum is known.
    pub(crate) fn from_counts(field: Field, length: usize, dimension: usize, counts: Tally) -> Self {
        Self::new(field, length, Side::Code, dimension, Rows::Counts(counts))
    }

    /// The code whose parity-check matrix has these columns, the top row most significant.
    pub(crate) fn from_columns(height: usize, columns: &[u64]) -> Self {
        Self::spanned(Side::Dual, BitMatrix::from_columns(height, columns))
    }

    pub(crate) fn noting(mut self, note: Option<String>) -> Self {
        self.notes.extend(note);
        self
    }

    /// A note that even a caller who shows no others must show.
    pub(crate) fn doubting(mut self, doubt: Option<String>) -> Self {
        self.doubts.extend(doubt.clone());
        self.notes.extend(doubt);
        self
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension_of(Side::Code)
    }

    /// The redundancy n - k.
    pub fn redundancy(&self) -> usize {
        self.dimension_of(Side::Dual)
    }

    /// The size q of the field.
    pub fn field_size(&self) -> usize {
        self.field.size()
    }

    /// What a user should know about how the code was built, such as dependent rows.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    #[cfg(feature = "python")]
    pub(crate) fn doubts(&self) -> &[String] {
        &self.doubts
    }

    /// The constant that the encoder in the code's file XORs onto each codeword, with a bit for each position.
    ///
    /// It changes no weight, but a circuit must keep it. A step drops it.
    pub(crate) fn inversion(&self) -> Option<&Bits> {
        self.inversion.as_ref()
    }

    pub(crate) fn inverted_by(self, inversion: Option<Bits>) -> Self {
        Self { inversion, ..self }
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn is_binary(&self) -> bool {
        self.field_size() == 2
    }

    pub(crate) fn dimension_of(&self, side: Side) -> usize {
        if side == self.given_side { self.rank } else { self.length - self.rank }
    }

    /// The side whose rows the code was given by.
    pub(crate) fn given_side(&self) -> Side {
        self.given_side
    }

    pub(crate) fn smaller_side(&self) -> Side {
        if self.dimension() <= self.redundancy() { Side::Code } else { Side::Dual }
    }
}

/// Refuses a matrix whose elimination would take more than some seconds.
fn admit_elimination(field: Field, height: usize, width: usize) -> Result<()> {
    let per_step = if field.size() == 2 { 64 } else { 1 };
    limits::ELIMINATION_STEPS.admit(height as u128 * height.min(width) as u128 * width.div_ceil(per_step) as u128)
}

/// The same for a dense binary matrix that is yet to be built.
pub(crate) fn admit_dense(height: usize, width: usize) -> Result<()> {
    limits::MATRIX_ENTRIES.admit(height as u128 * width as u128)?;
    admit_elimination(Field::new(2)?, height, width)
}

/// As `[72,64]`, or `[12,6]_3` over a larger field.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{}]", self.length(), self.dimension())?;
        if self.is_binary() { Ok(()) } else { write!(f, "_{}", self.field_size()) }
    }
}

//! The `Code` type, the families that make codes, and the steps that derive one from another.

pub(crate) mod cyclotomy;
pub(crate) mod families;
pub(crate) mod steps;

use std::fmt;
use std::sync::OnceLock;

use crate::algebra::{BitMatrix, Bits, Digest};
use crate::keys::Args;
use crate::{Result, limits};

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
    /// The rows as they were given, because rows and column order are the user's wiring.
    given: BitMatrix,
    given_side: Side,
    given_basis: BitMatrix,
    /// Made on demand: a long code has only one side that fits in memory.
    other_basis: OnceLock<BitMatrix>,
    notes: Vec<String>,
}

impl Code {
    /// Builds a code from a family and its keys, spelled as on the command line.
    ///
    /// ```
    /// let code = weightlab::Code::from_family("generator", &[("rows", "110/011/101")])?;
    /// assert_eq!((code.length(), code.dimension()), (3, 2));
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn from_family(family: &str, keys: &[(&str, &str)]) -> Result<Self> {
        let family = families::find(family)?;
        (family.build)(&Args::parse(family.keys, keys)?)
    }

    /// Derives a code by a step and its keys.
    ///
    /// ```
    /// let full = weightlab::Code::from_family("panchenko", &[("r", "8")])?;
    /// let code = full.apply("shorten", &[("to", "72"), ("rule", "panchenko-1")])?;
    /// assert_eq!(code.to_string(), "[72,64]");
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn apply(&self, step: &str, keys: &[(&str, &str)]) -> Result<Self> {
        let step = steps::find(step)?;
        step.derive(self, &Args::parse(step.keys, keys)?)
    }

    /// The code whose `side` is the row space of `rows`, which may be dependent.
    pub(crate) fn spanned(side: Side, rows: BitMatrix) -> Self {
        Self {
            given_basis: rows.reduced(),
            given: rows,
            given_side: side,
            other_basis: OnceLock::new(),
            notes: Vec::new(),
        }
    }

    /// The code whose parity-check matrix has these columns, the top row most significant.
    pub(crate) fn from_columns(height: usize, columns: &[u64]) -> Self {
        Self::spanned(Side::Dual, BitMatrix::from_columns(height, columns))
    }

    pub(crate) fn noting(mut self, note: Option<String>) -> Self {
        self.notes.extend(note);
        self
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.given.width()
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
        2
    }

    /// What a user should know about how the code was built, such as dependent rows.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn dimension_of(&self, side: Side) -> usize {
        let rank = self.given_basis.height();
        if side == self.given_side { rank } else { self.length() - rank }
    }

    pub(crate) fn smaller_side(&self) -> Side {
        if self.dimension() <= self.redundancy() { Side::Code } else { Side::Dual }
    }

    /// The canonical basis of one side. See [`Self::admit_basis`] before asking for the larger.
    pub(crate) fn basis(&self, side: Side) -> &BitMatrix {
        match side == self.given_side {
            true => &self.given_basis,
            false => self.other_basis.get_or_init(|| self.given_basis.null_space().reduced()),
        }
    }

    pub(crate) fn admit_basis(&self, side: Side) -> Result<()> {
        limits::MATRIX_ENTRIES.admit(self.dimension_of(side) as u128 * self.length() as u128)
    }

    pub(crate) fn given(&self) -> (Side, &BitMatrix) {
        (self.given_side, &self.given)
    }

    /// The parity checks as they were given, or else the canonical ones.
    pub(crate) fn parity_check(&self) -> Result<&BitMatrix> {
        match self.given_side {
            Side::Dual => Ok(&self.given),
            Side::Code => self.admit_basis(Side::Dual).map(|()| self.basis(Side::Dual)),
        }
    }

    /// Whether every codeword has even weight.
    pub(crate) fn is_even(&self) -> bool {
        match self.given_side {
            Side::Code => !self.given.rows().iter().any(Bits::is_odd),
            Side::Dual => crate::algebra::Span::of(self.given_basis.rows()).contains(&Bits::ones(self.length())),
        }
    }

    /// Names the code together with the matrix that it was given by.
    pub(crate) fn digest(&self) -> Digest {
        self.given.digest().with([self.given_side as u8])
    }
}

/// As `[72,64]`.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{}]", self.length(), self.dimension())
    }
}

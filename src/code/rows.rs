//! How a code holds its rows, and the views of them.
//!
//! The catalogues of methods, steps and table kinds pass a code over a larger field, or one without a
//! matrix, only to entries that declare that they take it. The fallible calls here refuse it too.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::{Code, Side, admit_elimination};
use crate::algebra::{BitMatrix, Bits, Digest, Matrix, Span, SparseMatrix};
use crate::work::Tally;
use crate::{Error, Result, limits};

/// A binary code is never held as symbols.
#[derive(Clone, Debug)]
pub(super) enum Rows {
    Bits(Bases<BitMatrix>),
    Sparse(SparseMatrix, OnceLock<Bases<BitMatrix>>),
    Symbols(Bases<Matrix>),
    Counts(Tally),
}

#[derive(Clone, Debug)]
pub(super) struct Bases<M> {
    /// The rows as they were given, because rows and column order are the user's wiring.
    pub given: M,
    basis: M,
    /// Made on demand: a long code has only one side that fits in memory.
    other_basis: OnceLock<M>,
}

impl<M> Bases<M> {
    pub fn new(given: M, basis: M) -> Self {
        Self { given, basis, other_basis: OnceLock::new() }
    }

    fn side(&self, is_given: bool, complement: impl FnOnce(&M) -> M) -> &M {
        if is_given { &self.basis } else { self.other_basis.get_or_init(|| complement(&self.basis)) }
    }
}

/// What a step, a method or a table kind must be given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Needs {
    /// Any code, even one that is known by its spectrum alone.
    Spectrum,
    Matrix,
    BinaryMatrix,
    /// A binary matrix, or a polynomial without a length.
    Polynomial,
}

impl Code {
    /// Refuses a code that is less than `what` needs.
    pub(crate) fn meets(&self, needs: Needs, what: &str) -> Result<()> {
        match needs {
            Needs::Spectrum => self.admit_length(),
            Needs::Matrix => self.admit_matrix(),
            Needs::Polynomial if self.bare_polynomial.is_some() => Ok(()),
            Needs::BinaryMatrix | Needs::Polynomial => self.admit_binary(what),
        }
    }

    /// The spectrum of one side, for a code that was given by nothing else.
    pub(crate) fn counts(&self) -> Option<(Side, &Tally)> {
        if let Rows::Counts(counts) = &self.rows { Some((self.given_side, counts)) } else { None }
    }

    /// Refuses a polynomial without a length.
    pub(crate) fn admit_length(&self) -> Result<()> {
        match self.bare_polynomial {
            Some(_) => Err(Error::invalid("the key `k` is missing: the number of data bits of the CRC")),
            None => Ok(()),
        }
    }

    /// Refuses a code that has no matrix, or one too large to work with.
    pub(crate) fn admit_matrix(&self) -> Result<()> {
        self.admit_length()?;
        let refuse = |reason| Error::Refused(format!("this needs a basis of {self}, and {reason}"));
        match &self.rows {
            Rows::Counts(_) => Err(refuse("only its spectrum was given".to_owned())),
            Rows::Sparse(rows, _) => {
                admit_elimination(self.field, rows.height(), self.length).map_err(|error| refuse(error.to_string()))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a side whose basis would not fit in memory.
    pub(crate) fn admit_side(&self, side: Side) -> Result<()> {
        self.admit_matrix()?;
        let limit = if self.is_binary() { limits::MATRIX_ENTRIES } else { limits::MATRIX_SYMBOLS };
        limit.admit(self.dimension_of(side) as u128 * self.length as u128)
    }

    /// The canonical basis of one side.
    pub(crate) fn matrix(&self, side: Side) -> Result<Cow<'_, Matrix>> {
        self.admit_matrix()?;
        limits::MATRIX_SYMBOLS.admit(self.dimension_of(side) as u128 * self.length as u128)?;
        Ok(self.symbols(side).map_or_else(|| Cow::Owned(Matrix::from_bits(self.basis(side))), Cow::Borrowed))
    }

    /// The rows of one side as they were given, or else its canonical basis.
    pub(crate) fn rows_as_given(&self, side: Side) -> Result<Cow<'_, Matrix>> {
        self.admit_matrix()?;
        match &self.rows {
            _ if side != self.given_side => self.matrix(side),
            Rows::Symbols(rows) => Ok(Cow::Borrowed(&rows.given)),
            _ => {
                limits::MATRIX_SYMBOLS.admit(self.given().1.height() as u128 * self.length as u128)?;
                Ok(Cow::Owned(Matrix::from_bits(self.given().1)))
            }
        }
    }

    /// The same by its non-zero entries, which also serves a matrix too large to hold whole.
    pub(crate) fn entries_as_given(&self, side: Side) -> Result<Cow<'_, SparseMatrix>> {
        match &self.rows {
            Rows::Sparse(rows, _) if side == self.given_side => Ok(Cow::Borrowed(rows)),
            _ => Ok(Cow::Owned(SparseMatrix::from_dense(&*self.rows_as_given(side)?))),
        }
    }

    fn symbols(&self, side: Side) -> Option<&Matrix> {
        let Rows::Symbols(rows) = &self.rows else { return None };
        Some(rows.side(side == self.given_side, |basis| basis.null_space().reduced()))
    }

    /// Names the code together with what it was given by.
    pub(crate) fn digest(&self) -> Digest {
        let rows = match &self.rows {
            Rows::Bits(rows) => rows.given.digest(),
            Rows::Sparse(rows, _) => rows.digest(),
            Rows::Symbols(rows) => rows.given.digest(),
            Rows::Counts(counts) => Digest::of(format!("{self} {counts}")),
        };
        rows.with([self.given_side as u8])
    }

    /// Names the set of codewords, however it was given. Admit the smaller side first.
    pub(crate) fn canonical_digest(&self) -> Digest {
        let side = self.smaller_side();
        match self.counts() {
            Some(_) => self.digest(),
            None => self.symbols(side).map_or_else(|| self.basis(side).digest(), Matrix::digest).with([side as u8]),
        }
    }
}

/// The view as bits.
impl Code {
    /// Refuses a code over a larger field, in the name of `what`.
    pub(crate) fn admit_binary(&self, what: &str) -> Result<()> {
        match self.is_binary() {
            true => self.admit_matrix(),
            false => Err(Error::invalid(format!("{what} needs a binary code, and {self} is over {}", self.field))),
        }
    }

    pub(crate) fn admit_basis(&self, side: Side) -> Result<()> {
        self.admit_binary("this")?;
        self.admit_side(side)
    }

    fn bits(&self) -> &Bases<BitMatrix> {
        match &self.rows {
            Rows::Bits(rows) => rows,
            Rows::Sparse(rows, bits) => bits.get_or_init(|| Bases::new(rows.support(), rows.support().reduced())),
            _ => unreachable!("the catalogues keep {self} from what reads bits"),
        }
    }

    /// The canonical basis of one side. See [`Self::admit_basis`] before asking for the larger.
    pub(crate) fn basis(&self, side: Side) -> &BitMatrix {
        self.bits().side(side == self.given_side, |basis| basis.null_space().reduced())
    }

    pub(crate) fn given(&self) -> (Side, &BitMatrix) {
        (self.given_side, &self.bits().given)
    }

    /// The parity checks as they were given, or else the canonical ones.
    pub(crate) fn parity_check(&self) -> Result<&BitMatrix> {
        self.admit_binary("this")?;
        match self.given() {
            (Side::Dual, checks) => Ok(checks),
            (Side::Code, _) => self.admit_basis(Side::Dual).map(|()| self.basis(Side::Dual)),
        }
    }

    /// Whether the code is binary and every codeword has even weight.
    pub(crate) fn is_even(&self) -> bool {
        match (self.counts(), self.given_side) {
            _ if !self.is_binary() => false,
            (Some((_, counts)), Side::Code) => counts.iter().all(|(weight, _)| weight.is_multiple_of(2)),
            (Some((_, counts)), Side::Dual) => counts.iter().any(|(weight, _)| weight == self.length),
            (None, Side::Code) => !self.given().1.rows().iter().any(Bits::is_odd),
            (None, Side::Dual) => Span::of(self.basis(Side::Dual).rows()).contains(&Bits::ones(self.length)),
        }
    }
}

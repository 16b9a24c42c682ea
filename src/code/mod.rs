//! The `Code` type, the families that make codes, and the steps that derive one from another.

pub(crate) mod any_cyclic;
pub(crate) mod cyclotomy;
pub(crate) mod families;
pub(crate) mod greedy;
mod invariance;
mod shift;
pub(crate) mod steiner;
pub(crate) mod steps;
pub(crate) mod trellis;

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use crate::algebra::{BitMatrix, Bits, Digest, Field, Matrix, Span};
use crate::keys::Args;
use crate::{Error, Result, limits};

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
    rows: Rows,
    given_side: Side,
    notes: Vec<String>,
}

/// A binary code is always held as bits.
#[derive(Clone, Debug)]
enum Rows {
    Bits(Bases<BitMatrix>),
    Symbols(Bases<Matrix>),
}

#[derive(Clone, Debug)]
struct Bases<M> {
    /// The rows as they were given, because rows and column order are the user's wiring.
    given: M,
    basis: M,
    /// Made on demand: a long code has only one side that fits in memory.
    other_basis: OnceLock<M>,
}

/// One expression for both kinds of matrix, whose methods have the same names.
macro_rules! either {
    ($value:expr, $rows:ident => $body:expr) => {
        match $value {
            Rows::Bits($rows) => $body,
            Rows::Symbols($rows) => $body,
        }
    };
}

macro_rules! basis {
    ($code:expr, $rows:expr, $side:expr) => {
        match $side == $code.given_side {
            true => &$rows.basis,
            false => $rows.other_basis.get_or_init(|| $rows.basis.null_space().reduced()),
        }
    };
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
        let rows = Rows::Bits(Bases { basis: rows.reduced(), given: rows, other_basis: OnceLock::new() });
        Self { rows, given_side: side, notes: Vec::new() }
    }

    /// The same over any field.
    pub(crate) fn from_matrix(side: Side, rows: Matrix) -> Self {
        if rows.field().size() == 2 {
            return Self::spanned(side, rows.support());
        }
        let rows = Rows::Symbols(Bases { basis: rows.reduced(), given: rows, other_basis: OnceLock::new() });
        Self { rows, given_side: side, notes: Vec::new() }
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
        either!(&self.rows, rows => rows.given.width())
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
        self.field().size()
    }

    /// What a user should know about how the code was built, such as dependent rows.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn field(&self) -> Field {
        match &self.rows {
            Rows::Bits(_) => Field::binary(),
            Rows::Symbols(rows) => rows.given.field(),
        }
    }

    pub(crate) fn is_binary(&self) -> bool {
        matches!(self.rows, Rows::Bits(_))
    }

    pub(crate) fn dimension_of(&self, side: Side) -> usize {
        let rank = either!(&self.rows, rows => rows.basis.height());
        if side == self.given_side { rank } else { self.length() - rank }
    }

    pub(crate) fn smaller_side(&self) -> Side {
        if self.dimension() <= self.redundancy() { Side::Code } else { Side::Dual }
    }

    /// Refuses a side whose basis would not fit in memory.
    pub(crate) fn admit_side(&self, side: Side) -> Result<()> {
        let limit = if self.is_binary() { limits::MATRIX_ENTRIES } else { limits::MATRIX_SYMBOLS };
        limit.admit(self.dimension_of(side) as u128 * self.length() as u128)
    }

    /// The canonical basis of one side, over any field.
    pub(crate) fn matrix(&self, side: Side) -> Result<Cow<'_, Matrix>> {
        limits::MATRIX_SYMBOLS.admit(self.dimension_of(side) as u128 * self.length() as u128)?;
        Ok(match &self.rows {
            Rows::Bits(rows) => Cow::Owned(Matrix::from_bits(basis!(self, rows, side))),
            Rows::Symbols(rows) => Cow::Borrowed(basis!(self, rows, side)),
        })
    }

    /// The rows of one side as they were given, or else its canonical basis, over any field.
    pub(crate) fn wiring(&self, side: Side) -> Result<Cow<'_, Matrix>> {
        match &self.rows {
            _ if side != self.given_side => self.matrix(side),
            Rows::Bits(rows) => limits::MATRIX_SYMBOLS
                .admit(rows.given.height() as u128 * self.length() as u128)
                .map(|()| Cow::Owned(Matrix::from_bits(&rows.given))),
            Rows::Symbols(rows) => Ok(Cow::Borrowed(&rows.given)),
        }
    }

    /// Names the code together with the matrix that it was given by.
    pub(crate) fn digest(&self) -> Digest {
        either!(&self.rows, rows => rows.given.digest()).with([self.given_side as u8])
    }

    /// Names the set of codewords, however it was given. Admit the smaller side first.
    pub(crate) fn canonical_digest(&self) -> Digest {
        let side = self.smaller_side();
        either!(&self.rows, rows => basis!(self, rows, side).digest()).with([side as u8])
    }
}

/// The view as bits. The catalogues of methods, steps and table kinds pass a code over a larger field
/// only to entries that declare that they take it, and the fallible calls here refuse it too.
impl Code {
    /// Refuses a code over a larger field, in the name of `what`.
    pub(crate) fn admit_binary(&self, what: &str) -> Result<()> {
        match self.is_binary() {
            true => Ok(()),
            false => Err(Error::invalid(format!("{what} needs a binary code, and {self} is over {}", self.field()))),
        }
    }

    pub(crate) fn admit_basis(&self, side: Side) -> Result<()> {
        self.admit_binary("this")?;
        self.admit_side(side)
    }

    fn bits(&self) -> &Bases<BitMatrix> {
        match &self.rows {
            Rows::Bits(rows) => rows,
            Rows::Symbols(_) => unreachable!("the catalogues keep {self} from what reads bits"),
        }
    }

    /// The canonical basis of one side. See [`Self::admit_basis`] before asking for the larger.
    pub(crate) fn basis(&self, side: Side) -> &BitMatrix {
        basis!(self, self.bits(), side)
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
        match (&self.rows, self.given_side) {
            (Rows::Symbols(_), _) => false,
            (Rows::Bits(rows), Side::Code) => !rows.given.rows().iter().any(Bits::is_odd),
            (Rows::Bits(rows), Side::Dual) => Span::of(rows.basis.rows()).contains(&Bits::ones(self.length())),
        }
    }
}

/// As `[72,64]`, or `[12,6]_3` over a larger field.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{}]", self.length(), self.dimension())?;
        if self.is_binary() { Ok(()) } else { write!(f, "_{}", self.field_size()) }
    }
}

//! The elementary ways from one code to another, which families, steps and methods all use.

use super::{Bases, Code, Rows, Side, admit_elimination};
use crate::Result;
use crate::algebra::{BitMatrix, Bits, Matrix};

impl Code {
    /// With a last position that makes the symbols of each word add up to zero.
    pub(crate) fn extended(&self) -> Self {
        let (side, n) = (self.given_side, self.length() + 1);
        match &self.rows {
            Rows::Symbols(Bases { given, .. }) => {
                let field = given.field();
                let last = |row: &[u8]| if side == Side::Code { field.neg(field.sum(row.iter().copied())) } else { 0 };
                let rows = given.rows().iter().map(|row| [row.as_slice(), &[last(row)]].concat());
                let overall_check = (side == Side::Dual).then(|| vec![1; n]);
                Self::from_matrix(side, Matrix::new(field, n, rows.chain(overall_check).collect()))
            }
            _ => {
                let rows = self.given().1.rows().iter().map(|row| row.appended(side == Side::Code && row.is_odd()));
                let overall_check = (side == Side::Dual).then(|| Bits::ones(n));
                Self::spanned(side, BitMatrix::new(n, rows.chain(overall_check).collect()))
            }
        }
    }

    /// The same for a family, whose notes hold for the extension too.
    pub(crate) fn extended_with_notes(self) -> Self {
        let extended = self.extended();
        Self { notes: self.notes, ..extended }
    }

    /// The dual code.
    pub fn dual(&self) -> Self {
        Self {
            given_side: self.given_side.other(),
            notes: Vec::new(),
            doubts: Vec::new(),
            inversion: None,
            ..self.clone()
        }
    }

    /// The words that are zero at these positions, without those positions.
    pub(crate) fn shortened(&self, positions: &[usize]) -> Self {
        self.without(Side::Dual, positions)
    }

    /// Every word without these positions.
    pub(crate) fn punctured(&self, positions: &[usize]) -> Self {
        self.without(Side::Code, positions)
    }

    /// Punctures one side, and so shortens the other.
    fn without(&self, punctured: Side, positions: &[usize]) -> Self {
        let mut stays = vec![true; self.length()];
        positions.iter().for_each(|&j| stays[j] = false);
        let kept: Vec<usize> = (0..self.length()).filter(|&j| stays[j]).collect();
        match (&self.rows, self.given_side) {
            (Rows::Symbols(rows), side) => {
                let zero_at = if side == punctured { &[] } else { positions };
                Self::from_matrix(side, rows.given.vanishing_at(zero_at).select_columns(&kept))
            }
            (_, side) if side == punctured => Self::spanned(side, self.given().1.select_columns(&kept)),
            (_, side) => Self::spanned(side, self.given().1.vanishing_at(positions).select_columns(&kept)),
        }
    }

    /// The least code that holds both, or for [`Side::Dual`] the greatest that both hold.
    pub(crate) fn joined(&self, other: &Self, side: Side) -> Result<Self> {
        let (ours, theirs) = (self.rows_as_given(side)?, other.rows_as_given(side)?);
        admit_elimination(self.field(), ours.height() + theirs.height(), self.length())?;
        Ok(Self::from_matrix(side, ours.with_rows(ours.rows().iter().chain(theirs.rows()).cloned())))
    }

    /// The code spanned by this one and `word`.
    pub(crate) fn with_word(&self, word: &[u8]) -> Result<Self> {
        let (field, n, side) = (self.field(), self.length(), self.smaller_side());
        let basis = self.matrix(side)?;
        let rows = basis.rows().iter();
        let spanning = match side {
            Side::Code => basis.with_rows(rows.cloned().chain([word.to_vec()])),
            Side::Dual => {
                let with_syndrome = rows.map(|row| [row, &[field.dot(row, word)][..]].concat()).collect();
                Matrix::new(field, n + 1, with_syndrome).vanishing_at(&[n]).select_columns(&Vec::from_iter(0..n))
            }
        };
        Ok(Self::from_matrix(side, spanning))
    }
}

//! A code that is one position short of a code whose group is transitive.
//!
//! In such a parent of length n, w in n words of weight w are not zero at the last position. That gives the weights
//! of the punctured and of the shortened code (MacWilliams and Sloane, "The Theory of Error-Correcting Codes",
//! chapter 8), and those of the parent from the shortened code.

use crate::Code;
use crate::work::Tally;

/// How a code comes from its parent.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Itself,
    Punctured,
    Shortened,
}

impl Relation {
    /// The only candidate for the parent. Whether its group is transitive remains to be proved.
    pub fn parent(self, code: &Code) -> Code {
        match self {
            Self::Itself => code.clone(),
            Self::Punctured => code.extended(),
            Self::Shortened => code.dual().extended().dual(),
        }
    }

    /// How the dual comes from the parent's dual.
    pub fn dual(self) -> Self {
        match self {
            Self::Itself => Self::Itself,
            Self::Punctured => Self::Shortened,
            Self::Shortened => Self::Punctured,
        }
    }

    /// The counts of the code, from those of its parent of length `n`.
    pub fn counts(self, parent: Tally, n: usize) -> Tally {
        let ending_in_zero = parent.iter().map(|(weight, count)| (weight, count * (n - weight) / n));
        let others = parent.iter().skip(1).map(|(weight, count)| (weight - 1, count * weight / n));
        match self {
            Self::Itself => parent.clone(),
            Self::Punctured => ending_in_zero.chain(others).collect(),
            Self::Shortened => ending_in_zero.collect(),
        }
    }
}

/// The counts of a parent of length `n`, from those of its shortened code.
pub fn lengthened(shortened: &Tally, n: usize) -> Tally {
    shortened.iter().map(|(weight, count)| (weight, count * n / (n - weight))).collect()
}

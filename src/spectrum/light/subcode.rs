//! A subcode whose words are left out.

use super::Term;
use crate::algebra::{Digest, Matrix, SparseMatrix};
use crate::{Code, Error, Result, Side};

/// Tells the words of a subcode from the other codewords.
pub struct Excluded {
    /// The columns of the checks that the subcode has beyond those of the code.
    columns: Matrix,
}

impl Excluded {
    pub fn new(code: &Code, subcode: &Code) -> Result<Self> {
        // Both bases are in echelon form, so the rows with a further pivot complete the one to the other.
        let (shared, checks) = (pivots(&*code.matrix(Side::Dual)?), subcode.matrix(Side::Dual)?);
        let further =
            checks.rows().iter().zip(pivots(&checks)).filter(|(_, pivot)| shared.binary_search(pivot).is_err());
        Ok(Self { columns: checks.with_rows(further.map(|(row, _)| row.clone())).transposed() })
    }

    pub fn contains(&self, word: &[Term]) -> bool {
        let mut syndrome = vec![0; self.columns.width()];
        for &(j, symbol) in word {
            self.columns.field().add_multiple(&mut syndrome, symbol, &self.columns.rows()[j]);
        }
        syndrome.iter().all(|&symbol| symbol == 0)
    }

    pub fn digest(&self) -> Digest {
        self.columns.digest()
    }
}

/// Refuses a `subcode` that is none.
pub fn admit_subcode(code: &Code, subcode: &Code) -> Result<()> {
    let unfit =
        |problem: String| Err(Error::at_key("outside", format!("{subcode} is no subcode of {code}: {problem}")));
    if (subcode.length(), subcode.field()) != (code.length(), code.field()) {
        return unfit("give it the same length and the same field".to_owned());
    }
    // A long code has only one side that fits in memory, so the test is by its words or by its checks.
    let by_checks = code.smaller_side() == Side::Dual || code.given_side() == Side::Dual;
    if by_checks && subcode.smaller_side() == Side::Dual && subcode.given_side() == Side::Dual {
        return match first_stray(subcode, code, Side::Dual)? {
            None => Ok(()),
            Some(row) => unfit(format!("some of its words fail check {row} of the code, counted from 0")),
        };
    }
    let stray = if by_checks {
        let (checks, words) = (code.entries_as_given(Side::Dual)?, subcode.rows_as_given(Side::Code)?);
        words.rows().iter().position(|word| !satisfies(&checks, word))
    } else {
        first_stray(code, subcode, Side::Code)?
    };
    stray.map_or(Ok(()), |row| unfit(format!("row {row} of its generator matrix, counted from 0, is no codeword")))
}

pub fn satisfies(checks: &SparseMatrix, word: &[u8]) -> bool {
    let field = checks.field();
    let product = |check: &[(u32, u8)]| field.sum(check.iter().map(|&(j, entry)| field.mul(entry, word[j as usize])));
    checks.rows().iter().all(|check| product(check) == 0)
}

/// The first row of one side of `other` that the same side of `code` does not span.
fn first_stray(code: &Code, other: &Code, side: Side) -> Result<Option<usize>> {
    let basis = code.matrix(side)?;
    let pivots = pivots(&basis);
    let is_stray = |row: &Vec<u8>| basis.combination(pivots.iter().map(|&j| row[j])) != *row;
    Ok(other.rows_as_given(side)?.rows().iter().position(is_stray))
}

fn pivots(basis: &Matrix) -> Vec<usize> {
    basis.rows().iter().filter_map(|row| row.iter().position(|&a| a != 0)).collect()
}

//! Construction X (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 18).
//!
//! Each coset of a subcode gets its own word of a second code as a tail. The distance is at least that of the subcode,
//! or the sum of those of the code and of the second code, whichever is less.

use super::combine::side_by_side;
use super::partner::{Partner, spelled};
use super::{Needs, Step};
use crate::code::{Code, Side};
use crate::keys::keys;
use crate::{Error, Result};

keys! {
    /// Construction X: each coset of a subcode is followed by its own word of a second code.
    pub struct ConstructionX {
        /// The subcode: a family and its keys, then any steps and theirs.
        subcode: String,
        second: Partner,
    }
}

impl Step for ConstructionX {
    const NAME: &str = "construction-x";
    const EXAMPLE: &str = r#"{ construction-x = { subcode = "hamming r=3 dual", rows = "1" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let subcode = spelled(&self.subcode).map_err(|error| Error::at_key("subcode", error.to_string()))?;
        let is_alike = subcode.field() == code.field() && subcode.length() == code.length();
        if !is_alike || code.joined(&subcode, Side::Code)?.dimension() > code.dimension() {
            return Err(Error::at_key(
                "subcode",
                format!("{subcode} does not lie in {code}, in this order of its positions"),
            ));
        }
        let (tails, codimension) = (self.second.alike(code)?, code.dimension() - subcode.dimension());
        if tails.dimension() != codimension {
            let problem = format!(
                "{subcode} has codimension {codimension} in {code}, so the second code needs that dimension, and it is {tails}"
            );
            return Err(Error::at_key("with", problem));
        }
        // A reduced basis has every pivot of a subcode's, and its other rows lead the cosets.
        let (inner, outer) = (subcode.matrix(Side::Code)?, code.matrix(Side::Code)?);
        let pivot = |row: &[u8]| row.iter().position(|&symbol| symbol != 0);
        let pivots: Vec<_> = inner.rows().iter().map(|row| pivot(row)).collect();
        let leaders = outer.rows().iter().filter(|row| pivots.binary_search(&pivot(row)).is_err());
        let rows = inner.with_rows(inner.rows().iter().chain(leaders).cloned());
        side_by_side(Side::Code, &rows, &*tails.matrix(Side::Code)?, inner.height())
    }
}

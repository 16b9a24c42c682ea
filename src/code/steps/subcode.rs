//! Fewer or more words of the same length.

use super::partner::Partner;
use super::{Needs, Step};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Error, Result};

keys! {
    /// The span of the first generator rows, the even words, or the words that also lie in a second code.
    pub struct Subcode {
        /// The dimension: the first k independent generator rows are kept.
        k: Option<usize>,
        /// Keeps the words whose symbols add up to zero; in a binary code, those of even weight.
        even: bool,
        second: Partner,
    }
}

impl Step for Subcode {
    const NAME: &str = "subcode";
    const EXAMPLE: &str = "{ subcode = { k = 3 } }";
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        match (within!(self.k, 0..=code.dimension())?, self.even, self.second.is_given()) {
            (Some(k), false, false) => {
                let rows = code.rows_as_given(Side::Code)?;
                let independent = match rows.height() == code.dimension() {
                    true => (0..k).collect(),
                    false => rows.transposed().eliminate(0..rows.height()),
                };
                let kept = independent[..k].iter().map(|&i| rows.rows()[i].clone());
                Ok(Code::from_matrix(Side::Code, rows.with_rows(kept)))
            }
            (None, true, false) => Ok(code.dual().with_word(&vec![1; code.length()])?.dual()),
            (None, false, true) => code.joined(&self.second.of_equal_length(code)?, Side::Dual),
            _ => Err(Error::invalid("give exactly one of `k`, `even` and a second code")),
        }
    }
}

keys! {
    /// Adds the words of a second code; by default the all-ones word.
    pub struct Augment {
        second: Partner,
    }
}

impl Step for Augment {
    const NAME: &str = "augment";
    const EXAMPLE: &str = r#""augment""#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let larger = match self.second.is_given() {
            true => code.joined(&self.second.of_equal_length(code)?, Side::Code)?,
            false => code.with_word(&vec![1; code.length()])?,
        };
        let is_same = larger.dimension() == code.dimension();
        Ok(larger.noting(is_same.then(|| format!("augment changes nothing: {code} holds those words already"))))
    }
}

//! The dual code.

use super::{Needs, Step};
use crate::Result;
use crate::code::Code;
use crate::keys::keys;

keys! {
    /// The dual code.
    pub struct Dual {}
}

impl Step for Dual {
    const NAME: &str = "dual";
    const EXAMPLE: &str = r#""dual""#;
    const NEEDS: Needs = Needs::Spectrum;

    fn apply(&self, code: &Code) -> Result<Code> {
        Ok(code.dual())
    }
}

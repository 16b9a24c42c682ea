//! Adding an overall parity check.

use super::{Needs, Step};
use crate::Result;
use crate::code::Code;
use crate::keys::keys;

keys! {
    /// Adds an overall parity check as the last position.
    pub struct Extend {}
}

impl Step for Extend {
    const NAME: &str = "extend";
    const EXAMPLE: &str = r#""extend""#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        Ok(code.extended())
    }
}

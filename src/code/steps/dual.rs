//! The dual code.

use super::{Needs, Step};
use crate::code::Code;

pub const DUAL: Step = Step {
    name: "dual",
    summary: "the dual code",
    example: r#""dual""#,
    needs: Needs::Spectrum,
    keys: &[],
    apply: |code, _| Ok(Code { given_side: code.given_side.other(), notes: Vec::new(), ..code.clone() }),
};

//! `weightlab construct`.

use super::Status;
use super::context::Context;
use crate::{Error, Result};

/// Find a linear code with given q, n, k and d
#[derive(clap::Args)]
pub struct Construct {}

impl Construct {
    pub fn execute(self, _: &Context) -> Result<Status> {
        Err(Error::invalid("`construct` is not built yet"))
    }
}

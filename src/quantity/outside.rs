//! The keys that leave the words of a subcode out of a table.

use std::path::PathBuf;

use super::prelude::*;
use crate::code::steps::partner::Partner;
use crate::keys::not_one_of;
use crate::spectrum::light::subcode::admit_subcode;
use crate::{Error, Request};

keys! {
    /// A subcode whose words are left out.
    pub struct Outside {
        /// Leaves out the words of this subcode: a family and its keys, then any steps, as in "hamming r=3 dual".
        outside: Option<String>,
        /// The same by a file of the subcode's generator rows.
        outside_file: Option<PathBuf>,
    }
}

impl Outside {
    /// The request of a case, without the words of the subcode if there is one.
    pub fn request(&self, case: &Case) -> Result<Request> {
        let key = match (&self.outside, &self.outside_file) {
            (None, None) => return Ok(case.request.clone()),
            (Some(_), Some(_)) => return Err(not_one_of!(self, outside, outside_file)),
            (None, Some(_)) => "outside_file",
            (Some(spelling), None) if spelling.contains("file=") => {
                return Err(Error::at_key("outside", "give a file of generator rows as the key `outside_file`"));
            }
            (Some(_), None) => "outside",
        };
        let at_key =
            |error| if let Error::Invalid { problem, .. } = error { Error::at_key(key, problem) } else { error };
        let partner = Partner { with: self.outside.clone(), rows: None, file: self.outside_file.clone() };
        let subcode = partner.code(case.code().field()).map_err(at_key)?;
        admit_subcode(case.code(), &subcode).map_err(at_key)?;
        Ok(case.request.clone().outside(subcode))
    }
}

//! Whether a code over any field is cyclic.

use super::Code;
use crate::Result;

impl Code {
    /// Whether shifting the first `length` positions round maps the code onto itself.
    pub(crate) fn is_cyclic_on(&self, length: usize) -> Result<bool> {
        let basis = self.matrix(self.smaller_side())?;
        let pivots: Vec<usize> = basis.rows().iter().filter_map(|row| row.iter().position(|&a| a != 0)).collect();
        Ok(basis.rows().iter().all(|row| {
            let mut image = row.clone();
            image[..length].rotate_right(1);
            basis.combination(pivots.iter().map(|&j| image[j])) == image
        }))
    }
}

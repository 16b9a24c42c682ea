//! Whether a permutation of the positions maps a code onto itself.

use super::Code;

impl Code {
    /// Proves or refutes a symmetry on the matrix. A code and its dual have the same ones.
    pub(crate) fn is_fixed_by(&self, permutation: &[usize]) -> bool {
        let rows = self.basis(self.given().0).rows();
        let pivots: Vec<usize> = rows.iter().filter_map(|row| row.first_one()).collect();
        rows.iter().all(|row| {
            let image = row.select(permutation);
            // The basis is reduced, so a word's entries at the pivots say which rows it is the sum of.
            let parts = rows.iter().zip(&pivots).filter(|&(_, &pivot)| image.get(pivot));
            parts.fold(image.clone(), |rest, (row, _)| rest ^ row).first_one().is_none()
        })
    }
}

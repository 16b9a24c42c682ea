//! Polynomial codes: the multiples of a generator below some degree. Position i holds x^i.

use super::{Code, Side};
use crate::algebra::Modulus;

impl Code {
    /// The parity-check column of position i is x^i modulo the generator.
    pub(crate) fn of_polynomial(generator: Modulus, length: usize) -> Self {
        Self::from_columns(generator.degree() as usize, &generator.powers().take(length).collect::<Vec<_>>())
    }

    /// A polynomial without a length, for what holds at every length. All else refuses it.
    pub(crate) fn of_bare_polynomial(generator: Modulus) -> Self {
        Self { bare_polynomial: Some(generator), ..Self::of_polynomial(generator, generator.degree() as usize + 1) }
    }

    /// The columns of the canonical parity checks, the first check in the lowest bit, if they fit.
    pub(crate) fn syndromes(&self) -> Option<Vec<u64>> {
        let spare = 64usize.checked_sub(self.redundancy())?;
        self.admit_basis(Side::Dual).ok()?;
        let columns = self.basis(Side::Dual).columns().into_iter();
        Some(columns.map(|column| column.reverse_bits().unbounded_shr(spare as u32)).collect())
    }

    /// The generator, if this is a polynomial code, in whatever basis its matrix was given.
    pub(crate) fn generator_polynomial(&self) -> Option<Modulus> {
        if self.bare_polynomial.is_some() {
            return self.bare_polynomial;
        }
        let (syndromes, r) = (self.syndromes()?, self.redundancy());
        let generator = Modulus::new(1 << r | u128::from(*syndromes.get(r)?))?;
        generator.powers().zip(syndromes).all(|(power, syndrome)| power == syndrome).then_some(generator)
    }
}

//! Notes that name the field of a code, where a default chose it.

use crate::Code;
use crate::algebra::field::FieldBasis;
use crate::algebra::{BinaryField, Field};

/// In smaller fields of characteristic 2 the least primitive polynomial is Conway's, so our two defaults agree.
const LEAST_ECHOED: u64 = 64;

impl Code {
    /// For a family that takes Conway's polynomial unless `is_given`.
    pub(crate) fn naming_field(self, field: Field, is_given: bool) -> Self {
        let is_echoed = !is_given && field.degree() > 1 && field.size() as u64 >= LEAST_ECHOED;
        self.noting(is_echoed.then(|| format!("in {field}, w is a root of {}", FieldBasis::from(field))))
    }

    /// For a family that takes the least primitive polynomial unless `is_given`.
    pub(crate) fn naming_binary_field(self, field: BinaryField, is_given: bool) -> Self {
        if is_given || field.order() + 1 < LEAST_ECHOED {
            return self;
        }
        let (m, lower) = (field.degree(), field.alpha_to(field.degree().into()));
        let terms =
            (1..m).rev().filter(|i| lower >> i & 1 == 1).map(|i| if i == 1 { "x+".into() } else { format!("x^{i}+") });
        self.noting(Some(format!("the field is GF(2^{m}), by the polynomial x^{m}+{}1", terms.collect::<String>())))
    }
}

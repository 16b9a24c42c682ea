//! The elements of a field, in the order that a basis gives them.

use crate::algebra::Field;
use crate::quantity::prelude::*;

keys! {
    /// Each element of GF(q) as a symbol, a vector and a power of the generator w.
    pub struct FieldElements {
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// The basis that orders them, as exponents of w; by default 0, 1, 2, ...
        basis: Option<Vec<usize>>,
    }
}

columns! {
    /// One element of the field.
    pub struct Element {
        /// The place; its digits in base p, lowest first, are coordinates on the basis.
        #[key]
        j: usize,
        /// How a matrix spells the element.
        symbol: usize,
        /// Its coefficients of w^(m-1), ..., w, 1.
        vector: String,
        /// The power of w that it is.
        log: Option<usize>,
    }
}

impl Quantity for FieldElements {
    const NAME: &str = "field-elements";
    const EXAMPLE: &str = "q=16";
    const NEEDS: Option<Needs> = None;
    type Row = Element;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<Element>>> {
        let field = Field::or_binary(self.q)?;
        let (prime, m) = (Field::new(field.characteristic())?, field.degree());
        let exponents = within!(self.basis, 0..=field.size() - 1)?.unwrap_or_else(|| (0..m).collect());
        let row = |(j, symbol): (usize, u8)| {
            let mut digits: Vec<u8> = prime.digits(symbol.into()).take(m).collect();
            digits.reverse();
            Element { j, symbol: symbol.into(), vector: prime.spell(&digits), log: field.log(symbol) }
        };
        Ok(Plan::ready(field.with_basis(prime, &exponents)?.into_iter().enumerate().map(row).collect()).by("tables"))
    }
}

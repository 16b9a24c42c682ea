//! The zeros and nonzeros of a cyclic code.

use crate::Error;
use crate::code::cyclic::roots::Roots;
use crate::formats::polynomial::FieldPolynomial;
use crate::quantity::prelude::*;

/// The time grows with the square of the length.
const LONGEST: usize = 65_535;

keys! {
    /// The zeros and nonzeros of a binary cyclic code of odd length.
    pub struct Zeros {
        /// The primitive polynomial of the field, top bit included; by default the least.
        polynomial: Option<FieldPolynomial>,
    }
}

columns! {
    /// The exponents of a cyclic code.
    pub struct ZeroSet {
        /// The least exponent of each cyclotomic coset of zeros, apart from 0.
        zeros: String,
        /// The same for the nonzeros.
        nonzeros: String,
        /// Whether the exponent 0 is a zero, which makes every weight even.
        even: bool,
    }
}

impl Quantity for Zeros {
    const NAME: &str = "zeros";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = ZeroSet;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ZeroSet>>> {
        let (code, n) = (case.code(), case.code().length());
        if n > LONGEST {
            return Err(Error::Refused(format!("zeros are listed up to length {LONGEST}, and {code} is longer")));
        }
        if !code.is_fixed_by(&Vec::from_iter((1..n).chain([0]))) {
            return Err(Error::invalid(format!(
                "{code} is not cyclic, so it has no zeros; puncture any parity bit first"
            )));
        }
        let roots = Roots::new(n, self.polynomial.map(FieldPolynomial::bits))?;
        let run = move |_: &_| {
            let exponents = roots.exponents(code);
            let list =
                |zero: bool| spaced(exponents[1..].iter().filter(|&&(_, is_zero)| is_zero == zero).map(|(z, _)| z));
            Ok(vec![ZeroSet { zeros: list(true), nonzeros: list(false), even: code.is_even() }])
        };
        Ok(Plan::new((n as f64).powi(2) * 4e-9, run).by("idempotents"))
    }
}

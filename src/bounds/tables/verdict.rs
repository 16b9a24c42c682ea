//! Whether a code with a given length, dimension and distance can exist.

use super::one_row;
use crate::Work;
use crate::bounds::classical::words;
use crate::bounds::delsarte;
use crate::bounds::existence::{Bound, is_assured};
use crate::bounds::parameters::{packing, shape};
use crate::quantity::prelude::*;

keys! {
    /// Whether the bounds exclude or promise a linear [n, k, d] code.
    pub struct Existence {
        /// The size of the field, a prime power; by default 2.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// The dimension.
        k: usize,
        /// The minimum distance.
        d: usize,
        /// Whether to solve Delsarte's linear program; by default where that takes seconds at most.
        linear_program: Option<bool>,
        /// Adds the proof of Delsarte's bound.
        certificate: bool,
    }
}

columns! {
    /// What the bounds say of one set of parameters.
    pub struct ExistenceVerdict {
        /// The size of the field.
        #[key]
        q: usize,
        /// The length.
        #[key]
        n: usize,
        /// The dimension.
        #[key]
        k: usize,
        /// The minimum distance.
        #[key]
        d: usize,
        /// Empty if the bounds leave it open.
        exists: Option<bool>,
        /// The bounds that settle it.
        by: Option<String>,
        /// The most words that Delsarte's linear program allows, if it was solved.
        delsarte: Option<BigUint>,
        /// Its proof: the coefficients of K_0, K_1, ... in Delsarte's polynomial.
        #[with(certificate)]
        polynomial: Option<String>,
    }
}

impl Quantity for Existence {
    const NAME: &str = "existence";
    const EXAMPLE: &str = "q=4 n=133 k=8 d=95";
    const NEEDS: Option<Needs> = None;
    type Row = ExistenceVerdict;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<ExistenceVerdict>>> {
        let ((q, n, k), packing) = (shape(self.q, self.n, self.k)?, packing(self.q, self.n, self.d)?);
        one_row(packing, self.linear_program, 1.0, move |solves| {
            let mut against = Vec::new();
            for bound in Bound::CLOSED_FORMS {
                against.extend(bound.excludes(packing, k)?.then(|| bound.name()));
            }
            let proof = solves.then(|| delsarte::certificate(packing)).transpose()?;
            against.extend(proof.iter().filter(|proof| proof.size() < words(q, k)).map(|_| Bound::Delsarte.name()));
            // These are named only where the others leave the question open.
            for bound in if against.is_empty() { &Bound::FURTHER[..] } else { &[] } {
                against.extend(bound.excludes(packing, k)?.then(|| bound.name()));
            }
            let (exists, by) = if is_assured(packing, k) {
                (Some(true), Some("gilbert-varshamov".to_owned()))
            } else if against.is_empty() {
                (None, None)
            } else {
                (Some(false), Some(against.join(" ")))
            };
            let delsarte = proof.as_ref().map(|proof| proof.size());
            let polynomial = proof.filter(|_| self.certificate).map(|proof| spaced(proof.coefficients));
            Ok(ExistenceVerdict { q, n, k, d: packing.d, exists, by, delsarte, polynomial })
        })
    }
}

/// Whether the bounds exclude or promise a linear code over GF(q) with these parameters.
///
/// ```
/// assert_eq!(weightlab::existence(2, 24, 13, 8, &weightlab::Work::default())?.exists, Some(false));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn existence(q: usize, n: usize, k: usize, d: usize, work: &Work) -> Result<ExistenceVerdict> {
    Existence { q: Some(q), n, k, d, linear_program: None, certificate: true }.only_row(&Case::new(None, &[], work))
}

//! The canonical form of a code, and the test of equivalence that it gives.

use super::canonical::{CanonicalForm, SemilinearMap};
use super::listing_seconds;
use crate::algebra::{Field, Matrix};
use crate::code::steps::partner::Partner;
use crate::quantity::prelude::*;
use crate::work::Accuracy;
use crate::{Code, Error, Side};

/// A matrix in one cell, as the key `rows` reads it.
pub fn spelled_rows(matrix: &Matrix) -> String {
    matrix.rows().iter().map(|row| matrix.field().spell(row)).collect::<Vec<_>>().join("/")
}

fn form_of(code: &Code) -> Result<CanonicalForm> {
    CanonicalForm::of(&*code.matrix(Side::Code)?)
}

keys! {
    /// One generator matrix that is the same for all equivalent codes.
    pub struct Canonical {}
}

columns! {
    /// The representative of a code's class.
    pub struct Representative {
        /// Its generator rows, joined by `/`.
        generator: String,
        /// The order of its automorphism group, as `code_group` of `automorphisms`.
        group_order: BigUint,
    }
}

impl Quantity for Canonical {
    const NAME: &str = "canonical-form";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = Representative;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Representative>>> {
        let run = |_: &_| {
            let form = form_of(case.code())?;
            Ok(vec![Representative { generator: spelled_rows(&form.basis), group_order: form.group_order }])
        };
        Ok(Plan::new(listing_seconds(case.code())?, run).by("backtracking").with_accuracy(Accuracy::AtLeast))
    }
}

keys! {
    /// Whether a second code is this one, but for the order and the scale of its positions and the field's automorphisms.
    pub struct Equivalence {
        other: Partner,
    }
}

columns! {
    /// The answer, with a map from the code to the second one.
    pub struct EquivalenceVerdict {
        /// Whether the codes are equivalent.
        equivalent: bool,
        /// For each position of the second code, the position of the first that goes there, from 0.
        positions: Option<String>,
        /// Each symbol is raised to this power.
        power: Option<usize>,
        /// And then multiplied by the factor of its new position.
        factors: Option<String>,
    }
}

impl Quantity for Equivalence {
    const NAME: &str = "equivalence";
    const EXAMPLE: &str = "rows=1101000/0110100/0011010/0001101";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = EquivalenceVerdict;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<EquivalenceVerdict>>> {
        let (code, other) = (case.code(), self.other.alike(case.code())?);
        other.admit_matrix()?;
        let different = EquivalenceVerdict { equivalent: false, positions: None, power: None, factors: None };
        if (code.length(), code.dimension()) != (other.length(), other.dimension()) {
            return Ok(Plan::ready(vec![different]));
        }
        let run = move |_: &_| {
            let (ours, theirs) = (form_of(code)?, form_of(&other)?);
            if ours.basis != theirs.basis {
                return Ok(vec![different]);
            }
            let map = between(code.field(), &ours.map, &theirs.map);
            if map.image(&*code.matrix(Side::Code)?) != *other.matrix(Side::Code)? {
                return Err(Error::SelfCheck("the map between two equivalent codes is wrong".into()));
            }
            let (positions, factors) = (Some(spaced(map.positions)), Some(spaced(map.factors)));
            Ok(vec![EquivalenceVerdict { equivalent: true, positions, power: Some(map.power), factors }])
        };
        Ok(Plan::new(2.0 * listing_seconds(code)?, run).by("backtracking").with_accuracy(Accuracy::AtLeast))
    }
}

/// The map `there`, and then the inverse of `back`.
pub(super) fn between(field: Field, there: &SemilinearMap, back: &SemilinearMap) -> SemilinearMap {
    let (q, mut map) = (field.size(), there.clone());
    let root = q / back.power;
    for (j, &position) in back.positions.iter().enumerate() {
        map.positions[position] = there.positions[j];
        map.factors[position] = field.pow(field.mul(there.factors[j], field.inverse(back.factors[j])), root);
    }
    map.power = there.power * root;
    // Raising to the power q changes nothing.
    if map.power >= q {
        map.power /= q;
    }
    map
}

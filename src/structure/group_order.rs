//! The order of a code's automorphism group, as a table.

use super::automorphisms;
use super::supports::listing_seconds;
use crate::limits;
use crate::quantity::prelude::*;
use crate::work::Accuracy;

keys! {
    /// The order of a code's automorphism group.
    pub struct Automorphisms {}
}

columns! {
    /// The orders of two groups.
    pub struct GroupOrders {
        /// The permutations of the positions that keep the code.
        code_group: BigUint,
        /// Those that permute the rows of the matrix that it was given by.
        matrix_group: BigUint,
    }
}

impl Quantity for Automorphisms {
    const NAME: &str = "automorphisms";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = GroupOrders;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<GroupOrders>>> {
        let (code, side) = (case.code(), case.code().smaller_side());
        limits::GROUP_LENGTH.admit(code.length())?;
        let listing = listing_seconds(code, side)?;
        // The backtracking depends on how alike the words look, which nothing cheap foretells.
        let plan = case.spectrum(side, None)?.plus(listing).by("backtracking").with_accuracy(Accuracy::AtLeast);
        Ok(plan.then(move |spectrum, _| {
            let code_group = automorphisms::of_code(code, &spectrum)?;
            Ok(vec![GroupOrders {
                code_group,
                matrix_group: automorphisms::of_words(code.length(), code.given().1.rows())?,
            }])
        }))
    }
}

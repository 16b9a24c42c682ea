//! The order of a code's automorphism group, as a table.

use super::automorphisms::canonical::{CanonicalForm, spanning_words};
use super::{automorphisms, supports};
use crate::limits;
use crate::quantity::prelude::*;
use crate::work::Accuracy;

keys! {
    /// The order of a code's automorphism group.
    pub struct Automorphisms {
        /// Adds the orders of the monomial group and of the permutation group, which differ over larger fields.
        subgroups: bool,
    }
}

columns! {
    /// The orders of a code's groups.
    pub struct GroupOrders {
        /// The maps that keep the code: they permute the positions, scale each, and apply an automorphism of the field.
        code_group: BigUint,
        /// The permutations of the positions that permute the rows of the matrix that it was given by.
        matrix_group: BigUint,
        /// The maps of `code_group` that leave the field alone.
        #[with(subgroups)]
        monomial_group: BigUint,
        /// Those that only permute the positions.
        #[with(subgroups)]
        permutation_group: Option<BigUint>,
    }
}

impl Quantity for Automorphisms {
    const NAME: &str = "automorphisms";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = GroupOrders;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<GroupOrders>>> {
        let plan = if case.code().is_binary() { binary_plan(case)? } else { self.field_plan(case)? };
        // The backtracking depends on how alike the words look, which nothing cheap foretells.
        Ok(plan.by("backtracking").with_accuracy(Accuracy::AtLeast).map(|row| vec![row]))
    }
}

fn binary_plan<'a>(case: &'a Case) -> Result<Plan<'a, GroupOrders>> {
    let (code, side) = (case.code(), case.code().smaller_side());
    limits::GROUP_LENGTH.admit(code.length())?;
    let listing = supports::listing_seconds(code, side)?;
    Ok(case.spectrum(side, None)?.plus(listing).then(move |spectrum, _| {
        let order = automorphisms::of_code(code, &spectrum)?;
        Ok(GroupOrders {
            matrix_group: automorphisms::of_words(code.length(), code.given().1.rows())?,
            monomial_group: order.clone(),
            permutation_group: Some(order.clone()),
            code_group: order,
        })
    }))
}

impl Automorphisms {
    fn field_plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, GroupOrders>> {
        let code = case.code();
        Ok(Plan::new(automorphisms::listing_seconds(code)?, move |_| {
            let basis = code.matrix(code.smaller_side())?;
            let form = CanonicalForm::of(&basis)?;
            let permutations = || automorphisms::of_rows(&basis.with_rows(spanning_words(&basis)?));
            Ok(GroupOrders {
                code_group: form.group_order,
                matrix_group: automorphisms::of_rows(&*code.rows_as_given(code.given_side())?)?,
                monomial_group: form.monomial_order,
                permutation_group: self.subgroups.then(permutations).transpose()?,
            })
        }))
    }
}

//! Reed-Muller codes by closed forms: all of RM(2,m) and its dual, and the light words of any order.
//!
//! [`forms`] has the formulas, and [`recognise`] proves that a matrix spans such a code. The punctured and the
//! shortened binary codes follow, since the affine group is transitive.

mod forms;
mod recognise;

use self::recognise::{BinaryReedMuller, order_over_field};
use super::FORMULA_SECONDS;
use super::relative::Relation;
use crate::code::Needs;
use crate::spectrum::Request;
use crate::spectrum::planner::{Counts, Method, whole_side};
use crate::work::{Estimate, Offer, Plan, Tally};
use crate::{Code, Side, Work};

pub const METHOD: Method = Method {
    name: "reed-muller",
    summary: "closed forms for RM(2,m) and its dual, and for the weights below 2d of any Reed-Muller code",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, request| if code.is_binary() { plan(code, request) } else { plan_over_field(code, request) },
};

fn plan<'a>(code: &'a Code, request: &Request) -> Offer<'a, Counts> {
    let found = BinaryReedMuller::with_parameters_of(code)
        .ok_or("no Reed-Muller code of order 2 to m - 3 has its parameters")?;
    let BinaryReedMuller { r, m, relation } = found;
    let plan = if r == 2 || r + 3 == m {
        let (side, relation) = if r == 2 { (Side::Code, relation) } else { (Side::Dual, relation.dual()) };
        let run = move |_: &Work| Ok(relation.counts(forms::second_order(m), 1 << m));
        whole_side(side, "the ranks of the quadratic forms", FORMULA_SECONDS, run)
    } else {
        let heaviest = (2 << (m - r)) - 1 - usize::from(relation == Relation::Punctured);
        light(code, request, heaviest, move || relation.counts(forms::below_twice_the_distance(r, m), 1 << m))?
    };
    match found.is_proved_on(code) {
        true => Ok(plan),
        false => Err(format!("it is not RM({r},{m}) in the standard or a cyclic order of its positions")),
    }
}

fn plan_over_field<'a>(code: &'a Code, request: &Request) -> Offer<'a, Counts> {
    request.light_weights(code).ok_or("over this field it gives the least weight alone; give --max-weight")?;
    let (r, m) = order_over_field(code).ok_or("it is no Reed-Muller code in the standard order of its positions")?;
    let (d, words) = forms::least_weight(code.field_size(), r, m);
    light(code, request, d, move || Tally::from_iter([(0, 1u8.into()), (d, words)]))
}

/// The offer of a formula that holds up to the weight `heaviest`.
fn light<'a>(
    code: &Code,
    request: &Request,
    heaviest: usize,
    counts: impl FnOnce() -> Tally + 'a,
) -> Offer<'a, Counts> {
    let last = request.light_weights(code).filter(|&last| last <= heaviest);
    let last =
        last.ok_or_else(|| format!("its formula for this code ends at weight {heaviest}; give that as --max-weight"))?;
    let run = move |_: &Work| {
        Ok(counts()
            .iter()
            .take_while(|&(weight, _)| weight <= last)
            .map(|(weight, count)| (weight, count.clone()))
            .collect())
    };
    let estimate = Estimate { size: Some("the flats of the affine space".into()), ..Estimate::new(FORMULA_SECONDS) };
    Ok(Plan::estimated(estimate, run).map(Counts::Light))
}

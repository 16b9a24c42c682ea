//! The words that are not in a subcode, as the difference of two spectra. Any method can serve that.

use std::sync::Arc;

use super::planner::{Counts, choose, plan_spectrum};
use crate::work::{Plan, Tally};
use crate::{Code, Error, Request, Result, Side, Spectrum, Work};

/// The plan has yet to be admitted. A forced method counts the code, and the cheapest its subcode.
pub fn by_difference<'a>(
    code: &'a Code,
    subcode: &Arc<Code>,
    request: &Request,
    work: &Work,
) -> Result<Plan<'a, Counts>> {
    let of_code = Request { outside: None, ..request.clone() };
    let of_subcode = Request { side: Side::Code, method: None, ..of_code.clone() };
    let estimate = choose(code, &of_code, work)?.estimate.and(choose(subcode, &of_subcode, work)?.estimate);
    let subcode = subcode.clone();
    Ok(Plan::estimated(estimate, move |work| {
        let both = plan_spectrum(code, &of_code, work)?.and(plan_spectrum(&subcode, &of_subcode, work)?);
        let (all, inside) = both.run(work)?;
        difference(&all, &inside).map(Counts::Light)
    }))
}

fn difference(all: &Spectrum, inside: &Spectrum) -> Result<Tally> {
    match inside.iter().find(|&(weight, count)| count > all.at(weight)) {
        Some((weight, _)) => {
            Err(Error::SelfCheck(format!("a subcode has more words of weight {weight} than its code")))
        }
        None => Ok(all.iter().map(|(weight, count)| (weight, count - inside.at(weight))).collect()),
    }
}

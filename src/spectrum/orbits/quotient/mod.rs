//! Orbits of cosets for cyclic, constacyclic, quasi-cyclic and quasi-twisted codes over any field.
//!
//! The shift makes the messages a module over GF(q)\[x\]. A quotient GF(q)\[x\] / (g) of it numbers the cosets of an
//! invariant subcode, and cosets in one orbit of the shift, the scalars and the multiplier i -> q i have the same
//! weights (the idea of Desaki's chapter 3, on another chain). So one coset of each orbit is counted, and the cost is that of enumeration divided by the group's order.
//!
//! [`group`] proves the maps on the matrix, [`module`] finds the quotients and [`layers`] chooses one by cost.
//! [`tree`] lists the orbits, and [`count`] enumerates their cosets.

mod count;
mod group;
mod layers;
mod module;
mod tree;

use self::count::Enumeration;
use self::group::Group;
use self::layers::Layers;
use self::module::Module;
use crate::algebra::Matrix;
use crate::spectrum::planner::{Counts, whole_side};
use crate::work::{Offer, Tally};
use crate::{Code, Error, Request, Result, Work};

const LONGEST: usize = 1 << 16;
/// No group brings a side of more than 2^MOST_BITS words within reach.
const MOST_BITS: f64 = 96.0;

pub fn plan<'a>(code: &'a Code, request: &Request) -> Offer<'a, Counts> {
    let (side, n, field) = (code.smaller_side(), code.length(), code.field());
    let rows = code.dimension_of(side);
    if n > LONGEST || rows == 0 || rows as f64 * (field.size() as f64).log2() > MOST_BITS {
        return Err(format!(
            "a shift serves lengths up to {LONGEST}, with 2 to 2^{MOST_BITS} words on the smaller side"
        ));
    }
    // The time to prove the group and to set up a kernel.
    let set_up = 5e-3 + (n * rows * rows) as f64 * 5e-10;
    let unaided = Enumeration::cheapest(field, n, rows).seconds / (field.size() - 1) as f64;
    if request.method.is_none() && unaided < 2.0 * set_up {
        return Err("enumeration is quicker than a search for a shift".to_owned());
    }
    let basis = code.matrix(side).map_err(|error| error.to_string())?;
    let problem = LayeredModule::of(&basis, false)?;
    let (seconds, size) = (set_up + problem.layers.seconds, problem.size());
    let vectorised = Enumeration::cheapest(field, n, rows - problem.layers.dimension()).is_vectorised();
    let run = move |work: &Work| match work.second_run {
        true => LayeredModule::of(&basis, true)
            .map_err(|reason| Error::Refused(format!("`orbits` has no second way to count {code}: {reason}")))?
            .count(&basis, work),
        false => problem.count(&basis, work),
    };
    Ok(whole_side(side, &size, seconds, run).vectorised(vectorised))
}

struct LayeredModule {
    module: Module,
    layers: Layers,
}

impl LayeredModule {
    /// By the longest shift that has a quotient to offer. A second run gets another basis and other layers.
    fn of(basis: &Matrix, second_run: bool) -> Result<Self, &'static str> {
        let mut reason = "no cyclic or quasi-cyclic shift maps it onto itself";
        for group in Group::all(basis) {
            let module = Module::new(group, second_run);
            match Layers::cheapest(&module, basis, second_run) {
                Some(layers) => return Ok(Self { module, layers }),
                None => reason = "the irreducible components of its shifts are too large to list",
            }
        }
        Err(reason)
    }

    fn size(&self) -> String {
        match self.layers.orbits {
            orbits @ ..1e4 => format!("about {orbits:.0} representative cosets"),
            orbits => format!("about {orbits:.1e} representative cosets"),
        }
    }

    fn count(&self, basis: &Matrix, work: &Work) -> Result<Tally> {
        let quotient = self.module.quotient(&self.layers.factors);
        let leaves = tree::leaves(&quotient.generators, &self.layers.ends, work)?;
        let named = self.layers.dimension();
        let enumeration = Enumeration::cheapest(basis.field(), basis.width(), basis.height() - named);
        enumeration.gather(&quotient.messages.times(basis), named, &leaves, work)
    }
}

#[cfg(test)]
mod tests;

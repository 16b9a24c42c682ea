//! The shape of a sectionalised minimal trellis, and the cost of counting words on it.

use super::trellis_cost::cost;
use crate::code::trellis::{Trellis, even_boundaries};
use crate::keys::{distinct_within, not_one_of};
use crate::quantity::prelude::*;
use crate::{Code, Error, limits};

keys! {
    /// The states, branches and parallel components in each section of the minimal trellis.
    pub struct TrellisSections {
        /// Cuts the code into this many equal sections; by default one per bit.
        sections: Option<usize>,
        /// Or else cuts it after each of these many bits.
        boundaries: Option<Vec<usize>>,
    }
}

columns! {
    /// One section of a trellis.
    pub struct SectionShape {
        /// Numbers the sections from 1.
        #[key]
        section: usize,
        /// The bits before the section.
        from: usize,
        /// The bits up to its end.
        to: usize,
        /// The states at its end.
        states: BigUint,
        /// Its branches, parallel ones included.
        branches: BigUint,
        /// Its parallel components, which have no branch between them.
        components: BigUint,
        /// The states at the end of one component.
        component_states: BigUint,
        /// The branches between two states that are joined.
        parallel_branches: BigUint,
        /// The dimension of the subcode that is zero outside the section.
        subcode: usize,
        /// The dimension of the code's projection on the section.
        projection: usize,
        /// The distinct sets of labels of parallel branches.
        label_sets: BigUint,
        /// The pairs of states that have any one of those sets.
        repeats: BigUint,
    }
}

impl Quantity for TrellisSections {
    const NAME: &str = "trellis";
    const EXAMPLE: &str = "sections=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = SectionShape;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<SectionShape>>> {
        let (code, boundaries) = (case.code(), self.cuts(case.code())?);
        let sections = boundaries.len() - 1;
        limits::TRELLIS_SECTIONS.admit(sections)?;
        let seconds = Trellis::seconds(code, boundaries.len()) + 1e-5 * sections as f64;
        let run = move |_: &_| {
            let trellis = Trellis::of(code);
            Ok(boundaries.windows(2).zip(1..).map(|(ends, number)| shape(&trellis, number, ends[0], ends[1])).collect())
        };
        Ok(Plan::new(seconds, run).by("spans"))
    }
}

impl TrellisSections {
    /// From 0 to the length, ascending.
    fn cuts(&self, code: &Code) -> Result<Vec<usize>> {
        code.admit_basis(code.smaller_side())?;
        let n = code.length();
        match (within!(self.sections, 1..=n)?, distinct_within!(self.boundaries, 0..=n)?) {
            (sections, None) => Ok(even_boundaries(n, sections.unwrap_or(n))),
            (None, Some(mut cuts)) => {
                cuts.extend([0, n]);
                cuts.sort_unstable();
                cuts.dedup();
                Ok(cuts)
            }
            _ => Err(not_one_of!(self, sections, boundaries)),
        }
    }
}

fn shape(trellis: &Trellis, number: usize, from: usize, to: usize) -> SectionShape {
    let section = trellis.section(&(from..to));
    SectionShape {
        section: number,
        from,
        to,
        states: two_to(section.states_after),
        branches: two_to(section.branches),
        components: two_to(section.components),
        component_states: two_to(section.states_after - section.components),
        parallel_branches: two_to(section.parallel_branches),
        subcode: section.parallel_branches,
        projection: section.labels,
        label_sets: two_to(section.labels - section.parallel_branches),
        repeats: two_to(section.branches - section.labels),
    }
}

fn two_to(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

keys! {
    /// The size of the minimal trellis, and the operations that counting the spectrum on it takes.
    pub struct TrellisCost {
        layout: TrellisSections,
        /// The boundary where two passes meet; by default the middle one.
        meeting: Option<usize>,
        /// The last weight to be counted; by default the length.
        max_weight: Option<usize>,
    }
}

columns! {
    /// The size of a trellis and the work on it.
    pub struct Operations {
        /// The states at the boundary that has most.
        most_states: BigUint,
        /// The parallel components between the first section and the last.
        components: BigUint,
        /// The branches of all sections, BR.
        branches: BigUint,
        /// The additions of one pass from start to end, ADD1.
        forward_additions: BigUint,
        /// The additions of two passes that meet, ADD2.
        meeting_additions: BigUint,
        /// The multiplications where they meet, MLT2.
        multiplications: BigUint,
    }
}

impl Quantity for TrellisCost {
    const NAME: &str = "trellis-cost";
    const EXAMPLE: &str = "sections=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = Operations;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Operations>>> {
        let (code, boundaries) = (case.code(), self.layout.cuts(case.code())?);
        let meeting = within!(self.meeting, 0..=code.length())?.unwrap_or(boundaries[(boundaries.len() - 1) / 2]);
        if !boundaries.contains(&meeting) {
            return Err(Error::at_key("meeting", format!("no section ends after {meeting} bits; name a boundary")));
        }
        let seconds = Trellis::seconds(code, boundaries.len());
        let run = move |_: &_| {
            let trellis = Trellis::of(code);
            let most_states = boundaries.iter().map(|&h| trellis.states(h)).max().unwrap_or(0);
            let components = match boundaries[..] {
                [_, first, .., last, _] => trellis.section(&(first..last)).components,
                _ => most_states,
            };
            let cost = cost(&trellis, &boundaries, meeting, self.max_weight.unwrap_or(usize::MAX));
            Ok(vec![Operations {
                most_states: two_to(most_states),
                components: two_to(components),
                branches: cost.branches,
                forward_additions: cost.forward_additions,
                meeting_additions: cost.meeting_additions,
                multiplications: cost.multiplications,
            }])
        };
        Ok(Plan::new(seconds, run).by("spans"))
    }
}

//! The shape of a sectionalised minimal trellis, and the cost of counting words on it.

use num_bigint::BigUint;

use crate::algebra::expression::Value;
use crate::analysis::trellis_cost::cost;
use crate::code::trellis::{Trellis, even_boundaries};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, limits};

const SECTIONS: Key =
    Key::optional("sections", Type::Integer, "cuts the code into this many equal sections; by default one per bit");
const BOUNDARIES: Key = Key::optional("boundaries", Type::Integers, "or else cuts it after each of these many bits");

pub const TRELLIS: Kind = Kind {
    name: "trellis",
    summary: "the states, branches and parallel components in each section of the minimal trellis",
    example: "sections=4",
    codes: Codes::Binary,
    channel: false,
    keys: &[SECTIONS, BOUNDARIES],
    columns: &[
        Field::key("section", Holds::Integer, "numbers the sections from 1"),
        Field::value("from", Holds::Integer, "the bits before the section"),
        Field::value("to", Holds::Integer, "the bits up to its end"),
        Field::value("states", Holds::Count, "the states at its end"),
        Field::value("branches", Holds::Count, "its branches, parallel ones included"),
        Field::value("components", Holds::Count, "its parallel components, which have no branch between them"),
        Field::value("component_states", Holds::Count, "the states at the end of one component"),
        Field::value("parallel_branches", Holds::Count, "the branches between two states that are joined"),
        Field::value("subcode", Holds::Integer, "the dimension of the subcode that is zero outside the section"),
        Field::value("projection", Holds::Integer, "the dimension of the code's projection on the section"),
        Field::value("label_sets", Holds::Count, "the distinct sets of labels of parallel branches"),
        Field::value("repeats", Holds::Count, "the pairs of states that have any one of those sets"),
    ],
    estimate: |case| {
        let estimate = estimate(case)?;
        let sections = boundaries(case)?.len() - 1;
        limits::TABLE_ROWS.admit(sections)?;
        Ok(Estimate { seconds: estimate.seconds + 1e-5 * sections as f64, ..estimate })
    },
    rows: section_rows,
};

pub const TRELLIS_COST: Kind = Kind {
    name: "trellis-cost",
    summary: "the size of the minimal trellis, and the operations that counting the spectrum on it takes",
    example: "sections=4",
    keys: &[
        SECTIONS,
        BOUNDARIES,
        Key::optional("meeting", Type::Integer, "the boundary where two passes meet; by default the middle one"),
        Key::optional("max_weight", Type::Integer, "the last weight to be counted; by default the length"),
    ],
    columns: &[
        Field::value("most_states", Holds::Count, "the states at the boundary that has most"),
        Field::value("components", Holds::Count, "the parallel components between the first section and the last"),
        Field::value("branches", Holds::Count, "the branches of all sections, BR"),
        Field::value("forward_additions", Holds::Count, "the additions of one pass from start to end, ADD1"),
        Field::value("meeting_additions", Holds::Count, "the additions of two passes that meet, ADD2"),
        Field::value("multiplications", Holds::Count, "the multiplications where they meet, MLT2"),
    ],
    estimate: |case| {
        meeting(case, &boundaries(case)?)?;
        max_weight(case)?;
        estimate(case)
    },
    rows: cost_rows,
    ..TRELLIS
};

/// From 0 to the length, ascending.
fn boundaries(case: &Case) -> Result<Vec<usize>> {
    let n = case.code().length();
    let Some(mut cuts) = case.args.distinct("boundaries", 0..=n)? else {
        return Ok(even_boundaries(n, case.args.optional("sections", 1..=n)?.unwrap_or(n)));
    };
    case.args.one_of(&["sections", "boundaries"])?;
    cuts.extend([0, n]);
    cuts.sort_unstable();
    cuts.dedup();
    Ok(cuts)
}

fn meeting(case: &Case, boundaries: &[usize]) -> Result<usize> {
    match case.args.optional("meeting", 0..=case.code().length())? {
        None => Ok(boundaries[(boundaries.len() - 1) / 2]),
        Some(meeting) if boundaries.contains(&meeting) => Ok(meeting),
        Some(meeting) => {
            Err(Error::at_key("meeting", format!("no section ends after {meeting} bits; name a boundary")))
        }
    }
}

fn max_weight(case: &Case) -> Result<usize> {
    Ok(case.args.optional("max_weight", 0..=usize::MAX)?.unwrap_or(usize::MAX))
}

fn estimate(case: &Case) -> Result<Estimate> {
    case.code().admit_basis(case.code().smaller_side())?;
    Ok(Estimate { method: "spans", seconds: Trellis::seconds(case.code(), boundaries(case)?.len()) })
}

fn two_to(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

fn section_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (trellis, boundaries) = (Trellis::of(case.code()), boundaries(case)?);
    let rows = boundaries.windows(2).zip(1usize..).map(|(pair, number)| {
        let section = trellis.section(&(pair[0]..pair[1]));
        row![
            number,
            pair[0],
            pair[1],
            two_to(section.states_after),
            two_to(section.branches),
            two_to(section.components),
            two_to(section.states_after - section.components),
            two_to(section.parallel_branches),
            section.parallel_branches,
            section.labels,
            two_to(section.labels - section.parallel_branches),
            two_to(section.branches - section.labels),
        ]
    });
    Ok(rows.collect())
}

fn cost_rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (trellis, boundaries) = (Trellis::of(case.code()), boundaries(case)?);
    let most_states = boundaries.iter().map(|&h| trellis.states(h)).max().unwrap_or(0);
    let components = match boundaries[..] {
        [_, first, .., last, _] => trellis.section(&(first..last)).components,
        _ => most_states,
    };
    let cost = cost(&trellis, &boundaries, meeting(case, &boundaries)?, max_weight(case)?);
    Ok(vec![row![
        two_to(most_states),
        two_to(components),
        cost.branches,
        cost.forward_additions,
        cost.meeting_additions,
        cost.multiplications,
    ]])
}

//! The cosets of a code: the weights of their leaders, one coset's spectrum, and classes of cosets.

mod class_table;
mod classes;
mod radius;
mod repeats;
mod single;
mod syndromes;
#[cfg(test)]
mod tests;
mod words;

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::{Digest, Matrix};
use crate::keys::choices;
use crate::quantity::Kind;
use crate::work::Tally;
use crate::work::{Plan, cheapest};
use crate::{Code, Error, Result, Work};

pub use self::radius::{CoveringRadius, covering_radius};

pub const KINDS: &[Kind] = &[
    Kind::of::<CoveringRadius>(),
    Kind::of::<radius::CosetLeaders>(),
    Kind::of::<single::CosetSpectrum>(),
    Kind::of::<class_table::CosetClasses>(),
];

choices! {
    pub enum LeaderMethod {
        Syndromes = "syndromes",
        Words = "words",
        Repeats = "repeats",
    }
}

/// Raise it when a method's results could change, to retire what is cached.
const VERSION: &str = "cosets 1";

/// The way to the number of cosets of each least weight. The last weight is the covering radius.
pub fn leaders<'a>(code: &'a Code, by: Option<LeaderMethod>, work: &Work) -> Result<Plan<'a, Tally>> {
    let offers = LeaderMethod::ALL.iter().map(|method| method.name()).zip([
        syndromes::plan(code),
        words::plan(code),
        repeats::plan(code),
    ]);
    let what = format!("the covering radius of {code}");
    let id = code.admit_side(code.smaller_side()).ok().map(|()| job_id(code, by.map_or("leaders", LeaderMethod::name)));
    if let Some(counts) = id.and_then(|id| checked(code, Tally::parse(&work.load(id)?)?).ok()) {
        return Ok(Plan::ready(counts).by("cache"));
    }
    Ok(cheapest(&what, by.map(LeaderMethod::name), work, offers)?.admitted(&what, work)?.then(move |counts, work| {
        let counts = checked(code, counts)?;
        id.into_iter().for_each(|id| work.save(id, &counts.to_string()));
        Ok(counts)
    }))
}

/// The covering radius, from the weights of the leaders.
pub fn radius(leaders: &Tally) -> usize {
    leaders.iter().last().map_or(0, |(weight, _)| weight)
}

/// Part of a leader is a leader, so no weight up to the radius is missing.
fn checked(code: &Code, leaders: Tally) -> Result<Tally> {
    let cosets = BigUint::from(code.field_size()).pow(code.redundancy() as u32);
    match leaders.total() == cosets && leaders.get(0).is_one() && leaders.iter().count() == radius(&leaders) + 1 {
        true => Ok(leaders),
        false => Err(Error::SelfCheck(format!("the leaders of {code} do not account for its cosets"))),
    }
}

fn job_id(code: &Code, method: &str) -> Digest {
    code.canonical_digest().with(VERSION).with(method)
}

/// The syndrome of each error in one position, with its symbols as the digits of an integer.
fn single_errors(checks: &Matrix) -> impl Iterator<Item = u64> {
    let field = checks.field();
    (0..checks.width()).flat_map(move |j| {
        let syndrome = move |error| field.index(checks.rows().iter().map(|row| field.mul(error, row[j])));
        field.symbols().skip(1).map(syndrome)
    })
}

//! Every quantity by name.

pub mod export;
pub mod listing;
#[cfg(feature = "cli")]
pub mod profile;
#[cfg(test)]
mod tests;

use crate::algebra::Rational;
use crate::keys::Args;
use crate::quantity::table::Table;
use crate::quantity::{Case, Kind};
use crate::{Code, Error, Result, Work, bounds, channel, cosets, crc, distance, memory, optimal, special, structure};

/// The kinds of each folder, under the question that they answer.
pub const QUESTIONS: &[(&str, &[Kind])] = &[
    ("What is the code made of?", structure::KINDS),
    ("How far apart are its words?", distance::KINDS),
    ("How far can a vector be from it?", cosets::KINDS),
    ("What does a channel do to it?", channel::KINDS),
    ("What holds for all codes of given parameters?", bounds::KINDS),
    ("Which codes are the best?", optimal::KINDS),
    ("How good is it for a memory?", memory::KINDS),
    ("How good is it as a CRC?", crc::KINDS),
    ("Special: what so far serves one paper", special::KINDS),
];

pub fn kinds() -> impl Iterator<Item = &'static Kind> + Clone {
    QUESTIONS.iter().flat_map(|&(_, kinds)| kinds)
}

pub fn find(name: &str) -> Result<&'static Kind> {
    kinds()
        .find(|kind| kind.name == name)
        .ok_or_else(|| Error::unknown("table kind", name, kinds().map(|kind| kind.name)))
}

/// One table of any kind, by its name and its keys as they are spelled on the command line.
///
/// Give a `code` and the probabilities of a `channel` if the kind takes them. [`catalogue()`](crate::catalogue())
/// lists the kinds.
///
/// ```
/// use weightlab::{Code, Work};
///
/// let hamming = Code::from_family("hamming", &[("r", "3")])?;
/// let table = weightlab::table("weight-hierarchy", &[("max_dimension", "2")], Some(&hamming), &[], &Work::default())?;
/// assert_eq!(table.names().collect::<Vec<_>>(), ["dimension", "support"]);
/// assert_eq!(table.rows, [["1", "3"], ["2", "5"]]);
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn table(
    kind: &str,
    keys: &[(&str, &str)],
    code: Option<&Code>,
    channel: &[Rational],
    work: &Work,
) -> Result<Table> {
    table_of_case(kind, keys, &Case::new(code, channel, work))
}

pub fn table_of_case(kind: &str, keys: &[(&str, &str)], case: &Case) -> Result<Table> {
    let (kind, channel) = (find(kind)?, case.channel);
    if kind.channel == channel.is_empty() {
        let takes = if kind.channel { "needs at least one probability" } else { "takes no probabilities" };
        return Err(Error::invalid(format!("a `{}` table {takes}", kind.name)));
    }
    channel.iter().try_for_each(channel::probability::admit)?;
    let args = Args::parse(kind.keys(), keys)?;
    let quantity = kind.read(&args)?;
    let rows = quantity.plan_rows(case)?.run(case.work)?;
    Ok(kind.table(&args, &rows))
}

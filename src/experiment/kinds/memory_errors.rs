//! What a memory code corrects, what gets past its decoder, and what its checks cost.

use num_bigint::BigUint;

use crate::algebra::exact::{binomial, fraction, whole};
use crate::algebra::expression::Value;
use crate::analysis::{decoder, memory};
use crate::bounds::least_words;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::hardware::Cost;
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Code, Error, Result, Side, limits};

pub const LOWER_BOUND: Field =
    Field::value("lower_bound", Holds::Count, "the fewest words of weight d that are possible; empty if none is known");
pub const BOUND_AMONG: Field =
    Field::value("bound_among", Holds::Text, "the codes with this n, k and d that the bound holds for");
pub const ONES: Field = Field::value("ones", Holds::Integer, "the ones in the parity-check matrix");
pub const MAX_ROW_WEIGHT: Field = Field::value("max_row_weight", Holds::Integer, "the ones in its heaviest row");
pub const XOR_DEPTH: Field =
    Field::value("xor_depth", Holds::Integer, "the levels of two-input XOR gates that the syndrome needs");

pub const MEMORY_ERRORS: Kind = Kind {
    name: "memory-errors",
    summary: "for a memory code: its class, the shares of multiple errors that get past its decoder, and its gate cost",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[Key::optional("radius", Type::Integer, "the errors that the decoder corrects; by default (d - 1) / 2")],
    columns: &[
        Field::value("d", Holds::Integer, "the minimum distance"),
        Field::value("class", Holds::Text, "the best of SEC, SEC-DED and DEC-TED that the code is, or else none"),
        Field::value("sec", Holds::Flag, "whether it corrects single errors"),
        Field::value("sec_ded", Holds::Flag, "whether it also detects double errors"),
        Field::value("dec_ted", Holds::Flag, "whether it corrects double errors and detects triple ones"),
        Field::value("flaw", Holds::Text, "if it narrowly fails the next class, columns that sum to zero"),
        Field::value("decoder", Holds::Text, "the decoder that the shares assume"),
        Field::value("doubles_miscorrected", Holds::Real, "the share of double errors that it turns into a wrong word"),
        Field::value("doubles_unseen", Holds::Real, "the share whose syndrome is zero"),
        Field::value("triples", Holds::Count, "the number of triple errors"),
        Field::value("triples_miscorrected_count", Holds::Count, "how many of them it turns into a wrong word"),
        Field::value("triples_miscorrected", Holds::Real, "their share"),
        Field::value("triples_unseen", Holds::Real, "the share of triple errors whose syndrome is zero"),
        Field::value("quadruples_miscorrected", Holds::Real, "the share of quadruple errors that it miscorrects"),
        Field::value("quadruples_unseen", Holds::Real, "the share whose syndrome is zero"),
        Field::value("words", Holds::Count, "the number of words of weight d"),
        LOWER_BOUND,
        BOUND_AMONG,
        Field::value("above_bound", Holds::Count, "`words` less `lower_bound`"),
        ONES,
        Field::value("row_weights", Holds::Text, "the ones in each row"),
        MAX_ROW_WEIGHT,
        Field::value("xor_gates", Holds::Integer, "the two-input XOR gates of the syndrome, if rows share none"),
        XOR_DEPTH,
    ],
    estimate,
    rows,
};

fn estimate(case: &Case) -> Result<Estimate> {
    let (code, most) = (case.code(), limits::MEMORY_CHECKS.most);
    if code.redundancy() as u64 > most {
        return Err(Error::Refused(format!("a memory code has at most {most} check bits, and {code} has more")));
    }
    case.args.optional("radius", 0..=code.length())?;
    Estimate::spectrum(case)
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (code, enumerator) = (case.code(), case.enumerator()?);
    let (n, distance) = (code.length(), enumerator.min_distance()?);
    let radius = decoder::radius(case.args.optional("radius", 0..=n)?, n, distance)?;
    let spectrum = enumerator.spectrum(Side::Code, distance.unwrap_or(0).max(4 + radius))?;
    let miscorrected = |weight| decoder::miscorrected_patterns(&spectrum, radius, weight) - spectrum.at(weight);
    let shares = |weight: usize| {
        let share = |count: BigUint| (weight <= n).then(|| fraction(count, binomial(n, weight)));
        row![share(miscorrected(weight)), share(spectrum.at(weight).clone())]
    };
    let reaches = |needed: usize| distance.is_none_or(|d| d >= needed);
    let class = memory::CLASSES.iter().rfind(|class| reaches(class.1)).map_or("none", |class| class.0);

    let words = distance.map(|d| whole(spectrum.at(d).clone()));
    let bound = distance.map(|d| least_words::lower_bound(code, d)).transpose()?.flatten();
    let above = words.as_ref().zip(bound.as_ref()).map(|(words, bound)| words - &bound.words);
    let (bound, among) = bound.map(|bound| (bound.words, bound.among)).unzip();
    let cost = Cost::of(code.parity_check()?);
    let row_weights = cost.row_weights.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
    let parts = [
        row![distance, class],
        memory::CLASSES.map(|class| reaches(class.1).into()).into(),
        row![distance.and_then(|d| flaw(code, d)), describe_decoder(radius)],
        shares(2),
        row![binomial(n, 3), miscorrected(3)],
        shares(3),
        shares(4),
        row![words, bound, among, above],
        row![cost.ones(), row_weights, cost.max_row_weight(), cost.xor_gates(), cost.xor_depth()],
    ];
    Ok(vec![parts.concat()])
}

/// A SEC-DED code is not taken to have failed DEC-TED unless it has the check bits for that.
fn flaw(code: &Code, distance: usize) -> Option<String> {
    let (missed, _) = memory::CLASSES.iter().find(|class| class.1 > distance)?;
    let could_correct_two = (binomial(code.length(), 2) * 2u8).bits() <= code.redundancy() as u64;
    (distance != 4 || could_correct_two).then_some(())?;
    let columns = memory::zero_sum(&code.basis(Side::Dual).columns(), distance)?;
    Some(format!("not {missed}: {}", memory::describe_zero_sum(&columns)))
}

fn describe_decoder(radius: usize) -> String {
    match radius {
        0 => "corrects nothing and flags every non-zero syndrome".into(),
        1 => "corrects single errors and flags every other non-zero syndrome".into(),
        _ => format!("corrects up to {radius} errors and flags every other non-zero syndrome"),
    }
}

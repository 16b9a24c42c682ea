//! Decoder error by the weight of the error pattern.

use crate::algebra::exact::whole;
use crate::algebra::expression::Value;
use crate::analysis::decoder;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result, Side, limits};

pub const DECODER_ERROR: Kind = Kind {
    name: "decoder-error",
    summary: "the probability that a bounded-distance decoder gives a wrong word, by the weight of the error",
    example: "max_weight=8",
    codes: Codes::Spectra,
    channel: true,
    keys: &[
        Key::optional("radius", Type::Integer, "the errors that the decoder corrects; by default (d - 1) / 2"),
        Key::optional("max_weight", Type::Integer, "the heaviest pattern; by default d + 4"),
    ],
    columns: &[
        Field::key("p", Holds::Real, "the bit error probability"),
        Field::key("weight", Holds::Integer, "the weight of the error pattern, from d - radius"),
        Field::value("radius", Holds::Integer, "the decoding radius"),
        Field::value("patterns", Holds::Count, "the patterns of this weight that decode to a wrong word"),
        Field::value("pe", Holds::Real, "the probability of those patterns"),
        Field::value("pe_sum", Holds::Real, "the sum of `pe` up to this weight: a lower bound on decoder error"),
    ],
    estimate: |case| {
        if !case.code().is_binary() {
            return Err(Error::invalid("a `decoder-error` table takes binary codes; `channel-errors` takes any"));
        }
        let bits = case.channel.iter().map(|p| p.denom().bits()).max().unwrap_or(0);
        limits::NUMBER_BITS.admit(u128::from(bits) * case.code().length() as u128)?;
        Estimate::spectrum(case)
    },
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (n, enumerator) = (case.code().length(), case.enumerator()?);
    let Some(distance) = enumerator.min_distance()? else { return Ok(Vec::new()) };
    let radius = decoder::radius(case.args.optional("radius", 0..=n)?, n, Some(distance))?;
    let last = case.args.optional("max_weight", 0..=usize::MAX)?.unwrap_or(distance + 4).min(n);
    let spectrum = case.spectrum(Side::Code, last + radius)?;
    let patterns: Vec<_> = (distance - radius..=last)
        .map(|weight| (weight, decoder::miscorrected_patterns(&spectrum, radius, weight)))
        .collect();
    let mut rows = Vec::new();
    for p in case.channel {
        let mut sum = whole(0);
        for (weight, count) in &patterns {
            let pe = decoder::pattern_probability(p, n, *weight) * whole(count.clone());
            sum += &pe;
            rows.push(row![p.clone(), *weight, radius, count.clone(), pe, sum.clone()]);
        }
    }
    Ok(rows)
}

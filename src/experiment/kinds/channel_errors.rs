//! The exact fate of a word on the symmetric channel.

use crate::Result;
use crate::algebra::Rational;
use crate::algebra::expression::Value;
use crate::analysis::channel::{self, Decoder, Outcomes};
use crate::analysis::decoder;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

pub const CHANNEL_ERRORS: Kind = Kind {
    name: "channel-errors",
    summary: "the exact probabilities of undetected error, and of each outcome of bounded-distance decoding",
    example: "radius=1",
    codes: Codes::Spectra,
    channel: true,
    keys: &[Key::optional("radius", Type::Integer, "the errors that the decoder corrects; by default (d - 1) / 2")],
    columns: &[
        Field::key("p", Holds::Real, "the probability that a symbol is wrong; each wrong value is equally likely"),
        Field::value("radius", Holds::Integer, "the decoding radius"),
        Field::value("undetected", Holds::Real, "with detection alone: the error is a non-zero codeword"),
        Field::value("correct", Holds::Real, "the decoder gives the word that was sent"),
        Field::value("miscorrected", Holds::Real, "the decoder gives another codeword"),
        Field::value("detected", Holds::Real, "the decoder finds no codeword within its radius"),
    ],
    estimate,
    rows,
};

fn estimate(case: &Case) -> Result<Estimate> {
    let (code, spectrum) = (case.code(), Estimate::spectrum(case)?);
    let radius = case.args.optional("radius", 0..=code.length())?.unwrap_or(code.redundancy() / 2) as f64;
    // A long code of low rate has a vast radius, and each of its weights costs a sum that long.
    let words = (code.field_size() as f64).powi(code.dimension().min(64) as i32);
    let weights = words.min(10.0 * (code.length() as f64).sqrt());
    let seconds = radius * (weights * case.channel.len() as f64 * 3e-6 + radius * 2e-10);
    Ok(Estimate { seconds: spectrum.seconds + seconds, ..spectrum })
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let enumerator = case.enumerator()?;
    let n = enumerator.length();
    let radius = decoder::radius(case.args.optional("radius", 0..=n)?, n, enumerator.min_distance()?)?;
    let decoder = Decoder::new(enumerator, radius);
    let row = |p: &Rational| {
        let Outcomes { correct, miscorrected, detected } = decoder.outcomes(p)?;
        let undetected = if radius == 0 { miscorrected.clone() } else { channel::undetected(enumerator, p)? };
        Ok(row![p.clone(), radius, undetected, correct, miscorrected, detected])
    };
    case.channel.iter().map(row).collect()
}

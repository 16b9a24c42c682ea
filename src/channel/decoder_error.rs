//! Decoder error by the weight of the error pattern.

use super::decoder;
use super::symmetric::low_weights::probability;
use crate::algebra::{Rational, Real};
use crate::quantity::prelude::*;
use crate::{Error, Side};

keys! {
    /// The probability that a bounded-distance decoder gives a wrong word, by the weight of the error.
    pub struct DecoderError {
        /// The errors that the decoder corrects; by default (d - 1) / 2.
        radius: Option<usize>,
        /// The heaviest pattern; by default d + 4.
        max_weight: Option<usize>,
    }
}

columns! {
    /// The wrongly decoded errors of one weight.
    pub struct Miscorrection {
        /// The bit error probability.
        #[key]
        p: Rational,
        /// The weight of the error pattern, from d - radius.
        #[key]
        weight: usize,
        /// The decoding radius.
        radius: usize,
        /// The patterns of this weight that decode to a wrong word.
        patterns: BigUint,
        /// The probability of those patterns.
        pe: Real,
        /// The sum of `pe` up to this weight: a lower bound on decoder error.
        pe_sum: Real,
    }
}

impl Quantity for DecoderError {
    const NAME: &str = "decoder-error";
    const EXAMPLE: &str = "max_weight=8";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    const CHANNEL: bool = true;
    type Row = Miscorrection;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Miscorrection>>> {
        if !case.code().is_binary() {
            return Err(Error::invalid("a `decoder-error` table takes binary codes; `channel-errors` takes any"));
        }
        let n = case.code().length();
        within!(self.radius, 0..=n)?;
        let weights = self.max_weight.map_or(8, |last| last.min(n)) as f64;
        let sums = case.channel.len() as f64 * weights * (1e-4 + weights * 1e-6);
        Ok(case.enumerator()?.plus(sums).then(move |enumerator, _| {
            let Some(distance) = enumerator.min_distance()? else { return Ok(Vec::new()) };
            let radius = decoder::radius(self.radius, n, Some(distance))?;
            let last = self.max_weight.unwrap_or(distance + 4).min(n);
            let spectrum = enumerator.spectrum(Side::Code, last + radius)?;
            let count = |weight| (weight, decoder::miscorrected_patterns(&spectrum, radius, weight).into());
            let counts: Vec<_> = (distance - radius..=last).map(count).collect();
            let mut rows = Vec::new();
            for p in case.channel {
                for (i, (weight, patterns)) in counts.iter().enumerate() {
                    rows.push(Miscorrection {
                        p: p.clone(),
                        weight: *weight,
                        radius,
                        pe: probability(n, &counts[i..=i], None, p, case.precision)?,
                        pe_sum: probability(n, &counts[..=i], None, p, case.precision)?,
                        patterns: patterns.magnitude().clone(),
                    });
                }
            }
            Ok(rows)
        }))
    }
}

//! The exact fate of a word on the symmetric channel.

use super::decoder;
use super::symmetric::{self, Decoder, Outcomes};
use crate::algebra::{Rational, Real};
use crate::quantity::prelude::*;
use crate::spectrum::Enumerator;
use crate::work::Accuracy;
use crate::{Code, Work};

keys! {
    /// The exact probabilities of undetected error, and of each outcome of bounded-distance decoding.
    pub struct ChannelErrors {
        /// The errors that the decoder corrects; by default (d - 1) / 2.
        radius: Option<usize>,
    }
}

columns! {
    /// What becomes of a word on the symmetric channel.
    pub struct Fate {
        /// The probability that a symbol is wrong; each wrong value is equally likely.
        #[key]
        p: Rational,
        /// The decoding radius.
        radius: usize,
        /// With detection alone: the error is a non-zero codeword.
        undetected: Real,
        /// The decoder gives the word that was sent.
        correct: Real,
        /// The decoder gives another codeword.
        miscorrected: Real,
        /// The decoder finds no codeword within its radius.
        detected: Real,
    }
}

impl Quantity for ChannelErrors {
    const NAME: &str = "channel-errors";
    const EXAMPLE: &str = "radius=1";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    const CHANNEL: bool = true;
    type Row = Fate;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Fate>>> {
        within!(self.radius, 0..=case.code().length())?;
        let plan = match case.foreseen_enumerator()? {
            (Some(known), plan) => {
                plan.plus(symmetric::seconds(&known, self.decoding_radius(&known)?, case.channel.len()))
            }
            // The radius and the weights that occur are not known yet.
            (None, plan) if case.code().length() > 4096 => plan.with_accuracy(Accuracy::AtLeast),
            (None, plan) => plan,
        };
        Ok(plan.then(move |enumerator, work| {
            let radius = self.decoding_radius(&enumerator)?;
            let decoder = Decoder::new(&enumerator, radius);
            let row = |p: &Rational| {
                work.go_on()?;
                let Outcomes { correct, miscorrected, detected } = decoder.outcomes(p, case.precision)?;
                let undetected = match radius {
                    0 => miscorrected.clone(),
                    _ => symmetric::undetected(&enumerator, p, case.precision)?,
                };
                Ok(Fate { p: p.clone(), radius, undetected, correct, miscorrected, detected })
            };
            case.channel.iter().map(row).collect()
        }))
    }
}

impl ChannelErrors {
    fn decoding_radius(&self, enumerator: &Enumerator) -> Result<usize> {
        decoder::radius(self.radius, enumerator.length(), enumerator.min_distance()?)
    }
}

/// What becomes of a word when each symbol is wrong with probability `p`, under a decoder that corrects up to
/// `radius` errors: by default (d - 1) / 2.
///
/// ```
/// use weightlab::{Code, Work, channel_errors, probability};
///
/// let hamming = Code::from_family("hamming", &[("r", "3")])?;
/// let fate = channel_errors(&hamming, &probability("0.1")?, None, &Work::default())?;
/// assert_eq!((fate.radius, fate.undetected.to_string().as_str()), (1, "5.1031e-3"));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn channel_errors(code: &Code, p: &Rational, radius: Option<usize>, work: &Work) -> Result<Fate> {
    super::probability::admit(p)?;
    ChannelErrors { radius }.only_row(&Case::new(Some(code), std::slice::from_ref(p), work))
}

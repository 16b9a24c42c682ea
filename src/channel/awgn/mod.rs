//! Bounds on the word error rate of maximum-likelihood decoding, for antipodal signals in white Gaussian noise.
//!
//! [`bounds`] has the mathematics, which works in logarithms with [`special`] functions and [`quadrature`].

mod bounds;
mod figure;
mod quadrature;
mod ratios;
mod special;

use num_traits::ToPrimitive;

use self::bounds::{Cone, Weights};
use self::figure::Figure;
use crate::algebra::Rational;
use crate::quantity::prelude::*;
use crate::{Error, Side};

keys! {
    /// Bounds on the word error rate of maximum-likelihood decoding on the Gaussian channel, with BPSK.
    pub struct Awgn {
        /// Eb/N0 in dB: a value, a list, a range such as 0..6, or one with a step such as 0:0.5:6.
        ebn0: String,
        /// Counts only the weights up to this one, and gives their sum as `union_estimate`.
        max_weight: Option<usize>,
    }
}

columns! {
    /// The word error rate at one signal-to-noise ratio.
    pub struct ErrorRate {
        /// The energy per message bit over the noise density, in dB.
        #[key]
        ebn0: Rational,
        /// The union bound, to 9 digits at most. It needs every weight.
        union: Option<Figure>,
        /// Poltyrev's tangential-sphere bound, to 6 digits at most. It needs the weights that lie inside its cone.
        tangential_sphere: Option<Figure>,
        /// The union sum over the weights up to `max_weight`: no bound, but an estimate for high Eb/N0.
        #[with(max_weight)]
        union_estimate: Option<Figure>,
    }
}

impl Quantity for Awgn {
    const NAME: &str = "awgn";
    const EXAMPLE: &str = "ebn0=0..6";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = ErrorRate;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ErrorRate>>> {
        let code = case.code();
        if !code.is_binary() {
            let problem = format!("antipodal signals need a binary code, and {code} is over {}", code.field());
            return Err(Error::invalid(problem + "; the step `expand` gives its binary image"));
        }
        if code.dimension() == 0 {
            return Err(Error::invalid(format!("{code} carries no message, so it has no energy per bit")));
        }
        let decibels = ratios::read(&self.ebn0)?;
        let advice = "`max_weight` gives an estimate from the low weights alone";
        let spectrum = case.spectrum(Side::Code, within!(self.max_weight, 1..=usize::MAX)?);
        let spectrum =
            spectrum.map_err(|error| if self.max_weight.is_none() { error.advising(advice) } else { error })?;
        let seconds =
            decibels.len() as f64 * (5e-3 + self.max_weight.unwrap_or(code.length()).min(code.length()) as f64 * 5e-5);
        Ok(spectrum.plus(seconds).then(move |spectrum, work| {
            let weights = Weights::new(&spectrum);
            if spectrum.min_distance().is_none() {
                work.warn(&format!("{code} has no word up to weight {}; raise `max_weight`", spectrum.max_weight()));
            }
            let (cone, is_whole) = (Cone::best(&weights), spectrum.max_weight() == code.length());
            let row = |ebn0: Rational| {
                work.go_on()?;
                let ratio = 10f64.powf(ebn0.to_f64().unwrap_or_default() / 10.0);
                let amplitude = (2.0 * ratio * code.dimension() as f64 / code.length() as f64).sqrt();
                let sum = weights.union_sum(amplitude);
                let union = sum.filter(|_| is_whole);
                // With two words the union bound is the truth, which no cone reaches.
                let sphere =
                    if code.dimension() == 1 { union } else { cone.as_ref().map(|cone| cone.bound(amplitude)) };
                Ok(ErrorRate { ebn0, union, tangential_sphere: sphere, union_estimate: sum })
            };
            decibels.into_iter().map(row).collect()
        }))
    }
}

#[cfg(test)]
mod tests;

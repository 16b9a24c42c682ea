//! What a method found, after it has passed the self-checks.

#[cfg(test)]
mod long_thin_tests;
mod moments;

use num_bigint::BigUint;
use num_traits::One;

use super::{Spectrum, macwilliams};
use crate::work::Tally;
use crate::{Code, Error, Result, Side};

/// How far every result is transformed as a check, whatever was asked for.
const CHECKED_WEIGHTS: usize = 24;

/// The whole spectrum of a code or of its dual. Either one fixes the other.
#[derive(Clone, Debug)]
pub struct Enumerator {
    q: usize,
    length: usize,
    dimension: usize,
    side: Side,
    counts: Tally,
}

impl Enumerator {
    /// Any counts of one side of a code over GF(q), such as those of a file, if they pass the checks.
    pub fn new(q: usize, length: usize, side: Side, counts: Tally) -> Result<Self> {
        if !counts.get(0).is_one() || counts.iter().any(|(weight, _)| weight > length) {
            return Err(Error::SelfCheck("the counts have no single zero word, or a weight above the length".into()));
        }
        let total = counts.total();
        let counted = ((total.bits() - 1) as f64 / (q as f64).log2() - 1e-7).ceil() as usize;
        if counted > length || total != BigUint::from(q).pow(counted as u32) {
            return Err(Error::SelfCheck(format!("the counts add up to {total}, which is the size of no code")));
        }
        macwilliams::transform_over(q, length, &counts, CHECKED_WEIGHTS.min(length))?;
        Ok(Self { q, length, dimension: if side == Side::Code { counted } else { length - counted }, side, counts })
    }

    pub(super) fn checked(code: &Code, side: Side, counts: Tally) -> Result<Self> {
        let (q, dimension, total) = (code.field_size(), code.dimension_of(side), counts.total());
        if total != BigUint::from(q).pow(dimension as u32) {
            return Err(Error::SelfCheck(format!("the counts for {code} add up to {total}, not {q}^{dimension}")));
        }
        let enumerator = Self::new(q, code.length(), side, counts)?;
        if code.counts().is_none() {
            moments::check(code, side, &enumerator.counts)?;
        }
        Ok(enumerator)
    }

    /// The spectrum of either side up to `max_weight`, transformed no further than that.
    pub fn spectrum(&self, side: Side, max_weight: usize) -> Result<Spectrum> {
        let max_weight = max_weight.min(self.length);
        let counts = match side == self.side {
            true => self
                .counts
                .iter()
                .take_while(|&(weight, _)| weight <= max_weight)
                .map(|(weight, count)| (weight, count.clone()))
                .collect(),
            false => macwilliams::transform_over(self.q, self.length, &self.counts, max_weight)?,
        };
        Ok(Spectrum { length: self.length, max_weight, counts })
    }

    /// The minimum distance of the code, which the zero code lacks.
    pub fn min_distance(&self) -> Result<Option<usize>> {
        let mut reach = 8;
        loop {
            let distance = self.spectrum(Side::Code, reach)?.min_distance();
            if distance.is_some() || reach >= self.length {
                return Ok(distance);
            }
            reach *= 4;
        }
    }

    pub fn field_size(&self) -> usize {
        self.q
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension of the code, whichever side was counted.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The side that was counted.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The counts of that side.
    pub fn counts(&self) -> &Tally {
        &self.counts
    }

    /// The form in which it is cached.
    pub(super) fn encode(&self) -> String {
        format!("{:?} {}", self.side, self.counts)
    }

    pub(super) fn decode(code: &Code, text: &str) -> Option<Self> {
        let (side, counts) = text.split_once(' ')?;
        let side = [Side::Code, Side::Dual].into_iter().find(|known| format!("{known:?}") == side)?;
        Self::checked(code, side, Tally::parse(counts)?).ok()
    }
}

#[cfg(test)]
impl Enumerator {
    /// The same code, held by the spectrum of its other side.
    pub fn transformed(&self) -> Self {
        let side = self.side.other();
        Self { side, counts: self.spectrum(side, self.length).unwrap().counts, ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_counts_are_withheld() {
        let code = crate::testing::code("hamming r=3");
        let check = |text| Enumerator::checked(&code, Side::Code, Tally::parse(text).unwrap());
        assert!(check("0:1 3:7 4:7 7:1").is_ok());
        for wrong in ["0:1 3:7 4:7", "0:1 3:6 4:8 7:1", "0:2 3:7 4:7", "0:1 3:7 4:7 8:1", "0:1 7:15"] {
            assert!(matches!(check(wrong), Err(Error::SelfCheck(_))), "{wrong}");
        }
    }

    #[test]
    fn the_spectrum_of_another_code_is_withheld_and_not_taken_from_the_cache() {
        let code = crate::testing::code("hamming r=8");
        assert!(Enumerator::decode(&code, "Dual 0:1 128:255").is_some());
        // The simplex code with one position lost, and with one column in place of another.
        for wrong in ["0:1 127:128 128:127", "0:1 127:64 128:127 129:64"] {
            assert!(Enumerator::new(2, 255, Side::Dual, Tally::parse(wrong).unwrap()).is_ok());
            let error = Enumerator::checked(&code, Side::Dual, Tally::parse(wrong).unwrap()).unwrap_err();
            assert!(matches!(&error, Error::SelfCheck(text) if text.contains("moment")), "{error}");
            assert!(Enumerator::decode(&code, &format!("Dual {wrong}")).is_none());
        }
    }
}

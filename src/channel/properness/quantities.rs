//! Whether a code is proper and good for error detection, as tables.

use super::lengths::{self, Stretch};
use super::{Evidence, evidence};
use crate::algebra::{Rational, Real};
use crate::quantity::prelude::*;
use crate::{Code, Work};

keys! {
    /// A proof that the code is proper and good for error detection, or the evidence that it is not.
    pub struct ProperAndGood {}
}

columns! {
    /// The verdicts on a code for error detection, with their evidence.
    pub struct Properness {
        /// Proved: the undetected error probability never falls for p up to (q - 1) / q.
        proper: Option<bool>,
        /// Proved: it never exceeds its value at p = (q - 1) / q.
        good: Option<bool>,
        /// For an improper code, a p at which the probability falls.
        witness_p: Option<Rational>,
        /// For a code that is not good, the worst p, cut to ten digits.
        peak_p: Option<Rational>,
        /// The undetected error probability at `peak_p`.
        peak: Option<Real>,
        /// `peak` over the probability at p = (q - 1) / q, less 1.
        peak_excess: Option<Real>,
        /// Why a verdict is empty.
        reason: Option<String>,
    }
}

impl Quantity for ProperAndGood {
    const NAME: &str = "properness";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = Properness;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<Properness>>> {
        Ok(case.enumerator()?.plus(lengths::PROOF_SECONDS).then(|enumerator, _| {
            let Evidence { verdicts, witness, peak } = evidence(&enumerator, case.precision)?;
            Ok(vec![Properness {
                proper: verdicts.proper,
                good: verdicts.good,
                witness_p: witness,
                peak_p: peak.as_ref().map(|peak| peak.p.clone()),
                peak: peak.as_ref().map(|peak| peak.undetected.clone()),
                peak_excess: peak.map(|peak| peak.excess),
                reason: verdicts.reason,
            }])
        }))
    }
}

keys! {
    /// The same proofs at every length as the code is shortened from its end, in stretches of like verdicts.
    pub struct PropernessByLength {
        /// The fewest data symbols; 1 by default.
        from_k: Option<usize>,
    }
}

columns! {
    /// Consecutive lengths with the same verdicts.
    pub struct LengthRange {
        /// The first length of a stretch.
        #[key]
        first_n: usize,
        /// Its last length.
        last_n: usize,
        /// The data symbols at the first length.
        first_k: usize,
        /// Those at the last.
        last_k: usize,
        /// Proved: the undetected error probability never falls for p up to (q - 1) / q.
        proper: Option<bool>,
        /// Proved: it never exceeds its value at p = (q - 1) / q.
        good: Option<bool>,
        /// Why a verdict is empty.
        reason: Option<String>,
    }
}

impl Quantity for PropernessByLength {
    const NAME: &str = "properness-by-length";
    const EXAMPLE: &str = "from_k=1";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = LengthRange;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LengthRange>>> {
        let (code, k) = (case.code(), case.code().dimension());
        let shortest = code.redundancy() + within!(self.from_k, 1..=k)?.unwrap_or(1).min(k);
        let row = |Stretch { lengths: [first_n, last_n], dimensions: [first_k, last_k], proper, good, reason }| {
            LengthRange { first_n, last_n, first_k, last_k, proper, good, reason }
        };
        let stretches = lengths::plan(code, shortest, &case.request, case.work)?;
        Ok(stretches.map(move |stretches| stretches.into_iter().map(row).collect()))
    }
}

/// Proves that a code is proper and good for error detection, or gives the evidence that it is not.
///
/// ```
/// use weightlab::{Code, Work, properness};
///
/// let crc = Code::from_family("crc", &[("poly", "0x11021"), ("k", "48")])?;
/// assert_eq!(properness(&crc, &Work::default())?.proper, Some(false));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn properness(code: &Code, work: &Work) -> Result<Properness> {
    ProperAndGood {}.only_row(&Case::new(Some(code), &[], work))
}

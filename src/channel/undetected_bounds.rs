//! Bounds on the undetected error probability, for codes whose whole spectrum is out of reach.

use super::symmetric::low_weights::{Tail, probability};
use crate::algebra::{Rational, Real};
use crate::quantity::prelude::*;
use crate::{Error, Side};

keys! {
    /// Bounds on the undetected error probability from the low weights alone, as for a 64-bit CRC.
    pub struct UndetectedBounds {
        /// The last weight that is counted exactly.
        max_weight: usize,
    }
}

columns! {
    /// Where the undetected error probability lies.
    pub struct UndetectedRange {
        /// The bit error probability.
        #[key]
        p: Rational,
        /// A lower bound: the probability of the words that were counted.
        lower: Real,
        /// An upper bound: that, and the most that heavier words can add.
        upper: Real,
    }
}

impl Quantity for UndetectedBounds {
    const NAME: &str = "undetected-bounds";
    const EXAMPLE: &str = "max_weight=4";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    const CHANNEL: bool = true;
    type Row = UndetectedRange;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<UndetectedRange>>> {
        let code = case.code();
        if code.redundancy() > 64 {
            return Err(Error::invalid(format!("these bounds take at most 64 check bits, and {code} has more")));
        }
        Ok(case.spectrum(Side::Code, Some(self.max_weight))?.then(move |spectrum, _| {
            let counts: Vec<_> =
                spectrum.iter().skip(1).map(|(weight, count)| (weight, count.clone().into())).collect();
            let mut columns = code.syndromes().unwrap_or_default();
            columns.sort_unstable();
            let repeats = columns.chunk_by(u64::eq).map(<[u64]>::len).max().unwrap_or(code.length());
            let tail = Tail { from: spectrum.max_weight() + 1, repeats, even: code.is_even() };
            let row = |p: &Rational| {
                let bound = |tail| probability(code.length(), &counts, tail, p, case.precision);
                Ok(UndetectedRange { p: p.clone(), lower: bound(None)?, upper: bound(Some(tail))? })
            };
            case.channel.iter().map(row).collect()
        }))
    }
}

//! The spectrum of a code or of its dual, as a table.

use super::row_split;
use crate::quantity::outside::Outside;
use crate::quantity::prelude::*;
use crate::{Request, Side, Spectrum};

keys! {
    /// The weights that get a row.
    pub struct ShownWeights {
        /// The last weight; by default the length.
        max_weight: Option<usize>,
        /// Also gives a row to each weight that does not occur.
        zeros: bool,
    }
}

keys! {
    /// The number of codewords of each weight.
    pub struct CodeSpectrum {
        weights: ShownWeights,
        subcode: Outside,
    }
}

columns! {
    /// The words of one weight.
    pub struct WeightCount {
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of words of that weight.
        count: BigUint,
    }
}

impl Quantity for CodeSpectrum {
    const NAME: &str = "spectrum";
    const EXAMPLE: &str = "max_weight=8";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = WeightCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<WeightCount>>> {
        let case = Case { request: self.subcode.request(case)?, ..case.clone() };
        Ok(case.spectrum(Side::Code, self.weights.max_weight)?.map(|spectrum| self.weights.rows(&spectrum)))
    }
}

impl ShownWeights {
    fn rows(&self, spectrum: &Spectrum) -> Vec<WeightCount> {
        let all = (0..=spectrum.max_weight()).map(|weight| WeightCount { weight, count: spectrum.at(weight).clone() });
        all.filter(|row| self.zeros || row.count != BigUint::ZERO).collect()
    }
}

keys! {
    /// The number of words of each weight in the dual code.
    pub struct DualSpectrum {
        weights: ShownWeights,
        /// Sorts the words by their use of this many lower parity checks.
        split: Option<usize>,
    }
}

columns! {
    /// The dual words of one weight.
    pub struct DualCount {
        all: WeightCount,
        /// The non-zero words made of upper checks alone.
        #[with(split)]
        top_rows: Option<BigUint>,
        /// Those made of lower checks alone.
        #[with(split)]
        bottom_rows: Option<BigUint>,
        /// Those that need both.
        #[with(split)]
        mixed_rows: Option<BigUint>,
    }
}

impl Quantity for DualSpectrum {
    const NAME: &str = "dual-spectrum";
    const EXAMPLE: &str = "split=4";
    const NEEDS: Option<Needs> = Some(Needs::Spectrum);
    type Row = DualCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<DualCount>>> {
        let halves = self.split.map(|lower| row_split::subcodes(case.code(), lower)).transpose()?;
        Ok(case.spectrum(Side::Dual, self.weights.max_weight)?.then(move |spectrum, work| {
            let count = |half| crate::spectrum(half, &Request::default(), work);
            let halves = halves.iter().flatten().map(count).collect::<Result<Vec<_>>>()?;
            let row = |all: WeightCount| match &halves[..] {
                [top, bottom] if all.weight > 0 => {
                    let (top, bottom) = (top.at(all.weight).clone(), bottom.at(all.weight).clone());
                    let mixed_rows = Some(&all.count - &top - &bottom);
                    DualCount { all, top_rows: Some(top), bottom_rows: Some(bottom), mixed_rows }
                }
                _ => DualCount { all, top_rows: None, bottom_rows: None, mixed_rows: None },
            };
            Ok(self.weights.rows(&spectrum).into_iter().map(row).collect())
        }))
    }
}

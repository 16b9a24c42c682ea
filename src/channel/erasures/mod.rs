//! Erasures: a pattern can be corrected just when its columns of the parity-check matrix are independent.

pub mod bounds;
mod listing;
pub mod quantity;
mod subspaces;

use num_bigint::BigUint;

use crate::keys::choices;
use crate::work::{Offer, Plan, cheapest};
use crate::{Code, Request, Result, Side, Work};

choices! {
    /// How the correctable patterns are counted.
    pub enum ErasureMethod {
        /// The patterns are too small to hold two codewords, so the plain bound is exact.
        Spectrum = "spectrum",
        Listing = "listing",
        Subspaces = "subspaces",
    }
}

impl ErasureMethod {
    fn offer(self, code: &Code, distance: Option<usize>, last: usize) -> Offer<'_, Vec<BigUint>> {
        let (n, r, reach) = (code.length(), code.redundancy(), last.min(code.redundancy()));
        let seconds = match self {
            Self::Spectrum if distance.is_none_or(|d| reach <= bounds::exact_up_to(d)) => 0.0,
            Self::Spectrum => return Err("a pattern may hold two codewords".to_owned()),
            Self::Listing => listing::seconds(n, r, reach),
            Self::Subspaces => subspaces::seconds(n, r, reach),
        };
        Ok(Plan::new(seconds, move |work| self.count(code, last, work)))
    }

    /// The correctable patterns of each size from 0 to `last`.
    pub fn count(self, code: &Code, last: usize, work: &Work) -> Result<Vec<BigUint>> {
        let reach = last.min(code.redundancy());
        let mut counts = match self {
            Self::Spectrum => {
                let spectrum = crate::spectrum(code, &Request::default().max_weight(reach), work)?;
                (0..=reach).map(|size| bounds::plain(&spectrum, size).into_parts().1).collect()
            }
            Self::Subspaces => subspaces::count(code.basis(Side::Dual), reach, work)?,
            Self::Listing => listing::count(code.basis(Side::Dual), reach, work)?,
        };
        counts.resize(last + 1, BigUint::ZERO);
        Ok(counts)
    }
}

/// The way to the correctable patterns of each size from 0 to `last`.
pub fn correctable<'a>(
    code: &'a Code,
    distance: Option<usize>,
    last: usize,
    work: &Work,
) -> Result<Plan<'a, Vec<BigUint>>> {
    let what = format!("counting the patterns of up to {last} erasures in {code}");
    let offers = ErasureMethod::ALL.iter().map(|method| (method.name(), method.offer(code, distance, last)));
    cheapest(&what, None, work, offers)?.admitted(&what, work).map_err(|refusal| refusal.advising("ask for fewer"))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::testing::{code, seeds, small_code, spectrum_of};

    /// Takes the rank of every set of columns.
    fn by_rank(code: &Code) -> Vec<BigUint> {
        let (n, checks) = (code.length(), code.basis(Side::Dual));
        let mut counts = vec![BigUint::ZERO; n + 1];
        for set in (0..1u32 << n).map(|choice| Vec::from_iter((0..n).filter(|j| choice >> j & 1 == 1))) {
            counts[set.len()] += u8::from(checks.select_columns(&set).reduced().height() == set.len());
        }
        counts
    }

    #[test]
    fn every_method_counts_the_independent_sets() {
        for code in seeds(120).map(|seed| small_code(seed, 9)).filter(|code| code.redundancy() <= 7) {
            let (expected, distance) = (by_rank(&code), spectrum_of(&code).min_distance());
            for last in 0..=code.length() {
                for method in ErasureMethod::ALL {
                    let Ok(plan) = method.offer(&code, distance, last) else { continue };
                    let counts = plan.run(&Work::default()).unwrap();
                    assert_eq!(counts, expected[..=last], "{method:?} on {code:?}");
                }
            }
        }
    }

    #[test]
    fn the_bounds_lie_in_order_below_the_count() {
        let named = ["hamming r=4", "panchenko r=8", "hsiao k=12 r=9"].map(code);
        for code in seeds(150).map(|seed| small_code(seed, 12)).chain(named) {
            let (spectrum, work) = (spectrum_of(&code), Work::default());
            let (last, Some(d)) = (code.redundancy(), spectrum.min_distance()) else { continue };
            let exact = correctable(&code, Some(d), last, &work).unwrap().run(&work).unwrap();
            for (size, recursive) in bounds::recursive(&code, &spectrum, last, &work).unwrap().into_iter().enumerate() {
                let (plain, exact) = (bounds::plain(&spectrum, size), BigInt::from(exact[size].clone()));
                assert!(plain <= recursive && recursive <= exact, "{size} in {code:?}");
                assert!(size >= 2 * d || plain == recursive);
            }
        }
    }
}

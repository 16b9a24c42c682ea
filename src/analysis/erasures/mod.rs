//! Erasures: a pattern can be corrected just when its columns of the parity-check matrix are independent.

pub mod bounds;
mod listing;
mod subspaces;

use num_bigint::BigUint;

use crate::work::describe_seconds;
use crate::{Code, Error, Request, Result, Side, Work, limits};

/// How the correctable patterns are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The patterns are too small to hold two codewords, so the plain bound is exact.
    Spectrum,
    Subspaces,
    Listing,
}

impl Method {
    /// The cheapest for patterns of up to `last` erasures, with its CPU seconds.
    fn choose(code: &Code, distance: Option<usize>, last: usize) -> (Self, f64) {
        let (n, r) = (code.length(), code.redundancy());
        let (subspaces, listing) = (subspaces::seconds(n, r, last.min(r)), listing::seconds(n, r, last.min(r)));
        match distance {
            _ if distance.is_none_or(|d| last.min(r) <= bounds::exact_up_to(d)) => (Self::Spectrum, 0.0),
            _ if subspaces < listing => (Self::Subspaces, subspaces),
            _ => (Self::Listing, listing),
        }
    }

    /// The same, but a count that is too long to start unasked is refused.
    pub fn affordable(code: &Code, distance: Option<usize>, last: usize, work: &Work) -> Result<(Self, f64)> {
        let (method, seconds) = Self::choose(code, distance, last);
        let time = match seconds {
            _ if seconds > 1e9 => "is out of reach".to_owned(),
            _ if seconds > limits::UNFORCED_SECONDS.most as f64 && !work.forced => {
                format!("would take {}, and needs --force", describe_seconds(seconds))
            }
            _ => return Ok((method, seconds)),
        };
        Err(Error::Refused(format!("counting the patterns of up to {last} erasures in {code} {time}; ask for fewer")))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Spectrum => "spectrum",
            Self::Subspaces => "subspaces",
            Self::Listing => "listing",
        }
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

/// The correctable patterns of each size from 0 to `last`, by the cheapest method.
pub fn correctable(code: &Code, distance: Option<usize>, last: usize, work: &Work) -> Result<Vec<BigUint>> {
    Method::affordable(code, distance, last, work)?.0.count(code, last, work)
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
                for method in [Method::choose(&code, distance, last).0, Method::Subspaces, Method::Listing] {
                    let counts = method.count(&code, last, &Work::default()).unwrap();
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
            let exact = Method::choose(&code, Some(d), last).0.count(&code, last, &work).unwrap();
            for (size, recursive) in bounds::recursive(&code, &spectrum, last, &work).unwrap().into_iter().enumerate() {
                let (plain, exact) = (bounds::plain(&spectrum, size), BigInt::from(exact[size].clone()));
                assert!(plain <= recursive && recursive <= exact, "{size} in {code:?}");
                assert!(size >= 2 * d || plain == recursive);
            }
        }
    }
}

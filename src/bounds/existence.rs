//! What each bound says about one of n, k and d, given the other two.

use num_bigint::BigUint;

use super::classical::{Packing, first, words};
use super::delsarte;
use crate::Result;

/// An upper bound on the number of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Singleton,
    Hamming,
    Plotkin,
    Griesmer,
    Delsarte,
    Johnson,
    Elias,
    PlotkinOdd,
}

impl Bound {
    pub const CLOSED_FORMS: [Self; 4] = [Self::Singleton, Self::Hamming, Self::Plotkin, Self::Griesmer];
    /// The closed forms whose columns follow all others in the tables.
    pub const FURTHER: [Self; 3] = [Self::Johnson, Self::Elias, Self::PlotkinOdd];
    /// The linear program is at least as strong as these, so its searches start where theirs end.
    const BELOW_DELSARTE: [Self; 3] = [Self::Singleton, Self::Hamming, Self::Plotkin];

    pub fn name(self) -> String {
        if self == Self::PlotkinOdd { "plotkin-odd".to_owned() } else { format!("{self:?}").to_lowercase() }
    }

    /// Its name in a sentence.
    pub fn title(self) -> String {
        match self {
            Self::Delsarte => "Delsarte's linear program".to_owned(),
            Self::PlotkinOdd => "the Plotkin bound for odd distances".to_owned(),
            _ => format!("the {self:?} bound"),
        }
    }

    pub fn size(self, packing: Packing) -> Result<BigUint> {
        Ok(match self {
            Self::Singleton => packing.singleton(),
            Self::Hamming => packing.hamming(),
            Self::Plotkin => packing.plotkin(),
            Self::Griesmer => packing.griesmer(),
            Self::Delsarte => delsarte::certificate(packing)?.size(),
            Self::Johnson => packing.johnson(),
            Self::Elias => packing.elias(),
            Self::PlotkinOdd => packing.plotkin_odd().unwrap_or_else(|| packing.plotkin()),
        })
    }

    pub fn excludes(self, packing: Packing, k: usize) -> Result<bool> {
        Ok(packing.d > packing.n || self.size(packing)? < words(packing.q, k))
    }

    /// The least length that this bound allows.
    pub fn length(self, q: usize, k: usize, d: usize) -> Result<usize> {
        let start = self.weaker().iter().try_fold(d, |n, bound| bound.length(q, k, d).map(|other| other.max(n)))?;
        first_or_error(start, |n| Ok(!self.excludes(Packing { q, n, d }, k)?))
    }

    /// The greatest distance that this bound allows, where 1 <= k <= n.
    pub fn distance(self, q: usize, n: usize, k: usize) -> Result<usize> {
        let top = self.weaker().iter().try_fold(n, |d, bound| bound.distance(q, n, k).map(|other| other.min(d)))?;
        let allowed = |less: usize| Ok(less + 1 >= top || !self.excludes(Packing { q, n, d: top - less }, k)?);
        Ok(top - first_or_error(0, allowed)?)
    }

    fn weaker(self) -> &'static [Self] {
        if self == Self::Delsarte { &Self::BELOW_DELSARTE } else { &[] }
    }
}

/// Whether the Gilbert-Varshamov bound promises a linear code of dimension `k`.
pub fn is_assured(packing: Packing, k: usize) -> bool {
    packing.d <= packing.n && packing.gilbert_varshamov() >= words(packing.q, k)
}

pub fn assured_length(q: usize, k: usize, d: usize) -> usize {
    first(d, |n| is_assured(Packing { q, n, d }, k))
}

pub fn assured_distance(q: usize, n: usize, k: usize) -> usize {
    first(1, |d| !is_assured(Packing { q, n, d: d + 1 }, k))
}

/// A search that ends at its first error.
fn first_or_error(start: usize, holds: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let mut failure = None;
    let found =
        first(start, |at| failure.is_some() || holds(at).map_err(|error| failure = Some(error)).unwrap_or(true));
    failure.map_or(Ok(found), Err)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{seeds, small_code, spectrum_of};

    fn all() -> impl Iterator<Item = Bound> {
        Bound::CLOSED_FORMS.into_iter().chain([Bound::Delsarte])
    }

    #[test]
    fn no_bound_excludes_a_code_that_exists() {
        for seed in seeds(200) {
            let code = small_code(seed, 14);
            let Some(d) = spectrum_of(&code).min_distance() else { continue };
            let packing = Packing { q: 2, n: code.length(), d };
            let mut bounds = all().chain(Bound::FURTHER);
            assert!(bounds.all(|bound| !bound.excludes(packing, code.dimension()).unwrap()), "seed {seed}");
        }
    }

    #[test]
    fn the_searches_agree_with_a_scan_and_lie_above_gilbert_varshamov() {
        for (q, k, size) in [(2, 1, 9), (2, 5, 11), (2, 12, 12), (3, 6, 12), (4, 3, 7), (7, 4, 9)] {
            for bound in all() {
                let allows = |n, d| !bound.excludes(Packing { q, n, d }, k).unwrap();
                let (n, d) = (bound.length(q, k, size).unwrap(), bound.distance(q, size, k).unwrap());
                assert_eq!(Some(n), (1..).find(|&n| allows(n, size)), "{bound:?} {q} {k} {size}");
                assert_eq!(Some(d), (1..=size).rfind(|&d| allows(size, d)), "{bound:?} {q} {k} {size}");
                assert!(n <= assured_length(q, k, size) && d >= assured_distance(q, size, k));
            }
        }
    }
}

//! The product of a SEC-DED code with itself, under the extended decoder of Afanassiev and Davydov,
//! "Weight Spectrum of Quasi-Perfect Binary Codes with Distance 4" (2017), section V.
//!
//! Each row corrects a single error or is flagged. If the flagged rows are few enough and independent,
//! they are filled in as erasures; failing that, the same is tried with the columns. The idealised decoder
//! flags every line with two errors or more, while the real one miscorrects some of them.

mod decoder;
pub mod quantity;
mod simulation;

use num_bigint::{BigInt, BigUint};

use crate::algebra::Rational;
use crate::algebra::exact::{binomial, whole};
use crate::{Code, Spectrum};

pub struct Product<'a> {
    /// Its distance is at least 4, and it has at most 63 checks.
    pub code: &'a Code,
    /// Up to weight 4.
    pub spectrum: Spectrum,
    /// From 1 to the redundancy.
    pub most_erasures: usize,
    /// The correctable erasure patterns of each size up to that.
    pub correctable: Vec<BigUint>,
}

/// Probabilities of whole arrays have huge terms, so they are summed over one denominator.
struct Odds {
    wrong: BigInt,
    right: BigInt,
    total: BigInt,
}

impl Odds {
    fn of(p: &Rational) -> Self {
        Self { wrong: p.numer().clone(), right: p.denom() - p.numer(), total: p.denom().clone() }
    }

    /// The numerator of the chance of one pattern of errors among some cells.
    fn pattern(&self, errors: usize, cells: usize) -> BigInt {
        self.wrong.pow(errors as u32) * self.right.pow((cells - errors) as u32)
    }

    /// Cancelling would cost more than all the rest, so it is done only where an integer results.
    fn chance(&self, numerator: BigInt, cells: usize) -> Rational {
        let denominator = self.total.pow(cells as u32);
        match numerator == BigInt::ZERO || numerator == denominator {
            true => whole(numerator / denominator),
            false => Rational::new_raw(numerator, denominator),
        }
    }
}

impl Product<'_> {
    /// The exact chance that the rows with two errors or more cannot be erased.
    pub fn one_way_failure(&self, p: &Rational) -> Rational {
        let (n, odds) = (self.code.length(), Odds::of(p));
        let passed = odds.pattern(0, n) + odds.pattern(1, n) * n;
        let line = Odds { wrong: odds.total.pow(n as u32) - &passed, right: passed, total: odds.total.pow(n as u32) };
        let successes = self
            .correctable
            .iter()
            .enumerate()
            .map(|(size, count)| line.pattern(size, n) * BigInt::from(count.clone()));
        line.chance(line.total.pow(n as u32) - successes.sum::<BigInt>(), n)
    }

    /// Lower bounds on the failure of the real decoder and of the idealised one.
    ///
    /// Both fail on two errors to a line in m rows and m columns that cannot be erased, for the least such
    /// m. The real one also fails on a row and a column that share one of their three errors, if both are
    /// miscorrected. The other lines may hold one error each.
    pub fn lower_bounds(&self, p: &Rational) -> [Rational; 2] {
        let (n, odds) = (self.code.length(), Odds::of(p));
        let stuck = |m: usize| binomial(n, m) - self.correctable.get(m).unwrap_or(&BigUint::ZERO);
        let m = (2..n).find(|&m| stuck(m) > BigUint::ZERO).unwrap_or(n);
        let squares = with_scattered_errors(&odds, n, m, 2 * m) * BigInt::from(stuck(m).pow(2) * two_to_a_line(m));
        let crosses = with_scattered_errors(&odds, n, 3, 5) * BigInt::from((self.spectrum.at(4) * 12u8).pow(2));
        [crosses + &squares, squares].map(|numerator| odds.chance(numerator, n * n))
    }
}

/// One pattern of `errors` in `lines` rows and columns, with at most one error in each other line.
fn with_scattered_errors(odds: &Odds, n: usize, lines: usize, errors: usize) -> BigInt {
    let others = n - lines;
    let (mut ways, mut sum) = (BigInt::from(1), BigInt::ZERO);
    for scattered in 0..=others {
        sum = sum * &odds.right + &ways * odds.wrong.pow(scattered as u32);
        ways = ways * (others - scattered).pow(2) / (scattered + 1);
    }
    sum * odds.pattern(errors, n * n - others)
}

/// The m by m arrays with two ones in every line.
fn two_to_a_line(m: usize) -> BigUint {
    let start = (BigUint::from(1u8), BigUint::ZERO);
    (2..=m)
        .fold(start, |(before, last), size| {
            (last.clone(), (last * 2u8 + before * (size - 1)) * (size * (size - 1) / 2))
        })
        .1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exact::fraction;
    use crate::channel::erasures::ErasureMethod;
    use crate::testing::{code, spectrum_of};
    use crate::{Side, Work};

    fn pattern_probability(p: &Rational, n: usize, weight: usize) -> Rational {
        p.pow(weight as i32) * (whole(1) - p).pow((n - weight) as i32)
    }

    fn product(code: &Code, most_erasures: usize) -> Product<'_> {
        let correctable = ErasureMethod::Listing.count(code, most_erasures, &Work::default()).unwrap();
        Product { code, spectrum: spectrum_of(code), most_erasures, correctable }
    }

    #[test]
    fn on_all_arrays_of_a_short_code_the_bounds_hold_and_the_interval_covers_the_truth() {
        let code = code("extended-hamming r=3");
        for most_erasures in 1..=3 {
            let decoder = decoder::ProductDecoder::new(code.basis(Side::Dual).columns(), most_erasures);
            let mut failures = [[0u64; 17]; 2];
            for array in 0..1u32 << 16 {
                let errors = Vec::from_iter((0..16).filter(|i| array >> i & 1 == 1).map(|i| (i / 4, i % 4)));
                failures[0][errors.len()] += u64::from(decoder.decode(&errors) != Some(Vec::new()));
                failures[1][errors.len()] += u64::from(decoder.fails_if_idealised(&errors));
            }
            let exact = |p: &Rational| {
                failures
                    .map(|counts| (0..=16).map(|w| pattern_probability(p, 16, w) * whole(counts[w])).sum::<Rational>())
            };
            let (product, rare, common) = (product(&code, most_erasures), fraction(1, 1000), fraction(1, 4));
            for (bound, exact) in product.lower_bounds(&rare).into_iter().zip(exact(&rare)) {
                assert!(bound <= exact && bound * whole(20) > exact, "{most_erasures}");
            }
            let samples = simulation::run(&product, &common, 20_000, 1, &Work::default()).unwrap();
            for ([low, high], exact) in samples.map(|sample| sample.interval()).into_iter().zip(exact(&common)) {
                let width = &high - &low;
                assert!(low - &width < exact && exact < high + width, "{most_erasures}");
            }
        }
    }

    #[test]
    fn one_way_failure_is_the_chance_of_a_list_that_cannot_be_erased() {
        let (code, p) = (code("panchenko r=5"), fraction(1, 10));
        let flagged = whole(1) - pattern_probability(&p, 10, 0) - pattern_probability(&p, 10, 1) * whole(10);
        let lists = (0..1 << 10).map(|choice| Vec::from_iter((0..10).filter(|j| choice >> j & 1 == 1)));
        let rank = |list: &Vec<usize>| code.basis(Side::Dual).select_columns(list).reduced().height();
        let stuck = lists.filter(|list| list.len() > 4 || rank(list) < list.len());
        let expected: Rational = stuck.map(|list| pattern_probability(&flagged, 10, list.len())).sum();
        assert_eq!(product(&code, 4).one_way_failure(&p), expected);
    }
}

//! The undetected error probability P as sums of the terms (1 - x)^a (1 + (q - 1) x)^b.
//!
//! With t = p / ((q - 1)(1 - p)) and z = 1 - qp / (q - 1), the MacWilliams identity reads
//!
//! ```text
//! q^n P = sum_(w>0) A_w (1 - z)^w (1 + (q - 1) z)^(n-w)
//! q^r (1 + (q - 1) t)^n P = sum_j B_j (1 - t)^j (1 + (q - 1) t)^(n-j) - q^r
//! ```
//!
//! So either spectrum gives one shape, with x = z or x = t between 0 and 1.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::algebra::exact::whole;
use crate::algebra::real::enclosure::{Enclosure, refine};
use crate::algebra::{Rational, Real};
use crate::spectrum::Enumerator;
use crate::{Result, Side};

/// The sum of c (1 - x)^a (1 + (q - 1) x)^(degree - a) over the terms (a, c), plus a constant, all
/// times `factor`; and then `rising` (1 + (q - 1) x)^degree.
pub struct EnumeratorSum {
    pub q: usize,
    pub degree: usize,
    pub terms: Vec<(usize, BigInt)>,
    pub constant: BigInt,
    /// Held apart, so that a long code does not keep a long number for each weight.
    pub factor: BigUint,
    pub rising: BigInt,
}

impl EnumeratorSum {
    fn new(q: usize, degree: usize, constant: BigInt, terms: impl Iterator<Item = (usize, BigInt)>) -> Self {
        let mut sums = BTreeMap::<usize, BigInt>::new();
        terms.for_each(|(a, coefficient)| *sums.entry(a).or_default() += coefficient);
        let terms = sums.into_iter().filter(|(_, sum)| !sum.is_zero()).collect();
        Self { q, degree, terms, constant, factor: BigUint::one(), rising: BigInt::ZERO }
    }

    /// The value times the `degree`-th power of the denominator of x.
    fn at(&self, x: &Rational, bits: u64) -> Enclosure {
        let (falling, rising) = (x.denom() - x.numer(), x.denom() + x.numer() * (self.q - 1));
        let single = |c: &BigInt, base: &BigInt| {
            Enclosure::new(base.clone(), bits).pow(self.degree) * &Enclosure::new(c.clone(), bits)
        };
        let sum = Enclosure::homogeneous(&self.terms, self.degree, &falling, &rising, bits);
        (sum + &single(&self.constant, x.denom())) * &Enclosure::new(self.factor.clone(), bits)
            + &single(&self.rising, &rising)
    }
}

pub struct Curve {
    side: Side,
    /// A positive multiple of the derivative of P.
    pub slope: EnumeratorSum,
    /// A positive multiple of how far P lies below its value on the useless channel.
    pub margin: EnumeratorSum,
    /// That value, times the same multiple.
    useless: EnumeratorSum,
}

impl Curve {
    pub fn new(enumerator: &Enumerator) -> Self {
        let (q, n, side) = (enumerator.field_size(), enumerator.length(), enumerator.side());
        let size = BigInt::from(enumerator.counts().total());
        let counts = || enumerator.counts().iter().skip(1).map(|(w, count)| (w, BigInt::from(count.clone())));
        let (slope, margin, useless) = match side {
            Side::Code => {
                let slope = counts().flat_map(|(w, count)| [(w - 1, &count * w), (w, -count * ((q - 1) * (n - w)))]);
                (
                    EnumeratorSum::new(q, n - 1, BigInt::ZERO, slope),
                    EnumeratorSum::new(q, n, &size - 1, counts().map(|(w, count)| (w, -count))),
                    EnumeratorSum::new(q, n, size - 1, [].into_iter()),
                )
            }
            Side::Dual => {
                let words = BigUint::from(q).pow(enumerator.dimension() as u32);
                let slope = counts().map(|(j, count)| (j - 1, -count * (q * j)));
                let margin = EnumeratorSum::new(q, n, size.clone(), counts().map(|(j, count)| (j, -count)));
                (
                    EnumeratorSum::new(q, n - 1, size * (n * (q - 1)), slope),
                    EnumeratorSum { factor: words.clone(), rising: (-1).into(), ..margin },
                    EnumeratorSum {
                        rising: BigInt::from(words) - 1,
                        ..EnumeratorSum::new(q, n, BigInt::ZERO, [].into_iter())
                    },
                )
            }
        };
        Self { side, slope, margin, useless }
    }

    pub fn x_of(&self, p: &Rational) -> Rational {
        let q = self.slope.q;
        match self.side {
            Side::Code => whole(1) - p * whole(q) / whole(q - 1),
            Side::Dual => p / (whole(q - 1) * (whole(1) - p)),
        }
    }

    pub fn p_of(&self, x: &Rational) -> Rational {
        let q = self.slope.q;
        match self.side {
            Side::Code => (whole(1) - x) * whole(q - 1) / whole(q),
            Side::Dual => x * whole(q - 1) / (x * whole(q - 1) + whole(1)),
        }
    }

    pub fn falls_at(&self, p: &Rational) -> Result<bool> {
        let x = self.x_of(p);
        refine(192, |bits| Ok(self.slope.at(&x, bits).sign().map(Ordering::is_lt)))
    }

    /// P(p) / P((q - 1) / q) - 1, with certain digits however small it is.
    pub fn excess(&self, p: &Rational, precision: u64) -> Result<Real> {
        let x = self.x_of(p);
        refine(precision.max(320), |bits| (-self.margin.at(&x, bits)).settle(&whole(0), &self.useless.at(&x, bits)))
    }
}

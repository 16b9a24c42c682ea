//! Big integers and fractions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

/// An exact fraction.
pub type Rational = num_rational::BigRational;

/// C(n, k), which is zero for k > n.
pub fn binomial(n: usize, k: usize) -> BigUint {
    if k > n {
        return BigUint::zero();
    }
    (0..k.min(n - k)).fold(BigUint::one(), |product, i| product * (n - i) / (i + 1))
}

/// The number of subspaces of dimension k <= n in GF(q)^n.
pub fn gaussian_binomial(n: usize, k: usize, q: usize) -> BigUint {
    let nonzero = |dimension| num_traits::pow(BigUint::from(q), dimension) - 1u8;
    (0..k).fold(BigUint::one(), |product, i| product * nonzero(n - i) / nonzero(i + 1))
}

pub fn whole(value: impl Into<BigInt>) -> Rational {
    Rational::from_integer(value.into())
}

pub fn fraction(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// A fraction with a positive denominator in lowest terms, unless `admit` refuses the bits of the gcd's operands.
///
/// The crate's gcd takes time quadratic in the longer number, so divisions first make that short where they can.
pub fn reduced_if<E>(above: BigInt, below: BigInt, admit: impl Fn(u64) -> Result<(), E>) -> Result<Rational, E> {
    let (mut long, mut short) =
        (above.magnitude().max(below.magnitude()).clone(), above.magnitude().min(below.magnitude()).clone());
    while !short.is_zero() && long.bits() > short.bits() + 64 {
        (short, long) = (long % &short, short);
    }
    admit(short.bits())?;
    let divisor = BigInt::from(long.gcd(&short));
    Ok(Rational::new_raw(above / &divisor, below / divisor))
}

pub fn power(base: impl Into<BigInt>, exponent: usize) -> BigInt {
    num_traits::pow(base.into(), exponent)
}

/// C(n, k) as a float, for estimates.
pub fn subsets(n: usize, k: usize) -> f64 {
    if k > n { 0.0 } else { (0..k.min(n - k)).fold(1.0, |count, i| count * (n - i) as f64 / (i + 1) as f64) }
}

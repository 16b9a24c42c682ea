//! Where an integer polynomial changes sign between 0 and 1, by Descartes' rule and bisection.
//!
//! The sign variations in (1 + x)^n f(1 / (1 + x)) bound the roots of f in (0, 1) and have their
//! parity. Halving an interval ends in 0 or 1 variations unless it holds a multiple root, and those
//! are divided out when they show. Each interval costs n^2 additions.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Rational;
use super::exact::fraction;

/// Roots that stay together for so many halvings are taken for a multiple one.
const PATIENCE: usize = 48;

/// An open interval with exactly one sign change, or the point itself twice. They ascend.
pub type Bracket = (Rational, Rational);

/// The sign changes in (0, 1) of the polynomial with these coefficients, the constant first.
pub fn sign_changes(coefficients: &[BigInt]) -> Vec<Bracket> {
    let polynomial = trimmed(coefficients.to_vec());
    let patiently = || bisect(odd_part(&polynomial), usize::MAX);
    let mut brackets = bisect(polynomial.clone(), PATIENCE).or_else(patiently).unwrap_or_default();
    brackets.sort();
    brackets
}

fn bisect(polynomial: Vec<BigInt>, deepest: usize) -> Option<Vec<Bracket>> {
    let mut brackets = Vec::new();
    // Each polynomial is stretched so that (0, 1) stands for (start, start + 1) / 2^depth.
    let mut open = vec![(polynomial, BigInt::zero(), 0)];
    while let Some((polynomial, start, depth)) = open.pop() {
        let point = |numerator: BigInt, depth: usize| fraction(numerator, BigInt::one() << depth);
        match variations(&shifted(polynomial.iter().rev().cloned().collect())) {
            0 => {}
            1 => brackets.push((point(start.clone(), depth), point(start + 1, depth))),
            _ if depth == deepest => return None,
            _ => {
                let left: Vec<BigInt> =
                    polynomial.iter().zip((0..polynomial.len()).rev()).map(|(c, i)| c << i).collect();
                let (right, middle): (_, BigInt) = (shifted(left.clone()), 2 * &start + 1);
                if right.iter().take_while(|c| c.is_zero()).count() % 2 == 1 {
                    brackets.push((point(middle.clone(), depth + 1), point(middle.clone(), depth + 1)));
                }
                open.extend([(right, middle, depth + 1), (left, 2 * start, depth + 1)]);
            }
        }
    }
    Some(brackets)
}

fn variations(polynomial: &[BigInt]) -> usize {
    let signs: Vec<Sign> = polynomial.iter().map(BigInt::sign).filter(|&sign| sign != Sign::NoSign).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// f(x + 1).
fn shifted(mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
    for done in 1..polynomial.len() {
        for i in (done..polynomial.len()).rev() {
            let (below, above) = polynomial.split_at_mut(i);
            below[i - 1] += &above[0];
        }
    }
    polynomial
}

/// The product of the factors that occur an odd number of times.
fn odd_part(polynomial: &[BigInt]) -> Vec<BigInt> {
    if polynomial.len() <= 1 {
        return vec![BigInt::one()];
    }
    let derivative = polynomial.iter().enumerate().skip(1).map(|(i, c)| c * i).collect();
    let (mut repeated, mut rest) = (polynomial.to_vec(), derivative);
    while !Vec::is_empty(&rest) {
        let remainder = divide(&repeated, &rest).1;
        repeated = std::mem::replace(&mut rest, remainder);
    }
    divide(&divide(polynomial, &repeated).0, &odd_part(&repeated)).0
}

/// The quotient and the remainder, each up to a constant factor.
fn divide(dividend: &[BigInt], divisor: &[BigInt]) -> (Vec<BigInt>, Vec<BigInt>) {
    let (steps, leading) = ((dividend.len() + 1).saturating_sub(divisor.len()), &divisor[divisor.len() - 1]);
    let scale = leading.pow(steps as u32);
    let mut rest: Vec<BigInt> = dividend.iter().map(|c| c * &scale).collect();
    let mut quotient = vec![BigInt::zero(); steps];
    for i in (0..steps).rev() {
        quotient[i] = &rest[i + divisor.len() - 1] / leading;
        rest[i..].iter_mut().zip(divisor).for_each(|(c, d)| *c -= d * &quotient[i]);
    }
    (primitive(quotient), primitive(trimmed(rest)))
}

fn primitive(polynomial: Vec<BigInt>) -> Vec<BigInt> {
    let content = polynomial.iter().fold(BigInt::zero(), |content, c| match content.is_zero() {
        true => c.abs(),
        false => content.gcd(&(c % &content)),
    });
    polynomial.into_iter().map(|c| c / &content).collect()
}

fn trimmed(mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
    polynomial.truncate(polynomial.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    polynomial
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::Rng;

    use super::*;
    use crate::algebra::exact::whole;
    use crate::testing::{random, seeds};

    #[test]
    fn roots_of_odd_multiplicity_are_isolated_and_no_others() {
        for seed in seeds(200) {
            let mut random = random(seed);
            let (mut polynomial, mut roots) = ([1, -1, 3].map(BigInt::from).to_vec(), BTreeMap::new());
            for _ in 0..seed % 9 {
                let (above, below): (i32, i32) = (random.random_range(-1..=6), random.random_range(3..=6));
                *roots.entry(fraction(above, below)).or_insert(0) += 1;
                let raised = [BigInt::zero()].into_iter().chain(polynomial.iter().map(|c| c * below));
                polynomial = raised.zip(polynomial.iter().chain([&BigInt::ZERO])).map(|(a, b)| a - b * above).collect();
            }
            roots.retain(|root, times| *times % 2 == 1 && root.is_positive() && *root < whole(1));
            let brackets = sign_changes(&polynomial);
            assert_eq!(brackets.len(), roots.len(), "seed {seed}");
            assert!(brackets.iter().zip(roots.keys()).all(|((low, high), root)| (low..=high).contains(&root)));
        }
    }
}

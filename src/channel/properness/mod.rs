//! Whether a code is proper or good for error detection, by proof.
//!
//! The undetected error probability P runs from 0 to (q^k - 1) / q^n as p runs from 0 to (q - 1) / q,
//! the useless channel. A code is *proper* if P never falls on the way, and *good* if P never
//! exceeds its last value. With t = p / ((q - 1)(1 - p)) these say that two integer polynomials,
//!
//! ```text
//! sum A_w t^(w-1) (w - (q - 1)(n - w) t)   and   (q^k - 1)(1 + (q - 1) t)^n - q^n sum A_w t^w,
//! ```
//!
//! keep their sign on (0, 1). A short code has their roots isolated exactly. For a long one the
//! signs are proved in [`pieces`], from the spectrum of whichever side is known.

mod curve;
mod lengths;
mod pieces;
pub mod quantities;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::One;

use self::curve::Curve;
pub use self::lengths::PROOF_SECONDS;
use self::pieces::Piece;
use super::symmetric;
use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::real::decimal::Decimal;
use crate::algebra::roots::{Bracket, sign_changes};
use crate::algebra::{Rational, Real};
use crate::spectrum::Enumerator;
use crate::{Result, Side};

/// Up to this length roots are isolated at once, and up to the next if pieces prove nothing.
const SHORT: usize = 256;
const LONGEST_ISOLATED: usize = 1024;
const PEAK_DIGITS: usize = 10;

/// What was proved. `None` is a proof that did not close.
#[derive(Clone, Debug, Default)]
pub struct Verdicts {
    pub proper: Option<bool>,
    pub good: Option<bool>,
    /// Why something is missing.
    pub reason: Option<String>,
    /// The ranges of p in which P turns from rising to falling.
    summits: Vec<Bracket>,
    /// The least p from which a summit may be missing.
    open_from: Option<Rational>,
}

/// The highest point of P.
#[derive(Debug, PartialEq)]
pub struct Peak {
    /// Where it lies, cut to ten digits.
    pub p: Rational,
    /// P at exactly that p.
    pub undetected: Real,
    /// Its ratio to P on the useless channel, less 1.
    pub excess: Real,
}

/// The verdicts with their evidence.
#[derive(Debug)]
pub struct Evidence {
    pub verdicts: Verdicts,
    /// For an improper code, a short decimal p at which P falls.
    pub witness: Option<Rational>,
    /// For a code that is not good.
    pub peak: Option<Peak>,
}

pub fn evidence(enumerator: &Enumerator, precision: u64) -> Result<Evidence> {
    let verdicts = if enumerator.length() <= SHORT { by_roots(enumerator)? } else { verdicts(enumerator)? };
    let (curve, mut peaks) = (Curve::new(enumerator), Vec::new());
    let end = fraction(enumerator.field_size() - 1, enumerator.field_size());
    let witness = verdicts.summits.first().map(|first| witness(&curve, first, &end)).transpose()?.flatten();
    for summit in verdicts.summits.iter().filter(|_| verdicts.good == Some(false)) {
        let p = locate(&curve, summit, PEAK_DIGITS)?;
        peaks.push((curve.excess(&p, precision)?, p));
    }
    let peak = match peaks.into_iter().max_by(|(a, _), (b, _)| a.minus(b).sign().unwrap_or(Ordering::Equal)) {
        Some((excess, p)) => Some(Peak { undetected: symmetric::undetected(enumerator, &p, precision)?, p, excess }),
        None => None,
    };
    Ok(Evidence { verdicts, witness, peak })
}

/// The highest point of P up to some p.
#[derive(Clone, Debug, PartialEq)]
pub struct Highest {
    /// That p, or a summit below it, cut to ten digits.
    pub p: Rational,
    /// P at exactly this p.
    pub undetected: Real,
    /// Whether no higher summit can have been missed.
    pub proved: bool,
}

/// The highest point up to each of the limits, which are at most (q - 1) / q.
pub fn highest(enumerator: &Enumerator, limits: &[Rational], precision: u64) -> Result<Vec<Highest>> {
    let rising_to = fraction(enumerator.min_distance()?.unwrap_or(0), enumerator.length());
    let farthest = limits.iter().max().unwrap_or(&rising_to);
    let verdicts = if *farthest > rising_to { verdicts(enumerator)? } else { Verdicts::default() };
    let (curve, mut summits) = (Curve::new(enumerator), Vec::new());
    for summit in verdicts.summits.iter().filter(|(from, _)| from < farthest) {
        let p = locate(&curve, summit, PEAK_DIGITS)?;
        summits.push((symmetric::undetected(enumerator, &p, precision)?, p));
    }
    let up_to = |limit: &Rational| {
        let (undetected, proved) =
            (symmetric::undetected(enumerator, limit, precision)?, verdicts.open_from.iter().all(|from| from >= limit));
        let mut highest = Highest { p: limit.clone(), undetected, proved };
        for (undetected, p) in summits.iter().filter(|(_, p)| p < limit) {
            match undetected.minus(&highest.undetected).sign() {
                Some(Ordering::Greater) => (highest.p, highest.undetected) = (p.clone(), undetected.clone()),
                Some(_) => {}
                None => highest.proved = false,
            }
        }
        Ok(highest)
    };
    limits.iter().map(up_to).collect()
}

/// The verdicts alone, by the quicker proof.
pub fn verdicts(enumerator: &Enumerator) -> Result<Verdicts> {
    match by_pieces(enumerator)? {
        open if open.reason.is_some() && enumerator.length() <= LONGEST_ISOLATED => by_roots(enumerator),
        verdicts => Ok(verdicts),
    }
}

fn by_roots(enumerator: &Enumerator) -> Result<Verdicts> {
    let (q, n) = (enumerator.field_size(), enumerator.length());
    let spectrum = enumerator.spectrum(Side::Code, n)?;
    let count = |w: usize| if w == 0 { BigInt::ZERO } else { BigInt::from(spectrum.at(w).clone()) };
    let slope: Vec<BigInt> = (0..n).map(|w| count(w + 1) * (w + 1) - count(w) * ((q - 1) * (n - w))).collect();
    let turns = sign_changes(&slope);
    let good = turns.is_empty() || {
        let (mut term, space) = (power(q, enumerator.dimension()) - 1u8, power(q, n));
        let margin = (0..=n).map(|w| {
            let next = &term * ((q - 1) * (n - w)) / (w + 1);
            std::mem::replace(&mut term, next) - count(w) * &space
        });
        sign_changes(&margin.collect::<Vec<_>>()).is_empty()
    };
    let rising_to = fraction(spectrum.min_distance().unwrap_or(0), n);
    let p_of = |t: &Rational| (t * whole(q - 1) / (t * whole(q - 1) + whole(1))).max(rising_to.clone());
    let summits = turns.iter().step_by(2).map(|(from, to)| (p_of(from), p_of(to))).collect();
    Ok(Verdicts { proper: Some(turns.is_empty()), good: Some(good), reason: None, summits, open_from: None })
}

fn by_pieces(enumerator: &Enumerator) -> Result<Verdicts> {
    let (q, n, curve) = (enumerator.field_size(), enumerator.length(), Curve::new(enumerator));
    // Each term of P rises until p is its weight over n.
    let (start, end) = (fraction(enumerator.min_distance()?.unwrap_or(n), n), fraction(q - 1, q));
    let mut verdicts = Verdicts { proper: Some(true), good: Some(true), ..Verdicts::default() };
    if start >= end {
        return Ok(verdicts);
    }
    let mut slope = pieces::signs(&curve.slope, [&start, &end].map(|p| curve.x_of(p)));
    if enumerator.side() == Side::Code {
        slope.reverse();
    }
    let (mut falling, mut open) = (false, None);
    let mut summit_from = start;
    for (i, Piece { from, to, sign }) in slope.iter().enumerate() {
        let mut range = [from, to].map(|x| curve.p_of(x));
        range.sort();
        let [low, high] = range;
        let next = slope.get(i + 1).and_then(|next| next.sign);
        match sign {
            Some(Ordering::Less) => {
                verdicts.proper = Some(false);
                verdicts.summits.extend((!falling).then(|| (summit_from.clone(), low.max(summit_from.clone()))));
                falling = true;
            }
            Some(_) => (falling, summit_from) = (false, high),
            None => {
                // Every maximum of P lies in such a piece, so the margin needs no proof elsewhere.
                let margin = pieces::signs(&curve.margin, [from.clone(), to.clone()]);
                let unknown = margin.iter().any(|piece| piece.sign.is_none());
                if margin.iter().any(|piece| piece.sign == Some(Ordering::Less)) {
                    verdicts.good = Some(false);
                } else if unknown {
                    verdicts.good = verdicts.good.filter(|good| !good);
                }
                let crossing = next == Some(if falling { Ordering::Greater } else { Ordering::Less });
                if !crossing || unknown && verdicts.good.is_none() {
                    open.get_or_insert((low, high));
                    verdicts.proper = verdicts.proper.filter(|proper| !proper);
                }
            }
        }
    }
    if verdicts.good == Some(false) {
        verdicts.proper = Some(false);
    }
    let closed = verdicts.proper.is_some() && verdicts.good.is_some();
    verdicts.open_from = open.as_ref().map(|(low, _)| low.clone());
    verdicts.reason = open.map(|(low, high)| {
        let [low, high] = [low, high].map(|p| Decimal::truncate(&p, 4));
        let outcome = if closed { "a higher peak is not ruled out" } else { "the proof does not close" };
        format!("{outcome}: the curve is flat to within rounding from p = {low} to {high}")
    });
    Ok(verdicts)
}

/// The p in a bracket at which P starts to fall, cut to so many digits.
fn locate(curve: &Curve, (from, to): &Bracket, digits: usize) -> Result<Rational> {
    let unit = unit(from, digits);
    let (mut low, mut high) = ((from / &unit).floor().to_integer(), (to / &unit).ceil().to_integer());
    while &high - &low > BigInt::one() {
        let middle: BigInt = (&low + &high) / 2;
        match curve.falls_at(&(&unit * &middle))? {
            true => high = middle,
            false => low = middle,
        }
    }
    Ok(Decimal::truncate(&(unit * low), digits).value())
}

/// The worth of the last of so many significant digits of a positive number.
fn unit(number: &Rational, digits: usize) -> Rational {
    Decimal::truncate(number, 1).unit() / whole(power(10, digits - 1))
}

/// The first decimal of the fewest digits, past a summit, at which P falls.
fn witness(curve: &Curve, summit: &Bracket, end: &Rational) -> Result<Option<Rational>> {
    for most in [4, 16, 64] {
        let top = locate(curve, summit, most)?;
        for digits in 1..=most {
            let p = Decimal::truncate(&top, digits).value() + unit(&top, digits);
            if p < *end && curve.falls_at(&p)? {
                return Ok(Some(p));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests;

//! The sign of an [`EnumeratorSum`] on an interval, proved piece by piece.
//!
//! The terms of a code of redundancy r cancel to about 2^-r of their size, so bounding each one
//! alone would take 2^r pieces. Instead their Taylor series are added before anything is bounded.
//! On a piece x + sh with |s| <= 1, a term is a multiple of (1 - alpha s)^a (1 + beta s)^b, whose
//! coefficients obey
//!
//! ```text
//! (k + 1) c_(k+1) = (b beta - a alpha - k (beta - alpha)) c_k - alpha beta (a + b - k + 1) c_(k-1)
//! ```
//!
//! Once that halves them, the last two bound all the rest. A term that is too steep for a series is
//! bounded by its tangent, since its logarithm is concave. A piece of unknown sign is halved. A
//! proof takes a few hundred pieces at any length, each at about 100 operations per weight.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

use super::curve::EnumeratorSum;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, whole};
use crate::algebra::real::ball::{Ball, Sum, Wide, power_of_two};

/// Points are multiples of 2^-GRID.
const GRID: i64 = 60;
const ONE: u64 = 1 << GRID;
/// A piece is not halved below 2^-this of its distance from 0.
const NARROWEST: u32 = 22;
const ORDER: usize = 40;
/// A series is cut once its coefficients fall below this part of the largest term.
const SMALL: f64 = 1e-19;
/// The most that a term's logarithm may change over half a piece, for it to get a series.
const STEEPEST: f64 = 4.0;
/// Covers the rounding in bounds that need not be tight.
const SLACK: f64 = 1.0 + 1e-8;
/// The most terms to bound in one proof: a few seconds.
const BUDGET: usize = 20_000_000;

/// A closed interval on which the sign is strict and known, or else unknown.
#[derive(Clone, Debug)]
pub struct Piece {
    pub from: Rational,
    pub to: Rational,
    pub sign: Option<Ordering>,
}

/// Covers the interval between two points of [0, 1] with ascending pieces, no two neighbours alike.
pub fn signs(form: &EnumeratorSum, ends: [Rational; 2]) -> Vec<Piece> {
    let (terms, [a, b]) = (terms(form), ends.map(|end| end * whole(ONE)));
    let [from, to] = [(&a).min(&b).floor(), (&a).max(&b).ceil()].map(|end| end.to_u64().unwrap_or(ONE));
    let (mut pieces, mut open, mut spent) = (Vec::<(u64, u64, _)>::new(), vec![(from.min(ONE - 1), to)], 0);
    while let Some((from, to)) = open.pop() {
        spent += terms.len() + 16;
        let (sign, blurred) = if spent > BUDGET { (None, true) } else { sign_on(form.q, &terms, from, to) };
        match pieces.last_mut() {
            _ if sign.is_none() && !blurred && to - from > (from >> NARROWEST).max(1 << 10) => {
                open.extend([(from.midpoint(to), to), (from, from.midpoint(to))]);
            }
            Some(last) if last.2 == sign => last.1 = to,
            _ => pieces.push((from, to, sign)),
        }
    }
    pieces
        .into_iter()
        .map(|(from, to, sign)| Piece { from: fraction(from, ONE), to: fraction(to, ONE), sign })
        .collect()
}

struct Term {
    negative: bool,
    size: Wide,
    falling: usize,
    rising: usize,
}

fn terms(form: &EnumeratorSum) -> Vec<Term> {
    let term = |c: &BigInt, factor, falling, rising| {
        let negative = c.sign() == Sign::Minus;
        (!c.is_zero()).then(|| Term { negative, size: Wide::of(c.magnitude()) * factor, falling, rising })
    };
    let factor = Wide::of(&form.factor);
    let single = [term(&form.constant, factor, 0, 0), term(&form.rising, Wide::new(1, 0), 0, form.degree)];
    form.terms.iter().map(|(a, c)| term(c, factor, *a, form.degree - a)).chain(single).flatten().collect()
}

/// A base squared again and again, from which its powers are multiplied together.
struct Squares([Wide; 32]);

impl Squares {
    fn new(base: i128) -> Self {
        let mut square = Wide::new(base as u128, -GRID);
        Self(std::array::from_fn(|_| {
            let next = square * square;
            std::mem::replace(&mut square, next)
        }))
    }

    fn times(&self, mut product: Wide, mut exponent: usize) -> Wide {
        while exponent != 0 {
            product = product * self.0[exponent.trailing_zeros() as usize];
            exponent &= exponent - 1;
        }
        product
    }
}

/// A term on one piece.
struct Local<'a> {
    term: &'a Term,
    centre: Wide,
    /// The derivative of its logarithm at the centre.
    tangent: Ball,
    /// For a term that gets no series, the binary logarithms of a lower and an upper bound.
    range: Option<(i64, i64)>,
}

/// The sign on one piece, and whether rounding hides it so that halving would not help.
fn sign_on(q: usize, terms: &[Term], from: u64, to: u64) -> (Option<Ordering>, bool) {
    let (x, others) = (i128::from(from.midpoint(to)), q as i128 - 1);
    let (half, falling, rising) = (i128::from(to) - x, i128::from(ONE) - x, i128::from(ONE) + others * x);
    let (alpha, beta) = (Ball::of(half) / Ball::of(falling), Ball::of(others * half) / Ball::of(rising));
    let (skew, bend, squares) = (beta - alpha, alpha * beta, [falling, rising].map(Squares::new));
    let per_numerator = alpha / Ball::of(rising);
    let local = |term| {
        let &Term { size, falling: a, rising: b, .. } = term;
        let centre = squares[1].times(squares[0].times(size, a), b);
        let tangent = Ball::of(b as i128 * others * falling - a as i128 * rising) * per_numerator;
        let gentle = tangent.most() + bend.most() * (a + b) as f64 <= STEEPEST && skew.most() <= 0.25;
        let range = (!gentle && a + b > 0).then(|| {
            // For |u| <= 1/2, log(1 + u) lies between u - u^2 and u.
            let sag = |count: usize, u: f64| if u <= 0.5 || count == 0 { count as f64 * u * u } else { 1e15 };
            let bits = |logarithm: f64| (logarithm * 1.45) as i64 + 2;
            let fall = tangent.most() + sag(a, alpha.most()) + sag(b, beta.most());
            (centre.log2() - bits(fall), centre.log2() + 1 + bits(tangent.most()))
        });
        Local { term, centre, tangent, range }
    };
    let locals: Vec<Local> = terms.iter().map(local).collect();
    let unit = locals.iter().map(|it| it.range.map_or(it.centre.log2(), |range| range.0)).max().unwrap_or(0);

    let (mut series, mut cut) = ([Sum::default(); ORDER], 0.0);
    // What the steep terms amount to at least and at most, the positive ones first.
    let (mut least, mut most) = ([0.0; 2], [0.0; 2]);
    for Local { term, centre, tangent, range } in locals {
        let (side, degree) = (usize::from(term.negative), (term.falling + term.rising) as f64);
        if let Some((low, high)) = range {
            least[side] += power_of_two(low - unit);
            most[side] += power_of_two((high - unit).max(-400));
            continue;
        }
        let (mut before, mut value) = (Ball::default(), centre.ball(unit));
        value.centre *= [1.0, -1.0][side];
        let steepness = tangent.most() + bend.most() * degree;
        for (k, sum) in series.iter_mut().enumerate() {
            sum.add(value);
            let (last, next) = (before.most().max(value.most()), (k + 1) as f64);
            let halving = steepness <= (0.49 - skew.most()) * next;
            if k as f64 == degree {
                break;
            } else if halving && (last < SMALL || k == ORDER - 1) {
                cut += 2.0 * last;
                break;
            }
            let raised = (tangent - skew * Ball::exact(k as f64)) * value;
            let lowered = bend * Ball::exact(degree + 2.0 - next) * before;
            before = std::mem::replace(&mut value, (raised - lowered) / Ball::exact(next));
        }
    }
    let series = series.map(Sum::total);
    let variation = series[1..].iter().map(|c| c.centre.abs()).sum::<f64>();
    let noise = series.iter().map(|c| c.radius).sum::<f64>() + cut;
    let wins = |centre: f64, side: usize| {
        centre.max(0.0) + least[side] > ((-centre).max(0.0) + variation + noise + most[1 - side]) * SLACK
    };
    let sign = match series[0].centre {
        centre if wins(centre, 0) => Some(Ordering::Greater),
        centre => wins(-centre, 1).then_some(Ordering::Less),
    };
    (sign, variation + most[0] + most[1] <= series[0].radius)
}

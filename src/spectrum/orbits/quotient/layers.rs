//! Which quotient to take, by cost. The orbits are estimated from the order of the group, and not listed yet.

use num_integer::Integer;

use super::count::Enumeration;
use super::module::Module;
use crate::algebra::Matrix;
use crate::algebra::field::polynomial::SymbolPolynomial;

/// Small factors share a layer of up to this many points, since each layer costs a stabiliser for each orbit.
const SHARED_POINTS: f64 = 4096.0;
/// The most points of an irreducible factor: first of those that take no time to mark, and then of any.
const MOST_POINTS: [usize; 2] = [1 << 16, 1 << 26];
/// The orbits are held in memory, and a point of the quotient in 64 bits.
const MOST_ORBITS: f64 = 2e6;
const MOST_QUOTIENT_POINTS: f64 = 1e18;
const MARKING_SECONDS: f64 = 4e-8;
const STABILISER_SECONDS: f64 = 2e-4;
/// A larger quotient must save this part of the time.
const LEAST_GAIN: f64 = 0.03;

/// A quotient, as a tower of layers whose points are listed one layer at a time.
#[derive(Clone)]
pub struct Layers {
    /// The irreducible factors of its polynomial.
    pub factors: Vec<SymbolPolynomial>,
    /// The dimension of the quotient after each layer.
    pub ends: Vec<usize>,
    pub orbits: f64,
    pub seconds: f64,
}

impl Layers {
    /// `None` if the shift moves no quotient that is small enough.
    pub fn cheapest(module: &Module, basis: &Matrix, second_run: bool) -> Option<Self> {
        let highest_degrees = MOST_POINTS.map(|points| points.ilog(basis.field().size()) as usize);
        let mut all = module.annihilator.small_factors(highest_degrees[1]);
        if second_run {
            all.reverse();
        }
        let small = Vec::from_iter(all.iter().filter(|factor| factor.degree() <= highest_degrees[0]).cloned());
        let choices = if small.len() < all.len() { vec![small, all] } else { vec![all] };
        let towers = choices.into_iter().flat_map(|factors| Self::towers(module, basis, factors));
        towers.reduce(|best, next| if next.seconds < best.seconds * (1.0 - LEAST_GAIN) { next } else { best })
    }

    pub fn dimension(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Ever larger quotients. The next factor is always the one that lengthens the orbits of the shift most.
    fn towers(module: &Module, basis: &Matrix, mut factors: Vec<SymbolPolynomial>) -> Vec<Self> {
        let (field, q) = (basis.field(), basis.field().size() as f64);
        let longest_period = module.annihilator.projective_period(module.group.cycle_length);
        let (mut divisor, mut period, mut multipliers) = (SymbolPolynomial::one(field), 1, 1);
        let mut tower = Self { factors: Vec::new(), ends: Vec::new(), orbits: 1.0, seconds: 0.0 };
        // Where the last layer starts, the orbits above it, and the time to list those and to list them all.
        let (mut start, mut orbits_above, mut listing_above, mut listing) = (0, 1.0, 0.0, 0.0);
        let mut towers = Vec::new();
        loop {
            let period_with = |factor| match period < longest_period {
                true => divisor.times(factor).projective_period(longest_period),
                false => period,
            };
            let gains = factors.iter().enumerate().map(|(i, factor)| (period_with(factor), factor.degree(), i));
            let Some((next_period, degree, i)) = gains.max() else { return towers };
            let factor = factors.remove(i);
            (divisor, period) = (divisor.times(&factor), next_period);
            if module.group.multiplier.is_some() {
                multipliers = degree.lcm(&multipliers);
            }
            let (end, points) = (divisor.degree(), q.powi(divisor.degree() as i32));
            if q.powi((end - start) as i32) <= SHARED_POINTS {
                tower.ends.pop();
            } else {
                (start, orbits_above, listing_above) = (tower.dimension(), tower.orbits, listing);
            }
            let marking = q.powi((end - start) as i32) * MARKING_SECONDS;
            listing = listing_above + orbits_above * (STABILISER_SECONDS + marking);
            // Zero is an orbit by itself, and some others are short too.
            let whole_orbits = points / ((q - 1.0) * (period * multipliers) as f64);
            tower.orbits = points.min(1.0 + (whole_orbits + 2.0 * whole_orbits.sqrt()).max(1.0));
            if tower.orbits > MOST_ORBITS || points > MOST_QUOTIENT_POINTS {
                return towers;
            }
            tower.factors.push(factor);
            tower.ends.push(end);
            let coset = Enumeration::cheapest(field, basis.width(), basis.height() - end);
            tower.seconds = listing + tower.orbits * coset.seconds;
            if period > 1 {
                towers.push(tower.clone());
            }
        }
    }
}

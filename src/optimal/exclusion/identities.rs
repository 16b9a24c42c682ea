//! Whether the MacWilliams identities leave a code any spectrum in integers.
//!
//! Count words up to their multiples: a_w of weight w in the code, and b_j of weight j in its dual. Then
//! sum a_w K_j(w) = q^k b_j - K_j(0) / (q - 1), where b_0 = 1 / (q - 1), and b_j is zero below the dual distance and
//! never negative. An exact linear program looks for such a_w, and where few weights are left it branches on a count
//! that is no integer. Each branch ends in multipliers that sum the conditions to a contradiction, checked exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Result;
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::lp::simplex::{Outcome, Program, Relation};
use crate::optimal::parameters::Nkd;

/// With more weights a program takes too long, and hardly ever fails.
const MOST_WEIGHTS: usize = 100;
/// With more weights beyond the equations, there is nearly always a solution in integers.
const MOST_FREE: usize = 6;
const MOST_PROGRAMS: usize = 100;

/// A number of words, as (slopes . a + constant) / scale.
#[derive(Clone)]
struct Count {
    name: String,
    slopes: Vec<Rational>,
    constant: Rational,
    scale: Rational,
}

/// That a count stands so to a value.
struct Condition {
    count: Count,
    relation: Relation,
    value: Rational,
}

/// What is supposed of a code.
pub struct System {
    /// Those that are integers. The last are branched on first.
    counts: Vec<Count>,
    conditions: Vec<Condition>,
    /// The conditions from here on are those of the present branch.
    first_branch: usize,
    programs_left: usize,
    /// A contradiction for each branch so far.
    sums: Vec<String>,
}

impl System {
    /// For a code of dimension 2 or more with only these non-zero weights, ascending, and no lighter dual word.
    pub fn new(code: Nkd, weights: &[usize], dual_distance: usize) -> Self {
        let Nkd { q, n, k, d } = code;
        let among = |name: String, counted: &dyn Fn(usize) -> bool| {
            let slopes = weights.iter().map(|&weight| whole(u8::from(counted(weight)))).collect();
            Count { name, slopes, constant: whole(0), scale: whole(1) }
        };
        let mut system =
            Self { counts: Vec::new(), conditions: Vec::new(), first_branch: 0, programs_left: 0, sums: Vec::new() };
        if weights.len() > MOST_WEIGHTS {
            return system;
        }
        system.programs_left = if weights.len() <= dual_distance + MOST_FREE { MOST_PROGRAMS } else { 1 };
        let mut columns = Vec::from_iter(weights.iter().map(|&weight| krawtchouk(q, n, weight)));
        for (j, origin) in krawtchouk(q, n, 0).enumerate().take(k + 3) {
            let slopes = columns.iter_mut().filter_map(Iterator::next).map(whole).collect();
            let (constant, scale) = (fraction(origin, q - 1), whole(power(q, k)));
            let count = Count { name: format!("b{j}"), slopes, constant, scale };
            let relation = if j < dual_distance { Relation::Equal } else { Relation::AtLeast };
            if j == dual_distance {
                system.counts.push(count.clone());
            }
            system.conditions.push(Condition { count, relation, value: fraction(u8::from(j == 0), q - 1) });
        }
        // The q + 1 words of a subcode of dimension 2 weigh at most q n together, so no two of them are heavy.
        let heavy = among("heavy".to_owned(), &|weight| 2 * weight + (q - 1) * d > q * n);
        system.conditions.push(Condition { count: heavy, relation: Relation::AtMost, value: whole(1) });
        system.counts.extend(weights.iter().map(|&weight| among(format!("a{weight}"), &|other| other == weight)));
        system
    }

    /// Supposes too that the last of the weights occurs.
    pub fn with_heaviest(mut self) -> Self {
        let occurs = |count: &Count| Condition { count: count.clone(), relation: Relation::AtLeast, value: whole(1) };
        self.conditions.extend(self.counts.last().map(occurs));
        self
    }

    /// A contradiction for each branch, if all of them end in one.
    pub fn refute(mut self) -> Result<Option<Vec<String>>> {
        self.first_branch = self.conditions.len();
        Ok(self.is_refuted()?.then_some(self.sums))
    }

    fn is_refuted(&mut self) -> Result<bool> {
        if self.programs_left == 0 {
            return Ok(false);
        }
        self.programs_left -= 1;
        let mut program = Program::default();
        for Condition { count, relation, value } in &self.conditions {
            program.require(count.slopes.clone(), *relation, value * &count.scale - &count.constant);
        }
        let point = match program.maximize(&vec![whole(0); self.conditions[0].count.slopes.len()])? {
            Outcome::Infeasible(multipliers) => {
                self.sums.push(self.written(&multipliers));
                return Ok(true);
            }
            Outcome::Optimal(optimum) => optimum.point,
            Outcome::Unbounded => return Ok(false),
        };
        // The heaviest weights are the rarest, so their counts have the fewest values.
        let Some(count) = self.counts.iter().rfind(|count| !count.at(&point).is_integer()).cloned() else {
            return Ok(false);
        };
        let value = count.at(&point);
        for (relation, value) in [(Relation::AtMost, value.floor()), (Relation::AtLeast, value.ceil())] {
            self.conditions.push(Condition { count: count.clone(), relation, value });
            if !self.is_refuted()? {
                return Ok(false);
            }
            self.conditions.pop();
        }
        Ok(true)
    }

    /// As `3*(b0=1/4) -1*(b2>=0) 5*(a12<=4)`. Every condition of the branch is there, needed or not.
    fn written(&self, multipliers: &[Rational]) -> String {
        let common = multipliers.iter().fold(BigInt::one(), |common, it| common.lcm(it.denom()));
        let integers = Vec::from_iter(multipliers.iter().map(|it| it.numer() * (&common / it.denom())));
        let content = integers.iter().fold(BigInt::ZERO, |content, it| content.gcd(it));
        let mut terms = Vec::new();
        for (place, (multiplier, Condition { count, relation, value })) in
            integers.iter().zip(&self.conditions).enumerate()
        {
            let sign = match relation {
                Relation::AtMost => "<=",
                Relation::AtLeast => ">=",
                Relation::Equal => "=",
            };
            if place >= self.first_branch || !multiplier.is_zero() {
                terms.push(format!("{}*({}{sign}{value})", multiplier / &content, count.name));
            }
        }
        terms.join(" ")
    }
}

impl Count {
    fn at(&self, point: &[Rational]) -> Rational {
        let terms = self.slopes.iter().zip(point).filter(|(slope, _)| !slope.is_zero()).map(|(slope, it)| slope * it);
        (terms.sum::<Rational>() + &self.constant) / &self.scale
    }
}

//! Linear programs in exact arithmetic, each answer proved by a certificate.
//!
//! The two-phase simplex method runs on a dictionary of integers with one common denominator (Edmonds's
//! integer pivoting), so a pivot costs one exact division per entry and no gcd. What it finds is then checked
//! against the program itself by weak duality, which does not rely on the pivoting.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::dictionary::{Dictionary, End};
use crate::algebra::Rational;
use crate::algebra::exact::{fraction, whole};
use crate::{Error, Result};

/// How a constraint's left side stands to its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
    /// The signs under which the constraint is an "at most".
    fn signs(self) -> &'static [i32] {
        match self {
            Self::AtMost => &[1],
            Self::AtLeast => &[-1],
            Self::Equal => &[1, -1],
        }
    }
}

#[derive(Clone, Debug)]
struct Constraint {
    coefficients: Vec<Rational>,
    relation: Relation,
    bound: Rational,
}

/// Linear constraints on variables that are all at least zero.
#[derive(Clone, Debug, Default)]
pub struct Program {
    constraints: Vec<Constraint>,
}

/// An optimum with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Optimum {
    pub value: Rational,
    /// A feasible point that has this value.
    pub point: Vec<Rational>,
    /// One per constraint: their weighted sum shows that no feasible point does better.
    pub multipliers: Vec<Rational>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Optimal(Optimum),
    /// The constraints, summed with these multipliers, say that a non-negative number is negative.
    Infeasible(Vec<Rational>),
    Unbounded,
}

impl Outcome {
    pub fn value(&self) -> Option<&Rational> {
        match self {
            Self::Optimal(optimum) => Some(&optimum.value),
            _ => None,
        }
    }
}

impl Program {
    /// Adds a constraint, with one coefficient per variable.
    pub fn require(&mut self, coefficients: Vec<Rational>, relation: Relation, bound: Rational) {
        self.constraints.push(Constraint { coefficients, relation, bound });
    }

    pub fn minimize(&self, objective: &[Rational]) -> Result<Outcome> {
        Ok(match self.maximize(&negated(objective))? {
            Outcome::Optimal(Optimum { value, point, multipliers }) => {
                Outcome::Optimal(Optimum { value: -value, point, multipliers: negated(&multipliers) })
            }
            other => other,
        })
    }

    pub fn maximize(&self, objective: &[Rational]) -> Result<Outcome> {
        assert!(self.constraints.iter().all(|constraint| constraint.coefficients.len() == objective.len()));
        let (mut rows, mut origins) = (Vec::new(), Vec::new());
        for (index, Constraint { coefficients, relation, bound }) in self.constraints.iter().enumerate() {
            let (row, scale) = cleared(bound, coefficients);
            for &sign in relation.signs() {
                rows.push(row.iter().map(|entry| entry * sign).collect());
                origins.push((index, &scale * whole(sign)));
            }
        }
        let (goal, goal_scale) = cleared(&whole(0), &negated(objective));
        let mut dictionary = Dictionary::new(rows, goal);
        let end = dictionary.solve();

        let exact = |entries: Vec<BigInt>| -> Vec<Rational> {
            entries.into_iter().map(|entry| fraction(entry, dictionary.denominator().clone())).collect()
        };
        let mut multipliers = vec![whole(0); self.constraints.len()];
        for ((index, scale), price) in origins.iter().zip(exact(dictionary.prices())) {
            multipliers[*index] += price * scale / &goal_scale;
        }
        let point = exact(dictionary.point());
        let (proved, outcome) = match end {
            End::Optimal => {
                let value = dot(objective, &point);
                let tight = self.ceiling(objective, &multipliers).as_ref() == Some(&value);
                (tight && self.admits(&point), Outcome::Optimal(Optimum { value, point, multipliers }))
            }
            End::Infeasible => {
                let ceiling = self.ceiling(&vec![whole(0); objective.len()], &multipliers);
                (ceiling.is_some_and(|ceiling| ceiling.is_negative()), Outcome::Infeasible(multipliers))
            }
            End::Unbounded(column) => {
                let ray = exact(dictionary.ray(column));
                let endless = self.holds(&ray, |_| whole(0)) && dot(objective, &ray).is_positive();
                (endless && self.admits(&point), Outcome::Unbounded)
            }
            End::Unfinished => (false, Outcome::Unbounded),
        };
        proved.then_some(outcome).ok_or_else(|| Error::SelfCheck("a linear program's certificate is wrong".into()))
    }

    pub fn admits(&self, point: &[Rational]) -> bool {
        self.holds(point, |constraint| constraint.bound.clone())
    }

    /// The upper bound on the objective that these multipliers prove, if they prove one.
    pub fn ceiling(&self, objective: &[Rational], multipliers: &[Rational]) -> Option<Rational> {
        let signed = self.constraints.iter().zip(multipliers).all(|(constraint, y)| match constraint.relation {
            Relation::AtMost => !y.is_negative(),
            Relation::AtLeast => !y.is_positive(),
            Relation::Equal => true,
        });
        let column = |j: usize| dot(self.constraints.iter().map(|constraint| &constraint.coefficients[j]), multipliers);
        let covers = objective.iter().enumerate().all(|(j, cost)| column(j) >= *cost);
        (signed && covers).then(|| dot(self.constraints.iter().map(|constraint| &constraint.bound), multipliers))
    }

    fn holds(&self, point: &[Rational], right_side: impl Fn(&Constraint) -> Rational) -> bool {
        let met = |constraint: &Constraint| {
            let excess = dot(&constraint.coefficients, point) - right_side(constraint);
            constraint.relation.signs().iter().all(|&sign| !(excess.numer() * sign).is_positive())
        };
        !point.iter().any(Signed::is_negative) && self.constraints.iter().all(met)
    }
}

fn negated(values: &[Rational]) -> Vec<Rational> {
    values.iter().map(|value| -value).collect()
}

/// Summed over a running common denominator, since a gcd per term would cost more than the pivoting.
fn dot<'a>(left: impl IntoIterator<Item = &'a Rational>, right: &[Rational]) -> Rational {
    let (mut sum, mut common) = (BigInt::zero(), BigInt::one());
    for (a, b) in left.into_iter().zip(right).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        let denominator = a.denom() * b.denom();
        let missing = &denominator / denominator.gcd(&(&common % &denominator));
        (sum, common) = (sum * &missing, common * &missing);
        sum += a.numer() * b.numer() * (&common / denominator);
    }
    fraction(sum, common)
}

/// A row as coprime integers, and the positive factor that made them so.
fn cleared(first: &Rational, rest: &[Rational]) -> (Vec<BigInt>, Rational) {
    let row = || std::iter::once(first).chain(rest);
    let common = row().fold(BigInt::one(), |common, entry| common.lcm(entry.denom()));
    let integers: Vec<BigInt> = row().map(|entry| entry.numer() * (&common / entry.denom())).collect();
    let content = integers.iter().fold(BigInt::zero(), |content, entry| content.gcd(entry)).max(BigInt::one());
    (integers.iter().map(|entry| entry / &content).collect(), fraction(common, content))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::Relation::*;
    use super::*;
    use crate::testing::{random, seeds};

    fn row(entries: &[i32]) -> Vec<Rational> {
        entries.iter().map(|&entry| whole(entry)).collect()
    }

    #[test]
    fn it_finds_the_vertex_and_the_prices() {
        let mut program = Program::default();
        program.require(row(&[1, 2]), AtLeast, whole(4));
        program.require(row(&[3, 1]), AtLeast, whole(6));
        let (point, multipliers) = (vec![fraction(8, 5), fraction(6, 5)], vec![fraction(2, 5), fraction(1, 5)]);
        let optimum = Optimum { value: fraction(14, 5), point, multipliers };
        assert_eq!(program.minimize(&row(&[1, 1])).unwrap(), Outcome::Optimal(optimum));
        assert_eq!(program.maximize(&row(&[1, 1])).unwrap(), Outcome::Unbounded);
        program.require(row(&[1, 1]), Equal, whole(2));
        assert!(matches!(program.maximize(&row(&[1, 1])).unwrap(), Outcome::Infeasible(_)));
    }

    #[test]
    fn wrong_multipliers_prove_nothing() {
        let mut program = Program::default();
        program.require(row(&[1, 2]), AtMost, whole(4));
        program.require(row(&[1, 0]), AtLeast, whole(1));
        assert_eq!(program.ceiling(&row(&[1, 1]), &row(&[1, 0])), Some(whole(4)));
        assert_eq!(program.ceiling(&row(&[2, 1]), &row(&[1, 0])), None);
        assert_eq!(program.ceiling(&row(&[2, 1]), &row(&[1, 1])), None);
    }

    #[test]
    fn degenerate_programs_end_with_a_proof_that_no_grid_point_contradicts() {
        let mut ends = [0; 3];
        for seed in seeds(400) {
            let (mut random, mut program) = (random(seed), Program::default());
            let mut draw = |count| (0..count).map(|_| fraction(random.random_range(-3..=4), 2)).collect::<Vec<_>>();
            for index in 0..seed as usize % 7 {
                program.require(draw(3), [AtMost, AtLeast, AtMost, Equal][index % 4], draw(1).remove(0));
            }
            let objective = draw(3);
            let grid = (0..64).map(|index| row(&[index % 4, index / 4 % 4, index / 16]));
            let best = grid.filter(|point| program.admits(point)).map(|point| dot(&objective, &point)).max();
            let (end, agrees) = match program.maximize(&objective).unwrap() {
                Outcome::Optimal(optimum) => (0, best <= Some(optimum.value)),
                Outcome::Infeasible(_) => (1, best.is_none()),
                Outcome::Unbounded => (2, true),
            };
            assert!(agrees, "seed {seed}");
            ends[end] += 1;
        }
        assert!(ends.iter().all(|&count| count > 20), "{ends:?}");
    }
}

//! The points and hyperplanes of PG(k - 1, q), and their orbits under a cyclic group of collineations.

use num_integer::Integer;
use rand::Rng;

use crate::algebra::linear::projective::{point_count, points};
use crate::algebra::{Field, Matrix};
use crate::work::Random;

/// Hyperplane i holds the points that are orthogonal to point i.
pub struct Space {
    /// A row for each point.
    points: Matrix,
    /// For the index of a non-zero vector, the number of its point.
    numbers: Vec<u16>,
    /// The points of each hyperplane.
    hyperplanes: Vec<Vec<u16>>,
}

/// The orbits of a group on the points, and one hyperplane of each of its orbits on those.
pub struct Orbits {
    pub points: Vec<Vec<u16>>,
    pub hyperplanes: Vec<u16>,
}

/// The cycles of one collineation on the points and on the hyperplanes.
pub struct Collineation([Vec<Vec<u16>>; 2]);

/// A row for each point of PG(k - 1, q). Those that lie in the first j coordinates come first.
pub fn all_points(field: Field, k: usize) -> Matrix {
    let indices = points(field, 0).take(point_count(field, k) as usize);
    Matrix::new(field, k, indices.map(|index| field.digits(index).take(k).collect()).collect())
}

impl Space {
    /// The caller admits the number of points.
    pub fn new(field: Field, k: usize) -> Self {
        let points = all_points(field, k);
        let (simplex, mut numbers) = (points.transposed(), vec![0; field.size().pow(k as u32)]);
        let mut hyperplanes = Vec::new();
        for (number, point) in (0..).zip(points.rows()) {
            for factor in field.symbols().skip(1) {
                numbers[field.index(field.scaled(factor, point)) as usize] = number;
            }
            let word = simplex.combination(point.iter().copied());
            hyperplanes.push((0..).zip(word).filter(|&(_, symbol)| symbol == 0).map(|(point, _)| point).collect());
        }
        Self { points, numbers, hyperplanes }
    }

    pub fn size(&self) -> usize {
        self.points.height()
    }

    pub fn points_on(&self, hyperplane: u16) -> &[u16] {
        &self.hyperplanes[usize::from(hyperplane)]
    }

    /// The matrix that has these points as its columns.
    pub fn generator(&self, chosen: impl Iterator<Item = u16>) -> Matrix {
        self.points.with_rows(chosen.map(|point| self.points.rows()[usize::from(point)].clone())).transposed()
    }

    /// A random invertible matrix, after an automorphism of the field.
    pub fn random_collineation(&self, random: &mut Random) -> Collineation {
        let (field, k) = (self.points.field(), self.points.width());
        let matrix = random_invertible(field, k, random);
        let power = field.characteristic().pow(random.random_range(0..field.degree() as u32));
        let conjugates = |power| Vec::from_iter(field.symbols().map(|symbol| field.pow(symbol, power)));
        let (there, back) = (conjugates(power), conjugates(field.size() / power));
        let unchanged = conjugates(1);
        // If points go by x -> x^s A, then h -> (h A^T)^(1/s) undoes what happens to the hyperplanes.
        let on_points = self.images(&matrix, &there, &unchanged);
        let on_hyperplanes = self.images(&matrix.transposed(), &unchanged, &back);
        Collineation([cycles(&on_points), cycles(&on_hyperplanes)])
    }

    /// Where each point goes if its symbols are replaced by `before`, then multiplied, then replaced by `after`.
    fn images(&self, matrix: &Matrix, before: &[u8], after: &[u8]) -> Vec<u16> {
        let (field, mut image) = (matrix.field(), vec![0; matrix.width()]);
        let number = |point: &Vec<u8>| {
            image.fill(0);
            for (row, &symbol) in matrix.rows().iter().zip(point) {
                field.add_multiple(&mut image, before[usize::from(symbol)], row);
            }
            self.numbers[field.index(image.iter().map(|&symbol| after[usize::from(symbol)])) as usize]
        };
        self.points.rows().iter().map(number).collect()
    }
}

pub fn random_invertible(field: Field, k: usize, random: &mut Random) -> Matrix {
    loop {
        let matrix = Matrix::from_fn(field, k, k, |_, _| random.random_range(0..field.size() as u32) as u8);
        if matrix.reduced().height() == k {
            return matrix;
        }
    }
}

fn cycles(images: &[u16]) -> Vec<Vec<u16>> {
    let (mut seen, mut cycles) = (vec![false; images.len()], Vec::new());
    for mut member in 0..images.len() as u16 {
        let mut cycle = Vec::new();
        while !std::mem::replace(&mut seen[usize::from(member)], true) {
            cycle.push(member);
            member = images[usize::from(member)];
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles
}

impl Collineation {
    pub fn order(&self) -> usize {
        self.0[0].iter().fold(1, |order, cycle| order.lcm(&cycle.len()))
    }

    /// The number of orbits of its power with this exponent.
    pub fn orbit_count(&self, exponent: usize) -> usize {
        self.0[0].iter().map(|cycle| cycle.len().gcd(&exponent)).sum()
    }

    /// The orbits of that power: it splits a cycle by the places of its members modulo a divisor.
    pub fn orbits(&self, exponent: usize) -> Orbits {
        let mut orbits = Orbits { points: Vec::new(), hyperplanes: Vec::new() };
        for cycle in &self.0[0] {
            let parts = cycle.len().gcd(&exponent);
            orbits.points.extend((0..parts).map(|first| cycle[first..].iter().copied().step_by(parts).collect()));
        }
        for cycle in &self.0[1] {
            orbits.hyperplanes.extend(&cycle[..cycle.len().gcd(&exponent)]);
        }
        orbits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, seeds};

    #[test]
    fn the_chosen_hyperplanes_meet_the_orbits_in_every_way_that_any_does() {
        for seed in seeds(40) {
            let (q, k) = [(2, 5), (3, 4), (4, 3), (8, 3), (9, 2)][seed as usize % 5];
            let space = Space::new(Field::new(q).unwrap(), k);
            let orbits = space.random_collineation(&mut random(seed)).orbits(1 + seed as usize % 3);
            let meets = |hyperplane: u16| {
                let shared =
                    |orbit: &Vec<u16>| orbit.iter().filter(|it| space.points_on(hyperplane).contains(it)).count();
                Vec::from_iter(orbits.points.iter().map(shared))
            };
            let chosen = Vec::from_iter(orbits.hyperplanes.iter().copied().map(meets));
            assert!((0..space.size() as u16).all(|hyperplane| chosen.contains(&meets(hyperplane))), "seed {seed}");
        }
    }
}

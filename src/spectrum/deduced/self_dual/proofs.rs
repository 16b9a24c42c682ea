//! Maps that keep weights, tried on a reduced basis: a permutation of the positions, with any scaling of each.

use num_integer::Integer;

use crate::algebra::Matrix;
use crate::algebra::field::is_prime;

/// Whether one of the usual maps takes the code to its dual.
pub fn is_isodual(basis: &Matrix) -> bool {
    let (field, n, dual) = (basis.field(), basis.width(), basis.null_space().reduced());
    let half = n / 2;
    let reversed = |block: std::ops::Range<usize>| block.rev();
    let mut permutations: Vec<Vec<usize>> = vec![
        (0..n).collect(),
        // [I | A] with A circulant, twisted or not; with A symmetric; and with a border first or last in each half.
        reversed(0..n).collect(),
        (half..n).chain(0..half).collect(),
        [half].into_iter().chain(reversed(half + 1..n)).chain([0]).chain(reversed(1..half)).collect(),
        reversed(half..n - 1).chain([n - 1]).chain(reversed(0..half - 1)).chain([half - 1]).collect(),
    ];
    // The multipliers of a cyclic or an extended cyclic code, which swap a pair of duadic codes.
    for cycle in Cycle::all(n).into_iter().filter(|cycle| cycle.fixes(basis)) {
        let units = (2..cycle.period).filter(|a| a.gcd(&cycle.period) == 1);
        permutations.extend(units.map(|a| cycle.moving(|x| a * x)));
    }
    let is_hermitian = || {
        let conjugate = |row: &Vec<u8>| row.iter().map(|&a| field.pow(a, field.size().isqrt())).collect();
        field.degree().is_multiple_of(2)
            && differ_by_scaling(&basis.with_rows(basis.rows().iter().map(conjugate)), &dual)
    };
    is_hermitian() || permutations.iter().any(|permutation| maps(basis, permutation, &dual))
}

/// If the code is fixed by x -> x + 1 and x -> -1/x on a projective line of prime order, the position of infinity.
pub fn transitive(basis: &Matrix) -> Option<usize> {
    let [_, extended @ ..] = Cycle::all(basis.width());
    extended.into_iter().filter(|cycle| is_prime(cycle.period) && cycle.fixes(basis)).find_map(|cycle| {
        let (p, infinity) = (cycle.period, if cycle.first == 0 { cycle.period } else { 0 });
        let mut inversion = cycle.moving(|x| (1..p).find(|y| (x * y + 1) % p == 0).unwrap_or(0));
        inversion.swap(cycle.first, infinity);
        maps(basis, &inversion, basis).then_some(infinity)
    })
}

/// `period` positions in a row from `first` on, out of `length`.
struct Cycle {
    length: usize,
    first: usize,
    period: usize,
}

impl Cycle {
    /// Through all positions, all but the last, and all but the first.
    fn all(length: usize) -> [Self; 3] {
        [(0, length), (0, length - 1), (1, length - 1)].map(|(first, period)| Self { length, first, period })
    }

    fn moving(&self, image: impl Fn(usize) -> usize) -> Vec<usize> {
        let mut permutation = Vec::from_iter(0..self.length);
        (0..self.period).for_each(|x| permutation[self.first + x] = self.first + image(x) % self.period);
        permutation
    }

    fn fixes(&self, basis: &Matrix) -> bool {
        maps(basis, &self.moving(|x| x + 1), basis)
    }
}

fn maps(basis: &Matrix, permutation: &[usize], target: &Matrix) -> bool {
    differ_by_scaling(&basis.select_columns(permutation).reduced(), target)
}

/// Whether factors for the rows and the columns take one reduced basis to the other.
///
/// One row's factor is free in each connected part of the matrix, and fixes all others there.
fn differ_by_scaling(from: &Matrix, to: &Matrix) -> bool {
    if from.support() != to.support() {
        return false;
    }
    let field = from.field();
    let ratio = |i: usize, j: usize| field.mul(to.rows()[i][j], field.inverse(from.rows()[i][j]));
    // Zero stands for a factor that is not known yet.
    let (mut of_row, mut of_column) = (vec![0; from.height()], vec![0; from.width()]);
    while let Some(root) = of_row.iter().position(|&factor| factor == 0) {
        of_row[root] = 1;
        let mut open = vec![root];
        while let Some(i) = open.pop() {
            for j in (0..from.width()).filter(|&j| ratio(i, j) != 0) {
                if of_column[j] != 0 {
                    continue;
                }
                of_column[j] = field.mul(ratio(i, j), field.inverse(of_row[i]));
                for (other, factor) in of_row.iter_mut().enumerate() {
                    if *factor == 0 && ratio(other, j) != 0 {
                        *factor = field.mul(ratio(other, j), field.inverse(of_column[j]));
                        open.push(other);
                    }
                }
            }
        }
    }
    let fits = |i: usize, j: usize| ratio(i, j) == 0 || ratio(i, j) == field.mul(of_row[i], of_column[j]);
    (0..from.height()).all(|i| (0..from.width()).all(|j| fits(i, j)))
}

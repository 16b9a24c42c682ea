//! Information sets, and the properties of a code that make them prove more.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::algebra::linear::symbols::weight;
use crate::algebra::{Bits, Matrix};
use crate::spectrum::light::SparseWord;
use crate::{Code, Result, Side, limits};

/// A systematic generator matrix.
pub struct InformationSet {
    /// The k positions that carry the message, and then the others.
    pub positions: Vec<usize>,
    /// What each message symbol adds at those others.
    pub checks: Matrix,
}

impl InformationSet {
    /// Takes its positions as early in `order` as it can. Only the smaller side is eliminated.
    pub fn new(code: &Code, order: &[usize]) -> Result<Self> {
        let (side, field) = (code.smaller_side(), code.field());
        let mut order = order.to_vec();
        if side == Side::Dual {
            order.reverse();
        }
        let (matrix, pivots) = eliminated(code, side, &order)?;
        let mut others = Vec::from_iter((0..order.len()).filter(|j| pivots.binary_search(j).is_err()));
        let (checks, places) = match side {
            Side::Code => (matrix.select_columns(&others), [pivots, others].concat()),
            Side::Dual => {
                others.reverse();
                let entry = |i: usize, j: usize| field.neg(matrix.rows()[j][others[i]]);
                (Matrix::from_fn(field, others.len(), pivots.len(), entry), [others, pivots].concat())
            }
        };
        Ok(Self { positions: places.into_iter().map(|place| order[place]).collect(), checks })
    }

    /// The cost of [`Self::new`].
    pub fn seconds(code: &Code) -> f64 {
        let (rows, n) = (code.dimension_of(code.smaller_side()) as f64, code.length() as f64);
        1e-9 * rows * (rows * (6.0 + n * if code.is_binary() { 0.004 } else { 0.6 }) + 4.0 * n) + 3e-8 * n + 1e-5
    }

    pub fn message_positions(&self) -> &[usize] {
        &self.positions[..self.checks.height()]
    }

    /// The codeword whose message is 1 at this row alone.
    pub fn row(&self, row: usize) -> SparseWord {
        let checks =
            self.positions[self.checks.height()..].iter().copied().zip(self.checks.rows()[row].iter().copied());
        [(self.positions[row], 1)].into_iter().chain(checks).filter(|&(_, symbol)| symbol != 0).collect()
    }

    /// A number that divides every weight: 2 or 4 over GF(2), 3 over GF(3), 2 over GF(4), or else 1.
    pub fn divisor(&self) -> usize {
        let (field, rows) = (self.checks.field(), self.checks.rows());
        let rows_divide = |divisor: usize| rows.iter().all(|row| (1 + weight(row)).is_multiple_of(divisor));
        let orthogonal = || {
            let columns = self.checks.transposed();
            rows.iter().enumerate().all(|(i, row)| {
                // Over GF(4) the product is Hermitian. A row meets only itself in the message.
                let mut products = columns.combination(row.iter().map(|&a| field.pow(a, field.degree())));
                products[i] = field.add(products[i], 1);
                weight(&products) == 0
            })
        };
        match field.size() {
            2 if rows_divide(4) && orthogonal() => 4,
            2 if rows_divide(2) => 2,
            3 if rows_divide(3) && orthogonal() => 3,
            4 if rows_divide(2) && orthogonal() => 2,
            _ => 1,
        }
    }
}

/// The reduced basis of one side with its columns in `order`, and its ascending pivots.
fn eliminated(code: &Code, side: Side, order: &[usize]) -> Result<(Matrix, Vec<usize>)> {
    limits::MATRIX_SYMBOLS.admit(code.dimension_of(side) as u128 * code.length() as u128)?;
    if code.is_binary() {
        code.admit_side(side)?;
        let reduced = code.basis(side).select_columns(order).reduced();
        return Ok((Matrix::from_bits(&reduced), reduced.rows().iter().filter_map(Bits::first_one).collect()));
    }
    let mut matrix = code.matrix(side)?.select_columns(order);
    let pivots = matrix.eliminate(0..order.len());
    Ok((matrix, pivots))
}

/// The positions of a code in an order that depends on the seed alone. Seed 0 leaves them as they are.
pub fn shuffled(code: &Code, seed: u64) -> Vec<usize> {
    let mut order = Vec::from_iter(0..code.length());
    if seed != 0 {
        order.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
    }
    order
}

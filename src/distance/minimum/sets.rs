//! Information sets, and the properties of a code that make them prove more.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::algebra::Matrix;
use crate::algebra::linear::symbols::weight;
use crate::{Code, Result, Side};

/// A systematic generator matrix.
pub struct InformationSet {
    /// The k positions that carry the message, and then the others.
    pub positions: Vec<usize>,
    /// What each message symbol adds at those others.
    pub checks: Matrix,
    /// How many of the k positions belong to earlier sets.
    pub shared: usize,
}

impl InformationSet {
    /// Takes its positions as early in `order` as it can. Only the smaller side is eliminated.
    pub fn new(code: &Code, order: &[usize]) -> Result<Self> {
        let (side, field) = (code.smaller_side(), code.field());
        let mut matrix = code.matrix(side)?.into_owned();
        let pivots = match side {
            Side::Code => matrix.eliminate(order.iter().copied()),
            Side::Dual => matrix.eliminate(order.iter().copied().rev()),
        };
        let mut is_pivot = vec![false; order.len()];
        pivots.iter().for_each(|&j| is_pivot[j] = true);
        let others: Vec<usize> = order.iter().copied().filter(|&j| !is_pivot[j]).collect();
        let (checks, positions) = match side {
            Side::Code => (matrix.select_columns(&others), [pivots, others].concat()),
            Side::Dual => {
                let entry = |i: usize, j: usize| field.neg(matrix.rows()[j][others[i]]);
                (Matrix::from_fn(field, others.len(), pivots.len(), entry), [others, pivots].concat())
            }
        };
        Ok(Self { positions, checks, shared: 0 })
    }

    /// The cost of [`Self::new`].
    pub fn seconds(code: &Code) -> f64 {
        let (rows, n) = (code.dimension_of(code.smaller_side()) as f64, code.length() as f64);
        1e-9 * rows * (rows * (15.0 + n * if code.is_binary() { 0.03 } else { 0.6 }) + 5.0 * n) + 1e-5
    }

    pub fn message_positions(&self) -> &[usize] {
        &self.positions[..self.checks.height()]
    }

    pub fn encode(&self, message: &[u8]) -> Vec<u8> {
        let (mut word, checks) = (vec![0; self.positions.len()], self.checks.combination(message.iter().copied()));
        self.positions.iter().zip(message.iter().chain(&checks)).for_each(|(&j, &symbol)| word[j] = symbol);
        word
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

/// The positions of a code in an order that depends on the seed alone. Seed 0 leaves them as they are.
pub fn shuffled(code: &Code, seed: u64) -> Vec<usize> {
    let mut order = Vec::from_iter(0..code.length());
    if seed != 0 {
        order.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
    }
    order
}

/// Up to `most` sets, each with as many positions as it can have that no earlier set has.
pub fn disjoint(code: &Code, mut order: Vec<usize>, most: usize) -> Result<Vec<InformationSet>> {
    let (mut sets, mut used) = (Vec::new(), vec![false; code.length()]);
    while sets.len() < most && used.contains(&false) {
        order.sort_by_key(|&j| used[j]);
        let mut set = InformationSet::new(code, &order)?;
        set.shared = set.message_positions().iter().filter(|&&j| used[j]).count();
        // Such a set would add to the bound only beyond the Singleton bound, or never.
        if !sets.is_empty() && set.shared >= code.dimension().min(code.redundancy()) {
            break;
        }
        set.message_positions().iter().for_each(|&j| used[j] = true);
        sets.push(set);
    }
    Ok(sets)
}

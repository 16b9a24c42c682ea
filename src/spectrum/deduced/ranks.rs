//! A short code over a large field, from the ranks of its sets of columns.
//!
//! q^(k - rank J) words vanish on the positions J. Summing z^|J| times that over all J gives the sum of
//! A_w (1 + z)^(n - w): the MacWilliams identities in the form of binomial moments (MacWilliams and Sloane,
//! "The Theory of Error-Correcting Codes", chapter 5). Going from left to right, a column is a pivot of J, or
//! is left out, or depends on the pivots so far and may be in J or not. So only independent sets are visited:
//! at most C(n,0) + ... + C(n,k) of them, whatever q is. That serves any MDS or nearly MDS code of length up to 40.

use num_bigint::BigInt;

use super::FORMULA_SECONDS;
use crate::algebra::exact::{power, subsets};
use crate::algebra::{Field, Matrix};
use crate::code::Needs;
use crate::spectrum::planner::{Counts, Method, whole_side};
use crate::work::{Job, Offer, Tally};
use crate::{Code, Error, Result, Work};

pub const METHOD: Method = Method {
    name: "ranks",
    summary: "for a short code over a large field: the weights from the ranks of its sets of columns",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

const LONGEST: usize = 1024;
const MOST_SETS: f64 = 1e15;
const UNIT_SETS: f64 = 4e6;
/// The units are listed, so beyond about this many they grow instead.
const MOST_UNITS: f64 = 1e5;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (n, side) = (code.length(), code.smaller_side());
    let k = code.dimension_of(side);
    if code.is_binary() || n > LONGEST || k == 0 || independent_sets(n, k) > MOST_SETS {
        return Err(format!(
            "it takes a code over a larger field than GF(2) with at most {MOST_SETS:e} sets of k columns"
        ));
    }
    let sets = independent_sets(n, k);
    let run = move |work: &Work| {
        let mut order = Vec::from_iter(0..n);
        if work.second_run {
            order.reverse();
        }
        count(&code.matrix(side)?.select_columns(&order), work)
    };
    Ok(whole_side(side, &format!("{sets:.1e} sets of columns"), FORMULA_SECONDS + sets * 2.5e-8, run))
}

/// The most that `columns` columns of rank `rank` can have.
fn independent_sets(columns: usize, rank: usize) -> f64 {
    (0..=rank).map(|size| subsets(columns, size)).sum()
}

fn count(basis: &Matrix, work: &Work) -> Result<Tally> {
    let (n, k) = (basis.width(), basis.height());
    let (starts, columns) = (starts(n, k), basis.transposed().rows().concat());
    let job = Job { label: "ranks", id: basis.digest().with("ranks 1"), units: starts.len() as u64 };
    let sets = work.gather(job, |unit| {
        let mut walk = Walk { field: basis.field(), n, k, sets: vec![0; (k + 1) * (n + 1)] };
        let mut spare = vec![Vec::new(); k];
        walk.visit(&columns, k, 0, &starts[unit as usize], &mut spare);
        Tally::from_counts(walk.sets)
    })?;
    weights(&sets, basis.field().size(), n, k)
}

/// The units: each says of the first columns which are pivots.
fn starts(n: usize, k: usize) -> Vec<Vec<bool>> {
    let largest = UNIT_SETS.max(independent_sets(n, k) / MOST_UNITS);
    let (mut starts, mut open) = (Vec::new(), vec![Vec::new()]);
    while let Some(start) = open.pop() {
        let pivots = start.iter().filter(|&&is_pivot| is_pivot).count();
        if independent_sets(n - start.len(), k - pivots) <= largest {
            starts.push(start);
        } else {
            open.extend([false, true].map(|is_pivot| [&start[..], &[is_pivot]].concat()));
        }
    }
    starts
}

struct Walk {
    field: Field,
    n: usize,
    k: usize,
    /// At t (n + 1) + e, the number of sets of t pivots on which e other columns depend in their turn.
    sets: Vec<u64>,
}

impl Walk {
    /// `columns` are those still to come, modulo the pivots so far and so of `height` symbols each.
    /// `start` decides the first of them, and `spare` holds a buffer for each further pivot.
    fn visit(&mut self, columns: &[u8], height: usize, mut dependent: usize, start: &[bool], spare: &mut [Vec<u8>]) {
        let (projected, deeper) = spare.split_first_mut().expect("there is a buffer for each row");
        for (place, column) in columns.chunks_exact(height).enumerate() {
            let (decided, later) = (start.get(place).copied(), &columns[(place + 1) * height..]);
            match column.iter().position(|&symbol| symbol != 0) {
                None => dependent += 1,
                Some(_) if decided == Some(false) => {}
                Some(_) if height == 1 => self.sets[self.k * (self.n + 1) + dependent + later.len()] += 1,
                Some(row) => {
                    self.project(later, column, row, projected);
                    self.visit(projected, height - 1, dependent, start.get(place + 1..).unwrap_or_default(), deeper);
                }
            }
            if decided == Some(true) {
                return;
            }
        }
        self.sets[(self.k - height) * (self.n + 1) + dependent] += 1;
    }

    /// Takes `columns` modulo `pivot`, and drops the row in which that is not zero.
    fn project(&self, columns: &[u8], pivot: &[u8], row: usize, projected: &mut Vec<u8>) {
        let field = self.field;
        let scale = field.neg(field.inverse(pivot[row]));
        projected.clear();
        for column in columns.chunks_exact(pivot.len()) {
            let factor = field.mul(scale, column[row]);
            projected.extend_from_slice(&column[..row]);
            projected.extend((row + 1..pivot.len()).map(|i| field.add(column[i], field.mul(factor, pivot[i]))));
        }
    }
}

/// The sum of A_w y^(n - w) is that of q^(k - t) (y - 1)^t y^e over the sets, here by Horner's rule in y - 1.
fn weights(sets: &Tally, q: usize, n: usize, k: usize) -> Result<Tally> {
    let mut by_zeros = vec![BigInt::ZERO; n + 1];
    for pivots in (0..=k).rev() {
        let words = power(q, k - pivots);
        for zeros in (0..=n).rev() {
            let shifted = if zeros == 0 { BigInt::ZERO } else { by_zeros[zeros - 1].clone() };
            by_zeros[zeros] =
                shifted - &by_zeros[zeros] + &words * BigInt::from(sets.get(pivots * (n + 1) + zeros).clone());
        }
    }
    let counts: Option<Vec<_>> = by_zeros.iter().rev().map(BigInt::to_biguint).collect();
    counts.map(Tally::from_counts).ok_or_else(|| Error::SelfCheck("the ranks give a negative count".into()))
}

//! Enumeration over a large field, a line of q words at a time.
//!
//! Scale the positions so that one row r of the basis is -1 wherever it is not zero. There u + t r vanishes just
//! where u holds t, so a histogram of the symbols of u gives the weights of all q words of the line through u.
//! That costs about 2 n steps for q words.

use super::planner::{Counts, Method, whole_side};
use super::scalars;
use crate::algebra::linear::projective::Walk;
use crate::algebra::linear::symbols::weight;
use crate::algebra::{Field, Matrix};
use crate::code::Needs;
use crate::work::{Offer, Tally};
use crate::{Code, Work};

pub const METHOD: Method = Method {
    name: "lines",
    summary: "enumerates the smaller side over a large field, q words at a time from a histogram of one word's symbols",
    needs: Needs::Matrix,
    version: 1,
    plan: |code, _| plan(code),
};

/// Neighbouring steps count in separate copies of a table, so that none waits for the store of the last.
const COPIES: usize = 4;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let (side, n, field) = (code.smaller_side(), code.length(), code.field());
    let (q, dimension) = (field.size(), code.dimension_of(side));
    if code.is_binary() || dimension == 0 {
        return Err("it takes codes over larger fields than GF(2), with at least one row on each side".to_owned());
    }
    let run = move |work: &Work| {
        let basis = scalars::basis(code, side, work)?;
        let inner = unit_rows(q, n).min(dimension);
        let lines = Lines::new(&basis.split_at(inner).0);
        scalars::gather(work, (METHOD.name, METHOD.version), &basis, inner, |leader| lines.weights(leader))
    };
    // The subcode of a unit is counted whole, with the multiples of its words.
    let words = scalars::words(q, dimension) + (q as f64).powi(unit_rows(q, n).min(dimension) as i32);
    Ok(whole_side(side, &format!("{q}^{dimension} words"), 1e-4 + words * word_seconds(field, n), run))
}

/// The rows of a coset that takes some milliseconds.
pub fn unit_rows(q: usize, n: usize) -> usize {
    1 + ((1usize << 23) / (n + 16)).max(1).ilog(q) as usize
}

/// The estimated time for each word.
pub fn word_seconds(field: Field, n: usize) -> f64 {
    let q = field.size();
    let has_vector_sums = field.characteristic() == 2 || field.degree() == 1 && q < 128;
    let per_symbol = if has_vector_sums { 8e-10 } else { 1.6e-9 };
    (2e-8 + n as f64 * per_symbol + n.min(q) as f64 * 8e-10) / q as f64
}

/// The cosets of a subcode, as lines in the direction of its first row.
pub struct Lines {
    field: Field,
    /// Each position with its scale. Those where the direction is not zero come first.
    positions: Vec<(usize, u8)>,
    support: usize,
    /// The other rows, arranged and scaled.
    walk: Walk,
}

impl Lines {
    /// There is at least one row.
    pub fn new(rows: &Matrix) -> Self {
        let (field, direction) = (rows.field(), &rows.rows()[0]);
        let scale = |symbol| if symbol == 0 { 1 } else { field.neg(field.inverse(symbol)) };
        let mut positions = Vec::from_iter(direction.iter().map(|&symbol| scale(symbol)).enumerate());
        positions.sort_by_key(|&(j, _)| direction[j] == 0);
        let others = rows.with_rows(rows.rows()[1..].iter().map(|row| arranged(field, &positions, row)));
        Self { field, positions, support: weight(direction), walk: Walk::new(&others) }
    }

    pub fn weights(&self, leader: &[u8]) -> Tally {
        let (q, support, mut counts) = (self.field.size(), self.support, vec![[0u64; COPIES]; leader.len() + 1]);
        // How often each symbol occurs. Reading an entry clears it for the next line.
        let mut histogram = [0u32; Field::MAX_SIZE];
        let every_symbol = Vec::from_iter(self.field.symbols());
        self.walk.each(&arranged(self.field, &self.positions, leader), |word| {
            let (moving, fixed) = word.split_at(support);
            let counts = &mut counts[weight(fixed)..][..=support];
            moving.iter().for_each(|&symbol| histogram[usize::from(symbol)] += 1);
            // A short word is its own list of the entries to read. Where it repeats a symbol the entry is clear
            // by then, and stands for one of the symbols that it lacks.
            let read = if support < q { moving } else { &every_symbol };
            counts[support][0] += (q - read.len()) as u64;
            let mut count = |(copy, &symbol): (usize, &u8)| {
                counts[support - std::mem::take(&mut histogram[usize::from(symbol)]) as usize][copy] += 1;
            };
            let (runs, rest) = read.as_chunks::<COPIES>();
            runs.iter().for_each(|run| run.iter().enumerate().for_each(&mut count));
            rest.iter().enumerate().for_each(count);
        });
        Tally::from_counts(counts.iter().map(|copies| copies.iter().sum::<u64>()))
    }
}

fn arranged(field: Field, positions: &[(usize, u8)], word: &[u8]) -> Vec<u8> {
    positions.iter().map(|&(j, scale)| field.mul(scale, word[j])).collect()
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::spectrum::{gray, planner};
    use crate::testing::{random, random_symbols, seeds};
    use crate::{Request, Side, spectrum};

    #[test]
    fn a_coset_equals_a_list_of_its_words() {
        for seed in seeds(70) {
            let (mut random, q) = (random(seed), [3, 4, 7, 9, 16, 251, 256][seed as usize % 7]);
            let n = [1, 2, 5, 8, 15, 16, 17, 40, 256, 300][seed as usize % 10];
            let height = random.random_range(1..=(1usize << 20 >> usize::ilog2(n + 15)).ilog(q) as usize);
            let rows = random_symbols(&mut random, q, height + 1, n, if seed % 3 == 0 { 0.3 } else { 1.0 });
            let (subcode, leader) = (rows.split_at(height).0, &rows.rows()[height]);
            let expected = Tally::from_counts(gray::symbol_coset(&Walk::new(&subcode), leader));
            assert_eq!(Lines::new(&subcode).weights(leader), expected, "seed {seed}");
        }
    }

    #[test]
    fn the_units_add_up_in_either_run() {
        let code = Code::from_matrix(Side::Code, random_symbols(&mut random(1), 64, 5, 20, 0.9));
        assert!(unit_rows(64, 20) < 5);
        let by = |method, second_run| {
            spectrum(&code, &Request::default().method(method), &Work { second_run, ..Work::default() }).unwrap()
        };
        assert_eq!([by("lines", false), by("lines", true)], [by("ranks", false), by("ranks", false)]);
    }

    #[test]
    fn the_planner_takes_it_over_large_fields_alone() {
        for (q, k, n, method) in [(256, 5, 250, "lines"), (64, 6, 300, "lines"), (4, 15, 60, "lookup")] {
            let code = Code::from_matrix(Side::Code, random_symbols(&mut random(1), q, k, n, 1.0));
            assert_eq!(planner::choose(&code, &Request::default(), &Work::default()).unwrap().estimate.method, method);
        }
    }
}

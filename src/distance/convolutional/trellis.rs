//! The size of the trellis that has one output bit to a section.
//!
//! Rows and their shifts are added to each other until no two start or end in the same column. A
//! depth then has one state bit for each row that is under way, and paths merge where a row ends
//! (Bocharova and Kudryashov, "Nonsyndrome maximum likelihood decoding of linear codes using a
//! trellis", 1994).

use super::Encoder;

#[derive(Debug, PartialEq, Eq)]
pub struct Complexity {
    /// The most nodes at one depth.
    pub nodes: u64,
    /// The branches in one period.
    pub branches: u64,
    /// The most nodes at one depth that each take a comparison.
    pub comparisons: u64,
}

fn start(row: u128) -> usize {
    row.trailing_zeros() as usize
}

fn end(row: u128) -> usize {
    row.ilog2() as usize
}

impl Complexity {
    /// Of an encoder that has a [`Graph`](super::Graph), so that its rows are few and independent.
    pub fn of(encoder: &Encoder) -> Self {
        let (period, rows) = (encoder.outputs, shortest_rows(encoder));
        let spanning = |column: usize, beyond: usize| {
            rows.iter().flat_map(|&row| start(row)..end(row) + beyond).filter(|place| place % period == column).count()
        };
        let most_nodes = |columns: Vec<usize>| columns.into_iter().map(|it| 1 << spanning(it, 0)).max().unwrap_or(1);
        Self {
            nodes: most_nodes((0..period).collect()),
            branches: (0..period).map(|column| 1 << spanning(column, 1)).sum(),
            comparisons: most_nodes(rows.iter().map(|&row| end(row) % period).collect()),
        }
    }
}

fn shortest_rows(encoder: &Encoder) -> Vec<u128> {
    let (period, mut rows) = (encoder.outputs, encoder.rows.clone());
    loop {
        rows.iter_mut().for_each(|row| *row >>= start(*row) / period * period);
        rows.sort_by_key(|&row| end(row) - start(row));
        let shift = |short: u128, long: u128| match start(short) == start(long) {
            true => Some(0),
            false => end(long).checked_sub(end(short)).filter(|shift| shift.is_multiple_of(period)),
        };
        let mut pairs = (0..rows.len()).flat_map(|long| (0..long).map(move |short| (short, long)));
        match pairs.find_map(|(short, long)| Some((long, rows[short] << shift(rows[short], rows[long])?))) {
            Some((long, shifted)) => rows[long] ^= shifted,
            None => return rows,
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::{BitMatrix, Bits};
    use crate::distance::convolutional::Graph;
    use crate::testing::{random, seeds};

    #[test]
    fn the_nodes_are_those_in_the_middle_of_a_terminated_code() {
        for seed in seeds(200) {
            let mut random = random(seed);
            let encoder =
                Encoder { outputs: 4, rows: (0..=seed % 3).map(|_| random.random_range(1..1 << 12)).collect() };
            if Graph::new(&encoder).is_err() {
                continue;
            }
            let shifts = encoder.rows.iter().flat_map(|row| (0..28).map(move |step| row << (4 * step)));
            let code = BitMatrix::new(120, shifts.map(|row| Bits::from_fn(120, |i| row >> i & 1 == 1)).collect());
            let rank =
                |columns: std::ops::Range<usize>| code.select_columns(&Vec::from_iter(columns)).reduced().height();
            let states = (60..64).map(|cut| rank(0..cut) + rank(cut..120) - code.height()).max().unwrap();
            assert_eq!(Complexity::of(&encoder).nodes, 1 << states, "seed {seed}");
        }
    }

    #[test]
    fn a_rate_one_half_encoder_compares_once_in_each_of_its_states() {
        let expected = Complexity { nodes: 128, branches: 256, comparisons: 64 };
        assert_eq!(Complexity::of(&Encoder::from_octal("133 171").unwrap()), expected);
    }
}

//! The Walsh-Hadamard transform for codes of tens of thousands to millions of bits.
//!
//! As in [`transform`](super::transform), the word of a message x has weight (n - F(x)) / 2, where
//! F(x) is the sum of (-1)^(x . g) over the columns g. Here the columns are what costs, so equal ones
//! are taken together, and each is added only once per million words: see [`tiles`].
//!
//! F reaches n, but nearly always lies within a few times its square root. So a unit first runs in 16-bit
//! lanes. A value that wraps makes the sum of the squares fall short of what Parseval's identity says, and
//! then the unit runs again in 32-bit lanes.

pub mod neighbours;
mod tiles;

use self::tiles::Tiles;
use super::halving::Half;
use super::planner::{Counts, Method, whole_side};
use crate::algebra::BitMatrix;
use crate::code::Needs;
use crate::work::Offer;
use crate::work::{Job, Tally};
use crate::{Code, Kernel, Work};

pub const METHOD: Method = Method {
    name: "long-transform",
    summary: "the transform in cache-sized tiles, for very long codes and repeated columns",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, _| plan(code),
};

const FEWEST_ROWS: usize = Tiles::<16>::BLOCK_ROWS;
const UNIT_ROWS: usize = 25;
/// A narrow lane is trusted up to a quarter of its range. A value that wraps to within that was at
/// least three times as large, which no carry into its neighbour makes up for in the sum of squares.
const TRUSTED: u64 = 1 << 14;

fn plan(code: &Code) -> Offer<'_, Counts> {
    let side = code.smaller_side();
    if !(FEWEST_ROWS + 1..=64).contains(&code.dimension_of(side)) {
        return Err(format!("it takes a side of dimension {} to 64", FEWEST_ROWS + 1));
    }
    let half = Half::of(code.basis(side));
    let rows = half.rows.len();
    let mut columns = BitMatrix::new(half.length, half.rows.clone()).columns();
    columns.sort_unstable();
    let seconds = 5e-3 + (rows as f64).exp2() * (4.5e-10 + columns.chunk_by(u64::eq).count() as f64 * 1e-15);
    let run = move |work: &Work| {
        if work.second_run {
            columns.iter_mut().for_each(|column| *column = column.reverse_bits() >> (64 - rows));
        }
        let (units, id) = (Units::new(columns, rows.min(UNIT_ROWS)), code.canonical_digest().with("long-transform 1"));
        let job = Job { label: METHOD.name, id, units: 1 << (rows - units.rows) };
        Ok(half.complete(work.gather(job, |unit| units.weights(work.kernel, unit))?))
    };
    Ok(whole_side(side, &format!("2^{rows} words"), seconds, run).vectorised(true))
}

/// A unit is the messages that agree in all but their lowest `rows` bits.
struct Units {
    rows: usize,
    /// Those that agree in their lowest bits are neighbours.
    columns: Vec<u64>,
    narrow: Tiles<16>,
    wide: Tiles<32>,
}

impl Units {
    fn new(mut columns: Vec<u64>, rows: usize) -> Self {
        columns.sort_unstable_by_key(|column| column.rotate_right(rows as u32));
        Self { rows, narrow: Tiles::new(&columns), wide: Tiles::new(&columns), columns }
    }

    fn weights(&self, kernel: Kernel, unit: u64) -> Tally {
        let sign = |column: &u64| 1 - 2 * i64::from((column >> self.rows & unit).count_ones() % 2);
        let cells = self.columns.chunk_by(|a, b| (a ^ b).trailing_zeros() as usize >= self.rows);
        let mean_square: u64 = cells.map(|cell| cell.iter().map(sign).sum::<i64>().pow(2) as u64).sum();
        let sound = |values: &Vec<(i64, u32)>| {
            let squares = values.iter().map(|&(value, count)| value.pow(2) as u64 * u64::from(count));
            values.iter().all(|(value, _)| value.unsigned_abs() <= TRUSTED)
                && squares.sum::<u64>() == mean_square << self.rows
        };
        let narrow = (mean_square <= (TRUSTED / 6).pow(2)).then(|| self.narrow.values(kernel, self.rows, unit));
        let values = narrow.filter(sound).unwrap_or_else(|| self.wide.values(kernel, self.rows, unit));
        values.into_iter().map(|(value, count)| ((self.columns.len() as i64 - value) as usize / 2, count)).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::code;
    use crate::{Kernel, Request, Side, Work, spectrum};

    #[test]
    fn every_kernel_equals_the_other_methods() {
        for (spelling, other) in [
            ("crc name=crc-21/can-fd k=100", "gray"),
            ("rs-image m=21 symbols=30 d=2", "gray"),
            // Its zero word wraps a narrow lane to a value that looks harmless.
            ("rs-image m=21 symbols=3121 d=2", "transform"),
            ("crc poly=0x4000047 k=40", "transform"),
        ] {
            let by =
                |method, work| spectrum(&code(spelling), &Request::default().side(Side::Dual).method(method), &work);
            let expected = by(other, Work::default()).unwrap();
            for kernel in Kernel::available() {
                assert_eq!(by("long-transform", Work::default().with_kernel(kernel)).unwrap(), expected, "{spelling}");
            }
        }
    }
}

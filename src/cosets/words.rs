//! Leader weights by a search over the codewords, for a small dimension.
//!
//! With the generator (I | A), the coset of (0 | s) has the least weight min wt(m) + d(s, mA) over the
//! messages m (method 2 of Baitcheva, "Covering Radius of Ternary Cyclic Codes with Length up to 20").
//! Fix the top of s. Each codeword then marks one row of a table of the rest, and since Hamming distance
//! is a sum over positions, one pass per position spreads the marks to every row. That is a few byte
//! operations per coset, whatever the dimension, in little memory. Multiples of a top are counted once.

use std::array::from_fn;

use super::job_id;
use crate::algebra::Field;
use crate::algebra::linear::projective::{Walk, point_count, points};
use crate::algebra::linear::symbols::weight;
use crate::work::vector::{self, Routine, Simd};
use crate::work::{Job, Tally};
use crate::work::{Offer, Plan};
use crate::{Code, Result, Side, Work};

const LANES: usize = 64;
type Lanes = [u8; LANES];
const UNIT_NANOSECONDS: f64 = 5e7;

pub fn plan(code: &Code) -> Offer<'_, Tally> {
    let codewords = code.size_within(Side::Code, 22)?;
    code.size_within(Side::Dual, 50)?;
    let split = Split::new(code, codewords as usize);
    let nanoseconds = split.tops() as f64 * split.nanoseconds() + 100.0 * codewords + 1e5;
    Ok(Plan::new(1e-9 * nanoseconds, move |work| leaders(code, split, work)))
}

/// How many of the check positions name an entry in a row, a row of the table, and the table.
#[derive(Clone, Copy)]
struct Split {
    field: Field,
    codewords: usize,
    low: usize,
    middle: usize,
    top: usize,
}

impl Split {
    fn new(code: &Code, codewords: usize) -> Self {
        let (field, q, r) = (code.field(), code.field_size(), code.redundancy());
        let low = r.min(if field.characteristic() == 2 { LANES.max(q) } else { 4 * LANES }.ilog(q) as usize);
        let middle = (r - low).min(codewords.clamp(1 << 10, 1 << 17).ilog(q) as usize);
        Self { field, codewords, low, middle, top: r - low - middle }
    }

    fn count(self, positions: usize) -> usize {
        self.field.size().pow(positions as u32)
    }

    fn row_length(self) -> usize {
        self.count(self.low).div_ceil(LANES)
    }

    fn tops(self) -> u64 {
        1 + point_count(self.field, self.top)
    }

    /// The cost of one table.
    fn nanoseconds(self) -> f64 {
        (self.row_length() * (6 * self.codewords + (3 * self.middle + 20) * self.count(self.middle))) as f64
    }

    /// The bits that a symbol of a packed top takes.
    fn symbol_bits(self) -> usize {
        self.field.size().next_power_of_two().ilog2() as usize
    }

    fn pack(self, top: impl Iterator<Item = u8>) -> u64 {
        top.take(self.top).fold(0, |packed, symbol| packed << self.symbol_bits() | u64::from(symbol))
    }
}

/// A codeword: the weight of its message, and the three parts of its checks.
struct Mark {
    weight: u8,
    low: u8,
    middle: u32,
    top: u64,
}

struct LeaderSearch {
    split: Split,
    marks: Vec<Mark>,
    /// For each low part, a row of its distances from all low parts. Spare lanes are infinite.
    distances: Vec<Lanes>,
}

impl LeaderSearch {
    fn new(code: &Code, split: Split) -> Result<Self> {
        let (field, mut generator) = (split.field, code.matrix(Side::Code)?.into_owned());
        let pivots = generator.eliminate(0..code.length());
        let order: Vec<usize> = (0..code.length()).filter(|j| !pivots.contains(j)).chain(pivots.clone()).collect();
        let mut marks = Vec::with_capacity(split.codewords);
        Walk::new(&generator.select_columns(&order)).each(&vec![0; code.length()], |word| {
            let (low, rest) = word.split_at(split.low);
            let (middle, rest) = rest.split_at(split.middle);
            marks.push(Mark {
                weight: weight(&rest[split.top..]) as u8,
                low: field.index(low.iter().copied()) as u8,
                middle: field.index(middle.iter().copied()) as u32,
                top: split.pack(rest.iter().copied()),
            });
        });
        let lows = (0..split.count(split.low)).map(|low| field.digits(low as u64).take(split.low).collect());
        let lows: Vec<Vec<u8>> = lows.collect();
        let distance =
            |a: &[u8], b: usize| lows.get(b).map_or(u8::MAX, |b| a.iter().zip(b).map(|(a, b)| u8::from(a != b)).sum());
        let row = |a| (0..split.row_length()).map(move |part| from_fn(|lane| distance(a, LANES * part + lane)));
        Ok(Self { split, marks, distances: lows.iter().map(Vec::as_slice).flat_map(row).collect() })
    }
}

fn leaders(code: &Code, split: Split, work: &Work) -> Result<Tally> {
    let (search, field) = (LeaderSearch::new(code, split)?, split.field);
    let per_unit = (UNIT_NANOSECONDS / split.nanoseconds()).ceil() as u64;
    let job = Job { label: "cosets", id: job_id(code, "words"), units: split.tops().div_ceil(per_unit) };
    work.gather(job, |unit| {
        let (mut table, mut counts) = (Vec::new(), vec![0; code.length() + 1]);
        for index in (unit * per_unit..split.tops()).take(per_unit as usize) {
            let point = index.checked_sub(1).and_then(|first| points(field, first).next());
            let multiples = if point.is_some() { field.size() as u64 - 1 } else { 1 };
            let top = split.pack(field.digits(point.unwrap_or(0)));
            vector::run(
                work.kernel,
                TopCosets { search: &search, top, multiples, table: &mut table, counts: &mut counts },
            );
        }
        Tally::from_counts(counts)
    })
}

/// Adds the cosets with one top to `counts`. The compiler makes the vector code.
struct TopCosets<'a> {
    search: &'a LeaderSearch,
    top: u64,
    multiples: u64,
    table: &'a mut Vec<Lanes>,
    counts: &'a mut [u64],
}

impl Routine for TopCosets<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, _: S) {
        self.portable();
    }

    #[inline(always)]
    fn portable(self) {
        let Self { search: LeaderSearch { split, marks, distances }, table, .. } = self;
        let (q, length) = (split.field.size(), split.row_length());
        table.clear();
        table.resize(length * split.count(split.middle), [u8::MAX; LANES]);
        // A symbol's lower bits carry into its highest bit unless they are zero.
        let highest = split.pack(std::iter::repeat(1 << (split.symbol_bits() - 1)));
        let lower = highest - split.pack(std::iter::repeat(1));
        for mark in marks {
            let difference = mark.top ^ self.top;
            let weight = mark.weight + ((((difference & lower) + lower) | difference) & highest).count_ones() as u8;
            let row = &mut table[mark.middle as usize * length..][..length];
            for (entries, &near) in row.iter_mut().zip(&distances[usize::from(mark.low) * length..]) {
                lower_to(entries, near, weight);
            }
        }
        for position in 0..split.middle {
            let stride = length * split.count(position);
            for lines in table.chunks_exact_mut(q * stride) {
                for first in 0..stride {
                    let mut least = lines[first];
                    for symbol in 1..q {
                        lower_to(&mut least, lines[first + symbol * stride], 0);
                    }
                    for symbol in 0..q {
                        lower_to(&mut lines[first + symbol * stride], least, 1);
                    }
                }
            }
        }
        let (mut least, mut left) = ([u8::MAX; LANES], split.count(split.low + split.middle) as u64);
        for &entries in table.iter() {
            lower_to(&mut least, entries, 0);
        }
        for weight in least.into_iter().fold(u8::MAX, u8::min)..self.counts.len() as u8 {
            let found = if left == 0 { break } else { count(table, weight) };
            self.counts[usize::from(weight)] += found * self.multiples;
            left -= found;
        }
    }
}

#[inline(always)]
fn lower_to(entries: &mut Lanes, others: Lanes, plus: u8) {
    let mut least = *entries;
    for lane in 0..LANES {
        least[lane] = others[lane].saturating_add(plus).min(least[lane]);
    }
    *entries = least;
}

#[inline(always)]
fn count(table: &[Lanes], weight: u8) -> u64 {
    // If it sees the caller's loop counter here, the compiler compares in 64-bit lanes.
    let (wanted, mut total) = (std::hint::black_box([weight; LANES]), 0);
    for chunk in table.chunks(u8::MAX.into()) {
        let mut sums = [0; LANES];
        for entries in chunk {
            for lane in 0..LANES {
                sums[lane] += u8::from(entries[lane] == wanted[lane]);
            }
        }
        total += sums.into_iter().map(u64::from).sum::<u64>();
    }
    total
}

//! The lightest codeword among those whose message has a given weight.
//!
//! A message is a head on its higher rows minus a tail on its lower ones, and the checks of all tails
//! are in a table. The weight of the difference is the number of positions where head and tail differ,
//! so with symbols cut into bit planes the inner loop is XOR, OR and a bit count over any field.

use super::sets::InformationSet;
use crate::algebra::Field;
use crate::algebra::exact::subsets;
use crate::distance::pattern::{Pattern, Shape};
use crate::work::Partial;
use crate::work::vector::{self, Routine, Simd};
use crate::{Code, Kernel};

const LANES: usize = 32;
const UNIT_SECONDS: f64 = 0.05;

/// How the messages of one weight are cut in two, and what they cost.
#[derive(Clone, Copy)]
pub struct Cut {
    head: Shape,
    tail: Shape,
    pub seconds: f64,
}

impl Cut {
    pub fn cheapest(code: &Code, weight: usize) -> Self {
        let (k, r, factors) = (code.dimension(), code.redundancy(), (code.field_size() - 1) as f64);
        let limbs = (planes(code.field()) * r.div_ceil(64)) as f64;
        let patterns = |rows, weight, free: usize| subsets(rows, weight) * factors.powi(free as i32);
        let cuts = (0..weight).map_while(|t| {
            let (heads, tails) = (patterns(k - t, weight - t, weight - t - 1), patterns(k - weight + t, t, t));
            let sum = |terms: usize| 20.0 + 25.0 * limbs + terms as f64 * (8.0 + r as f64 * factors.min(20.0) / 20.0);
            let nanoseconds =
                0.3 * limbs * patterns(k, weight, weight - 1) + heads * sum(weight - t) + tails * sum(t) + 1e4;
            // The table should stay in the cache, unless it is no more than the rows themselves.
            (t == 0 || tails * limbs <= if t == 1 { 2e7 } else { 1.3e5 }).then_some(Self {
                head: Shape { weight: weight - t, lowest_row: t, free: weight - t - 1 },
                tail: Shape { weight: t, lowest_row: 0, free: t },
                seconds: 1e-9 * nanoseconds,
            })
        });
        cuts.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("the tail may be empty")
    }
}

fn planes(field: Field) -> usize {
    field.size().next_power_of_two().ilog2() as usize
}

/// The weight of a codeword, and the numbers of its head and its tail. The least one wins.
#[derive(Debug, Default, PartialEq)]
pub struct Lightest(pub Option<[u64; 3]>);

impl Partial for Lightest {
    fn merged(self, other: Self) -> Self {
        Self(self.0.into_iter().chain(other.0).min())
    }

    fn encode(&self) -> String {
        self.0.map_or("none".to_owned(), |found| found.map(|number| number.to_string()).join(" "))
    }

    fn decode(text: &str) -> Option<Self> {
        let numbers = || text.split(' ').map(|number| number.parse().ok()).collect::<Option<Vec<u64>>>();
        Some(Self(if text == "none" { None } else { Some(numbers()?.try_into().ok()?) }))
    }
}

pub struct Level<'a> {
    set: &'a InformationSet,
    field: Field,
    cut: Cut,
    /// For each batch of tails, each limb and each plane, one limb of each tail.
    table: Vec<[u64; LANES]>,
    /// The number of tails below each row.
    below: Vec<usize>,
    heads: u64,
    per_unit: u64,
}

impl<'a> Level<'a> {
    pub fn new(set: &'a InformationSet, cut: Cut) -> Self {
        let (field, k) = (set.checks.field(), set.checks.height());
        let below: Vec<usize> = (0..=k - cut.head.weight).map(|row| cut.tail.count(field, row) as usize).collect();
        let (mut table, mut tail, mut sum) = (Vec::new(), cut.tail.nth(field, 0), Sum::default());
        for index in 0..below[k - cut.head.weight] {
            let limbs = sum.of(set, &tail);
            table.resize((index / LANES + 1) * limbs.len(), [0; LANES]);
            table[index / LANES * limbs.len()..].iter_mut().zip(limbs).for_each(|(to, &limb)| to[index % LANES] = limb);
            tail.advance();
        }
        let heads = cut.head.count(field, k);
        let per_unit = (heads as f64 * UNIT_SECONDS / cut.seconds).ceil().max(1.0) as u64;
        Self { set, field, cut, table, below, heads, per_unit }
    }

    pub fn units(&self) -> u64 {
        self.heads.div_ceil(self.per_unit)
    }

    /// The first of the lightest words in one unit, if it weighs less than `limit`.
    pub fn search(&self, unit: u64, limit: usize, kernel: Kernel) -> Lightest {
        vector::run(kernel, Unit { level: self, first: unit * self.per_unit, limit: limit as u64 })
    }

    pub fn word(&self, head: u64, tail: u64) -> Vec<u8> {
        let mut message = vec![0; self.set.checks.height()];
        self.cut.head.nth(self.field, head).terms().for_each(|(row, factor)| message[row] = factor);
        self.cut.tail.nth(self.field, tail).terms().for_each(|(row, factor)| message[row] = self.field.neg(factor));
        self.set.encode(&message)
    }
}

/// Room for the checks of a pattern.
#[derive(Default)]
struct Sum {
    symbols: Vec<u8>,
    limbs: Vec<u64>,
}

impl Sum {
    /// The planes of the first 64 checks, then of the next 64.
    #[inline(always)]
    fn of(&mut self, InformationSet { checks, .. }: &InformationSet, pattern: &Pattern) -> &[u64] {
        self.symbols.clear();
        self.symbols.resize(checks.width().next_multiple_of(64), 0);
        for (row, factor) in pattern.terms() {
            checks.field().add_multiple(&mut self.symbols, factor, &checks.rows()[row]);
        }
        self.limbs.clear();
        for symbols in self.symbols.as_chunks::<64>().0 {
            for plane in 0..planes(checks.field()) {
                // The order of the positions in a limb does not matter, so eight bytes move at a time.
                let mut limb = 0;
                for (shift, &bytes) in symbols.as_chunks::<8>().0.iter().enumerate() {
                    limb |= (u64::from_le_bytes(bytes) >> plane & 0x0101_0101_0101_0101) << shift;
                }
                self.limbs.push(limb);
            }
        }
        &self.limbs
    }
}

/// The compiler makes the vector code.
struct Unit<'a> {
    level: &'a Level<'a>,
    first: u64,
    limit: u64,
}

impl Routine for Unit<'_> {
    type Output = Lightest;

    #[inline(always)]
    fn vector<S: Simd>(self, _: S) -> Lightest {
        self.portable()
    }

    #[inline(always)]
    fn portable(self) -> Lightest {
        let Level { set, field, cut, ref table, ref below, heads, per_unit } = *self.level;
        let (planes, message) = (planes(field), (cut.head.weight + cut.tail.weight) as u64);
        let (mut head, mut sum) = (cut.head.nth(field, self.first), Sum::default());
        let (mut limit, mut lightest) = (self.limit.saturating_sub(message), None);
        for number in self.first..heads.min(self.first + per_unit) {
            let (limbs, tails) = (sum.of(set, &head), below[head.lowest_row()]);
            for batch in 0..tails.div_ceil(LANES) {
                let distances = distances(limbs, &table[batch * limbs.len()..][..limbs.len()], planes);
                let mut borrows = 0;
                for distance in distances {
                    borrows |= distance.wrapping_sub(limit);
                }
                if borrows >> 63 == 0 {
                    continue;
                }
                for (tail, distance) in (batch * LANES..tails).zip(distances) {
                    if distance < limit {
                        (limit, lightest) = (distance, Some([message + distance, number, tail as u64]));
                    }
                }
            }
            head.advance();
        }
        Lightest(lightest)
    }
}

#[inline(always)]
fn distances(head: &[u64], tails: &[[u64; LANES]], planes: usize) -> [u64; LANES] {
    let (mut distances, mut differences, mut plane) = ([0; LANES], [0; LANES], 0);
    for (limb, tails) in head.iter().zip(tails) {
        for (difference, tail) in differences.iter_mut().zip(tails) {
            *difference |= limb ^ tail;
        }
        plane += 1;
        if plane == planes {
            for (distance, difference) in distances.iter_mut().zip(differences) {
                *distance += u64::from(difference.count_ones());
            }
            (differences, plane) = ([0; LANES], 0);
        }
    }
    distances
}

//! Every word of one weight, by meeting in the middle.
//!
//! A word is its first a positions and its last b, whose columns have equal sums. The left halves
//! go in a table, and the right halves are looked up: C(n, a) + C(n, b) steps.
//!
//! The words of a polynomial code are closed under shifts, so one place for each is enough. It is
//! put where its right half starts a multiple of s after a fixed origin and its left half ends at
//! most s before it: baby steps and giant steps across the gap. That takes s C(n, a - 1) + C(n, b) / s
//! steps, which at the best s is about n^((w - 1) / 2).

use std::ops::Range;

use super::table::SyndromeTable;
use crate::algebra::{Digest, Modulus};
use crate::work::{Job, Partial};
use crate::{Result, Work};

const TABLE_SETS: f64 = (1 << 22) as f64;
const UNIT_SECONDS: f64 = 0.05;
/// The seconds to store a left half, to look up a right half, and to follow up equal sums.
const STORE: f64 = 3e-8;
const PROBE: f64 = 4e-9;
const MATCH: f64 = 3e-8;

/// The parity-check columns of a code.
#[derive(Clone, Debug)]
pub enum Columns {
    Listed { columns: Vec<u64>, checks: usize },
    Powers { generator: Modulus, length: usize },
}

impl Columns {
    pub fn length(&self) -> usize {
        match self {
            Self::Listed { columns, .. } => columns.len(),
            Self::Powers { length, .. } => *length,
        }
    }

    /// The same code read backwards.
    pub fn reversed(&self) -> Self {
        match *self {
            Self::Listed { ref columns, checks } => {
                Self::Listed { columns: columns.iter().rev().copied().collect(), checks }
            }
            Self::Powers { generator, length } => Self::Powers { generator: generator.reciprocal(), length },
        }
    }
}

/// The cheapest way to split the words of one weight.
pub struct HalfWordSearch {
    weight: usize,
    left: usize,
    stride: usize,
    sets: f64,
    pub steps: f64,
    pub seconds: f64,
}

impl HalfWordSearch {
    /// The weight is at least 2.
    pub fn new(columns: &Columns, weight: usize) -> Self {
        let n = columns.length();
        let split = |left: usize| {
            let (rights, anchored) = (choose(n, weight - left), choose(n, left - 1));
            let (stride, sets, probes, checks) = match columns {
                Columns::Listed { checks, .. } => (1.0, choose(n, left), rights, *checks as i32),
                Columns::Powers { generator, .. } => {
                    let best = (rights * PROBE / (anchored * STORE)).sqrt().min(TABLE_SETS / anchored);
                    let stride = best.min(n as f64).floor().max(1.0);
                    let probes = rights / stride + choose(n, weight - left - 1) / 2.0;
                    (stride, stride * anchored, probes, generator.degree() as i32)
                }
            };
            let seconds = sets * STORE + probes * PROBE + sets * probes * MATCH / (1u128 << checks) as f64;
            Self { weight, left, stride: stride as usize, sets, steps: sets + probes, seconds }
        };
        let fitting = (1..weight).map(split).filter(|search| search.sets <= TABLE_SETS);
        fitting.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap_or_else(|| split(1))
    }

    /// Calls `visit` with the ascending positions of each word and the number of its places: shifted
    /// by 0, 1, ... it is that many words. `purpose` names what `visit` makes of them.
    pub fn run<T: Partial>(
        &self,
        columns: &Columns,
        work: &Work,
        purpose: Digest,
        visit: impl Fn(&mut T, &[u32], usize) + Sync,
    ) -> Result<T> {
        let (n, right, shifted) =
            (columns.length(), self.weight - self.left, matches!(columns, Columns::Powers { .. }));
        let (all, ends, starts): (Vec<u64>, _, _) = match columns {
            Columns::Listed { columns, .. } => (columns.clone(), 0..n.saturating_sub(right), 0..n),
            Columns::Powers { generator, .. } => {
                (generator.powers().take(2 * n).collect(), n - self.stride..n, n..2 * n)
            }
        };
        // Built by the first unit that runs, so that a saved result costs nothing.
        let table = std::sync::OnceLock::new();
        let units = (self.seconds / UNIT_SECONDS).clamp(1.0, 1e12) as usize;
        let bytes: Vec<u8> = all[..n].iter().flat_map(|column| column.to_le_bytes()).collect();
        let id = purpose.with(bytes).with(format!("counting 1: {} {right} {} {shifted}", self.left, self.stride));
        work.gather(Job { label: "counting", id, units: units as u64 }, |unit| {
            let table = table.get_or_init(|| self.left_halves(&all, ends.clone()));
            let (mut result, mut word) = (T::default(), Vec::new());
            let mut meet = |sum: u64, half: &[u32]| {
                for other in table.sets_with(sum).filter(|other| other[self.left - 1] < half[0]) {
                    let (first, span) = (other[0], (half[right - 1] - other[0]) as usize);
                    if span < n {
                        word.clear();
                        word.extend(other.iter().chain(half).map(|j| if shifted { j - first } else { *j }));
                        visit(&mut result, &word, if shifted { n - span } else { 1 });
                    }
                }
            };
            // The first few positions of the right halves are dealt out to the units in turn.
            let (dealt, mut prefixes, mut half) = (right.saturating_sub(2).clamp(1, 3), 0usize, Vec::new());
            for start in starts.clone().step_by(self.stride) {
                half.splice(.., [start as u32]);
                each_set(
                    &all,
                    start + 1..all.len(),
                    dealt - 1,
                    all[start],
                    &mut half,
                    &|_| true,
                    &mut |sum, prefix| {
                        prefixes += 1;
                        if prefixes % units == unit as usize {
                            let rest = prefix[dealt - 1] as usize + 1..all.len();
                            let wanted = |sum| table.may_hold(sum);
                            each_set(&all, rest, right - dealt, sum, &mut prefix.to_vec(), &wanted, &mut meet);
                        }
                    },
                );
            }
            result
        })
    }

    fn left_halves(&self, all: &[u64], ends: Range<usize>) -> SyndromeTable {
        let (mut table, mut set) = (SyndromeTable::new(self.left, self.sets as usize), Vec::new());
        for end in ends {
            each_set(all, 0..end, self.left - 1, all[end], &mut Vec::new(), &|_| true, &mut |sum, before| {
                set.splice(.., before.iter().copied().chain([end as u32]));
                table.insert(sum, &set);
            });
        }
        table
    }
}

/// Extends `set` by `more` ascending positions in every way, and visits those whose sum is `wanted`.
fn each_set(
    columns: &[u64],
    range: Range<usize>,
    more: usize,
    sum: u64,
    set: &mut Vec<u32>,
    wanted: &impl Fn(u64) -> bool,
    visit: &mut impl FnMut(u64, &[u32]),
) {
    if more == 0 {
        return visit(sum, set);
    }
    for (j, &column) in range.clone().zip(&columns[range.clone()]) {
        if more > 1 || wanted(sum ^ column) {
            set.push(j as u32);
            each_set(columns, j + 1..range.end, more - 1, sum ^ column, set, wanted, visit);
            set.pop();
        }
    }
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| n.saturating_sub(i).max(1) as f64 / (i + 1) as f64).product::<f64>().max(1.0)
}

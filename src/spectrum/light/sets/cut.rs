//! How the messages of one weight are cut into heads and tails, and what they cost.

use super::digits::{BLOCK, symbols_per_digit};
use crate::Code;
use crate::algebra::Field;
use crate::algebra::exact::subsets;
use crate::spectrum::light::Term;
use crate::spectrum::light::pattern::Shape;

/// The size of the table of tails, unless it is no more than the multiples of the rows.
const TABLE_BYTES: f64 = 4e7;
const ROW_TABLE_BYTES: f64 = 1e8;

/// The nanoseconds to compare one digit, when a head goes through so many bytes of the table.
fn digit_nanoseconds(bytes: f64) -> f64 {
    match bytes {
        ..2e4 => 0.009,
        ..3e5 => 0.012,
        ..1e7 => 0.025,
        _ => 0.08,
    }
}

/// The messages of an information set.
#[derive(Clone, Copy, Debug)]
pub struct Messages {
    pub field: Field,
    /// The rows that vary.
    pub rows: usize,
    pub checks: usize,
    /// Whether one further row, the first, is in every message with the factor 1, and does not count as weight.
    pub anchored: bool,
}

/// One way to go through the messages of one weight.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub(super) messages: Messages,
    pub(super) head: Shape,
    pub(super) tail: Shape,
    /// On AVX2, without what is done with the words that are found.
    pub seconds: f64,
}

impl Messages {
    /// An anchored code has a non-zero word.
    pub fn of(code: &Code, anchored: bool) -> Self {
        let rows = code.dimension() - usize::from(anchored);
        Self { field: code.field(), rows, checks: code.redundancy(), anchored }
    }

    /// How many have this weight. Of the multiples of a message, one is counted.
    pub fn count(self, weight: usize) -> f64 {
        self.patterns(self.rows, weight, !self.anchored)
    }

    fn patterns(self, rows: usize, weight: usize, is_scaled: bool) -> f64 {
        subsets(rows, weight) * ((self.field.size() - 1) as f64).powi(weight as i32 - i32::from(is_scaled))
    }

    /// What it takes to spell out and judge a word of this weight, once it is found.
    pub fn seconds_per_find(self, weight: usize) -> f64 {
        1e-9 * (60 + self.checks + 10 * weight) as f64
    }

    pub(super) fn digits(self) -> usize {
        self.checks.div_ceil(symbols_per_digit(self.field))
    }

    /// The digits after which hardly any block of random words has one within `radius` of another.
    pub(super) fn telling_digits(self, radius: usize) -> usize {
        let differing = 1.0 - 1.0 / self.field.size() as f64;
        // The symbols s at which the mean distance lies 3.5 deviations above the radius: a quadratic in the root of s.
        let margin = 3.5 * (differing * (1.0 - differing)).sqrt();
        let root = (margin + (margin * margin + 4.0 * differing * (radius as f64 + 0.5)).sqrt()) / (2.0 * differing);
        ((root * root) as usize).div_ceil(symbols_per_digit(self.field)).min(self.digits())
    }

    /// The cheapest cut of the messages of one weight, in a search for codewords of weight up to `heaviest`.
    pub fn cut(self, weight: usize, heaviest: usize) -> Cut {
        let (k, is_scaled, digits) = (self.rows, !self.anchored, self.digits() as f64);
        let compared = self.telling_digits(heaviest.saturating_sub(weight)) as f64;
        let per_sum = 8.0 + digits * if self.field.size() == 2 { 0.1 } else { 1.0 };
        let cuts = (0..weight.max(1)).map_while(|t| {
            let (heads, tails) = (self.patterns(k - t, weight - t, is_scaled), self.patterns(k - weight + t, t, false));
            // The rows of a message are about evenly spread, and the tails of its head lie below one of them.
            let usual_tails = self.patterns(k * (t + 1) / (weight + 1), t, false);
            let per_word = 0.02 + compared * digit_nanoseconds(usual_tails * compared);
            let per_head = per_sum + 12.0 + per_word * 0.7 * BLOCK as f64;
            let setup = 5e3 + (k * self.checks) as f64 + tails * (per_sum + 2.0 * digits + 5.0 * t as f64);
            let bytes = tails * (digits + (t * size_of::<Term>()) as f64);
            let free = (weight - t).saturating_sub(usize::from(is_scaled));
            (t == 0 || bytes <= if t == 1 { ROW_TABLE_BYTES } else { TABLE_BYTES }).then_some(Cut {
                messages: self,
                head: Shape { weight: weight - t, lowest_row: t, free },
                tail: Shape { weight: t, lowest_row: 0, free: t },
                seconds: 1e-9 * (per_word * self.count(weight) + heads * per_head + setup),
            })
        });
        cuts.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("the tail may be empty")
    }
}

//! The light codewords among those whose message has a given weight.
//!
//! A message is a head on its higher rows minus a tail on its lower ones, and the checks of all tails are in a
//! table. The weight of the difference is the number of positions where head and tail differ, so over any field
//! the inner loop only compares. Nearly every block of tails is too far from the head after its first few digits.

use super::InformationSet;
use super::cut::{Cut, Messages};
use super::digits::{BLOCK, Comparer, DigitBlock, Loops, MOST_DIGITS, Packing, Shuffles, symbols_per_digit};
use crate::Kernel;
use crate::algebra::Digest;
use crate::spectrum::light::pattern::{Pattern, Shape};
use crate::spectrum::light::{SparseWord, Term};
use crate::work::vector::{self, Aligned, Routine, Simd};

const UNIT_SECONDS: f64 = 0.05;

pub struct Level<'a> {
    set: &'a InformationSet,
    cut: Cut,
    packing: Packing,
    /// The digits of each row's checks, `stride` apart.
    rows: Vec<u8>,
    stride: usize,
    /// The digits of each block of tails in turn.
    table: Vec<DigitBlock>,
    /// The terms of each tail in turn.
    tails: Vec<Term>,
    /// The number of tails below each row.
    below: Vec<usize>,
    heads: u64,
    per_unit: u64,
}

impl<'a> Level<'a> {
    pub fn new(set: &'a InformationSet, cut: Cut) -> Self {
        let Messages { field, rows: k, .. } = cut.messages;
        let (packing, digits) = (Packing::new(field), cut.messages.digits());
        let stride = digits.max(1).next_multiple_of(16);
        let mut rows = vec![0; stride * set.checks.height()];
        rows.chunks_mut(stride).zip(set.checks.rows()).for_each(|(digits, row)| packing.pack(row, digits));
        let below: Vec<usize> = (0..=k - cut.head.weight).map(|row| cut.tail.count(field, row) as usize).collect();
        let (count, heads) = (below[k - cut.head.weight], cut.head.count(field, k));
        let per_unit = (heads as f64 * UNIT_SECONDS / cut.seconds).ceil().max(1.0) as u64;
        let mut level =
            Self { set, cut, packing, rows, stride, table: Vec::new(), tails: Vec::new(), below, heads, per_unit };

        let (mut table, mut tails) = (vec![Aligned([0; BLOCK]); count.div_ceil(BLOCK) * digits], Vec::new());
        let mut tail = RowSum::new(&level, cut.tail, 0, false);
        for index in 0..count {
            tail.advance();
            let block = &mut table[index / BLOCK * digits..][..digits];
            block.iter_mut().zip(&tail.sums).for_each(|(to, &digit)| to.0[index % BLOCK] = digit);
            tails.extend(tail.pattern.terms());
        }
        (level.table, level.tails) = (table, tails);
        level
    }

    pub fn units(&self) -> u64 {
        self.heads.div_ceil(self.per_unit)
    }

    /// Names the words of each unit.
    pub fn id(&self) -> Digest {
        let Cut { messages, head, tail, .. } = self.cut;
        let split = format!("messages 1: {} {} {} {}", messages.anchored, head.weight, tail.weight, self.per_unit);
        self.set.checks.digest().with(format!("{:?}", self.set.positions)).with(split)
    }

    /// Calls `visit` with each word of one unit that weighs at most `heaviest`, in a fixed order. What it returns
    /// is the new value of `heaviest`.
    pub fn scan(&self, unit: u64, heaviest: usize, kernel: Kernel, visit: &mut dyn FnMut(&[Term]) -> usize) {
        vector::run(kernel, Unit { level: self, first: unit * self.per_unit, heaviest, visit });
    }

    fn anchors(&self) -> usize {
        usize::from(self.cut.messages.anchored)
    }

    /// The codeword of a head and a tail.
    #[inline(never)]
    fn spell(&self, head: &Pattern, head_digits: &[u8], tail: usize, word: &mut SparseWord) {
        let (field, terms) = (self.cut.messages.field, self.cut.tail.weight);
        let (message, checks) = self.set.positions.split_at(self.set.checks.height());
        let (anchor, message) = message.split_at(self.anchors());
        word.clear();
        word.extend(anchor.iter().map(|&j| (j, 1)));
        word.extend(head.terms().map(|(row, factor)| (message[row], factor)));
        word.extend(self.tails[tail * terms..][..terms].iter().map(|&(row, factor)| (message[row], field.neg(factor))));
        let (block, per_digit) = (&self.table[tail / BLOCK * head_digits.len()..], symbols_per_digit(field));
        for (digit, (&ours, theirs)) in head_digits.iter().zip(block).enumerate() {
            let add = |place, symbol| word.push((checks[digit * per_digit + place], symbol));
            self.packing.each_difference(ours, theirs.0[tail % BLOCK], add);
        }
    }
}

/// The checks of one pattern after another. The sums of its higher terms are kept, since those seldom change.
struct RowSum<'a> {
    level: &'a Level<'a>,
    pattern: Pattern,
    /// The sum of the terms from each one on, and last that of none.
    sums: Vec<u8>,
    terms: usize,
    is_started: bool,
}

impl<'a> RowSum<'a> {
    fn new(level: &'a Level<'a>, shape: Shape, first: u64, with_anchor: bool) -> Self {
        let mut sums = vec![0; (shape.weight + 1) * level.stride];
        if with_anchor {
            sums[shape.weight * level.stride..].copy_from_slice(&level.rows[..level.stride]);
        }
        let pattern = shape.nth(level.cut.messages.field, first);
        Self { level, pattern, sums, terms: shape.weight, is_started: false }
    }

    #[inline(always)]
    fn advance(&mut self) {
        let Level { ref packing, ref rows, stride, .. } = *self.level;
        let changed = if self.is_started { self.pattern.advance() } else { self.terms };
        self.is_started = true;
        for term in (0..changed).rev() {
            let (row, factor) = self.pattern.term(term);
            let (sum, higher) = self.sums[term * stride..][..2 * stride].split_at_mut(stride);
            packing.add_multiple(sum, higher, factor, &rows[(self.level.anchors() + row) * stride..][..stride]);
        }
    }
}

struct Unit<'a> {
    level: &'a Level<'a>,
    first: u64,
    heaviest: usize,
    visit: &'a mut dyn FnMut(&[Term]) -> usize,
}

impl Routine for Unit<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) {
        let packing = &self.level.packing;
        match symbols_per_digit(self.level.cut.messages.field) {
            1 => self.scan(Loops::<1>),
            _ => self.scan(Shuffles(simd, packing)),
        }
    }

    fn portable(self) {
        match symbols_per_digit(self.level.cut.messages.field) {
            4 => self.scan(Loops::<4>),
            2 => self.scan(Loops::<2>),
            _ => self.scan(Loops::<1>),
        }
    }
}

impl Unit<'_> {
    #[inline(always)]
    fn scan(self, comparer: impl Comparer) {
        let Level { cut, ref table, ref below, heads, per_unit, .. } = *self.level;
        let (message, digits) = (self.level.anchors() + cut.head.weight + cut.tail.weight, cut.messages.digits());
        let Some(mut radius) = self.heaviest.checked_sub(message) else { return };
        let mut sieve = Sieve::new(cut.messages, radius);
        let (mut head, mut word) = (RowSum::new(self.level, cut.head, self.first, cut.messages.anchored), Vec::new());
        for _ in self.first..heads.min(self.first.saturating_add(per_unit)) {
            head.advance();
            let (ours, tails) =
                (&head.sums[..digits], if cut.tail.weight == 0 { 1 } else { below[head.pattern.term(0).0] });
            let (front, blocks) = (&ours[..sieve.digits], tails.div_ceil(BLOCK));
            for index in 0..blocks {
                let block = &table[index * digits..][..digits];
                if !comparer.any_within(radius.min(255) as u8, front, block) {
                    continue;
                }
                sieve.passed += 1;
                let (distances, least) = whole_distances(comparer, ours, block);
                if least as usize > radius {
                    continue;
                }
                for (tail, distance) in (index * BLOCK..tails).zip(distances) {
                    if distance as usize <= radius {
                        self.level.spell(&head.pattern, ours, tail, &mut word);
                        let Some(narrower) = (self.visit)(&word).checked_sub(message) else { return };
                        radius = narrower;
                    }
                }
            }
            sieve.adapt(blocks);
        }
    }
}

/// The distance of each tail over all digits, and the least of them.
#[inline(always)]
fn whole_distances(comparer: impl Comparer, head: &[u8], block: &[DigitBlock]) -> ([u32; BLOCK], u32) {
    let (mut totals, mut least) = ([0; BLOCK], u32::MAX);
    for (head, block) in head.chunks(MOST_DIGITS).zip(block.chunks(MOST_DIGITS)) {
        for (total, distance) in totals.iter_mut().zip(comparer.distances(head, block).0) {
            *total += u32::from(distance);
        }
    }
    for total in totals {
        least = least.min(total);
    }
    (totals, least)
}

/// How many digits are compared first. It follows the share of blocks that pass, and changes nothing but the time.
struct Sieve {
    digits: usize,
    most: usize,
    tried: usize,
    passed: usize,
}

impl Sieve {
    fn new(messages: Messages, radius: usize) -> Self {
        let most = messages.digits().min(MOST_DIGITS);
        Self { digits: messages.telling_digits(radius).min(most), most, tried: 0, passed: 0 }
    }

    #[inline(always)]
    fn adapt(&mut self, blocks: usize) {
        self.tried += blocks;
        if self.tried < 2048 {
            return;
        }
        if self.passed > self.tried / 64 {
            self.digits = self.most.min(self.digits + 1);
        } else if self.passed < self.tried / 512 {
            self.digits = self.digits.saturating_sub(1);
        }
        (self.tried, self.passed) = (0, 0);
    }
}

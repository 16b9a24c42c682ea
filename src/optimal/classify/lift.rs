//! Every way to add a row to a generator matrix, together with copies of one new unit column.
//!
//! The new words are y + c for the new row y and each old word c, and none may have more than n - d zeros. The symbols
//! of y are chosen one at a time. A word that has all its zeros bars one symbol at each open position, and the
//! position with the fewest symbols left goes next. A choice costs a pass over the q^(k-2) words that it gives a zero.

use crate::algebra::Matrix;
use crate::algebra::linear::symbols::weight;
use crate::structure::automorphisms::scrambled;

/// What the new words must keep to.
pub struct Demand<'a> {
    /// The copies of the new column. No other point may occur more often.
    pub copies: usize,
    /// The most zeros of a word.
    pub room: usize,
    /// For each weight, whether it may occur.
    pub weights: &'a [bool],
}

pub struct Lift<'a> {
    demand: Demand<'a>,
    q: usize,
    /// The old words. Word c stands for y - c, which is zero where y agrees with c.
    words: Vec<Vec<u8>>,
    /// At `position * q + symbol`: the words that have it, and how many of those are full.
    having: Vec<Vec<u32>>,
    bars: Vec<u32>,
    zeros: Vec<u8>,
    /// The earlier positions that have the same column.
    twins: Vec<Vec<usize>>,
    row: Vec<Option<u8>>,
    pivots: Vec<usize>,
    /// What the old words give to the mark of each old position, and to that of the new point.
    old_marks: Vec<u64>,
    new_mark: u64,
}

/// Takes each new row, and the steps spent since it was last called. Returns whether to go on.
pub type Visitor<'v> = dyn FnMut(Option<&[u8]>, u64) -> bool + 'v;

/// Small enough to be summed over all words.
fn weight_mark(weight: usize) -> u64 {
    scrambled(weight as u64) >> 32
}

impl<'a> Lift<'a> {
    /// `basis` is in reduced form and has no zero column, and its proportional columns are equal.
    pub fn new(basis: &Matrix, demand: Demand<'a>) -> Self {
        let (q, n, words, columns) = (basis.field().size(), basis.width(), basis.words(), basis.transposed());
        let mut having = vec![Vec::new(); n * q];
        for (number, word) in (0..).zip(&words) {
            word.iter().enumerate().for_each(|(j, &symbol)| having[j * q + usize::from(symbol)].push(number));
        }
        let twins = (0..n).map(|j| (0..j).filter(|&i| columns.rows()[i] == columns.rows()[j]).collect()).collect();
        let pivots = basis.rows().iter().filter_map(|row| row.iter().position(|&symbol| symbol != 0)).collect();
        let (zeros, bars) = (vec![0; words.len()], vec![0; n * q]);
        let marks = Vec::from_iter(words.iter().map(|word| weight_mark(weight(word))));
        let old_marks = (0..n).map(|j| having[j * q].iter().map(|&word| marks[word as usize]).sum()).collect();
        let new_mark = marks.iter().sum();
        Self { demand, q, words, having, bars, zeros, twins, row: vec![None; n], pivots, old_marks, new_mark }
    }

    /// Visits a row of every class, and many more than once. Returns whether the visitor let it finish.
    pub fn run(mut self, visit: &mut Visitor) -> bool {
        // Adding an old word makes y zero on an information set.
        for position in self.pivots.clone() {
            if self.bars[position * self.q] > 0 {
                return true;
            }
            self.set(position, 0);
        }
        visit(None, (self.words.len() * self.row.len()) as u64) && self.descend(true, visit)
    }

    /// While y `is_zero` so far, scaling it makes its next non-zero symbol 1.
    fn descend(&mut self, is_zero: bool, visit: &mut Visitor) -> bool {
        let open = (0..self.row.len()).filter(|&position| self.row[position].is_none());
        // Equal columns are filled from the left, in ascending order.
        let ready = open.filter(|&position| self.twins[position].last().is_none_or(|&twin| self.row[twin].is_some()));
        let choices =
            |&position: &usize| self.bars[position * self.q..][..self.q].iter().filter(|&&it| it == 0).count();
        let Some(position) = ready.min_by_key(choices) else { return self.finish(visit) };
        let least = self.twins[position].last().and_then(|&twin| self.row[twin]).unwrap_or(0);
        for symbol in least..=if is_zero { 1 } else { (self.q - 1) as u8 } {
            let repeats = self.twins[position].iter().filter(|&&twin| self.row[twin] == Some(symbol)).count();
            if self.bars[position * self.q + usize::from(symbol)] > 0 || repeats >= self.demand.copies {
                continue;
            }
            let steps = self.set(position, symbol);
            if !visit(None, steps) || !self.descend(is_zero && symbol == 0, visit) {
                return false;
            }
            self.unset(position, symbol);
        }
        true
    }

    fn finish(&self, visit: &mut Visitor) -> bool {
        let n = self.row.len() + self.demand.copies;
        if !self.zeros.iter().all(|&zeros| self.demand.weights[n - usize::from(zeros)]) {
            return true;
        }
        let row = Vec::from_iter(self.row.iter().flatten().copied());
        let steps = (self.zeros.len() * (4 + n / self.q)) as u64;
        visit(self.new_point_leads(&row).then_some(&row), steps)
    }

    /// A point's mark sums up the weights of the words that vanish there. Every class has a point of greatest
    /// multiplicity whose mark is greatest, so it need not be reached through the others.
    fn new_point_leads(&self, row: &[u8]) -> bool {
        let n = row.len() + self.demand.copies;
        let marks = Vec::from_iter(self.zeros.iter().map(|&zeros| weight_mark(n - usize::from(zeros))));
        row.iter().enumerate().all(|(j, &symbol)| {
            let multiplicity = 1 + self.twins[j].iter().filter(|&&twin| row[twin] == symbol).count();
            let new: u64 = self.having[j * self.q + usize::from(symbol)].iter().map(|&word| marks[word as usize]).sum();
            // Each new word stands for its q - 1 multiples.
            multiplicity < self.demand.copies || self.old_marks[j] + (self.q as u64 - 1) * new <= self.new_mark
        })
    }

    /// Returns the steps that this and its undoing take.
    fn set(&mut self, position: usize, symbol: u8) -> u64 {
        self.row[position] = Some(symbol);
        let (having, mut filled) = (&self.having[position * self.q + usize::from(symbol)], 0);
        for &word in having {
            self.zeros[word as usize] += 1;
            if usize::from(self.zeros[word as usize]) == self.demand.room {
                filled += 1;
                let bars = self.bars.chunks_exact_mut(self.q).zip(&self.words[word as usize]);
                bars.for_each(|(bars, &symbol)| bars[usize::from(symbol)] += 1);
            }
        }
        (2 * (having.len() + filled * self.row.len()) + self.bars.len()) as u64
    }

    fn unset(&mut self, position: usize, symbol: u8) {
        self.row[position] = None;
        for &word in &self.having[position * self.q + usize::from(symbol)] {
            if usize::from(self.zeros[word as usize]) == self.demand.room {
                let bars = self.bars.chunks_exact_mut(self.q).zip(&self.words[word as usize]);
                bars.for_each(|(bars, &symbol)| bars[usize::from(symbol)] -= 1);
            }
            self.zeros[word as usize] -= 1;
        }
    }
}

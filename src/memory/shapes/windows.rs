//! Errors that are confined to a few bits, counted by linear algebra.
//!
//! If m free bits have columns of rank t, their 2^m errors fall evenly on a coset of 2^t syndromes. So a window
//! costs one elimination, and then a pass over that coset or over the decoder's syndromes, whichever is shorter.
//! Shapes that leave out some errors follow by inclusion and exclusion.

use num_bigint::BigInt;

use super::{Census, Shape};
use crate::algebra::exact::subsets;
use crate::memory::decoder::SyndromeTable;
use crate::memory::syndromes::{SyndromeSpan, parity};
use crate::{Result, Work};

pub struct Windows<'a> {
    columns: &'a [u64],
    table: &'a SyndromeTable,
    /// The bits that a syndrome may have, and how many of them are independent.
    bits: usize,
    rank: usize,
}

impl<'a> Windows<'a> {
    pub fn new(columns: &'a [u64], table: &'a SyndromeTable) -> Self {
        let bits = 64 - columns.iter().fold(0, |any, column| any | column).leading_zeros() as usize;
        Self { columns, table, bits, rank: SyndromeSpan::of(columns).rank() }
    }

    pub fn seconds(&self, shape: Shape, size: usize) -> f64 {
        let (n, symbols) = (self.columns.len(), self.columns.len().div_ceil(size));
        let (windows, free) = match shape {
            Shape::Burst => ((n - size + 1) as f64, size.saturating_sub(2)),
            Shape::TwoSymbols => (subsets(symbols, 2), 2 * size),
            _ => (symbols as f64, size),
        };
        let rank = free.min(self.rank);
        let pass = ((rank as f64).exp2() * 2e-8).min(self.table.accepted().len() as f64 * 5e-9);
        let has_triples = shape != Shape::Burst && self.may_be_chipkill(size);
        let triples = if has_triples { subsets(symbols, 3) * (3 * size * size) as f64 * 1e-9 } else { 0.0 };
        windows * (1e-6 + (rank * (rank + self.bits)) as f64 * 2e-9 + pass) + triples
    }

    /// The errors that have any of the `free` bits, and other bits whose syndrome is `fixed`.
    fn window(&self, fixed: u64, free: &[u64]) -> Census {
        let mut span = SyndromeSpan::default();
        for &column in free {
            if span.insert(column) && span.rank() == self.rank {
                break;
            }
        }
        let accepted = self.table.accepted();
        let met = if span.rank() == self.rank {
            accepted.len()
        } else if span.rank() + 2 < accepted.len().ilog2() as usize {
            span.coset(fixed).filter(|&syndrome| self.table.correction(syndrome).is_some()).count()
        } else {
            let checks = span.checks(self.bits);
            accepted.iter().filter(|&syndrome| !checks.iter().any(|&mask| parity(syndrome ^ fixed, mask))).count()
        };
        let each = BigInt::from(1) << (free.len() - span.rank());
        Census { all: &each << span.rank(), accepted: &each * met, unseen: each * u8::from(span.reduce(fixed) == 0) }
    }

    /// The errors of two bits or more inside one symbol. The last symbol may be short.
    pub fn symbols(&self, size: usize) -> Census {
        let mut census = Census::default();
        for symbol in self.columns.chunks(size) {
            census.add(&self.window(0, symbol), 1);
            census.add(&Census::of_listed(symbol.iter().copied().chain([0]), self.table), -1);
        }
        census
    }

    /// The errors that touch exactly two symbols.
    pub fn symbol_pairs(&self, size: usize, work: &Work) -> Result<Census> {
        let symbols: Vec<&[u64]> = self.columns.chunks(size).collect();
        let (mut census, clean) = (Census::default(), self.window(0, &[]));
        for (index, &symbol) in symbols.iter().enumerate() {
            work.go_on()?;
            for &earlier in &symbols[..index] {
                census.add(&self.window(0, &[earlier, symbol].concat()), 1);
            }
            census.add(&self.window(0, symbol), 1 - symbols.len() as i64);
            census.add(&clean, index as i64);
        }
        Ok(census)
    }

    /// The errors whose first and last bit span exactly `size` bits.
    pub fn bursts(&self, size: usize, work: &Work) -> Result<Census> {
        let mut census = Census::default();
        for burst in self.columns.windows(size) {
            work.go_on()?;
            let errors = match burst {
                [first, inner @ .., last] => self.window(first ^ last, inner),
                _ => self.window(burst[0], &[]),
            };
            census.add(&errors, 1);
        }
        Ok(census)
    }

    /// Whether the syndromes suffice. Beside one symbol, the errors in each single other one must differ.
    fn may_be_chipkill(&self, size: usize) -> bool {
        let others = (self.columns.len() / size).saturating_sub(1);
        let errors = others as f64 * ((size.min(100) as f64).exp2() - 1.0);
        self.columns.len().min(3 * size) <= self.rank && errors < (self.rank.saturating_sub(size) as f64).exp2()
    }

    /// Whether the columns of any three symbols are independent.
    pub fn is_chipkill(&self, size: usize, work: &Work) -> Result<bool> {
        if !self.may_be_chipkill(size) {
            return Ok(false);
        }
        let symbols: Vec<&[u64]> = self.columns.chunks(size).collect();
        stays_independent(&SyndromeSpan::default(), &symbols, 3, work)
    }
}

/// Whether any `more` of the symbols are independent of each other and of the span.
fn stays_independent(span: &SyndromeSpan, symbols: &[&[u64]], more: usize, work: &Work) -> Result<bool> {
    work.go_on()?;
    for (index, symbol) in symbols.iter().enumerate() {
        let mut wider = span.clone();
        if !symbol.iter().all(|&column| wider.insert(column)) {
            return Ok(false);
        }
        if more > 1 && !stays_independent(&wider, &symbols[..index], more - 1, work)? {
            return Ok(false);
        }
    }
    Ok(true)
}

//! What becomes of errors as hardware makes them, under a named decoder.
//!
//! An error is corrected if it is one of the decoder's own, unseen if its syndrome is zero, miscorrected if it
//! shares the syndrome of one of the decoder's own, and flagged otherwise. So each shape needs a [`Census`].

mod random;
#[cfg(test)]
mod tests;
mod windows;

use num_bigint::BigInt;

use self::windows::Windows;
use super::decoder::{Correctable, DecoderName, SyndromeTable};
use super::syndromes;
use crate::keys::choices;
use crate::quantity::prelude::*;
use crate::work::{Accuracy, Work};

choices! {
    pub enum Shape {
        Random = "random",
        Symbol = "symbol",
        Burst = "burst",
        TwoSymbols = "two-symbols",
        Region = "region",
    }
}

keys! {
    /// How many errors of one shape a named decoder corrects, flags, miscorrects or does not see.
    pub struct ErrorShapes {
        /// Any `size` bits; two bits or more inside one aligned symbol; a burst with both its ends in error; errors in
        /// exactly two symbols; or two bits inside one aligned region of the data bits.
        shape: Shape,
        /// The weight of a random error, or the bits in a symbol, a burst or a region.
        size: usize,
        /// It corrects nothing, single errors (the default), up to two, single ones and adjacent pairs, or one symbol.
        decoder: Option<DecoderName>,
        /// The bits in a symbol of the decoder `symbol`; by default `size`, if the shape is one of symbols.
        symbol: Option<usize>,
    }
}

columns! {
    /// What becomes of the errors of one shape.
    pub struct ShapeFates {
        /// The errors of this shape.
        patterns: BigInt,
        /// Those that the decoder undoes.
        corrected: BigInt,
        /// Those that it reports as uncorrectable.
        flagged: BigInt,
        /// Those that it turns into a wrong word.
        miscorrected: BigInt,
        /// Those whose syndrome is zero.
        unseen: BigInt,
        /// For the shapes of symbols: whether the code can correct any one symbol and detect any two.
        chipkill: Option<bool>,
        /// For a region: the errors on which the decoder flips a data bit outside it. With none, faults are bounded.
        escaped: Option<u64>,
    }
}

/// A set of errors, counted by their syndromes.
#[derive(Clone, Debug, Default, PartialEq)]
struct Census {
    all: BigInt,
    /// Those that are not flagged.
    accepted: BigInt,
    /// Those with the syndrome zero.
    unseen: BigInt,
}

impl Census {
    /// Takes in `times` times another set, which may be a negative number of times.
    fn add(&mut self, other: &Self, times: i64) {
        self.all += &other.all * times;
        self.accepted += &other.accepted * times;
        self.unseen += &other.unseen * times;
    }

    fn of_listed(syndromes: impl Iterator<Item = u64>, table: &SyndromeTable) -> Self {
        let (mut all, mut accepted, mut unseen) = (0u64, 0u64, 0u64);
        for syndrome in syndromes {
            all += 1;
            accepted += u64::from(table.correction(syndrome).is_some());
            unseen += u64::from(syndrome == 0);
        }
        Self { all: all.into(), accepted: accepted.into(), unseen: unseen.into() }
    }

    fn fates(self, corrected: usize) -> ShapeFates {
        ShapeFates {
            corrected: corrected.into(),
            flagged: &self.all - &self.accepted,
            miscorrected: self.accepted - &self.unseen - corrected,
            patterns: self.all,
            unseen: self.unseen,
            chipkill: None,
            escaped: None,
        }
    }
}

impl Quantity for ErrorShapes {
    const NAME: &str = "error-shapes";
    const EXAMPLE: &str = "shape=symbol size=4 decoder=none";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = ShapeFates;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ShapeFates>>> {
        let size = within!(self.size, 1..=case.code().length())?;
        let symbol = self.symbol.or(matches!(self.shape, Shape::Symbol | Shape::TwoSymbols).then_some(size));
        let correctable = Correctable::named(self.decoder.unwrap_or(DecoderName::Single), symbol)?;
        Ok(plan(case, self.shape, size, correctable)?.map(|fates| vec![fates]))
    }
}

/// The way to the fates of one shape, whose size is from 1 to the length.
pub fn plan<'a>(case: &Case<'a>, shape: Shape, size: usize, correctable: Correctable) -> Result<Plan<'a, ShapeFates>> {
    let columns = syndromes::columns_of(case.code())?;
    let table = SyndromeTable::new(&columns, correctable)?;
    let fits = |error: &[usize]| {
        let (Some(first), Some(last)) = (error.first(), error.last()) else { return false };
        match shape {
            Shape::Random => error.len() == size,
            Shape::Symbol => error.len() > 1 && first / size == last / size,
            Shape::Burst => last - first + 1 == size,
            Shape::TwoSymbols => error.chunk_by(|a, b| a / size == b / size).count() == 2,
            Shape::Region => false,
        }
    };
    let corrected = table.errors().filter(|(error, _)| fits(error)).count();
    let seconds = match shape {
        Shape::Random => return Ok(random::plan(case, columns, table, size)?.map(move |all| all.fates(corrected))),
        Shape::Region => (columns.len() * size) as f64 * 2e-8,
        _ => Windows::new(&columns, &table).seconds(shape, size),
    };
    let run = move |work: &Work| {
        let windows = Windows::new(&columns, &table);
        let (census, chipkill) = match shape {
            Shape::Symbol => (windows.symbols(size), Some(windows.is_chipkill(size, work)?)),
            Shape::TwoSymbols => (windows.symbol_pairs(size, work)?, Some(windows.is_chipkill(size, work)?)),
            Shape::Burst => (windows.bursts(size, work)?, None),
            _ => return in_regions(&columns, &table, size, work),
        };
        Ok(ShapeFates { chipkill, ..census.fates(corrected) })
    };
    let method = if shape == Shape::Region { "listing" } else { "linear algebra" };
    Ok(Plan::new(seconds, run).by(method).with_accuracy(Accuracy::AtMost))
}

/// The double errors inside each aligned region of the data bits.
fn in_regions(columns: &[u64], table: &SyndromeTable, size: usize, work: &Work) -> Result<ShapeFates> {
    let (_, data) = syndromes::checks_and_data(columns);
    let mut region_of = vec![None; columns.len()];
    for (bit, &position) in data.iter().enumerate() {
        region_of[position] = Some(bit / size);
    }
    let (mut census, mut corrected, mut escaped) = (Census::default(), 0, 0);
    for (bit, &second) in data.iter().enumerate() {
        work.go_on()?;
        let firsts = &data[bit - bit % size..bit];
        census.add(&Census::of_listed(firsts.iter().map(|&first| columns[first] ^ columns[second]), table), 1);
        for &first in firsts {
            let flipped = table.correction(columns[first] ^ columns[second]).unwrap_or_default();
            corrected += usize::from(flipped == [first, second]);
            escaped += u64::from(flipped.iter().any(|&j| region_of[j].is_some_and(|region| region != bit / size)));
        }
    }
    Ok(ShapeFates { escaped: Some(escaped), ..census.fates(corrected) })
}

//! The longest message at which any polynomial of a width keeps each distance, by trying them all.

use std::cmp::Ordering;

use super::multiples::Multiples;
use super::polynomials;
use crate::algebra::Digest;
use crate::quantity::prelude::*;
use crate::work::{Accuracy, Estimate, Job, Partial};
use crate::{Work, limits};

keys! {
    /// The longest message at which some polynomial of a width keeps each Hamming distance.
    pub struct LongestCrc {
        /// The number of check bits.
        width: u32,
    }
}

columns! {
    /// How far one distance can hold.
    pub struct WidthRecord {
        /// The number of check bits.
        #[key]
        width: usize,
        /// The Hamming distance, from 3.
        #[key]
        distance: usize,
        /// The most data bits at which a polynomial has at least that distance.
        max_k: u64,
        /// How many polynomials do, reciprocals included.
        polynomials: u64,
        /// The least of them, in full notation.
        poly: String,
    }
}

/// The polynomials that keep one distance the longest.
#[derive(Clone, Copy)]
struct Holders {
    length: u64,
    count: u64,
    least: u64,
}

/// The holders of each distance from 3.
#[derive(Default)]
struct Records(Vec<Holders>);

impl Partial for Records {
    fn merged(mut self, other: Self) -> Self {
        for (held, rival) in self.0.iter_mut().zip(&other.0) {
            match held.length.cmp(&rival.length) {
                Ordering::Less => *held = *rival,
                Ordering::Equal => (held.count, held.least) = (held.count + rival.count, held.least.min(rival.least)),
                Ordering::Greater => {}
            }
        }
        self.0.extend(other.0.iter().skip(self.0.len()));
        self
    }

    fn encode(&self) -> String {
        spaced(self.0.iter().flat_map(|it| [it.length, it.count, it.least])) + "."
    }

    fn decode(text: &str) -> Option<Self> {
        let numbers = text.strip_suffix('.')?.split_whitespace().map(|it| it.parse().ok());
        let numbers: Vec<u64> = numbers.collect::<Option<_>>()?;
        let (triples, []) = numbers.as_chunks::<3>() else { return None };
        Some(Self(triples.iter().map(|&[length, count, least]| Holders { length, count, least }).collect()))
    }
}

impl Quantity for LongestCrc {
    const NAME: &str = "longest-crc";
    const EXAMPLE: &str = "width=8";
    const NEEDS: Option<Needs> = None;
    type Row = WidthRecord;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<WidthRecord>>> {
        let width = within!(self.width, 2..=limits::SEARCHED_CRC_WIDTH.most as u32)?;
        let run = move |work: &Work| {
            let id = Digest::of(format!("longest-crc 1 {width}"));
            let job = Job { label: "polynomials", id, units: polynomials::units(width) };
            let row = |(holders, distance): (Holders, usize)| WidthRecord {
                width: width as usize,
                distance,
                max_k: holders.length - u64::from(width),
                polynomials: holders.count,
                poly: polynomials::hexadecimal(holders.least),
            };
            Ok(work.gather(job, |unit| records(width, unit))?.0.into_iter().zip(3..).map(row).collect())
        };
        let each = 5e-5 + f64::from(width).exp2().powf(0.67) * 3e-8;
        let size = Some(format!("2^{} polynomials", width - 1));
        let estimate = Estimate { size, ..Estimate::new(polynomials::count(width) as f64 / 2.0 * each) };
        Ok(Plan::estimated(estimate, run).by("trying all").with_accuracy(Accuracy::AtMost))
    }
}

fn records(width: u32, unit: u64) -> Records {
    let (mut multiples, mut records) = (Multiples::new(width), Records::default());
    for generator in polynomials::of_unit(width, unit) {
        let (count, least) = (if generator == generator.reciprocal() { 1 } else { 2 }, generator.bits() as u64);
        let (mut own, mut length) = (Vec::new(), generator.period() as usize);
        while length > width as usize {
            own.push(Holders { length: length as u64, count, least });
            length = multiples.reach(generator, own.len() + 3, length);
        }
        records = records.merged(Records(own));
    }
    records
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crc::best::BestCrc;

    #[test]
    fn the_best_polynomial_keeps_the_distance_at_each_record_and_not_one_bit_later() {
        let work = Work::default();
        let case = Case::new(None, &[], &work);
        for width in [2, 5, 8, 11] {
            let distance = |k: u64| BestCrc { width, k: k as usize }.only_row(&case).unwrap().d;
            let rows = LongestCrc { width }.plan(&case).unwrap().run(&work).unwrap();
            assert_eq!(rows.len(), width as usize - 1);
            for row in rows {
                assert!(distance(row.max_k) >= row.distance && distance(row.max_k + 1) < row.distance, "{row:?}");
            }
        }
    }
}

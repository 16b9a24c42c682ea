//! The best polynomials of a width at one length, by trying them all.

use std::cmp::{Ordering, Reverse};

use super::multiples::{Multiples, counting_seconds};
use super::polynomials;
use crate::algebra::Digest;
use crate::algebra::exact::subsets;
use crate::quantity::prelude::*;
use crate::work::{Accuracy, Estimate, Job, Partial};
use crate::{Work, limits};

keys! {
    /// The polynomials of a width with the greatest distance at a length, and among those the fewest words of it.
    pub struct BestCrc {
        /// The number of check bits.
        width: u32,
        /// The number of data bits.
        k: usize,
    }
}

columns! {
    /// One of the best polynomials.
    pub struct BestPolynomial {
        /// The number of check bits.
        #[key]
        width: usize,
        /// The number of data bits.
        #[key]
        k: usize,
        /// The polynomial in full notation, top bit included. Its reciprocal has a row too.
        #[key]
        poly: String,
        /// The same in Koopman's notation, without the constant term.
        koopman: String,
        /// Its Hamming distance.
        d: usize,
        /// The undetected errors of d bits.
        words: BigUint,
    }
}

/// The best polynomials so far, without their reciprocals.
#[derive(Default)]
struct Leaders {
    distance: usize,
    words: u128,
    polynomials: Vec<u64>,
}

impl Partial for Leaders {
    fn merged(mut self, other: Self) -> Self {
        let merit = |leaders: &Self| (leaders.distance, Reverse(leaders.words));
        match merit(&self).cmp(&merit(&other)) {
            Ordering::Less => return other,
            Ordering::Equal => self.polynomials.extend(other.polynomials),
            Ordering::Greater => {}
        }
        self
    }

    fn encode(&self) -> String {
        format!("{} {} {}", self.distance, self.words, spaced(&self.polynomials))
    }

    fn decode(text: &str) -> Option<Self> {
        let mut numbers = text.split_whitespace();
        let (distance, words) = (numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?);
        Some(Self { distance, words, polynomials: numbers.map(|it| it.parse().ok()).collect::<Option<_>>()? })
    }
}

impl Quantity for BestCrc {
    const NAME: &str = "best-crc";
    const EXAMPLE: &str = "width=8 k=64";
    const NEEDS: Option<Needs> = None;
    type Row = BestPolynomial;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<BestPolynomial>>> {
        let width = within!(self.width, 1..=limits::SEARCHED_CRC_WIDTH.most as u32)?;
        let k = within!(self.k, 1..=limits::LENGTH.most as usize - width as usize)?;
        let length = k + width as usize;
        let run = move |work: &Work| {
            let id = Digest::of(format!("best-crc 1 {width} {k}"));
            let job = Job { label: "polynomials", id, units: polynomials::units(width) };
            let best = work.gather(job, |unit| leaders(width, length, unit))?;
            let row = |bits: u64| BestPolynomial {
                width: width as usize,
                k,
                poly: polynomials::hexadecimal(bits),
                koopman: polynomials::hexadecimal(bits >> 1),
                d: best.distance,
                words: best.words.into(),
            };
            Ok(polynomials::with_reciprocals(&best.polynomials).into_iter().map(row).collect())
        };
        let size = Some(format!("2^{} polynomials", width - 1));
        let estimate = Estimate { size, ..Estimate::new(seconds(width, length)) };
        Ok(Plan::estimated(estimate, run).by("trying all").with_accuracy(Accuracy::AtMost))
    }
}

/// Only those that reach the unit's greatest distance have their words counted.
fn leaders(width: u32, length: usize, unit: u64) -> Leaders {
    let (mut multiples, mut distance, mut survivors) = (Multiples::new(width), 2, Vec::new());
    for generator in polynomials::of_unit(width, unit) {
        if multiples.reach(generator, distance, length) < length {
            continue;
        }
        while multiples.reach(generator, distance + 1, length) == length {
            distance += 1;
            survivors.clear();
        }
        survivors.push(generator);
    }
    let mut best = Leaders::default();
    for generator in survivors {
        let words = multiples.words(generator, distance, length);
        best = best.merged(Leaders { distance, words, polynomials: vec![generator.bits() as u64] });
    }
    best
}

/// Takes the words of each weight to fall at random, to tell how many polynomials of a unit are counted.
fn seconds(width: u32, length: usize) -> f64 {
    let (syndromes, lesser) = (f64::from(width).exp2(), polynomials::count(width) as f64 / 2.0);
    let (mut counted, mut counting) = (1.0, counting_seconds(width as usize, 2, length));
    for weight in (4..=width as usize + 1).step_by(2) {
        // An even polynomial has this distance if it has no word that is lighter by two.
        let chance = (-2.0 * subsets(length - 1, weight - 3) / syndromes).exp() / 2.0;
        if chance < 1e-3 {
            break;
        }
        (counted, counting) = (chance, counting_seconds(width as usize, weight, length));
    }
    let rejecting = 1e-5 + (length as f64).min(syndromes).min(1e4) * 1e-8 + syndromes.powf(0.6) * 2e-8;
    lesser * (rejecting + (counted + 0.01) * counting)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::{Code, Request};

    #[test]
    fn the_winners_are_those_of_all_spectra() {
        let work = Work::default();
        for (width, k) in [(1, 5), (3, 4), (5, 1), (6, 13), (7, 30), (8, 9), (8, 184), (7, 200)] {
            let merit = |bits: u64| {
                let code = Code::of_polynomial(Modulus::new(bits.into()).unwrap(), k + width as usize);
                let spectrum = crate::spectrum(&code, &Request::default().max_weight(10), &work).unwrap();
                spectrum.min_distance().map(|d| (d, Reverse(spectrum.at(d).clone()))).unwrap()
            };
            let all = Vec::from_iter(((1 << width) + 1..2 << width).step_by(2).map(|bits| (merit(bits), bits)));
            let best = &all.iter().max().unwrap().0;
            let winners = all.iter().filter(|(merit, _)| merit == best);
            let (quantity, case) = (BestCrc { width, k }, Case::new(None, &[], &work));
            let rows = quantity.plan(&case).unwrap().run(&work).unwrap();
            assert_eq!(
                Vec::from_iter(rows.into_iter().map(|row| ((row.d, Reverse(row.words)), row.poly))),
                Vec::from_iter(winners.map(|(merit, bits)| (merit.clone(), polynomials::hexadecimal(*bits)))),
            );
        }
    }
}

//! The light multiples of one polynomial after another, with no set-up for each.
//!
//! Every word is a shift of one that runs from x^0 to some x^m. Such a word has weight w if 1 + x^m is the sum of
//! w - 2 powers between them. As m grows, the sums of half of those are kept and the sums of the rest looked up.
//! While no lighter word fits, the kept sums are distinct, so one bit for each syndrome serves both to find the
//! first word and to count them all. Most polynomials fail within a few hundred steps.

use std::collections::HashSet;

use crate::algebra::exact::subsets;
use crate::algebra::{Modulus, walsh_transform};

/// Messages of up to this many bits are listed, since their words are too heavy to meet in the middle.
const LISTED_BITS: usize = 12;
/// Past this length the period is found by factoring, and not by stepping.
const STEPPED: usize = 1 << 14;
/// The widest polynomials that get a bit for each syndrome, and a transform.
const TABLED_WIDTH: u32 = 26;

enum SyndromeSet {
    Bits(Vec<u64>),
    Hashed(HashSet<u64>),
}

impl SyndromeSet {
    fn contains(&self, syndrome: u64) -> bool {
        match self {
            Self::Bits(bits) => bits[syndrome as usize / 64] >> (syndrome % 64) & 1 == 1,
            Self::Hashed(set) => set.contains(&syndrome),
        }
    }

    fn insert(&mut self, syndrome: u64) {
        match self {
            Self::Bits(bits) => bits[syndrome as usize / 64] |= 1 << (syndrome % 64),
            Self::Hashed(set) => drop(set.insert(syndrome)),
        }
    }

    /// Empties a set that has no other members than these.
    fn clear<'a>(&mut self, members: impl Iterator<Item = &'a u64>) {
        match self {
            Self::Bits(bits) => members.for_each(|&syndrome| bits[syndrome as usize / 64] = 0),
            Self::Hashed(set) => set.clear(),
        }
    }
}

/// The tables for polynomials of one width.
pub struct Multiples {
    width: usize,
    kept: SyndromeSet,
    /// The sums of 0, 1, 2, ... of the powers so far.
    sums: Vec<Vec<u64>>,
}

impl Multiples {
    pub fn new(width: u32) -> Self {
        let kept = match width <= TABLED_WIDTH {
            true => SyndromeSet::Bits(vec![0; (1usize << width).div_ceil(64)]),
            false => SyndromeSet::Hashed(HashSet::new()),
        };
        Self { width: width as usize, kept, sums: Vec::new() }
    }

    /// The greatest length, up to `longest`, at which the distance is `distance` or more.
    pub fn reach(&mut self, generator: Modulus, distance: usize, longest: usize) -> usize {
        // The multiples of a polynomial with an even number of terms all have an even number.
        let is_even = generator.bits().count_ones().is_multiple_of(2);
        let weight = distance - 1 - usize::from(is_even && distance.is_multiple_of(2));
        if weight < 2 {
            return longest;
        }
        let data_bits = longest - self.width;
        let mut short = short_multiples(generator, data_bits.min(LISTED_BITS));
        if let Some(word) = short.find(|word| word.count_ones() as usize <= weight) {
            return word.ilog2() as usize;
        }
        if data_bits <= LISTED_BITS {
            return longest;
        }
        if weight == 2 && longest > STEPPED {
            return longest.min(generator.period() as usize);
        }
        let mut reach = longest;
        self.meet(generator, weight, longest, |degree, _| {
            reach = degree;
            false
        });
        reach
    }

    /// The words of this weight and length, where there are no lighter ones.
    pub fn words(&mut self, generator: Modulus, weight: usize, length: usize) -> u128 {
        let data_bits = length - self.width;
        if data_bits <= LISTED_BITS {
            let words = short_multiples(generator, data_bits).filter(|word| word.count_ones() as usize == weight);
            return words.map(|word| (length - word.ilog2() as usize) as u128).sum();
        }
        if weight == 2 {
            let (period, length) = (u128::from(generator.period()), length as u128);
            let gaps = (length - 1) / period;
            return gaps * length - period * gaps * (gaps + 1) / 2;
        }
        if weight == 4 && transform_seconds(self.width) < meeting_seconds(length, weight) {
            return quadruples(generator, length);
        }
        let mut meetings = 0;
        self.meet(generator, weight, length, |degree, met| {
            meetings += (met * (length - degree)) as u128;
            true
        });
        // A word is met once for each way to split its inner terms.
        meetings / subsets(weight - 2, (weight - 2) / 2).round() as u128
    }

    /// Tells `found` of each degree below `length` at which words of up to this weight are met, and how often, for
    /// as long as it says to go on.
    fn meet(&mut self, generator: Modulus, weight: usize, length: usize, mut found: impl FnMut(usize, usize) -> bool) {
        let (looked_up, kept) = ((weight - 2) / 2, (weight - 2).div_ceil(2));
        self.sums.resize(kept + 1, Vec::new());
        self.sums[0].push(0);
        self.kept.insert(0);
        for (degree, power) in generator.powers().enumerate().take(length).skip(1) {
            let mut met = 0;
            for sums in &self.sums[..=looked_up] {
                met += sums.iter().filter(|&sum| self.kept.contains(sum ^ power ^ 1)).count();
            }
            if met > 0 && !found(degree, met) {
                break;
            }
            for size in (1..=kept).rev() {
                let (fewer, more) = self.sums.split_at_mut(size);
                for sum in &fewer[size - 1] {
                    more[0].push(sum ^ power);
                    self.kept.insert(sum ^ power);
                }
            }
        }
        self.kept.clear(self.sums.iter().flatten());
        self.sums.iter_mut().for_each(Vec::clear);
    }
}

/// About what [`Multiples::words`] takes.
pub fn counting_seconds(width: usize, weight: usize, length: usize) -> f64 {
    match weight {
        _ if length - width <= LISTED_BITS => (1 << (length - width)) as f64 * 2e-9,
        2 => 5e-5,
        4 => meeting_seconds(length, weight).min(transform_seconds(width)),
        _ => meeting_seconds(length, weight),
    }
}

fn meeting_seconds(length: usize, weight: usize) -> f64 {
    (subsets(length, weight / 2) + 3.0 * subsets(length, (weight - 1) / 2)) * 1.5e-9
}

fn transform_seconds(width: usize) -> f64 {
    if width <= TABLED_WIDTH as usize { (width << width) as f64 * 5e-10 } else { f64::INFINITY }
}

/// The products with the odd messages of up to so many bits. Their degrees never fall.
fn short_multiples(generator: Modulus, data_bits: usize) -> impl Iterator<Item = u64> {
    let generator = generator.bits() as u64;
    (1..=(1u32 << data_bits) / 2).scan(generator, move |word, step| {
        let next = *word ^ generator << (step.trailing_zeros() + 1);
        Some(std::mem::replace(word, next))
    })
}

/// The words of weight 4 among distinct columns. The mean fourth power of the transform of the columns counts the
/// ordered quadruples that sum to zero, and 3n^2 - 2n of those are pairs of repeated columns.
fn quadruples(generator: Modulus, length: usize) -> u128 {
    let mut table = vec![0; 1 << generator.degree()];
    generator.powers().take(length).for_each(|power| table[power as usize] += 1);
    walsh_transform(&mut table);
    let square = |value: i32| u128::from(i64::from(value).pow(2) as u64);
    let ordered = table.into_iter().map(|value| square(value).pow(2)).sum::<u128>() >> generator.degree();
    let n = length as u128;
    (ordered + 2 * n - 3 * n * n) / 24
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{random, seeds};
    use crate::{Code, Request, Work};

    #[test]
    fn the_distance_and_its_words_are_those_of_the_spectrum() {
        let mut distances = std::collections::BTreeSet::new();
        for seed in seeds(150) {
            let mut random = random(seed);
            let width = if seed % 10 == 0 { random.random_range(25..=32) } else { random.random_range(1..=14) };
            let generator = Modulus::new(1 << width | random.random_range(0..1 << width) | 1).unwrap();
            let most_bits = if width > 14 { 16 } else { [14, 30, 300, 2 * STEPPED][seed as usize % 4] };
            let length = width as usize + random.random_range(most_bits / 2 - 6..=most_bits);
            let (code, request) =
                (Code::of_polynomial(generator, length), Request::default().max_weight(length.min(20)));
            let spectrum = crate::spectrum(&code, &request, &Work::default()).unwrap();
            let (d, mut multiples) = (spectrum.min_distance().unwrap(), Multiples::new(width));
            assert_eq!(multiples.reach(generator, d, length), length, "{generator} at {length}");
            assert!(multiples.reach(generator, d + 1, length) < length, "{generator} at {length}");
            assert_eq!(spectrum.at(d), &multiples.words(generator, d, length).into(), "{generator} at {length}");
            distances.insert(d);
        }
        assert!((2..=7).all(|d| distances.contains(&d)), "{distances:?}");
    }
}

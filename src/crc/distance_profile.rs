//! The longest message at which a CRC keeps each Hamming distance.
//!
//! The distance is at least d as long as no multiple of the generator with fewer than d terms fits
//! the length. So each weight needs its multiple of least degree, and only below the degrees that
//! lighter ones have reached. Weight 2 is the period. Short multiples are listed, and longer ones
//! are searched for at growing lengths.

use crate::algebra::{Digest, Modulus};
use crate::quantity::prelude::*;
use crate::spectrum::counting::{Columns, HalfWordSearch};
use crate::work::Accuracy;
use crate::work::Partial;
use crate::{Work, limits};

/// Every message of so many bits is listed.
const LISTED_BITS: u32 = 20;

/// How far one distance holds.
#[derive(Debug, PartialEq)]
pub struct Limit {
    pub distance: usize,
    /// It is proved to hold up to this many data bits.
    pub data_bits: u64,
    /// The exponents, descending, of a lighter word that one more data bit admits. Without one, the
    /// search ran out of time.
    pub witness: Option<Vec<u64>>,
}

/// The first of the words that were met, by descending exponents: one of least degree.
#[derive(Clone, Default)]
struct Shortest(Option<Vec<u64>>);

impl Partial for Shortest {
    fn merged(self, other: Self) -> Self {
        Self(self.0.into_iter().chain(other.0).min())
    }

    fn encode(&self) -> String {
        self.0.iter().flatten().map(|exponent| format!("{exponent} ")).collect::<String>() + "."
    }

    fn decode(text: &str) -> Option<Self> {
        let word = text.strip_suffix('.')?.split_whitespace().map(|it| it.parse().ok()).collect::<Option<Vec<_>>>()?;
        Some(Self((!word.is_empty()).then_some(word)))
    }
}

/// The limits for the distances from 3 to `last`, or to the first that never holds. A search that is
/// estimated to take more than `seconds` is not begun.
pub fn profile(generator: Modulus, last: usize, seconds: f64, work: &Work) -> Result<Vec<Limit>> {
    let (r, terms, listed) = (u64::from(generator.degree()), generator.bits().count_ones() as usize, listed(generator));
    // No word that is light enough has a degree below `clear`.
    let (mut shortest, mut clear) = (Shortest(Some(vec![generator.period(), 0])), u64::MAX);
    let degree = |shortest: &Shortest| shortest.0.as_ref().map_or(u64::MAX, |word| word[0]);
    let mut limits = Vec::new();
    for (weight, listed) in listed.into_iter().enumerate().take(last.min(terms + 1)).skip(2) {
        shortest = shortest.merged(Shortest(listed.map(exponents)));
        clear = clear.min(degree(&shortest));
        let mut length = r + u64::from(LISTED_BITS);
        // The multiples of a polynomial with an even number of terms all have an even number.
        while weight > 2 && (terms % 2 == 1 || weight % 2 == 0) && length < clear {
            let longer = clear.min(length + 1 + 2 * length / weight as u64).min(limits::LENGTH.most);
            let columns = Columns::Powers { generator, length: longer as usize };
            let search = HalfWordSearch::new(&columns, weight);
            if search.seconds > seconds || longer == length {
                clear = length;
                break;
            }
            let keep = |best: &mut Shortest, word: &[u32], _| {
                let word = word.iter().rev().map(|&exponent| exponent.into()).collect();
                *best = std::mem::take(best).merged(Shortest(Some(word)));
            };
            shortest = shortest.merged(search.run(&columns, work, Digest::of("shortest"), keep)?);
            (length, clear) = (longer, clear.min(degree(&shortest)));
        }
        let witness = shortest.0.clone().filter(|word| word[0] == clear);
        limits.push(Limit { distance: weight + 1, data_bits: clear - r, witness });
    }
    Ok(limits)
}

/// For each weight, the least multiple of the generator by a short odd message.
fn listed(generator: Modulus) -> [Option<u128>; 129] {
    let (mut least, mut word) = ([None; 129], generator.bits());
    for step in 1..=1u32 << (LISTED_BITS - 1) {
        let known: &mut Option<u128> = &mut least[word.count_ones() as usize];
        *known = Some(known.map_or(word, |known| known.min(word)));
        word ^= generator.bits() << (step.trailing_zeros() + 1);
    }
    least
}

fn exponents(word: u128) -> Vec<u64> {
    (0..128).rev().filter(|i| word >> i & 1 == 1).collect()
}

keys! {
    /// The longest message at which a CRC keeps each Hamming distance, whatever the code's own length.
    pub struct DistanceProfile {
        /// The last distance; 16 by default.
        max_distance: Option<usize>,
        /// The estimated CPU seconds that one search may take; 2 by default.
        seconds: Option<u32>,
    }
}

columns! {
    /// How far one distance holds.
    pub struct LongestMessage {
        /// The Hamming distance, from 3.
        #[key]
        distance: usize,
        /// It is proved to hold up to this many data bits.
        max_k: BigUint,
        /// It fails at one bit more; false marks a lower bound, for want of `seconds`.
        exact: bool,
        /// The exponents of an undetected error that one bit more admits.
        witness: Option<String>,
    }
}

impl Quantity for DistanceProfile {
    const NAME: &str = "distance-profile";
    const EXAMPLE: &str = "max_distance=8";
    const NEEDS: Option<Needs> = Some(Needs::Polynomial);
    type Row = LongestMessage;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<LongestMessage>>> {
        let last = within!(self.max_distance, 3..=Modulus::MAX_DEGREE as usize + 2)?.unwrap_or(16);
        let seconds = f64::from(within!(self.seconds, 1..=u32::MAX)?.unwrap_or(2));
        let generator = super::generator_of(case.code())?;
        let row = |Limit { distance, data_bits, witness }| LongestMessage {
            distance,
            max_k: data_bits.into(),
            exact: witness.is_some(),
            witness: witness.map(spaced),
        };
        // Up to 32 bits every search is short. Beyond, most go on until their time is up.
        let each = if generator.degree() <= 32 { 0.05 } else { seconds };
        let run = move |work: &Work| Ok(profile(generator, last, seconds, work)?.into_iter().map(row).collect());
        Ok(Plan::new(each * (last - 2) as f64, run).by("counting").with_accuracy(Accuracy::AtMost))
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::Code;
    use crate::spectrum::planner;
    use crate::testing::{random, seeds};

    #[test]
    fn each_limit_is_where_the_spectrum_says_and_its_witness_is_a_word() {
        for seed in seeds(24) {
            let generator = Modulus::new(random(seed).random_range(2..2 << (3 + seed % 12)) | 1).unwrap();
            let distance = |k: u64| {
                let code = Code::of_polynomial(generator, (k + u64::from(generator.degree())) as usize);
                let enumerator = planner::enumerator(&code, &Default::default(), &Work::default()).unwrap();
                enumerator.min_distance().unwrap().unwrap_or(usize::MAX)
            };
            for Limit { distance: d, data_bits, witness } in profile(generator, 99, 1.0, &Work::default()).unwrap() {
                assert!(distance(data_bits) >= d && distance(data_bits + 1) < d, "{generator}, d = {d}");
                let word = witness.unwrap();
                assert!(word.len() < d && word[0] == data_bits + u64::from(generator.degree()));
                assert_eq!(word.iter().fold(0, |sum, &i| sum ^ generator.powers().nth(i as usize).unwrap()), 0);
            }
        }
    }

    #[test]
    fn a_search_that_runs_out_of_time_gives_a_bound_and_no_witness() {
        let limits = profile(Modulus::new(0x1_04c1_1db7).unwrap(), 5, 1e-3, &Work::default()).unwrap();
        assert!(limits[2].witness.is_none() && (21..2974).contains(&limits[2].data_bits), "{limits:?}");
    }
}

//! What a decoder makes of a word of all zeros or all ones, as a dead bus or a wiped row delivers it.

use super::syndromes;
use crate::channel::decoder;
use crate::quantity::prelude::*;
use crate::{Code, Request, Work};

keys! {
    /// What the decoder makes of the all-zero and the all-one word, under the encoder's inversion if it has one.
    pub struct StuckWords {
        /// The errors that the decoder corrects; by default (d - 1) / 2.
        radius: Option<usize>,
    }
}

columns! {
    /// The fates of the two stuck words.
    pub struct StuckFates {
        /// The all-zero word is `unseen`, `miscorrected` or `flagged`.
        all_zero_word: &'static str,
        /// The same for the all-one word.
        all_one_word: &'static str,
    }
}

impl Quantity for StuckWords {
    const NAME: &str = "stuck-words";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = StuckFates;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<StuckFates>>> {
        let (code, columns) = (case.code(), syndromes::columns_of(case.code())?);
        Ok(case.enumerator()?.then(move |enumerator, work| {
            let radius = decoder::radius(self.radius, code.length(), enumerator.min_distance()?)?;
            let [zeros, ones] = syndromes::of_stuck_words(&columns, code.inversion());
            let fate = |syndrome| fate(&columns, syndrome, radius, work);
            Ok(vec![StuckFates { all_zero_word: fate(zeros)?, all_one_word: fate(ones)? }])
        }))
    }
}

fn fate(columns: &[u64], syndrome: u64, radius: usize, work: &Work) -> Result<&'static str> {
    if syndrome == 0 {
        return Ok("unseen");
    }
    let is_corrected = match radius {
        0 => false,
        1 => columns.contains(&syndrome),
        // Modulo the syndrome, its errors are codewords, and the only ones that are so light.
        _ => {
            let folded: Vec<u64> = columns.iter().map(|&column| column.min(column ^ syndrome)).collect();
            let quiet = Work { observer: None, ..work.unshared() };
            let light =
                crate::spectrum(&Code::from_columns(64, &folded), &Request::default().max_weight(radius), &quiet)?;
            light.min_distance().is_some()
        }
    };
    Ok(if is_corrected { "miscorrected" } else { "flagged" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Bits;
    use crate::testing::{code, random, words};

    #[test]
    fn a_stuck_word_is_miscorrected_if_a_codeword_lies_within_the_radius() {
        use rand::Rng;
        let mut seen = std::collections::BTreeSet::new();
        for (spelling, radius) in [("hsiao k=6", 1), ("bch n=15 k=7", 2), ("bch n=15 k=5", 3), ("hsiao k=6", 0)] {
            for seed in 0..12 {
                let (plain, mut random) = (code(spelling), random(seed));
                let inversion = Bits::from_fn(plain.length(), |_| random.random_ratio(seed as u32, 24));
                let stored = words(plain.basis(crate::Side::Code)).into_iter().map(|word| (word ^ &inversion).weight());
                let nearest = [stored.clone().min().unwrap(), plain.length() - stored.max().unwrap()];
                let expected = nearest.map(|distance| match distance {
                    0 => "unseen",
                    _ if distance <= radius => "miscorrected",
                    _ => "flagged",
                });
                let (code, work) = (plain.inverted_by(Some(inversion.clone())), Work::default());
                let row = StuckWords { radius: Some(radius) }.only_row(&Case::new(Some(&code), &[], &work)).unwrap();
                assert_eq!([row.all_zero_word, row.all_one_word], expected, "{spelling}, seed {seed}");
                seen.extend(expected);
            }
        }
        assert_eq!(seen.len(), 3);
    }
}

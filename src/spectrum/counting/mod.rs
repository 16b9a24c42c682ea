//! Low weights by direct counting: the words of weight w are the sets of w parity-check columns
//! that add up to zero. It takes any binary code with at most 64 checks, and its cost grows with
//! the length and the weight, where that of a whole spectrum doubles with each check. [`search`] has the steps.

mod search;
mod table;

pub use search::{Columns, HalfWordSearch};

use super::planner::{Counts, Method};
use crate::algebra::Digest;
use crate::code::Needs;
use crate::work::Offer;
use crate::work::{Estimate, Partial, Plan, Tally};
use crate::{Code, Work};

pub const METHOD: Method = Method {
    name: "counting",
    summary: "counts low weights alone by meeting in the middle, with the shifts of a CRC; up to 64 check bits",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, request| {
        plan(
            code,
            request
                .light_weights(code)
                .ok_or("it counts only the low weights of the code itself; give --max-weight")?,
        )
    },
};

/// Halves of heavier words could never be listed.
const HEAVIEST: usize = 40;

/// A number of words.
#[derive(Default)]
pub struct Count(pub u128);

impl Partial for Count {
    fn merged(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    fn encode(&self) -> String {
        self.0.to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        text.parse().ok().map(Self)
    }
}

/// The columns of a code, as powers of x if it is a polynomial code.
pub fn columns(code: &Code) -> Option<Columns> {
    match code.generator_polynomial() {
        Some(generator) => Some(Columns::Powers { generator, length: code.length() }),
        None => Some(Columns::Listed { columns: code.syndromes()?, checks: code.redundancy() }),
    }
}

/// The searches for the words of each weight from 2 up, and the positions of those of weight 1.
pub(super) struct Searches {
    pub columns: Columns,
    pub zero_columns: Vec<usize>,
    pub by_weight: Vec<(usize, HalfWordSearch)>,
    pub estimate: Estimate,
}

impl Searches {
    pub fn up_to(code: &Code, last: usize) -> Result<Self, String> {
        let (mut syndromes, columns) =
            code.syndromes().zip(columns(code)).ok_or("it takes at most 64 binary checks")?;
        if last > HEAVIEST {
            return Err(format!("it counts weights up to {HEAVIEST}; give a lower --max-weight"));
        }
        let zero_columns = (0..syndromes.len()).filter(|&j| last > 0 && syndromes[j] == 0).collect();
        syndromes.sort_unstable();
        let twins: f64 =
            syndromes.chunk_by(u64::eq).map(|equal| equal.len() as f64 * (equal.len() - 1) as f64 / 2.0).sum();
        let step = if code.is_even() { 2 } else { 1 };
        let by_weight: Vec<_> =
            (2..=last).step_by(step).map(|weight| (weight, HalfWordSearch::new(&columns, weight))).collect();
        // Equal columns make far more words than chance would, and each is met by itself.
        let of_twins = |weight: usize| (1..=weight / 2).map(|i| twins / i as f64).product::<f64>() * 1e-7;
        let seconds = 1e-4 + by_weight.iter().map(|(weight, search)| search.seconds + of_twins(*weight)).sum::<f64>();
        let size = format!("{:.1e} half-words", by_weight.iter().map(|(_, search)| search.steps).sum::<f64>().max(1.0));
        let estimate = Estimate { size: Some(format!("{size} of the code")), ..Estimate::new(seconds) };
        Ok(Self { columns, zero_columns, by_weight, estimate })
    }
}

/// The plan for the weights up to `last`.
pub(super) fn plan(code: &Code, last: usize) -> Offer<'_, Counts> {
    let Searches { columns, zero_columns, by_weight, estimate } = Searches::up_to(code, last)?;
    Ok(Plan::estimated(estimate, move |work: &Work| {
        let columns = if work.second_run { columns.reversed() } else { columns };
        let mut tally = Tally::from_counts([1, zero_columns.len()]);
        for (weight, search) in by_weight {
            let add = |count: &mut Count, _: &[u32], places| count.0 += places as u128;
            tally.add(weight, search.run(&columns, work, Digest::of("count"), add)?.0);
        }
        Ok(Counts::Light(tally))
    }))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use crate::algebra::Modulus;
    use crate::spectrum::planner;
    use crate::testing::{code, random, seeds, small_code};
    use crate::{Code, Request, Work, spectrum};

    fn assert_equals_enumeration(code: &Code, last: usize, second_run: bool) {
        let [counted, listed] = ["counting", "gray"].map(|method| {
            spectrum(code, &Request::default().max_weight(last).method(method), &Work { second_run, ..Work::default() })
        });
        assert_eq!(counted.unwrap(), listed.unwrap(), "{code}, {:?}", code.generator_polynomial());
    }

    #[test]
    fn counts_equal_enumeration() {
        for seed in seeds(150) {
            assert_equals_enumeration(&small_code(seed, 16), seed as usize % 11, seed % 4 == 0);
            let mut random = random(seed);
            let generator = Modulus::new(random.random_range(2..2 << (1 + seed % 12)) | 1).unwrap();
            let (last, longest) = [(3, 300), (4, 100), (5, 50), (8, 14)][seed as usize / 12 % 4];
            let length = generator.degree() as usize + random.random_range(1..=longest);
            assert_equals_enumeration(&Code::of_polynomial(generator, length), last, seed % 5 == 0);
        }
    }

    #[test]
    fn units_add_up() {
        assert_equals_enumeration(&code("crc name=crc-21/can-fd k=22"), 12, false);
        assert_equals_enumeration(&code("ebch n=256 k=239").apply("shorten", &[("to", "130")]).unwrap(), 6, false);
    }

    #[test]
    fn the_planner_counts_where_that_is_cheaper() {
        let method = |spelling, last| {
            planner::choose(&code(spelling), &Request::default().max_weight(last), &Work::default())
                .unwrap()
                .estimate
                .method
        };
        assert_eq!(method("crc name=crc-32 k=2975", 4), "counting");
        assert_eq!(method("crc name=crc-64/xz k=1000", 6), "counting");
        assert_ne!(method("crc name=crc-32 k=12112", 6), "counting");
    }
}

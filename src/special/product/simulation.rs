//! Seeded arrays with independent errors, and how often the decoder fails on them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rand::RngCore;

use super::Product;
use super::decoder::{Position, ProductDecoder};
use crate::algebra::exact::{fraction, power, whole};
use crate::algebra::{Digest, Rational};
use crate::work::{Job, Tally, stream};
use crate::{Result, Side, Work};

/// About how many errors and lines a unit goes through.
const UNIT_STEPS: u64 = 1 << 22;

/// Failures in some number of trials.
pub struct Sample {
    pub failures: u64,
    pub trials: u64,
}

impl Sample {
    pub fn share(&self) -> Rational {
        fraction(self.failures, self.trials)
    }

    /// Wilson's 95% interval, rounded outwards to a tenth of one trial's share or finer.
    pub fn interval(&self) -> [Rational; 2] {
        let (z, scale) = (fraction(196, 100), power(10, self.trials.ilog10() as usize + 1));
        let (failures, z2) = (whole(self.failures), &z * &z);
        let variance = &failures * (whole(1) - self.share()) + &z2 / whole(4);
        let radius = z * fraction((variance * whole(1_000_000)).to_integer().sqrt() + 1, 1000);
        let (centre, total) = (failures + &z2 / whole(2), z2 + whole(self.trials));
        let (low, high) = ((&centre - &radius) / &total * &scale, (centre + radius) / total * &scale);
        [low.floor(), high.ceil()].map(|end| (end / &scale).clamp(whole(0), whole(1)))
    }
}

fn steps_per_array(n: usize, p: &Rational) -> u64 {
    (p * whole(n * n)).to_integer().to_u64().unwrap_or(u64::MAX) + n as u64
}

pub fn seconds(n: usize, p: &Rational, trials: u64) -> f64 {
    trials as f64 * steps_per_array(n, p) as f64 * 2.5e-8
}

/// The failures of the real decoder and of the idealised one, on the same arrays.
///
/// The decoder goes by syndromes alone, so sending the zero array loses nothing. The arrays depend on the
/// seed, the length and p, so that decoders of one length are compared on equal terms.
pub fn run(product: &Product, p: &Rational, trials: u64, seed: u64, work: &Work) -> Result<[Sample; 2]> {
    let (n, checks) = (product.code.length(), product.code.basis(Side::Dual));
    let (decoder, channel) = (ProductDecoder::new(checks.columns(), product.most_erasures), Channel::new(n, p));
    let per_unit = (UNIT_STEPS / steps_per_array(n, p)).max(1);
    let id = Digest::of(format!("product 1 {} {p} {trials} {seed}", product.most_erasures)).with(checks.digest());
    let tally: Tally = work.gather(Job { label: "arrays", id, units: trials.div_ceil(per_unit) }, |unit| {
        let (mut random, mut errors, mut failures) = (stream(seed, &format!("arrays {unit}")), Vec::new(), [0u64; 2]);
        for _ in 0..per_unit.min(trials - unit * per_unit) {
            channel.draw(&mut errors, &mut random);
            failures[0] += u64::from(decoder.decode(&errors).is_none_or(|ones| !ones.is_empty()));
            failures[1] += u64::from(decoder.fails_if_idealised(&errors));
        }
        Tally::from_counts(failures)
    })?;
    Ok([0, 1].map(|which| Sample { failures: tally.get(which).to_u64().unwrap_or(trials), trials }))
}

/// At g, 2^64 times the chance that the next g + 1 cells are right. Integers make every machine agree.
struct Channel(Vec<u128>);

impl Channel {
    fn new(n: usize, p: &Rational) -> Self {
        let right = whole(1) - p;
        let chances = (0..n).scan(BigInt::from(1) << 128, |chance: &mut BigInt, _| {
            *chance = &*chance * right.numer() / right.denom();
            (&*chance >> 64u8).to_u128()
        });
        Self(chances.collect())
    }

    /// Jumps from error to error, by at most a line at a time.
    fn draw(&self, errors: &mut Vec<Position>, random: &mut impl RngCore) {
        let (n, mut row, mut column) = (self.0.len(), 0, 0);
        errors.clear();
        while row < n {
            let draw = u128::from(random.next_u64());
            let gap = if draw < self.0[n - 1] { n } else { self.0.partition_point(|&chance| draw < chance) };
            column += gap;
            if column >= n {
                (row, column) = (row + 1, column - n);
            }
            if gap < n && row < n {
                errors.push((row, column));
                column += 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_is_hit_at_the_rate_of_the_channel() {
        for (percent, hits) in [(0, 0..=0), (10, 1800..=2200), (100, 20_000..=20_000)] {
            let (channel, mut random) = (Channel::new(4, &fraction(percent, 100)), crate::testing::random(1));
            let (mut counts, mut errors) = ([[0; 4]; 4], Vec::new());
            for _ in 0..20_000 {
                channel.draw(&mut errors, &mut random);
                errors.iter().for_each(|&(row, column)| counts[row][column] += 1);
            }
            assert!(counts.as_flattened().iter().all(|count| hits.contains(count)), "{counts:?}");
        }
    }

    #[test]
    fn the_interval_is_wilsons_rounded_outwards() {
        // The ends are the roots of (share - x)^2 trials = 1.96^2 x (1 - x): 0.0552 and 0.1744, then 0 and 0.0370.
        assert_eq!(Sample { failures: 10, trials: 100 }.interval(), [fraction(55, 1000), fraction(175, 1000)]);
        assert_eq!(Sample { failures: 0, trials: 100 }.interval(), [whole(0), fraction(38, 1000)]);
    }
}

//! The spectra of a doubled code from those of its seed, of length h and redundancy r.
//!
//! A dual word is a dual word of the seed twice, or one of 2^r words of weight h. A codeword is a pair
//! (a, a + c) with c in the seed and a + c of even weight: for c of weight u > 0 that gives
//! 2^(u-1) z^u (1 + z^2)^(h-u), and for c = 0 the terms of (1 + z^2)^h whose degree 4 divides.
//! These are Theorems 7 and 8 of Afanassiev and Davydov, "Weight Spectrum of Quasi-Perfect Binary Codes
//! with Distance 4" (2017), made to hold for seeds of any distance and length. One doubling costs h^2
//! long additions for the code, and next to nothing for the dual.

use num_bigint::BigUint;

use super::planner::{Counts, Method, whole_side};
use super::{Request, methods};
use crate::algebra::{BitMatrix, Bits};
use crate::code::Needs;
use crate::work::Offer;
use crate::work::Tally;
use crate::{Code, Side, Work, limits};

pub const METHOD: Method = Method {
    name: "doubling",
    summary: "for a doubled code: the spectrum by recursion from that of its seed",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, _| plan(code, Side::Code),
};

pub const DUAL_METHOD: Method = Method {
    name: "dual-doubling",
    summary: "for a doubled code: the dual spectrum by recursion from that of its seed",
    needs: Needs::BinaryMatrix,
    version: 1,
    plan: |code, _| plan(code, Side::Dual),
};

fn plan(code: &Code, side: Side) -> Offer<'_, Counts> {
    let n = code.length();
    if side == Side::Code && (n as u64).pow(2) > limits::SPECTRUM_BITS.most {
        return Err("its whole spectrum is too large; use dual-doubling".into());
    }
    let seed = std::iter::successors(halved(code), halved).last();
    let seed = seed.ok_or("its parity checks are not two equal halves under a row that tells them apart")?;
    let plans = methods().filter_map(|method| method.offer(&seed, &Request::default()).ok());
    let recursion = if side == Side::Code { (n as f64).powi(2) * (1e-8 + n as f64 * 1e-11) } else { 0.0 };
    let seconds = plans.map(|plan| plan.estimate.seconds).fold(f64::INFINITY, f64::min) + recursion + 1e-5;
    let doublings = (n / seed.length()).ilog2() as usize;
    let size = format!("{doublings} doublings from the {seed} seed");
    let run = move |work: &Work| {
        let counts = crate::spectrum(&seed, &Request::default().side(side), work)?.counts;
        Ok((0..doublings).fold(counts, |counts, done| match side {
            Side::Code => doubled(&counts, seed.length() << done),
            Side::Dual => doubled_dual(&counts, seed.length() << done),
        }))
    };
    Ok(whole_side(side, &size, seconds, run))
}

/// The code that this one is the double of, whatever matrix it was given by.
fn halved(code: &Code) -> Option<Code> {
    let (half, r) = (code.length() / 2, code.redundancy());
    if code.length() % 2 == 1 || r > half + 1 {
        return None;
    }
    code.admit_basis(Side::Dual).ok()?;
    let rows = code.basis(Side::Dual).rows();
    let repeats = |row: &Bits| (1..half).all(|j| row.get(j) ^ row.get(half + j) == row.get(0) ^ row.get(half));
    let left = |row: &Bits| Bits::from_fn(half, |j| row.get(j));
    let seed = rows.iter().all(repeats).then(|| BitMatrix::new(half, rows.iter().map(left).collect()))?;
    // The rank drops just when some dual word is zero on the left, and so all ones on the right.
    Some(Code::spanned(Side::Dual, seed)).filter(|seed| seed.redundancy() + 1 == r)
}

fn doubled_dual(seed: &Tally, half: usize) -> Tally {
    seed.iter().map(|(weight, count)| (2 * weight, count.clone())).chain([(half, seed.total())]).collect()
}

fn doubled(seed: &Tally, half: usize) -> Tally {
    // Horner's rule in 1 + z^2, with the term of the zero word left out.
    let mut counts = vec![BigUint::ZERO; 2 * half + 1];
    for u in 1..=half {
        for weight in (2..2 * u).rev() {
            let (below, rest) = counts.split_at_mut(weight);
            rest[0] += &below[weight - 2];
        }
        counts[u] += seed.get(u) << (u - 1);
    }
    let mut choices = BigUint::from(1u8);
    for pairs in 0..=half {
        if pairs % 2 == 0 {
            counts[2 * pairs] += &choices;
        }
        choices = choices * (half - pairs) / (pairs + 1);
    }
    Tally::from_counts(counts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, seeds, small_code};

    #[test]
    fn both_recursions_equal_enumeration_for_seeds_of_any_distance_and_length() {
        for seed in seeds(200) {
            let doubled =
                small_code(seed, 9).apply("double", &[("times", ["1", "2", "3"][seed as usize / 3 % 3])]).unwrap();
            let by_generator = Code::spanned(Side::Code, doubled.basis(Side::Code).clone());
            for (method, side) in [("doubling", Side::Code), ("dual-doubling", Side::Dual)] {
                let by = |code, method| {
                    crate::spectrum(code, &Request::default().side(side).method(method), &Work::default())
                };
                assert_eq!(by(&by_generator, method).unwrap(), by(&doubled, "gray").unwrap(), "seed {seed}");
            }
        }
    }

    #[test]
    fn whatever_passes_for_a_double_is_the_double_of_its_seed() {
        for code in seeds(2000).map(|seed| small_code(seed, 6)) {
            let again = halved(&code).map(|seed| seed.apply("double", &[]).unwrap());
            assert!(again.is_none_or(|again| again.basis(Side::Dual) == code.basis(Side::Dual)), "{code:?}");
        }
        assert!(halved(&code("panchenko r=8")).is_some() && halved(&code("hsiao k=64")).is_none());
    }
}

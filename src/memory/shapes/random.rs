//! All errors of one weight w.
//!
//! A decoder that corrects by weight needs only the spectrum. For any other, the errors with a syndrome in a set D
//! number 2^-r sum_u D^(u) K_w(|uH|), where D^ is the Walsh-Hadamard transform of D and K_w is Krawtchouk's
//! polynomial (MacWilliams and Sloane, "The Theory of Error-Correcting Codes", chapter 5). That takes r 2^r steps
//! at any weight, and a listing takes C(n, w).

use std::rc::Rc;

use num_bigint::BigInt;

use super::Census;
use crate::algebra::exact::{binomial, subsets};
use crate::algebra::krawtchouk::krawtchouk;
use crate::algebra::walsh_transform;
use crate::channel::decoder::miscorrected_patterns;
use crate::memory::decoder::{Correctable, SyndromeTable};
use crate::quantity::Case;
use crate::work::{Offer, Plan, cheapest};
use crate::{Result, Side, Work};

/// The two transforms of this many bits take half a gigabyte.
const TRANSFORMED_BITS: usize = 26;

pub fn plan<'a>(case: &Case<'a>, columns: Vec<u64>, table: SyndromeTable, weight: usize) -> Result<Plan<'a, Census>> {
    cheapest(&format!("counting the errors of {weight} bits"), None, case.work, offers(case, columns, table, weight))
}

pub fn offers<'a>(
    case: &Case<'a>,
    columns: Vec<u64>,
    table: SyndromeTable,
    weight: usize,
) -> [(&'static str, Offer<'a, Census>); 3] {
    let (n, correctable) = (columns.len(), table.correctable);
    let bits = 64 - columns.iter().fold(0, |any, column| any | column).leading_zeros() as usize;
    let shared = Rc::new((columns, table));
    let listed = shared.clone();
    let listing = Plan::new(subsets(n, weight) * 2e-8, move |work| by_listing(&listed.0, &listed.1, weight, 0, work));
    let transform = match bits <= TRANSFORMED_BITS {
        true => {
            let krawtchouk_seconds = n.min(1 << bits).min(8 * n.isqrt()) as f64 * (weight as f64).powi(2) * 1e-8;
            let seconds = ((bits + 2) << bits) as f64 * 1.5e-9 + krawtchouk_seconds;
            Ok(Plan::new(seconds, move |_| Ok(by_transform(&shared.0, &shared.1, bits, weight))))
        }
        false => Err(format!("it takes at most {TRANSFORMED_BITS} check bits")),
    };
    [("listing", Ok(listing)), ("transform", transform), ("spectrum", by_spectrum(case, correctable, weight))]
}

/// The errors of `weight` of these columns, beside other bits whose syndrome is `fixed`.
fn by_listing(columns: &[u64], table: &SyndromeTable, weight: usize, fixed: u64, work: &Work) -> Result<Census> {
    work.go_on()?;
    if weight == 1 {
        return Ok(Census::of_listed(columns.iter().map(|column| column ^ fixed), table));
    }
    if 2 * weight > columns.len() + 1 {
        // Listing the bits that are spared keeps the recursion shallow.
        let fixed = columns.iter().fold(fixed, |sum, column| sum ^ column);
        return match columns.len() - weight {
            0 => Ok(Census::of_listed([fixed].into_iter(), table)),
            spared => by_listing(columns, table, spared, fixed, work),
        };
    }
    let mut census = Census::default();
    for last in weight - 1..columns.len() {
        census.add(&by_listing(&columns[..last], table, weight - 1, fixed ^ columns[last], work)?, 1);
    }
    Ok(census)
}

fn by_transform(columns: &[u64], table: &SyndromeTable, bits: usize, weight: usize) -> Census {
    let transformed = |syndromes: &[u64]| {
        let mut counts = vec![0; 1 << bits];
        syndromes.iter().for_each(|&syndrome| counts[syndrome as usize] += 1);
        walsh_transform(&mut counts);
        counts
    };
    // For each weight of a word of the dual: the sum of D^, and the number of words.
    let n = columns.len();
    let mut sums = vec![(0i64, 0i64); n + 1];
    for (balance, accepted) in transformed(columns).into_iter().zip(transformed(table.accepted())) {
        let sum = &mut sums[(n as i32 - balance) as usize / 2];
        *sum = (sum.0 + i64::from(accepted), sum.1 + 1);
    }
    let (mut accepted, mut unseen) = (BigInt::ZERO, BigInt::ZERO);
    for (dual_weight, (signed, words)) in sums.into_iter().enumerate().filter(|(_, sum)| sum.1 > 0) {
        let value = krawtchouk(2, n, dual_weight).nth(weight).unwrap_or_default();
        accepted += &value * signed;
        unseen += value * words;
    }
    Census { all: binomial(n, weight).into(), accepted: accepted >> bits, unseen: unseen >> bits }
}

fn by_spectrum<'a>(case: &Case<'a>, correctable: Correctable, weight: usize) -> Offer<'a, Census> {
    let Correctable::Weight(radius) = correctable else { return Err("the decoder must correct by weight".into()) };
    let plan = case.spectrum(Side::Code, Some(weight + radius)).map_err(|error| error.to_string())?;
    Ok(plan.map(move |spectrum| {
        let all = binomial(spectrum.length(), weight);
        let accepted = if weight <= radius { all.clone() } else { miscorrected_patterns(&spectrum, radius, weight) };
        Census { all: all.into(), accepted: accepted.into(), unseen: spectrum.at(weight).clone().into() }
    }))
}

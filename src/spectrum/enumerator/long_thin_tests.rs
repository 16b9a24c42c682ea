//! Every method on every kernel, forced on codes that are long but have few rows.
//!
//! Their words can be listed, and their lengths cross every boundary of a machine word, a lane and a section.

use std::collections::BTreeMap;

use rand::Rng;
use rayon::prelude::*;

use crate::algebra::{BitMatrix, Bits};
use crate::spectrum::{gray, macwilliams, methods, planner};
use crate::testing::{code, listed_spectrum, random, random_matrix, random_symbols};
use crate::work::Tally;
use crate::{Code, Kernel, Request, Side, Work, spectrum};

/// A method that would need longer for a code is not forced on it.
const MOST_SECONDS: f64 = 0.5;

/// A code, and the spectrum of the side that its few rows span.
struct Thin {
    code: Code,
    side: Side,
    counts: Tally,
}

impl Thin {
    fn binary(side: Side, rows: BitMatrix) -> Self {
        Self { counts: listed(&rows), code: Code::spanned(side, rows), side }
    }

    fn random(side: Side, height: usize, n: usize) -> Self {
        Self::binary(side, random_matrix(&mut random(n as u64), height, n, 0.5))
    }

    fn over_field(q: usize, height: usize, n: usize) -> Self {
        let code = Code::from_matrix(Side::Code, random_symbols(&mut random(n as u64), q, height.min(n), n, 1.0));
        Self { counts: Tally::from_counts(listed_spectrum(&code)), code, side: Side::Code }
    }

    /// Two codes on interleaved positions. The sum has too many words to list at every length, but its parts have not.
    fn direct_sum(height: usize, n: usize) -> Self {
        let mut random = random(n as u64);
        let parts = [0, 1].map(|part| {
            let rows = (0..(height + part) / 2).map(|_| Bits::from_fn(n, |i| i % 2 == part && random.random()));
            BitMatrix::new(n, rows.collect())
        });
        let (mut counts, [first, second]) = (Tally::default(), parts.each_ref().map(listed));
        for (weight, count) in first.iter() {
            second.iter().for_each(|(rest, ways)| counts.add(weight + rest, count * ways));
        }
        let rows = BitMatrix::new(n, [parts[0].rows(), parts[1].rows()].concat());
        Self { code: Code::spanned(Side::Code, rows), side: Side::Code, counts }
    }

    /// The words of a short period: a cyclic code, which for an even length is extended.
    fn cyclic(n: usize) -> Self {
        let cycle = if n.is_multiple_of(2) { n - 1 } else { n };
        let period = [7, 5, 3].into_iter().find(|&period| cycle.is_multiple_of(period)).unwrap_or(1);
        let rows = (0..period).map(|phase| Bits::from_fn(n, |i| i % period == phase || i == cycle));
        Self::binary(Side::Code, BitMatrix::new(n, rows.collect()))
    }

    /// The parity checks of a seed twice, under a row that tells the halves apart.
    fn doubled(n: usize) -> Self {
        let (half, seed) = (n.div_ceil(2), random_matrix(&mut random(n as u64), 3, n.div_ceil(2), 0.5));
        let twice = seed.rows().iter().map(|row| Bits::from_fn(n, |i| row.get(i % half)));
        Self::binary(Side::Dual, BitMatrix::new(n, twice.chain([Bits::from_fn(n, |i| i >= half)]).collect()))
    }

    /// Compares what the method gives for the thin side or, failing that, for the light words of the code.
    /// Returns whether it takes this code.
    fn tries(&self, method: &str) -> bool {
        let (q, n) = (self.code.field_size(), self.code.length());
        let last = n.min(if n <= 130 { 3 } else { 2 });
        let offer = |request: Request| {
            let estimate = planner::choose(&self.code, &request, &Work::default()).ok()?.estimate;
            (estimate.seconds < MOST_SECONDS).then_some((request, estimate.vectorised))
        };
        let forced = || Request::default().method(method);
        let Some((request, is_vectorised)) =
            offer(forced().side(self.side)).or_else(|| offer(forced().max_weight(last)))
        else {
            return false;
        };
        let expected = match (request.max_weight, self.side) {
            (None, _) => self.counts.clone(),
            (Some(_), Side::Dual) => macwilliams::transform_over(q, n, &self.counts, last).unwrap(),
            (Some(_), Side::Code) => (0..=last).map(|weight| (weight, self.counts.get(weight).clone())).collect(),
        };
        // Over a larger field the lanes are used also where they do not set the pace.
        let kernels = if is_vectorised || q > 2 { Kernel::available() } else { vec![Kernel::default()] };
        for kernel in kernels {
            let found = spectrum(&self.code, &request, &Work::default().with_kernel(kernel));
            let found = found.map(|it| it.to_string()).map_err(|error| error.to_string());
            assert_eq!(found, Ok(expected.to_string()), "{method} on {kernel}, for {}", self.code);
        }
        true
    }
}

fn listed(rows: &BitMatrix) -> Tally {
    gray::coset(&Bits::zeros(rows.width()), rows.reduced().rows())
}

/// The methods that took a code of this length.
fn force_every_method(n: usize) -> Vec<&'static str> {
    let general = [Thin::random(Side::Dual, 5, n), Thin::over_field(3 + n % 3, 4, n)];
    // The vector lanes are not reached with fewer rows.
    let for_lanes = Thin::random(Side::Code, 12, n);
    // These cost more, so a method gets the first that it takes, and only if it takes none of the others.
    let special = [Thin::cyclic(n), Thin::doubled(n), Thin::direct_sum(21, n)];
    let mut taken = Vec::new();
    for method in methods().map(|method| method.name) {
        let mut tried = general.iter().filter(|thin| thin.tries(method)).count();
        let plan = planner::choose(&for_lanes.code, &Request::default().method(method), &Work::default());
        if plan.is_ok_and(|plan| plan.estimate.vectorised) {
            tried += usize::from(for_lanes.tries(method));
        }
        if tried > 0 || special.iter().any(|thin| thin.tries(method)) {
            taken.push(method);
        }
    }
    taken
}

/// Forces the methods at these lengths. Those that serve any length must have taken a good part of them.
fn force_at(lengths: Vec<usize>) {
    let mut taken: BTreeMap<&str, usize> = BTreeMap::new();
    for method in lengths.par_iter().flat_map_iter(|&n| force_every_method(n)).collect::<Vec<_>>() {
        *taken.entry(method).or_default() += 1;
    }
    let everywhere = ["gray", "transform", "trellis", "trellis-halves"];
    assert!(everywhere.iter().all(|method| taken.get(method) == Some(&lengths.len())), "{taken:?}");
    // Its estimate passes the limit at a few hundred positions.
    assert!(taken.get("orbits").is_some_and(|&count| count > 5), "{taken:?}");
    for method in ["long-transform", "lookup", "lines", "dual-doubling", "counting"] {
        assert!(taken.get(method).is_some_and(|&count| 4 * count > lengths.len()), "{taken:?}");
    }
}

#[test]
fn at_each_length_to_300() {
    force_at((1..=300).collect());
}

#[test]
fn round_each_multiple_of_64_to_4200() {
    force_at((320..=4200).step_by(64).flat_map(|n| [n - 1, n, n + 1]).collect());
}

#[test]
fn on_first_order_reed_muller_codes() {
    for m in 3..=12 {
        let code = code(&format!("reed-muller r=1 m={m}"));
        let counts = Tally::from_iter([(0, 1u32), (1 << (m - 1), (2 << m) - 2), (1 << m, 1)]);
        let thin = Thin { code, side: Side::Code, counts };
        assert!(methods().filter(|method| thin.tries(method.name)).count() >= 5, "m = {m}");
    }
}

#[test]
fn where_a_weight_outgrows_16_bits() {
    for n in [32_767, 32_768, 65_535, 65_536, 65_537] {
        assert!(Thin::random(Side::Code, 12, n).tries("transform"), "length {n}");
        assert!(Thin::direct_sum(21, n).tries("long-transform"), "length {n}");
    }
}

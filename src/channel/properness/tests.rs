use rand::Rng;

use super::*;
use crate::algebra::real::decimal::stored;
use crate::spectrum::planner;
use crate::testing::{code, random, random_matrix, seeds, small_code};
use crate::work::Tally;
use crate::{Code, Request, Work};

fn enumerator(code: &Code) -> Enumerator {
    planner::enumerator(code, &Request::default(), &Work::default()).unwrap()
}

fn given(q: usize, n: usize, side: Side, counts: &str) -> Enumerator {
    Enumerator::new(q, n, side, Tally::parse(counts).unwrap()).unwrap()
}

fn both(verdicts: &Verdicts) -> (Option<bool>, Option<bool>) {
    (verdicts.proper, verdicts.good)
}

#[test]
fn verdicts_and_evidence_agree_with_the_curve() {
    let ternary = [given(3, 5, Side::Code, "0:1 3:8"), given(3, 11, Side::Dual, "0:1 6:132 9:110")];
    let mut seen = std::collections::BTreeSet::new();
    for enumerator in seeds(120).map(|seed| enumerator(&small_code(seed, 14))).chain(ternary) {
        let (q, found) = (enumerator.field_size(), evidence(&enumerator, 0).unwrap());
        let at = |p: &Rational| symmetric::undetected(&enumerator, p, 0).unwrap().exact().unwrap().clone();
        let grid: Vec<Rational> = (0..=16).map(|i| at(&fraction(i * (q - 1), 16 * q))).collect();
        seen.insert(both(&found.verdicts));
        match &found.witness {
            None => assert!(found.verdicts.proper == Some(true) && grid.is_sorted(), "{enumerator:?}"),
            Some(p) => assert!(at(&(p + fraction(1, power(10, 20)))) < at(p), "{enumerator:?}"),
        }
        let highest = found.peak.as_ref().map_or(&grid[16], |peak| peak.undetected.exact().unwrap());
        assert!(grid.iter().all(|value| value <= highest), "{enumerator:?}");
        assert_eq!(found.peak.is_some(), found.verdicts.good == Some(false));
        assert!(found.peak.is_none_or(
            |peak| peak.excess.to_string() == stored(&(peak.undetected.exact().unwrap() / &grid[16] - whole(1)))
        ));
    }
    assert!(seen.contains(&(Some(true), Some(true))) && seen.contains(&(Some(false), Some(false))));
}

#[test]
fn pieces_prove_what_roots_do_from_either_side() {
    let codes = seeds(60).map(|seed| {
        let mut random = random(seed);
        let (height, n) = (random.random_range(2..=10), random.random_range(12..=70));
        let side = [Side::Code, Side::Dual][seed as usize % 2];
        enumerator(&Code::spanned(side, random_matrix(&mut random, height, n, [0.5, 0.3, 0.5][seed as usize % 3])))
    });
    let others = [given(3, 11, Side::Dual, "0:1 6:132 9:110"), given(4, 9, Side::Code, "0:1 4:15")];
    let (mut closed, mut all) = (0, 0);
    for known in codes.chain(others) {
        let exact = by_roots(&known).unwrap();
        for side in [&known, &known.transformed()] {
            let found = by_pieces(side).unwrap();
            assert!(found.proper.is_none_or(|it| Some(it) == exact.proper), "{side:?}");
            assert!(found.good.is_none_or(|it| Some(it) == exact.good), "{side:?}");
            if found.reason.is_none() {
                let tops = |verdicts: &Verdicts| -> Vec<_> {
                    verdicts.summits.iter().map(|it| locate(&Curve::new(side), it, 6).unwrap()).collect()
                };
                assert_eq!((both(&found), tops(&found)), (both(&exact), tops(&exact)), "{side:?}");
            }
        }
        all += 1;
        closed += usize::from(by_pieces(&known).unwrap().reason.is_none());
    }
    assert!(closed * 10 >= all * 9, "{closed} of {all}");
}

#[test]
fn long_codes_of_known_kinds_close() {
    for spelling in ["hamming r=16", "ebch n=1024 k=1003", "ebch n=1024 k=11"] {
        assert_eq!(both(&by_pieces(&enumerator(&code(spelling))).unwrap()), (Some(true), Some(true)), "{spelling}");
    }
    // One word of weight w peaks at p = w / n.
    let found = evidence(&given(2, 5000, Side::Code, "0:1 1500:1"), 0).unwrap();
    assert_eq!([found.witness.unwrap(), found.peak.unwrap().p].map(|p| stored(&p)), ["4e-1", "3e-1"]);
}

#[test]
fn a_proof_that_does_not_close_says_so() {
    // The terms of a Hamming code's own spectrum cancel to far below the rounding.
    let found = by_pieces(&enumerator(&code("hamming r=8")).transformed()).unwrap();
    assert!(found.proper.is_none() && found.reason.unwrap().contains("does not close"));
}

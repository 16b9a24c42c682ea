//! Construction, exclusion and classification, each held against the others and against plain counting.

use num_bigint::BigUint;

use super::classify::classify;
use super::construct::{Budget, Finder};
use super::exclusion::Prover;
use super::parameters::Nkd;
use crate::algebra::Matrix;
use crate::algebra::linear::symbols::weight;
use crate::testing::{seeds, spectrum_of};
use crate::{Code, Side, Work};

fn all_classes(code: Nkd) -> Vec<(Matrix, BigUint)> {
    let classes = classify(code, &Vec::from_iter(1..=code.n), u64::MAX, &Work::default()).unwrap().unwrap();
    classes.iter().map(|class| (class.generator.clone(), class.group_order.clone())).collect()
}

/// For each distance, the codes with no zero coordinate, by going through every reduced matrix.
fn codes_by_distance(Nkd { q, n, k, .. }: Nkd) -> Vec<u64> {
    let (field, mut counts) = (crate::algebra::Field::new(q).unwrap(), vec![0; n + 1]);
    for mask in (0..1u32 << n).filter(|mask| mask.count_ones() as usize == k) {
        let pivots = Vec::from_iter((0..n).filter(|j| mask >> j & 1 == 1));
        let is_free = |i: usize, j: usize| j > pivots[i] && !pivots.contains(&j);
        let free = (0..k * n).filter(|at| is_free(at / n, at % n)).count();
        for index in 0..(q as u64).pow(free as u32) {
            let mut digits = field.digits(index);
            let entry = |i, j| if is_free(i, j) { digits.next().unwrap() } else { u8::from(j == pivots[i]) };
            let basis = Matrix::from_fn(field, k, n, entry);
            if basis.transposed().rows().iter().all(|column| weight(column) > 0) {
                counts[basis.words()[1..].iter().map(|word| weight(word)).min().unwrap()] += 1;
            }
        }
    }
    counts
}

#[test]
fn the_classes_hold_as_many_codes_as_there_are() {
    for (q, n, k) in
        [(2, 7, 3), (2, 7, 5), (2, 8, 2), (2, 4, 4), (3, 6, 3), (4, 5, 3), (4, 6, 2), (5, 5, 3), (8, 4, 2), (9, 4, 2)]
    {
        let (shape, degree) = (Nkd { q, n, k, d: 1 }, crate::algebra::Field::new(q).unwrap().degree());
        let counts = codes_by_distance(shape);
        let maps = (1..=n).map(|position| position * (q - 1)).product::<BigUint>() * degree;
        for code in (1..=n).map(|d| Nkd { d, ..shape }) {
            let in_classes: BigUint = all_classes(code).iter().map(|(_, order)| &maps / order).sum();
            assert_eq!(in_classes, counts[code.d..].iter().sum::<u64>().into(), "{code:?}");
        }
    }
}

#[test]
fn famous_codes_are_unique() {
    for (q, n, k, d, order) in [(2, 24, 12, 8, 244_823_040u32), (3, 12, 6, 6, 190_080), (4, 6, 3, 4, 2160)] {
        let orders = Vec::from_iter(all_classes(Nkd { q, n, k, d }).into_iter().map(|(_, order)| order));
        assert_eq!(orders, [order.into()]);
    }
}

/// At the least length that has codes, where the lemmas say most. The classification here uses none of them.
#[test]
fn every_code_has_only_the_weights_that_the_lemmas_allow() {
    let (work, mut restricted) = (Work::default(), 0);
    let prover = Prover::by_lemmas(&work);
    for (q, k, most) in
        [(2, 4, 16), (2, 5, 12), (2, 6, 8), (3, 3, 15), (3, 4, 9), (4, 3, 12), (4, 4, 6), (5, 3, 10), (8, 3, 8)]
    {
        for d in 1..=most {
            let lengths = (k..).map(|n| Nkd { q, n, k, d });
            let (code, classes) = lengths.map(|code| (code, all_classes(code))).find(|it| !it.1.is_empty()).unwrap();
            assert!(prover.excluded(code).unwrap().is_none(), "{code:?}");
            let (weights, contradiction) = prover.spectra(code).unwrap();
            assert_eq!(contradiction, None, "{code:?}");
            let fits = |(generator, _): &(Matrix, _)| {
                let dual = spectrum_of(&Code::from_matrix(Side::Dual, generator.clone()));
                generator.words()[1..].iter().all(|word| weights.allowed.contains(&weight(word)))
                    && dual.min_distance().is_none_or(|distance| distance >= weights.dual_distance())
            };
            // Above Griesmer's length only some binary code need be even.
            let is_met =
                if q == 2 && code.n > code.griesmer() { classes.iter().any(fits) } else { classes.iter().all(fits) };
            assert!(is_met, "{code:?}: {weights:?}");
            restricted += weights.too_heavy.len();
        }
    }
    assert!(restricted > 10);
}

/// Searches at the greatest length that is excluded, since a shorter code would give one of that length.
#[test]
fn no_code_that_is_found_is_excluded() {
    let (work, mut met) = (Work::default(), 0);
    let prover = Prover::by_lemmas(&work);
    for (seed, q, k) in seeds(1).flat_map(|seed| (2..=5).flat_map(move |q| (1..=6).map(move |k| (seed, q, k)))) {
        let finder = Finder::new(seed, &work);
        for d in 1..=60 {
            let mut lengths = (k..=61).map(|n| Nkd { q, n, k, d });
            let Some(least) = lengths.find(|&code| prover.excluded(code).unwrap().is_none()) else { break };
            let attempts = Budget::of(if least.points() > 400 { 0 } else { 1 });
            assert!(finder.find(Nkd { n: least.n - 1, ..least }, Budget::of(1)).unwrap().is_none(), "{least:?}");
            met += usize::from(finder.find(least, attempts).unwrap().is_some());
        }
    }
    assert!(met > 500, "only {met} of the lower bounds are met");
}

#[test]
fn what_is_found_has_its_distance_by_another_count() {
    let work = Work::default();
    for (q, n, k, d) in [
        (2, 23, 12, 7),
        (2, 200, 4, 100),
        (3, 20, 5, 12),
        (5, 214, 4, 170),
        (7, 9, 3, 6),
        (9, 10, 4, 7),
        (16, 18, 3, 16),
    ] {
        let built = Finder::new(1, &work).find(Nkd { q, n, k, d }, Budget::of(500)).unwrap().unwrap();
        let code = Code::from_matrix(Side::Code, built.generator);
        assert_eq!((code.length(), code.dimension()), (n, k));
        assert!(spectrum_of(&code).min_distance() >= Some(d), "{code}");
    }
}
